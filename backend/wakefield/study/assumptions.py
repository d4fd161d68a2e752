"""The wake model, the spacing rule and the losses."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from wakefield.study.values import NOT_PER_CENT, NUMERIC, Value
from wakefield.study.wind import Direction

WakeName = Literal["park", "modified-park", "binary-park", "larsen", "gaussian", "iea37"]
Diameters = Annotated[float, Field(ge=0.5, le=50), NUMERIC]
Loss = Annotated[float, Field(ge=0, lt=1), NUMERIC, NOT_PER_CENT]

DEFAULT_MINIMUM_D = 2.0
MAX_DIRECTIONS = 1440


def _count_or_as_given(value: Any) -> Any:
    if value != "as_given" and not (type(value) is int and 1 <= value <= MAX_DIRECTIONS):
        raise ValueError(f"use a whole number from 1 to {MAX_DIRECTIONS}, or as_given")
    return value


class Model(Value):
    """How yield is computed."""

    wake: WakeName = "park"
    wake_decay: Annotated[float, Field(gt=0, le=0.5), NUMERIC] | None = None
    wake_length_d: Annotated[float, Field(gt=0, le=10_000), NUMERIC] | None = Field(
        default=None, description="Where a binary-park wake ends, in rotor diameters."
    )
    directions: Annotated[
        Annotated[int, Field(ge=1, le=MAX_DIRECTIONS)] | Literal["as_given"], BeforeValidator(_count_or_as_given)
    ] = 360
    hours_per_year: Annotated[float, Field(gt=0, le=8784), NUMERIC] = 8766


class Spacing(Value):
    """The least distance between two turbines, in diameters of the larger rotor: a circle, or an ellipse."""

    minimum_d: Diameters | None = None
    along_d: Diameters | None = None
    across_d: Diameters | None = None
    direction_deg: Direction | None = Field(
        default=None, description="The ellipse's long axis. By default the most frequent wind direction."
    )

    @model_validator(mode="after")
    def _is_circle_or_ellipse(self) -> Self:
        if (self.along_d is None) != (self.across_d is None):
            raise ValueError("an ellipse needs both along_d and across_d")
        if self.minimum_d is not None and self.along_d is not None:
            raise ValueError("give either minimum_d, or along_d and across_d")
        return self

    @property
    def axes_d(self) -> tuple[float, float]:
        """The least distance along and across the main wind direction."""
        circle = self.minimum_d or DEFAULT_MINIMUM_D
        return self.along_d or circle, self.across_d or circle


class Losses(Value):
    """Shares of the yield that are lost after wakes, one after the other."""

    wind: Loss = 0
    wake: Loss = 0
    power_curve: Loss = 0
    performance: Loss = 0
    availability: Loss = 0
