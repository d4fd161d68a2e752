"""What a wake model is made of.

A model gives the deficit δ, a share of the upstream turbine's free-stream speed, in three compiled parts, so that
each is computed no more often than it changes:

- `source(thrust, turbulence)` gives two numbers for each upstream turbine and wind speed;
- `geometry(x, r, radius, target_radius, decay, length)` gives two for each pair and direction, or a first that is
  not positive where the wake misses. x is the distance downwind and r that from the wake's axis, in metres;
- `deficit(geometry_0, geometry_1, source_0, source_1)` joins them.

`source` and `deficit` are also given vectors of wind speeds, so they may use only what `energy.vectors` defines.
Its `solve` and `probe` kernels hand these parts to `sweep.solve_farm` and `sweep.probe_wake`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from wakefield.energy.curves import Curves
from wakefield.study.values import Floats, Integers

if TYPE_CHECKING:
    from wakefield.energy.wakes.batch import Batch


class Rotor(NamedTuple):
    """A turbine as its wake sees it."""

    radius_m: float
    decay: float
    length_m: float
    turbulence: float


class Conditions(NamedTuple):
    """Everything about the wind and the turbine kinds that a kernel needs: all but the layout."""

    direction_rad: Floats
    """(directions,), rising."""
    hours: Floats
    """(directions, speeds): hours a year."""
    free_speed_ms: Floats
    """(kinds, speeds), at hub height."""
    curves: Curves
    hub_height_m: Floats
    """(kinds,)."""
    rotors: Floats
    """(kinds, 4): the fields of a `Rotor`."""
    cones: Floats
    """(kinds, 2): a wake reaches no hub further than `cones[0] + cones[1] * x` from its axis."""


class Solution(NamedTuple):
    """Where a kernel writes its results."""

    energy_kwh: Floats
    """(directions, turbines)."""
    least_kw: Floats
    """(directions, kinds): the least power of any turbine at the first speed."""
    power_kw: Floats
    """(directions, turbines, speeds), with no speeds where it is not wanted."""
    thrust: Floats
    """Likewise."""
    cables: Integers
    """(cables, 2): the turbines at which each starts and ends, those furthest out first. A substation is the number
    after the last turbine. Flows are summed during the sweep, since keeping every state's power would take longer."""
    squared_flow: Floats
    """(directions, turbines): the kW² × hours that leave each turbine, where there are cables."""


NO_CABLES = np.empty((0, 2), dtype=np.int64)


def empty_solution(
    directions: int,
    turbines: int,
    kinds: int,
    *,
    power_speeds: int = 0,
    thrust_speeds: int = 0,
    cables: Integers = NO_CABLES,
) -> Solution:
    shape = (directions, turbines)
    power_kw, thrust = np.empty((*shape, power_speeds)), np.empty((*shape, thrust_speeds))
    squared_flow = np.zeros((directions if len(cables) else 0, turbines))
    return Solution(np.empty(shape), np.full((directions, kinds), np.inf), power_kw, thrust, cables, squared_flow)


@dataclass(frozen=True)
class WakeModel:
    """An entry of the registry."""

    title: str
    solve: Callable[[Conditions, Integers, "Batch", Solution], None]
    probe: Callable[[Rotor, float, float, Floats, Floats], Floats]
    cone: Callable[[Rotor, float, float], tuple[float, float]]
    """From a rotor, its highest thrust coefficient and the largest radius of a target."""
    decay: float | None = None
    """The default wake decay, where it does not follow from the ground's roughness."""
    fixed_decay: bool = False
    uses_turbulence: bool = False
