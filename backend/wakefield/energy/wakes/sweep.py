"""The walk through a farm from upwind to downwind, which every wake model shares.

Most pairs of turbines never wake each other in most directions. So a first pass visits each pair once, and marks it
only for the few directions that join it. The second pass takes each direction, and each turbine in downwind order,
with the wind speeds as its inner loop.
"""

import math
from collections.abc import Callable

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

from wakefield.compiled import inlined, kernel, leaf
from wakefield.energy.curves import look_up
from wakefield.energy.wakes.arithmetic import arctangent
from wakefield.energy.wakes.model import Conditions, Rotor, Solution
from wakefield.study.values import Floats, Integers

Source = Callable[[float, float], tuple[float, float]]
Geometry = Callable[[float, float, float, float, float, float], tuple[float, float]]
Deficit = Callable[[float, float, float, float], float]

_BUCKETS = 2048
_ABREAST_M = 1e-6


@kernel
def _mark_pairs(direction_rad: Floats, cones: Floats, positions_m: Floats) -> NDArray[np.uint64]:
    """(directions, turbines, words): a bit for each other turbine whose wake may reach this one."""
    count, directions = len(positions_m), len(direction_rad)
    marks = np.zeros((directions, count, (count + 63) // 64), dtype=np.uint64)
    # Three turns of the compass, so that no window of directions wraps.
    turns = np.concatenate((direction_rad - 2 * np.pi, direction_rad, direction_rad + 2 * np.pi, np.full(1, np.inf)))
    index = np.arange(3 * directions) % directions
    first_after = np.searchsorted(turns, np.arange(3 * _BUCKETS + 1) * (2 * np.pi / _BUCKETS) - 2 * np.pi)
    offset_m, slope = cones[:, 0].max(), cones[:, 1].max()
    opening, offset_m = math.atan(slope) + 1e-6, offset_m / math.sqrt(1 + slope * slope)
    x, y = positions_m[:, 0].copy(), positions_m[:, 1].copy()
    bearing, half_angle = np.empty(count), np.empty(count)
    for one in range(1, count):
        for other in range(one):
            east, north = x[other] - x[one], y[other] - y[one]
            bearing[other] = arctangent(east, north)
            sine = offset_m / math.sqrt(east * east + north * north + 1e-12)
            half_angle[other] = min(opening + sine * (1 + 0.571 * sine * sine), np.pi / 2)  # Never below the arcsine.
        for other in range(one):
            for turn, upstream, target in ((0.0, other, one), (np.pi, one, other)):
                low, high = bearing[other] + turn - half_angle[other], bearing[other] + turn + half_angle[other]
                at = first_after[int((low + 2 * np.pi) * (_BUCKETS / (2 * np.pi)))]
                while turns[at] <= high:
                    marks[index[at], target, upstream >> 6] |= np.uint64(1) << np.uint64(upstream & 63)
                    at += 1
    return marks


@leaf
def _turn_to(direction_rad: float, positions_m: Floats, along: Floats, across: Floats, order: Integers) -> None:
    """Coordinates along and across the wind, and the downwind order, which hardly changes from the last direction."""
    sine, cosine = math.sin(direction_rad), math.cos(direction_rad)
    for turbine in range(len(along)):
        x, y = positions_m[turbine, 0], positions_m[turbine, 1]
        along[turbine], across[turbine] = -x * sine - y * cosine, x * cosine - y * sine
    for place in range(1, len(order)):
        turbine, to = order[place], place
        while to > 0 and along[order[to - 1]] > along[turbine]:
            order[to] = order[to - 1]
            to -= 1
        order[to] = turbine


@inlined
def solve_farm(  # noqa: C901  One function, because arrays passed between kernels cost more than the arithmetic.
    conditions: Conditions,
    positions_m: Floats,
    kind: Integers,
    start: int,
    stop: int,
    solution: Solution,
    source: Source,
    geometry: Geometry,
    deficit: Deficit,
) -> None:
    """Fill in the solution for the directions from `start` up to `stop`."""
    direction_rad, hours, free_ms, curves, hub_m, rotors, cones = conditions
    segments, first_segment = curves
    energy_kwh, power_out, thrust_out = solution
    count, speeds = len(kind), hours.shape[1]
    marks = _mark_pairs(direction_rad[start:stop], cones, positions_m)
    along, across, order = np.empty(count), np.empty(count), np.arange(count)
    source_0, source_1 = np.empty((count, speeds)), np.empty((count, speeds))
    work, power, thrust = np.empty(speeds), np.empty(speeds), np.empty(speeds)
    for direction in range(start, stop):
        _turn_to(direction_rad[direction], positions_m, along, across, order)
        for place in range(count):
            target = order[place]
            own = kind[target]
            for speed in range(speeds):
                work[speed] = 0.0
            for word in range(marks.shape[2]):
                bits = marks[direction - start, target, word]
                while bits:
                    upstream = 64 * word + np.int64(trailing_zeros(bits))
                    bits &= bits - np.uint64(1)
                    its = kind[upstream]
                    x = along[target] - along[upstream]
                    r = math.sqrt((across[target] - across[upstream]) ** 2 + (hub_m[own] - hub_m[its]) ** 2)
                    if x > _ABREAST_M:
                        one, two = geometry(x, r, rotors[its, 0], rotors[own, 0], rotors[its, 1], rotors[its, 2])
                        if one > 0:
                            for speed in range(speeds):
                                share = deficit(one, two, source_0[upstream, speed], source_1[upstream, speed])
                                work[speed] += (share * free_ms[its, speed]) ** 2
            for speed in range(speeds):
                work[speed] = max(free_ms[own, speed] - math.sqrt(work[speed]), 0.0)
            total_kwh = 0.0
            for speed in range(speeds):
                power[speed], thrust[speed] = look_up(segments, first_segment, own, work[speed])
                total_kwh += power[speed] * hours[direction, speed]
            energy_kwh[direction, target] = total_kwh
            turbulence = rotors[own, 3]
            for speed in range(speeds):
                source_0[target, speed], source_1[target, speed] = source(thrust[speed], turbulence)
            for speed in range(power_out.shape[2]):
                power_out[direction, target, speed] = power[speed]
            for speed in range(thrust_out.shape[2]):
                thrust_out[direction, target, speed] = thrust[speed]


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
        if x[at] > _ABREAST_M:
            one, two = geometry(x[at], r[at], rotor.radius_m, target_radius_m, rotor.decay, rotor.length_m)
            if one > 0:
                shares[at] = deficit(one, two, source_0, source_1)
    return shares
