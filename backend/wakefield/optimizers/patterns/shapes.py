"""The four point sets of Lo 2020, section 3.1, as complex numbers in order of their distance from the centre."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]

MOST_POINTS = 120_000
_REACH = 300
_GOLDEN_RATIO = (1 + 5**0.5) / 2


def _cells() -> NDArray[np.int64]:
    return np.mgrid[-_REACH : _REACH + 1, -_REACH : _REACH + 1].reshape(2, -1)


def _outwards(points: Points) -> Points:
    return points[np.argsort(np.abs(points).round(9), kind="stable")[:MOST_POINTS]]


@cache
def square_grid() -> Points:
    """Rows and columns one unit apart. Sheared and stretched, it is the slanted grid."""
    column, row = _cells()
    return _outwards(column + 1j * row)


@cache
def hexagon_corners() -> Points:
    """The corners of hexagons with sides of one unit: a triangular grid without the hexagons' centres."""
    one, other = _cells()
    return _outwards(((one + other * np.exp(1j * np.pi / 3)) * np.exp(1j * np.pi / 6))[(one - other) % 3 != 0])


@cache
def contracted_honeycomb() -> Points:
    """The square grid raised to the power 4/3. Three quadrants fill the plane; the fourth would overlap."""
    column, row = _cells()
    grid = column + 1j * row
    angle = np.angle(grid) % (2 * np.pi)
    return _outwards((np.abs(grid) ** (4 / 3) * np.exp(4j / 3 * angle))[angle < 1.5 * np.pi - 1e-9])


def spiral(count: int, exponent: float) -> Points:
    """Point k lies k golden angles round, at a radius of k to the power of `exponent`."""
    k = np.arange(1, count + 1)
    return np.asarray(k**exponent * np.exp(2j * np.pi * k / _GOLDEN_RATIO**2))
