"""Which turbine may wake which, in each direction.

Most pairs never do. So each pair is visited once, and marked only for the few directions that join it.
"""

import math

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from wakefield.compiled import leaf
from wakefield.energy.wakes.arithmetic import arctangent
from wakefield.energy.wakes.batch import Batch
from wakefield.energy.wakes.compass import first_from, half_angle
from wakefield.energy.wakes.model import Conditions
from wakefield.study.values import Integers

ABREAST_M = 1e-6
"""A turbine less than this far downwind of another is not in its wake."""


@leaf
def mark_pairs(batch: Batch) -> None:
    """Fill in the batch's `marks`."""
    compass, (opening_rad, offset_m), positions_m = batch.compass, batch.cone, batch.positions_m
    sight, marks = batch.turned_m[0], batch.marks  # Borrowed: the farm has not been turned yet.
    for index in range(marks.size):
        marks.flat[index] = 0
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
