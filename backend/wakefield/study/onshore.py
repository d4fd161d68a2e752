"""What an onshore site adds to its boundary: OpenStreetMap objects and distance rules."""

from wakefield.study.values import Value


class OnshoreSite(Value):
    """The keys of `site` that decide the potential area."""
