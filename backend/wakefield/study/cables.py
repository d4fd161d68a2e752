"""The cables between turbines and substations, as they are written in a study."""

from pydantic import Field

from wakefield.study.values import NonNegative, Positive, Value


class CableType(Value):
    """A cable on offer."""

    capacity_mw: Positive
    cost_per_m: NonNegative


class Cables(Value):
    """The cables on offer, and the rules for laying them."""

    types: tuple[CableType, ...] = Field(min_length=1, max_length=20)
