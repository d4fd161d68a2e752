"""What the farm may do to its neighbours, as it is written in a study."""

from wakefield.study.values import Value


class Impact(Value):
    """Homes, limits and assumptions for noise and shadow."""
