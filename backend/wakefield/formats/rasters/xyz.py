"""Lists of x, y and a depth or height: on a grid, or scattered like soundings."""

from dataclasses import replace

import numpy as np

from wakefield.errors import InputError
from wakefield.formats.archives import File
from wakefield.formats.geometry.columns import Axes, find_axes, named_columns, words_of
from wakefield.formats.placement import AnswerMap
from wakefield.formats.questions import choose
from wakefield.formats.rasters.raster import MAX_KEPT_CELLS, Raster, metres_per
from wakefield.formats.tables import Table, read_table
from wakefield.formats.tables.cells import parse_numbers
from wakefield.study.values import Floats

_NO_DATA = (-9999, 9999, -999, -32767, -32768, -99999)
_VALUE_NAMES = "z|depth|tiefe|wassertiefe|elevation|height|höhe|altitude|bathymetry"


def read_xyz(file: File, answers: AnswerMap) -> Raster:
    table = read_table(file, answers.get("sheet"), answers.get("decimal"))
    numeric = [at for at in range(len(table.names)) if table.is_numeric(at)]
    is_plain = len(numeric) == 3 and not table.has_header and "x_column" not in answers
    axes = Axes(numeric[0], numeric[1], None) if is_plain else find_axes(table, answers)
    value = _value_column(table, [at for at in numeric if at not in (axes.x, axes.y)], answers)
    columns = [axes.x, axes.y, value]
    marks = [table.decimal_mark(column) for column in columns]
    x, y, z = np.hstack([list(map(parse_numbers, batch, marks)) for batch in table.batches(columns)])
    scale = metres_per((words_of(table.names[value]) or [""])[-1])
    return replace(from_points(x, y, np.where(np.isin(z, _NO_DATA), np.nan, z * scale)), crs=axes.crs)


def from_points(x: Floats, y: Floats, z: Floats) -> Raster:
    """A grid as it is, gaps included. Scattered points are joined by triangles, with no data outside them."""
    placed = np.isfinite(x) & np.isfinite(y)
    x, y, z = x[placed], y[placed], z[placed]
    (across, column), (up, row) = np.unique(x, return_inverse=True), np.unique(y, return_inverse=True)
    crossings = len(across) * len(up)
    is_grid_with_gaps = len(x) > 10 * max(len(across), len(up)) and crossings <= 5 * len(x)
    if crossings == len(x) or is_grid_with_gaps:
        cells = np.full((len(up), len(across)), np.nan)
        cells[row, column] = z
        return Raster.of(across, up, cells)
    known = np.isfinite(z)
    return _triangulated(np.column_stack([x, y])[known], z[known])


def _triangulated(points: Floats, z: Floats) -> Raster:
    from scipy.interpolate import LinearNDInterpolator
    from scipy.spatial import QhullError

    stride = len(z) // MAX_KEPT_CELLS + 1
    try:
        surface = LinearNDInterpolator(points[::stride], z[::stride], rescale=True)
    except (QhullError, ValueError):
        raise InputError("the points cover no area: three or more are needed, and not on one line.") from None
    count = int(np.clip(4 * np.sqrt(len(z)), 100, 1000))
    x, y = np.linspace(points.min(axis=0), points.max(axis=0), count).T
    return Raster(x, y, lambda rows, columns: np.asarray(surface(*np.meshgrid(x[columns], y[rows]))))


def _value_column(table: Table, candidates: list[int], answers: AnswerMap) -> int:
    text = "Which column holds the depth or height?"
    if "variable" in answers:
        return table.column("variable", text, answers["variable"])
    if not candidates:
        raise InputError("the table has positions, but no column of depths or heights.")
    likely = [at for at in named_columns(table, _VALUE_NAMES) if at in candidates] or candidates
    return table.names.index(choose("variable", text, [table.names[at] for at in likely], None))
