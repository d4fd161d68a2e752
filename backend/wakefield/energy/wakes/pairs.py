"""Which turbine may wake which, in each direction.

Most pairs never do. So each pair is visited once, and marked only for the few directions that join it.
"""

import math
from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

from wakefield.compiled import leaf
from wakefield.energy.wakes.arithmetic import arctangent
from wakefield.energy.wakes.compass import Compass, compass_of, cone_angles, first_from, half_angle
from wakefield.energy.wakes.model import Conditions
from wakefield.study.memo import memoized
from wakefield.study.values import Floats, Integers

ABREAST_M = 1e-6
"""A turbine less than this far downwind of another is not in its wake."""
_LANES = 12


class Batch(NamedTuple):
    """One thread's directions, from `start` up to `stop`, and its working arrays. A lane is one direction in hand."""

    start: int
    stop: int
    positions_m: Floats
    free_speed_ms: Floats
    """(kinds, speeds), filled up with calms to whole vectors. Speeds are counted so in all of a batch."""
    hours: Floats
    """(directions, speeds)."""
    compass: Compass
    cone: tuple[float, float]
    """What `half_angle` takes of the widest wake."""
    marks: NDArray[np.uint64]
    """(directions, turbines, words): a bit for each other turbine whose wake may reach this one."""
    turned_m: Floats
    """(lanes, 2, turbines): along and across the wind."""
    order: Integers
    """(lanes, turbines): the turbine at each place, from upwind to downwind."""
    slot: Integers
    """(lanes, turbines): each turbine's slot in `sources`. Those that stand in no wake share the slot of their kind."""
    row_kind: Integers
    """(rows,): the kind of the turbine in each row of `states`."""
    pairs: Floats
    """(6, pairs): the arguments of a model's `geometry`, with r squared, for the wakes that reach the place in hand."""
    links: Integers
    """(pairs, 3): the row that each of these wakes reaches, and the slot and kind of the turbine that casts it."""
    sources: Floats
    """(2, slots × speeds): the results of a model's `source`."""
    states: Floats
    """(5, rows × speeds), a row for each waked turbine at the place in hand: the squared deficits, the thrust and the
    power; then the thrust and the power of each kind in the free stream."""
    cells: NDArray[np.uint32]
    """(rows × speeds,)."""
    flow_kw: Floats
    """(turbines + 1, lanes × speeds): each turbine's power, and then all that leaves it by cable."""


