"""Finding the columns of a table that hold positions, and the coordinate system that it names."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from wakefield.errors import InputError
from wakefield.formats.geometry.angles import parse_angle
from wakefield.formats.placement import AnswerMap, could_be_degrees, crs_name
from wakefield.formats.questions import Question, UnclearInputError
from wakefield.formats.tables import Table
from wakefield.formats.tables.cells import parse_numbers
from wakefield.study.frame import LOCAL, WGS84, parse_crs
from wakefield.study.values import Floats

_DEGREES = (r"lon|x?long|lng|longitude|länge|laenge|längengrad", r"y?lat|latitude|breite|breitengrad")
# Surveyors call the northing x, so these words count for more than a letter beside them.
_SPELLED_GRID = (r"eastings?|rechtswert|ostwert", r"northings?|hochwert|nordwert")
_SIXTIETHS = (r"min|minutes?|minuten", r"sec|seconds?|sek|sekunden")
_GRID = (r"x|e|east|eastings?|rechtswert|rw|ostwert|ost", r"y|n|north|northings?|hochwert|hw|nordwert|nord")
_TEXTS = {"x_column": "Which column holds x (longitude, easting)?", "y_column": "Which holds y (latitude, northing)?"}
_LEAST_GRID_COORDINATE = 10_000


@dataclass(frozen=True)
class Axes:
    """The columns of x and y."""

    x: int
    y: int
    crs: str | None
    is_order_open: bool = False


def words_of(name: str) -> list[str]:
    """`UTM_East [m]` and `utmEast (m)` as utm, east, m."""
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())


def named_columns(table: Table, pattern: str) -> list[int]:
    """The columns that have one of these words in their name."""
    return [at for at, name in enumerate(table.names) if any(re.fullmatch(pattern, word) for word in words_of(name))]


def find_axes(table: Table, answers: AnswerMap) -> Axes:
    """By the answers, by compass letters, by the columns' names, or else by the size of their numbers."""
    crs = crs_name(answers["crs"]) if "crs" in answers else _stated_crs(table)
    in_degrees = crs if crs not in (None, LOCAL) and parse_crs(crs).is_geographic else WGS84
    if answers.keys() >= _TEXTS.keys():
        x, y = (table.column(key, text, answers[key]) for key, text in _TEXTS.items())
        return Axes(x, y, crs)
    degrees, grid = _lettered(table) or _named(table, _DEGREES), _named(table, _SPELLED_GRID) or _named(table, _GRID)
    if grid and (crs not in (None, in_degrees) or not degrees):
        return Axes(*grid, crs)
    if degrees:
        return Axes(*degrees, in_degrees if could_be_degrees(_head(table, degrees[0])) else crs)
    x, y = _by_size(table)
    return Axes(x, y, crs, is_order_open=could_be_degrees(_head(table, x)))


def sixtieths_of(table: Table, axes: Axes) -> dict[int, list[int]]:
    """For x and y, the columns of minutes and seconds that follow their whole degrees. Both have some, or neither."""

    def following(column: int) -> list[int]:
        found: list[int] = []
        for at, pattern in zip(range(column + 1, len(table.names)), _SIXTIETHS, strict=False):
            if at in (axes.x, axes.y) or not table.is_numeric(at) or (_head(table, at - 1) % 1).any():
                break
            could_be = words_of(table.names[at]) == ["column"] and not (_head(table, at) > 60).any()
            if not (could_be or at in named_columns(table, pattern)):
                break
            found.append(at)
        return found if found and could_be_degrees(_head(table, column)) else []

    parts = {column: following(column) for column in (axes.x, axes.y)}
    return parts if all(parts.values()) else {column: [] for column in parts}


def is_angular(table: Table, column: int) -> bool:
    """Whether the column has angles that are more than plain numbers."""
    cells = [row[column] for row in table.head if row[column]]
    return not table.is_numeric(column) and sum(_angle(cell) is not None for cell in cells) > len(cells) / 2


def _angle(cell: str) -> tuple[float, str | None] | None:
    try:
        # Labels such as E12 and N3 are no angles.
        return parse_angle(cell) if re.search(r"\d[.,°º˚: ]", cell) else None
    except InputError:
        return None


def _head(table: Table, column: int) -> Floats:
    cells = [row[column] for row in table.head]
    if is_angular(table, column):
        return np.array([(_angle(cell) or (np.nan,))[0] for cell in cells])
    return parse_numbers(cells, table.decimal_mark(column))


def _stated_crs(table: Table) -> str | None:
    columns = named_columns(table, "crs|epsg|srs|srid")
    codes = {
        row[at]
        for at in columns
        if words_of(table.names[at])[0] in ("crs", "epsg", "srs", "srid")
        for row in table.head
    }
    codes |= set(re.findall(r"(?i)EPSG[: ]*\d{4,5}", " ".join((*table.titles, *table.names))))
    systems = {crs_name(code) for code in codes if code}
    if len(systems) > 1 and len(codes & {row[at] for at in columns for row in table.head}) > 1:
        raise InputError("the rows are in different coordinate systems. Save one file for each.")
    return systems.pop() if len(systems) == 1 else None


def _lettered(table: Table) -> tuple[int, int] | None:
    axes = [angle and angle[1] for angle in map(_angle, table.head[0])]
    return (axes.index("x"), axes.index("y")) if axes.count("x") == axes.count("y") == 1 else None


def _named(table: Table, patterns: tuple[str, str]) -> tuple[int, int] | None:
    parts = named_columns(table, "|".join(_SIXTIETHS))
    xs, ys = (
        [at for at in named_columns(table, pattern) if table.is_numeric(at) or is_angular(table, at)]
        for pattern in patterns
    )
    xs, ys = ([at for at in found if at not in parts] or found for found in (xs, ys))
    return (xs[0], ys[0]) if len(xs) == len(ys) == 1 and xs != ys else None


def _by_size(table: Table) -> tuple[int, int]:
    """The only two columns with numbers, or the only neighbours whose numbers are large or have many decimals."""
    heads = {at: _head(table, at) for at in range(len(table.names)) if table.is_numeric(at) or is_angular(table, at)}
    if len(heads) < 2:
        raise InputError("no coordinates were found: the table needs a column for x and one for y.")
    large = [at for at, head in heads.items() if np.nanmedian(np.abs(head)) >= _LEAST_GRID_COORDINATE]
    fine = [at for at, head in heads.items() if (np.abs(head - head.round(2)) > 1e-9).any()]
    for columns in (list(heads), large, fine):
        pairs = [pair for pair in pairwise(columns) if pair[1] - pair[0] == 1 or len(heads) == 2]
        if len(pairs) == 1 and (len(columns) == 2 or columns is large):
            return pairs[0]
    names = tuple(table.names[at] for at in heads)
    raise UnclearInputError(*(Question(key, text, choices=names) for key, text in _TEXTS.items()), sample=table.sample)
