"""Predicates on straight pieces of cable. In this package a point is a complex number: metres east + i × north."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wakefield.compiled import leaf
from wakefield.study.values import Floats

Points = NDArray[np.complex128]
Records = NDArray[Any]

CLEARANCE_M = 15.0
"""How far a cable keeps from a turbine or substation at which it does not end."""
_ROUNDING_M2 = 1e-4


def as_points(positions_m: Floats) -> Points:
    return np.ascontiguousarray(positions_m, dtype=float).view(np.complex128).reshape(-1)


def as_positions(points: Points) -> Floats:
    return np.ascontiguousarray(points).view(float).reshape(-1, 2)


@leaf
def distance(one: complex, other: complex) -> float:
    return math.sqrt((one.real - other.real) ** 2 + (one.imag - other.imag) ** 2)


@leaf
def side(start: complex, end: complex, point: complex) -> float:
    """A point's distance to the left of a line, times the line's length."""
    return (end.real - start.real) * (point.imag - start.imag) - (end.imag - start.imag) * (point.real - start.real)


@leaf
def _straddle(start: complex, end: complex, one: complex, other: complex) -> bool:
    first, second = side(start, end, one), side(start, end, other)
    return (min(first, second) < -_ROUNDING_M2) & (max(first, second) > _ROUNDING_M2)


@leaf
def crosses(start: complex, end: complex, one: complex, other: complex) -> bool:
    """Whether two pieces cross. Pieces that only touch, as at a turbine that they share, do not."""
    return _straddle(start, end, one, other) and _straddle(one, other, start, end)


@leaf
def cuts(start: complex, end: complex, one: complex, other: complex) -> bool:
    """Whether a piece crosses an edge of a longer line. One that runs through a corner cuts just one of its edges."""
    if (side(start, end, one) > _ROUNDING_M2) == (side(start, end, other) > _ROUNDING_M2):
        return False
    return (side(one, other, start) > _ROUNDING_M2) != (side(one, other, end) > _ROUNDING_M2)


@leaf
def grazes(start: complex, end: complex, length_m: float, point: complex, clearance_m: float) -> bool:
    """Whether a piece passes a point without clearance. Near its own ends less is asked, so that it can leave them."""
    aside = abs(side(start, end, point))
    if aside >= clearance_m * length_m:
        return False
    along = ((point - start) * (end - start).conjugate()).real
    return aside + _ROUNDING_M2 < 0.3 * min(along, length_m * length_m - along)
