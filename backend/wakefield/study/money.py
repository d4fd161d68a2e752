"""Costs and finance, as they are written in a study."""

from wakefield.study.values import NonNegative, Value


class Costs(Value):
    """What the farm costs to build and run."""

    currency: str = "EUR"


class Finance(Value):
    """What money and energy are worth over time."""

    discount_rate: NonNegative
