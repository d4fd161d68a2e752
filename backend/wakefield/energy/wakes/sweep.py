"""The walk through a farm from upwind to downwind, which every wake model shares.

A batch of directions is walked in step: first the foremost turbine of each, then the second, and so on. That makes
the loops over wind states long enough to vectorise.
"""

import math
from collections.abc import Callable

import numpy as np

from wakefield.compiled import inlined, leaf
from wakefield.energy.curves import curve_cell, look_up
from wakefield.energy.wakes.model import Conditions, Rotor, Solution
from wakefield.energy.wakes.pairs import ABREAST_M, Batch, line_up, list_pairs, mark_pairs, whole_vectors
from wakefield.study.values import Floats, Integers

Source = Callable[[float, float], tuple[float, float]]
Geometry = Callable[[float, float, float, float, float, float], tuple[float, float]]
Deficit = Callable[[float, float, float, float], float]


@inlined
def solve_farm(
    conditions: Conditions,
    kind: Integers,
    batch: Batch,
    solution: Solution,
    source: Source,
    geometry: Geometry,
    deficit: Deficit,
) -> None:
    """Fill in the solution for the batch's directions."""
    (kinds, speeds), pairs, free_ms = batch.free_speed_ms.shape, batch.pairs, batch.free_speed_ms
    squares, thrust, turbulence = batch.states[0], batch.states[1], conditions.rotors[0, 3]
    sources_0, sources_1 = batch.sources[0], batch.sources[1]
    mark_pairs(batch)
    _run_free(conditions, batch)
    for state in range(kinds * speeds):
        sources_0[state], sources_1[state] = source(thrust[state], turbulence)
    for first in range(batch.start, batch.stop, len(batch.order)):
        lanes, slots = min(len(batch.order), batch.stop - first), kinds
        line_up(conditions, batch, first, lanes)
        for place in range(len(kind)):
            count, rows = list_pairs(conditions, kind, batch, first, lanes, place, slots)
            x, r, radius, target, decay, length = pairs[0], pairs[1], pairs[2], pairs[3], pairs[4], pairs[5]
            for pair in range(whole_vectors(count)):
                aside = math.sqrt(r[pair])
                x[pair], r[pair] = geometry(x[pair], aside, radius[pair], target[pair], decay[pair], length[pair])
            for state in range(rows * speeds):
                squares[state] = 0.0
            for pair in range(count):
                one, two = x[pair], r[pair]
                if one > 0:
                    at, cast = np.uint64(batch.links[pair, 0] * speeds), np.uint64(batch.links[pair, 1] * speeds)
                    its = np.uint64(batch.links[pair, 2])
                    for speed in range(np.uint64(speeds)):
                        share = deficit(one, two, sources_0[cast + speed], sources_1[cast + speed])
                        squares[at + speed] += (share * free_ms[its, speed]) ** 2
            _operate(conditions, batch, rows)
            _record(batch, solution, first, lanes, place, slots)
            at = np.uint64(slots * speeds)
            for state in range(np.uint64(rows * speeds)):
                sources_0[at + state], sources_1[at + state] = source(thrust[state], turbulence)
            slots += rows
        _carry(batch, solution, first, lanes)


@leaf
def _run_free(conditions: Conditions, batch: Batch) -> None:
    """Find the power and thrust of each kind in the free stream."""
    kinds, speeds = batch.free_speed_ms.shape
    for own in range(kinds):
        batch.row_kind[own] = own
    for state in range(kinds * speeds):
        batch.states[0, state] = 0.0
    _operate(conditions, batch, kinds)
    for state in range(kinds * speeds):
        batch.states[3, state], batch.states[4, state] = batch.states[1, state], batch.states[2, state]


@leaf
def _operate(conditions: Conditions, batch: Batch, rows: int) -> None:
    """From the squared deficits in each row, find the turbines' power and thrust."""
    free_ms, cells = batch.free_speed_ms, batch.cells
    speeds, work, thrust, power_kw = np.uint64(free_ms.shape[1]), batch.states[0], batch.states[1], batch.states[2]
    for row in range(rows):
        own, at = batch.row_kind[row], np.uint64(row) * speeds
        for speed in range(speeds):
            work[at + speed] = max(free_ms[own, speed] - math.sqrt(work[at + speed]), 0.0)
            cells[at + speed] = curve_cell(own, work[at + speed])
    look_up(conditions.curves, cells[: rows * free_ms.shape[1]], work, power_kw, thrust)


@leaf
def _record(batch: Batch, solution: Solution, first: int, lanes: int, place: int, slots: int) -> None:
    """Write the results of one place of each direction into the solution."""
    hours, states, speeds = batch.hours, batch.states, np.uint64(batch.hours.shape[1])
    wants_states = solution.power_kw.shape[2] + solution.thrust.shape[2] + len(solution.cables) > 0
    for lane in range(lanes):
        direction, turbine, total_kwh = np.uint64(first + lane), np.uint64(batch.order[lane, place]), 0.0
        slot = batch.slot[lane, turbine]
        thrust, power, row = (3, 4, slot) if slot < slots else (1, 2, slot - slots)
        at = np.uint64(row) * speeds
        for speed in range(speeds):
            total_kwh += states[power, at + speed] * hours[direction - np.uint64(batch.start), speed]
        solution.energy_kwh[direction, turbine], solution.first_kw[direction, turbine] = total_kwh, states[power, at]
        if not wants_states:
            continue
        for speed in range(np.uint64(solution.power_kw.shape[2])):
            solution.power_kw[direction, turbine, speed] = states[power, at + speed]
        for speed in range(np.uint64(solution.thrust.shape[2])):
            solution.thrust[direction, turbine, speed] = states[thrust, at + speed]
        for speed in range(speeds if len(solution.cables) else np.uint64(0)):
            batch.flow_kw[turbine, np.uint64(lane) * speeds + speed] = states[power, at + speed]


@leaf
def _carry(batch: Batch, solution: Solution, first: int, lanes: int) -> None:
    """Pass the power of these directions along the cables."""
    flow_kw, hours, speeds = batch.flow_kw, batch.hours, np.uint64(batch.hours.shape[1])
    for cable in range(len(solution.cables)):
        start, end = np.uint64(solution.cables[cable, 0]), np.uint64(solution.cables[cable, 1])
        for lane in range(lanes):
            at, own, total = np.uint64(lane) * speeds, np.uint64(first + lane - batch.start), 0.0
            for speed in range(speeds):
                total += flow_kw[start, at + speed] ** 2 * hours[own, speed]
            solution.squared_flow[np.uint64(first + lane), start] = total
        for state in range(np.uint64(lanes) * speeds):
            flow_kw[end, state] += flow_kw[start, state]


@inlined
def probe_wake(
    rotor: Rotor,
    thrust: float,
    target_radius_m: float,
    x: Floats,
    r: Floats,
    source: Source,
    geometry: Geometry,
    deficit: Deficit,
) -> Floats:
    """The deficit δ of one turbine's wake on a rotor at each of many places."""
    shares = np.zeros(len(x))
    source_0, source_1 = source(thrust, rotor.turbulence)
    for at in range(len(x)):
        if x[at] > ABREAST_M:
            one, two = geometry(x[at], r[at], rotor.radius_m, target_radius_m, rotor.decay, rotor.length_m)
            if one > 0:
                shares[at] = deficit(one, two, source_0, source_1)
    return shares
