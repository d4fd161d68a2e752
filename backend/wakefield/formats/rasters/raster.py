"""What every raster reader gives, and its resampling onto a study's grid."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from wakefield.errors import InputError
from wakefield.formats.placement import Target
from wakefield.study.frame import convert
from wakefield.study.grid import bilinear
from wakefield.study.values import Floats

MAX_FILE_CELLS = 200_000_000
MAX_BLOCK_CELLS = 30_000_000
MAX_KEPT_CELLS = 250_000
_MOST_CELLS_READ = 4 * MAX_KEPT_CELLS
_BEYOND_EARTH_M = 9000
_METRES_PER_UNIT = {"ft": 0.3048, "foot": 0.3048, "feet": 0.3048, "fathom": 1.8288, "fathoms": 1.8288, "cm": 0.01}

Direction = Literal["down", "up"]


@dataclass(frozen=True)
class Raster:
    """Values in metres at the centres of cells, read only where they are needed."""

    x: Floats = field(repr=False)
    y: Floats = field(repr=False)
    """Both rise or fall throughout."""
    read: Callable[[slice, slice], Floats] = field(repr=False)
    """The values of some rows and columns, with NaN for no data."""
    crs: str | None = None
    positive: Direction | None = None

    def __post_init__(self) -> None:
        for steps in (np.diff(self.x), np.diff(self.y)):
            if not (len(steps) and ((steps > 0).all() or (steps < 0).all())):
                raise InputError("this is no grid: it needs two or more rows and columns, in order.")

    @classmethod
    def of(cls, x: ArrayLike, y: ArrayLike, cells: Floats) -> Self:
        """From (y, x) values in memory."""
        return cls(np.asarray(x, dtype=float), np.asarray(y, dtype=float), lambda rows, columns: cells[rows, columns])

    @property
    def box(self) -> Floats:
        return np.array([self.x.min(), self.y.min(), self.x.max(), self.y.max()])

    def window(self, box: Floats) -> tuple[Floats, Floats, Floats]:
        """Rising x and y, and the values, for the cells in and just round a box. Very many are thinned out."""
        spans = [_span(axis, low, high) for axis, low, high in zip((self.x, self.y), box[:2], box[2:], strict=True)]
        sizes = [stop - start for start, stop in spans]
        stride = int(np.ceil(np.sqrt(sizes[0] * sizes[1] / _MOST_CELLS_READ)))
        columns, rows = (slice(*span, min(stride, size - 1)) for span, size in zip(spans, sizes, strict=True))
        x, y, cells = self.x[columns], self.y[rows], self.read(rows, columns)
        cells = np.where(np.abs(cells) < _BEYOND_EARTH_M, cells, np.nan)
        across, up = np.argsort(x), np.argsort(y)
        return x[across], y[up], cells[np.ix_(up, across)]


def require_cells(count: int, block: int = 0) -> None:
    """Refuse a grid by the size that it declares, and by that of the pieces in which it is packed."""
    if count > MAX_FILE_CELLS or block > MAX_BLOCK_CELLS:
        limits = f"{MAX_FILE_CELLS:,} cells, or {MAX_BLOCK_CELLS:,} in one block"
        raise InputError(f"the grid is beyond the limit of {limits}. Cut it down to the site.")


def metres_per(unit: object) -> float:
    return _METRES_PER_UNIT.get(str(unit).strip().lower(), 1.0)


def resample(raster: Raster, crs: str, target: Target, margin_m: float) -> tuple[Floats, Floats, Floats]:
    """Even x and y in the site's crs, and the values there. A grid that fits as it is is only cropped."""
    x, y, cells = raster.window(target.surroundings(margin_m, crs))
    if crs == target.crs and cells.size <= MAX_KEPT_CELLS and _is_even(x) and _is_even(y):
        return x, y, cells
    corners = convert([(east, north) for east in x[[0, -1]] for north in y[[0, -1]]], crs, target.crs)
    around = target.surroundings(margin_m, target.crs)
    low, high = np.fmax(around[:2], corners.min(axis=0)), np.fmin(around[2:], corners.max(axis=0))
    if (high <= low).any():
        return x, y, np.full_like(cells, np.nan)
    # Twice as fine as the file where there is room, so that interpolating a second time loses little.
    counts = 2.0 * np.array(cells.shape[::-1])
    counts = np.maximum(counts * min(1.0, np.sqrt(MAX_KEPT_CELLS / counts.prod())), 2).astype(int)
    new_x, new_y = (np.linspace(low[axis], high[axis], counts[axis]) for axis in (0, 1))
    points = convert(np.stack(np.meshgrid(new_x, new_y), axis=-1), target.crs, crs)
    at = np.column_stack([_index(points[:, 0], x), _index(points[:, 1], y)])
    return new_x, new_y, bilinear(cells, at).reshape(len(new_y), len(new_x))


def _span(axis: Floats, low: float, high: float) -> tuple[int, int]:
    first, last = sorted(int(np.abs(axis - edge).argmin()) for edge in (low, high))
    return max(first - 1, 0), min(last + 2, len(axis))


def _is_even(axis: Floats) -> bool:
    return bool(np.abs(axis - np.linspace(axis[0], axis[-1], len(axis))).max() < 0.01 * (axis[1] - axis[0]))


def _index(values: Floats, axis: Floats) -> Floats:
    """The place of values along an axis, in cells, going on for one cell past each end."""
    extended = np.concatenate([[2 * axis[0] - axis[1]], axis, [2 * axis[-1] - axis[-2]]])
    return np.interp(values, extended, np.arange(-1, len(axis) + 1))
