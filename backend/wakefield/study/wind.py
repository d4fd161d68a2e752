"""The wind climate, as it is written in a study."""

import math
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from wakefield.study.turbines import AirDensity, Height, Speed
from wakefield.study.values import NUMERIC, Fraction, NonNegative, Text, Value, require_one_of

Direction = Annotated[float, Field(ge=0, le=360), NUMERIC]
# Tables are often rounded to a few digits, which can push their sum a little above 1.
_ROUNDING_ALLOWANCE = 0.02
_SHEAR_EXPONENT = {"onshore": 0.16, "offshore": 0.11}


class Shear(Value):
    """How the wind grows with height: by a power law or by the log law."""

    exponent: Annotated[float, Field(ge=-0.5, le=1), NUMERIC] | None = None
    roughness_m: Annotated[float, Field(gt=0, le=5), NUMERIC] | None = None

    @model_validator(mode="after")
    def _has_one_law(self) -> Self:
        require_one_of(self, "exponent", "roughness_m")
        return self

    def speed_ratio(self, from_height_m: float, to_height_m: float) -> float:
        """The wind speed at one height as a multiple of that at another."""
        if self.roughness_m is not None:
            return math.log(to_height_m / self.roughness_m) / math.log(from_height_m / self.roughness_m)
        return math.pow(to_height_m / from_height_m, self.exponent or 0)


class Sectors(Value):
    """A Weibull distribution for each of some equal sectors, the first centred on north."""

    frequency: tuple[NonNegative, ...] = Field(min_length=1, max_length=720, description="Shares, or per cent.")
    weibull_a_ms: tuple[Annotated[float, Field(ge=0.01, le=50), NUMERIC], ...]
    weibull_k: tuple[Annotated[float, Field(ge=0.3, le=50), NUMERIC], ...]
    calm_share: Annotated[float, Field(ge=0, lt=1), NUMERIC] = Field(
        default=0, description="Share of the time without wind. The frequencies divide the rest."
    )

    @model_validator(mode="after")
    def _is_a_rose(self) -> Self:
        for key in ("weibull_a_ms", "weibull_k"):
            if len(getattr(self, key)) != len(self.frequency):
                raise ValueError(f"frequency has {len(self.frequency)} values and {key} has {len(getattr(self, key))}")
        total = sum(self.frequency)
        if not (0.9 <= total <= 1.1 or 90 <= total <= 110):
            raise ValueError(f"frequency sums to {total:.4g}; it must sum to 1, or to 100 in per cent")
        return self


class Table(Value):
    """A probability for each direction and speed. It may sum to less than 1, where calms and storms are left out."""

    direction_deg: tuple[Direction, ...] = Field(min_length=1, max_length=721)
    speed_ms: tuple[Speed, ...] = Field(min_length=1, max_length=200)
    probability: tuple[tuple[Fraction, ...], ...] = Field(description="One row for each direction.", repr=False)

    @model_validator(mode="after")
    def _is_a_distribution(self) -> Self:
        if len(self.probability) != len(self.direction_deg):
            raise ValueError(f"probability has {len(self.probability)} rows for {len(self.direction_deg)} directions")
        for number, row in enumerate(self.probability, start=1):
            if len(row) != len(self.speed_ms):
                raise ValueError(f"row {number} of probability has {len(row)} values for {len(self.speed_ms)} speeds")
        if any(later <= earlier for earlier, later in pairwise(self.speed_ms)):
            raise ValueError("speed_ms must rise")
        total = sum(map(sum, self.probability))
        if not 0 < total <= 1 + _ROUNDING_ALLOWANCE:
            raise ValueError(f"probability sums to {total:.4g}; it must be above 0 and at most 1")
        return self


class Distribution(Value):
    """How often the wind blows from where, and how hard."""

    sectors: Sectors | None = None
    table: Table | None = None

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        require_one_of(self, "sectors", "table")
        return self

    @property
    def mean_speed_ms(self) -> float:
        """The mean speed at the wind's own height. For a table, over the states that it lists."""
        if self.table is not None:
            return float(np.average(self.table.speed_ms, weights=np.sum(self.table.probability, axis=0)))
        sectors = self.sectors
        assert sectors is not None
        means = [a * math.gamma(1 + 1 / k) for a, k in zip(sectors.weibull_a_ms, sectors.weibull_k, strict=True)]
        return float(np.average(means, weights=sectors.frequency)) * (1 - sectors.calm_share)


class Wind(Distribution):
    """The wind at one height. Directions are where it comes from, clockwise from north."""

    stand_ins = ("file",)

    height_m: Height
    north: Literal["geographic", "grid"] = "geographic"
    shear: Shear | None = None
    turbulence_intensity: Annotated[float, Field(ge=0, le=1), NUMERIC] | None = None
    air_density_kg_m3: AirDensity | None = None
    slots: tuple[Distribution, ...] = Field(
        default=(),
        max_length=24,
        description="The wind in equal parts of the day, from midnight. Only a time-of-day tariff uses them.",
    )
    source: Text | None = None
    notes: tuple[Text, ...] = Field(
        default=(), max_length=30, description="What was assumed or left out when the wind was read from its source."
    )
    assumed: bool = Field(default=False, description="A placeholder, not the wind of this site.")

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.slots and 24 % len(self.slots):
            raise ValueError(f"{len(self.slots)} slots do not divide the day into whole hours")
        if self.shear and self.shear.roughness_m and self.height_m <= 2 * self.shear.roughness_m:
            raise ValueError("height_m must be more than twice shear.roughness_m")
        return self


def shear_of(wind: Wind, site_kind: str) -> Shear:
    """The wind's shear, or what is usual for the kind of site where it has none."""
    return wind.shear or Shear(exponent=_SHEAR_EXPONENT[site_kind])
