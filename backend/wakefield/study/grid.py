"""Values on a regular grid: water depths and ground heights."""

import base64
import binascii
import zlib
from typing import Annotated, Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import Field, model_validator

from wakefield.study.memo import memoized
from wakefield.study.values import NUMERIC, Coordinate, Floats, Positive, Text, Value

MAX_CELLS = 4_000_000


class Grid(Value):
    """A grid along the axes of the study's crs. `x` and `y` are the centre of its south-western cell."""

    stand_ins = ("file",)

    x: Coordinate
    y: Coordinate
    step_x: Positive
    step_y: Positive
    columns: Annotated[int, Field(ge=2), NUMERIC]
    rows: Annotated[int, Field(ge=2), NUMERIC]
    values: str = Field(
        repr=False, description="Base64 of zlib of little-endian float32, row by row from the south; NaN is no data."
    )
    source: Text | None = None

    @model_validator(mode="after")
    def _can_be_unpacked(self) -> Self:
        cells_of(self)
        return self

    @classmethod
    def pack(cls, cells: ArrayLike, origin: tuple[float, float], step: tuple[float, float], source: str) -> Self:
        """From a (rows, columns) array whose first row is the southern one."""
        array = np.ascontiguousarray(cells, dtype="<f4")
        rows, columns = array.shape
        values = base64.b64encode(zlib.compress(array.tobytes())).decode()
        x, y = origin
        return cls(x=x, y=y, step_x=step[0], step_y=step[1], columns=columns, rows=rows, values=values, source=source)

    def sample(self, points: Floats) -> Floats:
        """Bilinear values at (n, 2) points in the study's crs; NaN off the grid and amid cells without data."""
        return bilinear(cells_of(self), (points - (self.x, self.y)) / (self.step_x, self.step_y))


def bilinear(cells: NDArray[np.floating[Any]], at: Floats) -> Floats:
    """Values at (n, 2) places, each a column and a row counted from the first cell's centre. Gaps get no weight."""
    size = np.array(cells.shape[::-1])
    on_grid = ((at >= -0.5) & (at <= size - 0.5)).all(axis=1)
    at = np.where(on_grid[:, None], at, 0).clip(0, size - 1)
    corner = np.minimum(at.astype(int), size - 2)
    (column, row), (east, north) = corner.T, (at - corner).T
    values = np.array([cells[row + up, column + right] for up in (0, 1) for right in (0, 1)], dtype=float)
    weights = np.array([up * right for up in (1 - north, north) for right in (1 - east, east)])
    weights *= np.isfinite(values) & on_grid
    with np.errstate(invalid="ignore"):
        return np.asarray((np.where(weights > 0, values, 0) * weights).sum(axis=0) / weights.sum(axis=0))


@memoized(size=8)
def cells_of(grid: Grid) -> NDArray[np.float32]:
    """The (rows, columns) values of a grid, southern row first."""
    count = grid.columns * grid.rows
    if count > MAX_CELLS:
        raise ValueError(f"the grid has {count:,} cells; the limit is {MAX_CELLS:,}")
    try:
        unpacked = zlib.decompressobj().decompress(base64.b64decode(grid.values), 4 * count + 1)
    except (binascii.Error, zlib.error):
        raise ValueError("the grid's values are damaged") from None
    if len(unpacked) != 4 * count:
        raise ValueError(f"the grid's values do not fill {grid.rows} rows of {grid.columns} columns")
    return np.frombuffer(unpacked, dtype="<f4").reshape(grid.rows, grid.columns)
