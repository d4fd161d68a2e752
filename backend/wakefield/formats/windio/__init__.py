"""windIO plant files: version 2 in and out, and the dialect before it in."""
