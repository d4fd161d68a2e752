"""The walk through a farm from upwind to downwind, which every wake model shares.

A batch of directions is walked in step: first the foremost turbine of each, then the second, and so on. That makes
the loops over wind states long enough to vectorise.
"""

import math
from collections.abc import Callable

import numpy as np

from wakefield.compiled import inlined, leaf
from wakefield.energy.curves import look_up
from wakefield.energy.vectors import WIDTH, load, store, total, where_below, whole_vectors
from wakefield.energy.wakes.batch import Batch
from wakefield.energy.wakes.model import Conditions, Rotor, Solution
from wakefield.energy.wakes.pairs import ABREAST_M, line_up, list_pairs, mark_pairs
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
    (kinds, speeds), pairs, links, free_ms = batch.free_speed_ms.shape, batch.pairs, batch.links, batch.free_speed_ms
    squares, thrust, turbulence = batch.states[0], batch.states[1], conditions.rotors[0, 3]
    sources_0, sources_1 = batch.sources[0], batch.sources[1]
    x, r, radius, target, decay, length = pairs[0], pairs[1], pairs[2], pairs[3], pairs[4], pairs[5]
    mark_pairs(batch)
    _run_free(conditions, batch)
    for state in range(kinds * speeds):
        sources_0[state], sources_1[state] = source(thrust[state], turbulence)
    for first in range(batch.start, batch.stop, len(batch.order)):
        lanes, slots = min(len(batch.order), batch.stop - first), kinds
        line_up(conditions, batch, first, lanes)
        for place in range(len(kind)):
            count, rows = list_pairs(conditions, kind, batch, first, lanes, place, slots)
            for pair in range(whole_vectors(count)):
                aside = math.sqrt(r[pair])
                x[pair], r[pair] = geometry(x[pair], aside, radius[pair], target[pair], decay[pair], length[pair])
            for vector in range(speeds // WIDTH):
                # A row's pairs follow each other, so its sum is carried along. Nothing here branches.
                offset, row, summed = WIDTH * vector, -1, load(squares, 0)
                for pair in range(count):
                    cast = links[pair, 1] * speeds + offset
                    share = deficit(x[pair], r[pair], load(sources_0, cast), load(sources_1, cast))
                    lost_ms = where_below(0, x[pair], share * load(free_ms, links[pair, 2] * speeds + offset), 0)
                    summed = summed * np.float64(links[pair, 0] == row) + lost_ms * lost_ms
                    row = links[pair, 0]
                    store(squares, row * speeds + offset, summed)
            _operate(conditions, batch, rows)
            _record(kind, batch, solution, first, lanes, place, slots)
            for vector in range(rows * speeds // WIDTH):
                one, two = source(load(thrust, WIDTH * vector), turbulence)
                store(sources_0, slots * speeds + WIDTH * vector, one)
                store(sources_1, slots * speeds + WIDTH * vector, two)
            slots += rows
        _carry(batch, solution, first, lanes)


@leaf
def _run_free(conditions: Conditions, batch: Batch) -> None:
    """Find the power and thrust of each kind in the free stream."""
    kinds, speeds = batch.free_speed_ms.shape
    for own in range(kinds):
        batch.row_kind[own] = own
    batch.states[0, : kinds * speeds] = 0.0
    _operate(conditions, batch, kinds)
    for state in range(kinds * speeds):
        batch.states[3, state], batch.states[4, state] = batch.states[1, state], batch.states[2, state]


@leaf
def _operate(conditions: Conditions, batch: Batch, rows: int) -> None:
    """From the squared deficits in each row, find the turbines' power and thrust."""
    free_ms, speeds = batch.free_speed_ms, batch.free_speed_ms.shape[1]
    work, thrust, power_kw = batch.states[0], batch.states[1], batch.states[2]
    for vector in range(speeds // WIDTH):
        for row in range(rows):
            at, free = row * speeds + WIDTH * vector, load(free_ms, batch.row_kind[row] * speeds + WIDTH * vector)
            store(work, at, max(free - math.sqrt(load(work, at)), 0.0))
    for vector in range(speeds // WIDTH):
        for row in range(rows):
            at = row * speeds + WIDTH * vector
            look_up(conditions.curves, batch.ladders, batch.row_kind[row], vector, work, power_kw, thrust, at)


@leaf
def _record(kind: Integers, batch: Batch, solution: Solution, first: int, lanes: int, place: int, slots: int) -> None:
    """Write the results of one place of each direction into the solution."""
    states, (_, speeds), length = batch.states, batch.hours.shape, batch.states.shape[1]
    wants_states = solution.power_kw.shape[2] + solution.thrust.shape[2] + len(solution.cables) > 0
    for lane in range(lanes):
        direction, turbine = np.uint64(first + lane), np.uint64(batch.order[lane, place])
        slot, own_hours = batch.slot[lane, turbine], (first + lane - batch.start) * speeds
        thrust, at = (3, slot * speeds) if slot < slots else (1, (slot - slots) * speeds)
        power = (thrust + 1) * length + at
        energy_kwh = load(states, power) * load(batch.hours, own_hours)
        for vector in range(1, speeds // WIDTH):
            energy_kwh += load(states, power + WIDTH * vector) * load(batch.hours, own_hours + WIDTH * vector)
        solution.energy_kwh[direction, turbine] = total(energy_kwh)
        own = np.uint64(kind[turbine])
        solution.least_kw[direction, own] = min(solution.least_kw[direction, own], states[thrust + 1, np.uint64(at)])
        if not wants_states:
            continue
        for vector in range(speeds // WIDTH if len(solution.cables) else 0):
            store(batch.flow_kw[turbine], lane * speeds + WIDTH * vector, load(states, power + WIDTH * vector))
        for speed in range(solution.power_kw.shape[2]):
            solution.power_kw[direction, turbine, speed] = states[thrust + 1, np.uint64(at + speed)]
        for speed in range(solution.thrust.shape[2]):
            solution.thrust[direction, turbine, speed] = states[thrust, np.uint64(at + speed)]


@leaf
def _carry(batch: Batch, solution: Solution, first: int, lanes: int) -> None:
    """Pass the power of these directions along the cables."""
    flow_kw, speeds = batch.flow_kw, batch.hours.shape[1]
    for cable in range(len(solution.cables)):
        start, end = solution.cables[cable, 0], solution.cables[cable, 1]
        sent_kw, hours = flow_kw[start], batch.hours[first - batch.start :]
        for lane in range(lanes):
            flow = load(sent_kw, lane * speeds)
            squared = flow * flow * load(hours, lane * speeds)
            for vector in range(1, speeds // WIDTH):
                flow = load(sent_kw, lane * speeds + WIDTH * vector)
                squared += flow * flow * load(hours, lane * speeds + WIDTH * vector)
            solution.squared_flow[np.uint64(first + lane), np.uint64(start)] = total(squared)
        for vector in range(lanes * speeds // WIDTH if end < len(flow_kw) else 0):
            store(flow_kw[end], WIDTH * vector, load(flow_kw[end], WIDTH * vector) + load(sent_kw, WIDTH * vector))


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
