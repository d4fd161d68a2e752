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
from wakefield.energy.wakes.pairs import ABREAST_M, Batch, line_up, list_pairs, whole_vectors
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
    """Fill in the solution for the directions that the batch has marks for."""
    speeds, pairs, free_ms = batch.free_speed_ms.shape[1], batch.pairs, batch.free_speed_ms
    squares, thrust, sources = batch.states[0], batch.states[1], batch.sources
    for first in range(batch.start, batch.stop, len(batch.order)):
        lanes = min(len(batch.order), batch.stop - first)
        line_up(conditions, batch, first, lanes)
        for place in range(len(kind)):
            count = list_pairs(conditions, kind, batch, first, lanes, place)
            x, r, radius, target, decay, length = pairs[0], pairs[1], pairs[2], pairs[3], pairs[4], pairs[5]
            for pair in range(whole_vectors(count)):
                x[pair], r[pair] = geometry(x[pair], r[pair], radius[pair], target[pair], decay[pair], length[pair])
            for state in range(lanes * speeds):
                squares[state] = 0.0
            for pair in range(count):
                one, two = x[pair], r[pair]
                if one > 0:
                    lane, upstream, its = batch.links[pair, 0], batch.links[pair, 1], batch.links[pair, 2]
                    at = np.uint64(lane * speeds)
                    for speed in range(np.uint64(speeds)):
                        share = deficit(one, two, sources[upstream, 0, at + speed], sources[upstream, 1, at + speed])
                        squares[at + speed] += (share * free_ms[its, speed]) ** 2
            _operate(conditions, kind, batch, solution, first, lanes, place)
            turbulence = conditions.rotors[0, 3]
            for state in range(lanes * speeds):
                sources[place, 0, state], sources[place, 1, state] = source(thrust[state], turbulence)


@leaf
def _operate(
    conditions: Conditions, kind: Integers, batch: Batch, solution: Solution, first: int, lanes: int, place: int
) -> None:
    """From the squared deficits at one place of each direction, find the turbines' power and thrust."""
    hours, free_ms, cells = batch.hours, batch.free_speed_ms, batch.cells
    speeds, work, thrust, power_kw = np.uint64(hours.shape[1]), batch.states[0], batch.states[1], batch.states[2]
    for lane in range(lanes):
        own, at = kind[batch.order[lane, place]], np.uint64(lane) * speeds
        for speed in range(speeds):
            work[at + speed] = max(free_ms[own, speed] - math.sqrt(work[at + speed]), 0.0)
            cells[at + speed] = curve_cell(own, work[at + speed])
    look_up(conditions.curves, cells[: lanes * hours.shape[1]], work, power_kw, thrust)
    for lane in range(lanes):
        direction, turbine, at, total_kwh = first + lane, batch.order[lane, place], np.uint64(lane) * speeds, 0.0
        for speed in range(speeds):
            total_kwh += power_kw[at + speed] * hours[direction - batch.start, speed]
        solution.energy_kwh[direction, turbine] = total_kwh
        for speed in range(np.uint64(solution.power_kw.shape[2])):
            solution.power_kw[direction, turbine, speed] = power_kw[at + speed]
        for speed in range(np.uint64(solution.thrust.shape[2])):
            solution.thrust[direction, turbine, speed] = thrust[at + speed]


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
