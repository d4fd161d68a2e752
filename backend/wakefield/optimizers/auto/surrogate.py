"""A quick stand-in for the wake model, as two tables.

With the thrust taken at the free-stream speed, the deficit that one turbine causes at another depends only on where
they stand, and a turbine's yield in one direction only on the sum of the squares of those deficits. Both are tabulated
from the study's own wake model. For `iea37` the stand-in is exact but for interpolation.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wakefield.energy.annual import KWH_PER_GWH
from wakefield.energy.conditions import Prepared, prepare
from wakefield.energy.curves import power_and_thrust
from wakefield.energy.wakes.compass import Compass, compass_of, cone_angles, half_angle
from wakefield.energy.wakes.model import Rotor
from wakefield.optimizers.space import Space
from wakefield.study import Kind
from wakefield.study.values import Floats

ROWS = 96
COLUMNS = 64
_MIDDLE_ROW_D = 12.0
_TYPICAL_DISTANCE_D = 8.0
# With few directions, turbines hide in the very fringe of a wake, and larger tables still fit the processor's cache.
_FEW_DIRECTIONS = 72
_FRINGE = {True: 1e-4, False: 5e-3}
_STEPS = {True: 1024, False: 128}


class Surrogate(NamedTuple):
    """The tables, and what is needed to find a place in them."""

    compass: Compass
    opening_rad: float
    offset_m: float
    middle_m: float
    deficit: NDArray[np.float32]
    """(upstream kinds, target kinds, ROWS + 2, COLUMNS + 2). The row is ROWS × middle / (middle + distance), and the
    column is COLUMNS × the wind's angle off the line between the two / the `half_angle` at that distance."""
    yield_gwh: NDArray[np.float32]
    """(kinds, directions, steps + 2), by a summed deficit from 0 to 1."""


def build_surrogate(space: Space) -> Surrogate:
    prepared = prepare(space.study, space.kinds)
    few = len(prepared.conditions.direction_rad) < _FEW_DIRECTIONS
    thrusts = [_typical_thrust(prepared, index, kind) for index, kind in enumerate(space.kinds)]
    middle_m = _MIDDLE_ROW_D * space.kinds[0].rotor_diameter_m
    opening_rad, offset_m = cone_angles(prepared.conditions.cones)
    deficit = _deficits(prepared, thrusts, opening_rad, offset_m, middle_m)
    # Narrow the cone to where there is a wake to speak of. Near rows, which the spacing rule keeps empty, do not count.
    far = deficit[:, :, : 3 * ROWS // 4]
    needed = (far > _FRINGE[few] * far.max(axis=3, keepdims=True)).any(axis=(0, 1, 2))
    narrowing = min((np.flatnonzero(needed).max(initial=0) + 1) / COLUMNS, 1.0)
    opening_rad, offset_m = opening_rad * narrowing, offset_m * narrowing
    yields = [_yields(prepared, index, kind, thrusts[index], _STEPS[few]) for index, kind in enumerate(space.kinds)]
    return Surrogate(
        compass_of(prepared.conditions.direction_rad),
        opening_rad,
        offset_m,
        middle_m,
        _deficits(prepared, thrusts, opening_rad, offset_m, middle_m),
        np.array(yields, dtype=np.float32),
    )


def _typical_thrust(prepared: Prepared, index: int, kind: Kind) -> float:
    """The thrust coefficient at the speeds at which a wake costs yield."""
    free_ms = prepared.conditions.free_speed_ms[index]
    power_kw, thrust = power_and_thrust(kind.type, free_ms)
    lost = (power_kw - power_and_thrust(kind.type, 0.9 * free_ms)[0]).clip(0) * prepared.conditions.hours.sum(axis=0)
    return max(float(np.average(thrust, weights=lost + 1e-12)), 0.05)


def _deficits(
    prepared: Prepared, thrusts: list[float], opening_rad: float, offset_m: float, middle_m: float
) -> NDArray[np.float32]:
    conditions = prepared.conditions
    distance_m = (middle_m * (ROWS / np.arange(1, ROWS + 1) - 1)).clip(1.0)[:, None]
    half_rad = np.array([[half_angle(opening_rad, offset_m, each)] for each in distance_m[:, 0]])
    angle_rad = half_rad * np.arange(COLUMNS) / COLUMNS
    x, aside = (distance_m * np.cos(angle_rad)).ravel(), (distance_m * np.sin(angle_rad)).ravel()
    table = np.zeros((len(thrusts), len(thrusts), ROWS + 2, COLUMNS + 2), dtype=np.float32)
    for upstream, target in np.ndindex(table.shape[:2]):
        r = np.hypot(aside, conditions.hub_height_m[upstream] - conditions.hub_height_m[target])
        rotor = Rotor(*conditions.rotors[upstream])
        share = prepared.wake.probe(rotor, thrusts[upstream], conditions.rotors[target, 0], x, r)
        faster = conditions.free_speed_ms[upstream, -1] / conditions.free_speed_ms[target, -1]
        table[upstream, target, 1:-1, :-2] = faster * share.reshape(ROWS, COLUMNS)
    return table


def _yields(prepared: Prepared, index: int, kind: Kind, typical_thrust: float, steps: int) -> Floats:
    """(directions, steps + 2). The deficit at each speed is the summed one, scaled by the thrust at that speed."""
    conditions = prepared.conditions
    rotor, free_ms = Rotor(*conditions.rotors[index]), conditions.free_speed_ms[index]
    behind = np.array([_TYPICAL_DISTANCE_D * kind.rotor_diameter_m])
    thrusts = [typical_thrust, *power_and_thrust(kind.type, free_ms)[1]]
    typical, *shares = (prepared.wake.probe(rotor, each, rotor.radius_m, behind, np.zeros(1))[0] for each in thrusts)
    deficit = np.outer(np.array(shares) / (typical or 1.0), np.arange(steps + 2) / steps)
    return np.asarray(conditions.hours @ power_and_thrust(kind.type, free_ms[:, None] * (1 - deficit))[0] / KWH_PER_GWH)
