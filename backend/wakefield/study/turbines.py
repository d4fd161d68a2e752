"""Turbine types, and the turbines of a layout."""

from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from wakefield.study.values import NUMERIC, Coordinate, Name, Text, Value, require_one_of

Speed = Annotated[float, Field(ge=0, le=100), NUMERIC]
Power = Annotated[float, Field(ge=0, le=100_000), NUMERIC]
Thrust = Annotated[float, Field(ge=0, le=5), NUMERIC]
Height = Annotated[float, Field(ge=1, le=1000), NUMERIC]
Diameter = Annotated[float, Field(ge=1, le=500), NUMERIC]
AirDensity = Annotated[float, Field(ge=0.6, le=1.6), NUMERIC]

STANDARD_AIR_KG_M3 = 1.225


class Curve(Value):
    """Power and thrust, linear between the speeds and zero outside them."""

    speed_ms: tuple[Speed, ...] = Field(min_length=2, max_length=2000)
    power_kw: tuple[Power, ...]
    thrust_coefficient: tuple[Thrust, ...]

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        for key in ("power_kw", "thrust_coefficient"):
            if len(getattr(self, key)) != len(self.speed_ms):
                raise ValueError(f"speed_ms has {len(self.speed_ms)} values and {key} has {len(getattr(self, key))}")
        for row, (before, speed) in enumerate(pairwise(self.speed_ms), start=2):
            if speed <= before:
                raise ValueError(f"speed_ms must rise, but row {row} has {speed:g} m/s after {before:g} m/s")
        if max(self.power_kw) == 0:
            raise ValueError("power_kw is zero at every speed")
        return self

    def stretched(self, factor: float) -> "Curve":
        """The same values at `factor` times the speeds, up to the same cut-out."""
        speed_ms = np.array(self.speed_ms)
        last = int(np.flatnonzero(self.power_kw)[-1])
        moved_ms = speed_ms[: last + 1] * factor
        running_ms = np.append(moved_ms[moved_ms < speed_ms[last]], speed_ms[last])
        columns = {
            key: (*np.interp(running_ms, moved_ms, values[: last + 1]).tolist(), *values[last + 1 :])
            for key, values in (("power_kw", self.power_kw), ("thrust_coefficient", self.thrust_coefficient))
        }
        return self.model_copy(update={"speed_ms": (*running_ms.tolist(), *self.speed_ms[last + 1 :]), **columns})


class Cubic(Value):
    """Power that grows with the cube of the speed above cut-in, and one thrust coefficient at all speeds."""

    rated_power_kw: Annotated[float, Field(gt=0, le=100_000), NUMERIC]
    cut_in_ms: Speed
    rated_ms: Speed
    cut_out_ms: Speed
    thrust_coefficient: Thrust

    @model_validator(mode="after")
    def _speeds_rise(self) -> Self:
        if not self.cut_in_ms + 0.01 < self.rated_ms <= self.cut_out_ms:
            raise ValueError("cut_in_ms, rated_ms and cut_out_ms must rise in this order")
        return self


class TurbineType(Value):
    """A make of turbine on its usual tower."""

    stand_ins = ("catalogue", "file")

    rotor_diameter_m: Diameter
    hub_height_m: Height
    hub_heights_m: tuple[Height, ...] = Field(
        default=(), max_length=10, description="Other towers on offer, for optimisers that choose hub heights."
    )
    sound_power_dba: Annotated[float, Field(ge=50, le=130), NUMERIC] | None = None
    curve: Curve | None = None
    cubic: Cubic | None = None
    air_density_kg_m3: AirDensity | None = Field(
        default=None, description="The air that `curve` holds for. Without it, the curve is used as it is in any air."
    )
    source: Text | None = None
    estimated: tuple[Name, ...] = Field(default=(), max_length=10, description="Keys whose values are estimates.")

    @model_validator(mode="after")
    def _is_buildable(self) -> Self:
        require_one_of(self, "curve", "cubic")
        for hub_height_m in (self.hub_height_m, *self.hub_heights_m):
            self.require_clearance(hub_height_m)
        return self

    def require_clearance(self, hub_height_m: float) -> None:
        """Raise if the blades would hit the ground at this hub height."""
        if hub_height_m < self.rotor_diameter_m / 2:
            raise ValueError(
                f"a rotor of {self.rotor_diameter_m:g} m hits the ground at a hub_height_m of {hub_height_m:g}"
            )

    def in_air(self, air_density_kg_m3: float | None) -> Self:
        """The type with its curve moved to another air density.

        The wind carries the same power where density × speed³ is the same, so speeds scale with the cube root of the
        densities' ratio and the rated power stays, as it does with pitch control.
        """
        own = self.air_density_kg_m3
        if self.curve is None or own is None or air_density_kg_m3 is None or own == air_density_kg_m3:
            return self
        curve = self.curve.stretched((own / air_density_kg_m3) ** (1 / 3))
        return self.model_copy(update={"curve": curve, "air_density_kg_m3": air_density_kg_m3})

    @property
    def rated_power_kw(self) -> float:
        """The highest power on the curve."""
        if self.cubic is not None:
            return self.cubic.rated_power_kw
        assert self.curve is not None
        return max(self.curve.power_kw)


class Turbine(Value):
    """One turbine of a layout."""

    x: Coordinate
    y: Coordinate
    type: Name | None = Field(default=None, description="May be left out where the study has one turbine type.")
    name: Name | None = None
    hub_height_m: Height | None = None
    locked: bool = Field(default=False, description="Optimisers leave it where it is.")
    existing: bool = Field(default=False, description="Already built: it casts wakes, but is no part of the project.")
