"""What residents are shown: a frozen proposal, and its answers for a spot."""
