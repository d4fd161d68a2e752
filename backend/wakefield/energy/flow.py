"""One wind state: what each turbine produces in it, and the wakes across the site."""

from dataclasses import dataclass

import numpy as np

from wakefield.energy.conditions import Prepared, prepare
from wakefield.energy.wakes.model import Rotor, Solution
from wakefield.energy.wakes.pairs import open_batch
from wakefield.study import Farm, Study
from wakefield.study.values import Floats

_PROBE_RADIUS_M = 1.0


@dataclass(frozen=True, eq=False)
class Flow:
    """A farm in a steady wind."""

    power_kw: Floats
    """(turbines,)."""
    deficit: Floats
    """(points,): the share of the free wind speed that wakes take away, at the turbines' mean hub height."""


def flow_at(study: Study, farm: Farm, direction_deg: float, speed_ms: float, points_m: Floats | None = None) -> Flow:
    """The flow for wind from a direction measured from true north, at a speed above zero at the wind's own height."""
    points_m = np.empty((0, 2)) if points_m is None else points_m
    if not len(farm):
        return Flow(np.empty(0), np.zeros(len(points_m)))
    prepared = prepare(study, farm.kinds)
    angle = np.radians(direction_deg % 360)
    free_ms = prepared.conditions.free_speed_ms[:, -1:] / prepared.climate.speed_ms[-1] * speed_ms
    conditions = prepared.conditions._replace(
        direction_rad=np.array([angle]), hours=np.ones((1, 1)), free_speed_ms=free_ms
    )
    solution = Solution(np.empty((1, len(farm))), np.empty((0, 0, 0)), np.empty((1, len(farm), 1)))
    batch = open_batch(conditions, np.ascontiguousarray(farm.positions_m), 0, 1)
    prepared.wake.solve(conditions, farm.kind_index, batch, solution)
    speeds_ms = free_ms[farm.kind_index, 0]
    lost_ms = _speed_lost_ms(prepared, farm, angle, solution.thrust[0, :, 0], speeds_ms, points_m)
    return Flow(solution.energy_kwh[0], (lost_ms / speeds_ms.mean()).clip(max=1))


def _speed_lost_ms(
    prepared: Prepared, farm: Farm, angle: float, thrust: Floats, free_ms: Floats, points_m: Floats
) -> Floats:
    turn = np.array([[-np.sin(angle), -np.cos(angle)], [np.cos(angle), -np.sin(angle)]])
    along, across = turn @ points_m.T
    heights_m = farm.hub_height_m - farm.hub_height_m.mean()
    squares = np.zeros(len(points_m))
    for turbine, (its_along, its_across) in enumerate(farm.positions_m @ turn.T):
        kind = farm.kind_index[turbine]
        offset_m, slope = prepared.conditions.cones[kind]
        x, aside = along - its_along, across - its_across
        near = np.flatnonzero((x > 0) & (np.abs(aside) <= offset_m + slope * x))
        r = np.hypot(aside[near], heights_m[turbine])
        rotor = Rotor(*prepared.conditions.rotors[kind])
        squares[near] += (
            prepared.wake.probe(rotor, thrust[turbine], _PROBE_RADIUS_M, x[near], r) * free_ms[turbine]
        ) ** 2
    return np.sqrt(squares)