def open_batch(conditions: Conditions, positions_m: Floats, start: int, stop: int) -> Batch:
    count, lanes = len(positions_m), min(_LANES, stop - start)
    compass, free_ms, hours = _wind_of(
        conditions.direction_rad, conditions.free_speed_ms, conditions.hours, start, stop
    )
    (kinds, speeds), most_pairs = free_ms.shape, whole_vectors(lanes * count)
    rows, (radius_m, decay, length_m, _) = max(lanes, kinds), conditions.rotors[0].tolist()
    return Batch(
        start,
        stop,
        positions_m,
        free_ms,
        hours,
        compass,
        cone_angles(conditions.cones),
        marks=np.zeros((stop - start, count, (count + 63) // 64), dtype=np.uint64),
        turned_m=np.empty((lanes, 2, count)),
        order=np.arange(count)[None].repeat(lanes, axis=0),
        slot=np.empty((lanes, count), dtype=np.int64),
        row_kind=np.empty(rows, dtype=np.int64),
        pairs=np.array([1.0, 1.0, radius_m, radius_m, decay, length_m]).repeat(most_pairs).reshape(6, -1),
        links=np.empty((most_pairs, 3), dtype=np.int64),
        sources=np.empty((2, (kinds + lanes * count) * speeds)),
        states=np.zeros((5, rows * speeds)),
        cells=np.empty(rows * speeds, dtype=np.uint32),
        flow_kw=np.zeros((count + 1, lanes * speeds)),
    )


@memoized(size=64)
def _wind_of(
    direction_rad: Floats, free_speed_ms: Floats, hours: Floats, start: int, stop: int
) -> tuple[Compass, Floats, Floats]:
    return compass_of(direction_rad[start:stop]), _filled_up(free_speed_ms), _filled_up(hours[start:stop])


def _filled_up(by_speed: Floats) -> Floats:
    rows, speeds = by_speed.shape
    filled = np.zeros((rows, whole_vectors(speeds) if speeds > 1 else 1))
    filled[:, :speeds] = by_speed
    return filled


@leaf
def whole_vectors(count: int) -> int:
    """Rounded up to a multiple of eight. The odd end of a vectorised loop takes longer than the rest of it."""
    return (count + 7) & ~7


@leaf
def mark_pairs(batch: Batch) -> None:
    """Fill in the batch's `marks`."""
    compass, (opening_rad, offset_m), positions_m = batch.compass, batch.cone, batch.positions_m
    sight, marks = batch.turned_m[0], batch.marks  # Borrowed: the farm has not been turned yet.
    for one in range(1, len(positions_m)):
        for other in range(one):
            east, north = positions_m[other, 0] - positions_m[one, 0], positions_m[other, 1] - positions_m[one, 1]
            sight[0, other] = arctangent(east, north)
            sight[1, other] = half_angle(opening_rad, offset_m, math.sqrt(east * east + north * north + 1e-12))
        for other in range(one):
            line, upstream, target = sight[0, other], np.uint64(other), np.uint64(one)
            for _ in range(2):
                at = np.uint64(first_from(compass, line - sight[1, other]))
                word, bit = upstream >> np.uint64(6), np.uint64(1) << (upstream & np.uint64(63))
                while compass.angle_rad[at] <= line + sight[1, other]:
                    marks[np.uint64(compass.direction[at]), target, word] |= bit
                    at += np.uint64(1)
                line, upstream, target = line + np.pi, target, upstream


@leaf
def line_up(conditions: Conditions, batch: Batch, first: int, lanes: int) -> None:
    """Turn the farm into each lane's wind, and sort it. The order hardly changes from one direction to the next."""
    for lane in range(lanes):
        angle = conditions.direction_rad[first + lane]
        sine, cosine = math.sin(angle), math.cos(angle)
        along, order, before = batch.turned_m[lane, 0], batch.order[lane], batch.order[lane - 1]
        for turbine in range(len(order)):
            x, y = batch.positions_m[turbine, 0], batch.positions_m[turbine, 1]
            along[turbine], batch.turned_m[lane, 1, turbine] = -x * sine - y * cosine, x * cosine - y * sine
        for place in range(len(order)):
            turbine, to = before[place], place
            while to > 0 and along[order[to - 1]] > along[turbine]:
                order[to] = order[to - 1]
                to -= 1
            order[to] = turbine


@leaf
def list_pairs(
    conditions: Conditions, kind: Integers, batch: Batch, first: int, lanes: int, place: int, slots: int
) -> tuple[int, int]:
    """Fill in the batch's `pairs` and `links` for one place of every lane. Each turbine there that may be waked gets
    a row, and the next of the `slots`. Gives the numbers of pairs and of rows."""
    pairs, links, turned_m, count, rows = batch.pairs, batch.links, batch.turned_m, np.uint64(0), 0
    for lane in range(lanes):
        target = np.uint64(batch.order[lane, place])
        own, before = np.uint64(kind[target]), count
        along, across, slot = turned_m[lane, 0], turned_m[lane, 1], batch.slot[lane]
        own_along, own_across = along[target], across[target]
        for word in range(batch.marks.shape[2]):
            bits = batch.marks[np.uint64(first + lane - batch.start), target, word]
            while bits:
                upstream = np.uint64(64 * word + np.int64(trailing_zeros(bits)))
                bits &= bits - np.uint64(1)
                x = own_along - along[upstream]
                pairs[0, count], pairs[1, count] = x, (own_across - across[upstream]) ** 2
                links[count, 0], links[count, 1], links[count, 2] = rows, slot[upstream], kind[upstream]
                count += np.uint64(x > ABREAST_M)
        slot[target] = slots + rows if count > before else np.int64(own)
        batch.row_kind[np.uint64(rows)] = own
        rows += int(count > before)
    if len(conditions.rotors) > 1:
        _add_rotors(conditions, batch, count)
    return int(np.int64(count)), rows


@leaf
def _add_rotors(conditions: Conditions, batch: Batch, count: np.uint64) -> None:
    """What differs between kinds. With only one, the batch has it from the start."""
    pairs, rotors, hub_m = batch.pairs, conditions.rotors, conditions.hub_height_m
    for pair in range(count):
        own, its = np.uint64(batch.row_kind[np.uint64(batch.links[pair, 0])]), np.uint64(batch.links[pair, 2])
        pairs[1, pair] += (hub_m[own] - hub_m[its]) ** 2
        pairs[2, pair], pairs[3, pair] = rotors[its, 0], rotors[own, 0]
        pairs[4, pair], pairs[5, pair] = rotors[its, 1], rotors[its, 2]
