"""A farm's yield by the surrogate, kept up to date one turbine at a time."""

import math
from typing import NamedTuple

import numpy as np

from wakefield.compiled import leaf
from wakefield.energy.wakes.arithmetic import arctangent
from wakefield.energy.wakes.compass import first_from, half_angle
from wakefield.optimizers.auto.surrogate import COLUMNS, ROWS, Surrogate
from wakefield.optimizers.space import Design, Space
from wakefield.study.values import Floats, Integers


class Ledger(NamedTuple):
    """A whole farm, the movable turbines first, and what each turbine suffers and yields in each direction."""

    positions_m: Floats
    kinds: Integers
    weight: Floats
    """1 for a turbine whose yield counts, and 0 for an existing one."""
    squares: Floats
    """(turbines, directions): the sum of squared deficits."""
    yield_gwh: Floats
    """(turbines, directions)."""
    sight: Floats
    """(4, turbines): the bearing, half angle, table row and distance of each turbine, from the one in hand."""
    own_squares: Floats
    """(directions,), of the turbine in hand."""


def open_ledger(space: Space, surrogate: Surrogate, design: Design) -> Ledger:
    """A ledger of its own for one thread. `tally` fills it in."""
    positions_m, kinds = space.with_fixed(design)
    shape = (len(kinds), surrogate.yield_gwh.shape[1])
    weight = np.append(np.ones(design.size), ~space.fixed.existing).astype(float)
    return Ledger(
        positions_m, kinds, weight, np.empty(shape), np.empty(shape), np.empty((4, shape[0])), np.empty(shape[1])
    )


@leaf
def look_around(surrogate: Surrogate, ledger: Ledger, x: float, y: float, count: int) -> None:
    """Fill in the ledger's `sight` of the first `count` turbines from a point."""
    positions_m, sight = ledger.positions_m, ledger.sight
    for other in range(count):
        east, north = positions_m[other, 0] - x, positions_m[other, 1] - y
        distance_m = math.sqrt(east * east + north * north + 1e-6)
        sight[0, other] = arctangent(east, north)
        sight[1, other] = half_angle(surrogate.opening_rad, surrogate.offset_m, distance_m)
        sight[2, other] = ROWS * surrogate.middle_m / (surrogate.middle_m + distance_m)
        sight[3, other] = distance_m


@leaf
def deficit_at(
    surrogate: Surrogate, upstream: int, target: int, row: float, column: float
) -> tuple[float, float, float]:
    """The deficit between two kinds, and its change from row to row and from column to column."""
    table, one = surrogate.deficit, np.uint64(1)
    column = min(column, COLUMNS)
    # Unsigned indices spare the check for negative ones.
    up, to, r, c = np.uint64(upstream), np.uint64(target), np.uint64(np.int64(row)), np.uint64(np.int64(column))
    down, right = row - np.int64(row), column - np.int64(column)
    near, far = table[up, to, r, c], table[up, to, r + one, c]
    near_slope, far_slope = table[up, to, r, c + one] - near, table[up, to, r + one, c + one] - far
    by_row = far + right * far_slope - (near + right * near_slope)
    return near + right * near_slope + down * by_row, by_row, near_slope + down * (far_slope - near_slope)


@leaf
def yield_at(surrogate: Surrogate, kind: int, direction: int | np.uint64, squares: float) -> tuple[float, float]:
    """A turbine's yield in one direction, and its change with the summed deficit."""
    steps = surrogate.yield_gwh.shape[2] - 2
    at = math.sqrt(min(abs(squares), 1.0)) * steps
    own, wind, step = np.uint64(kind), np.uint64(direction), np.uint64(np.int64(at))
    low = surrogate.yield_gwh[own, wind, step]
    rise = surrogate.yield_gwh[own, wind, step + np.uint64(1)] - low
    return low + (at - np.int64(at)) * rise, rise * steps


@leaf
def _cast(
    surrogate: Surrogate, ledger: Ledger, other: int, turn: float, upstream: int, target: int, squares: Floats
) -> None:
    """Add a wake to a turbine's squares, for wind from the other turbine in sight or, with a turn of π, towards it."""
    compass = surrogate.compass
    line, half, row = ledger.sight[0, other] + turn, ledger.sight[1, other], ledger.sight[2, other]
    at = np.uint64(first_from(compass, line - half))
    while compass.angle_rad[at] < line + half:
        column = abs(compass.angle_rad[at] - line) * (COLUMNS / half)
        squares[np.uint64(compass.direction[at])] += deficit_at(surrogate, upstream, target, row, column)[0] ** 2
        at += np.uint64(1)


@leaf
def tally(surrogate: Surrogate, ledger: Ledger) -> float:
    """Fill in the ledger from nothing, and return the farm's yield."""
    kinds, squares = ledger.kinds, ledger.squares
    for one in range(len(kinds)):
        for direction in range(squares.shape[1]):
            squares[one, direction] = 0.0
        look_around(surrogate, ledger, ledger.positions_m[one, 0], ledger.positions_m[one, 1], one)
        for other in range(one):
            _cast(surrogate, ledger, other, 0.0, kinds[other], kinds[one], squares[one])
            _cast(surrogate, ledger, other, np.pi, kinds[one], kinds[other], squares[other])
    total_gwh = 0.0
    for one in range(len(kinds)):
        for direction in range(squares.shape[1]):
            ledger.yield_gwh[one, direction] = yield_at(surrogate, kinds[one], direction, squares[one, direction])[0]
            total_gwh += ledger.weight[one] * ledger.yield_gwh[one, direction]
    return total_gwh


@leaf
def worth(surrogate: Surrogate, ledger: Ledger, turbine: int, x: float, y: float, kind: int, book: int) -> float:
    """What a turbine at a point adds to the yield of the farm without it.

    With `book` 0 the turbine has been lifted out of the ledger, and nothing changes. With 1 it is put down there, and
    with −1 it is lifted from there.
    """
    compass, kinds, own = surrogate.compass, ledger.kinds, ledger.own_squares
    squares, yields, sight = ledger.squares, ledger.yield_gwh, ledger.sight
    look_around(surrogate, ledger, x, y, len(kinds))
    for direction in range(len(own)):
        own[direction] = 0.0
    sign, change_gwh = -1.0 if book < 0 else 1.0, 0.0
    for other in range(len(kinds)):
        if other == turbine:
            continue
        _cast(surrogate, ledger, other, 0.0, kinds[other], kind, own)
        line, half, row, its = sight[0, other] + np.pi, sight[1, other], sight[2, other], kinds[other]
        at, target, its_change_gwh = np.uint64(first_from(compass, line - half)), np.uint64(other), 0.0
        while compass.angle_rad[at] < line + half:
            wind, column = np.uint64(compass.direction[at]), abs(compass.angle_rad[at] - line) * (COLUMNS / half)
            summed = squares[target, wind] + sign * deficit_at(surrogate, kind, its, row, column)[0] ** 2
            after_gwh = yield_at(surrogate, its, wind, summed)[0]
            its_change_gwh += after_gwh - yields[target, wind]
            if book:
                squares[target, wind], yields[target, wind] = summed, after_gwh
            at += np.uint64(1)
        change_gwh += ledger.weight[other] * its_change_gwh
    own_gwh = 0.0
    for direction in range(len(own)):
        its_gwh = yield_at(surrogate, kind, direction, own[direction])[0]
        own_gwh += its_gwh
        if book > 0:
            squares[turbine, direction], yields[turbine, direction] = own[direction], its_gwh
    return own_gwh + sign * change_gwh
