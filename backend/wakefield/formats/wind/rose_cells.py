"""The cells of a wind rose: ranges, points of the compass, numbered sectors, and frequencies in any scale."""

import math
import re

import numpy as np

from wakefield.errors import InputError
from wakefield.formats.tables import Table
from wakefield.formats.tables.cells import parse_number
from wakefield.formats.tables.rows import Row
from wakefield.formats.wind.directions import compass_deg
from wakefield.study.values import Floats

_NUMBER = r"\d+(?:[.,]\d+)?"
_RANGE = re.compile(rf"(-?{_NUMBER})\s*°?\s*(?:-|–|to|bis|\.\.)\s*({_NUMBER})\D*")
_OPEN = re.compile(rf"(?:>=?|≥)\s*({_NUMBER})\D*|({_NUMBER})\s*\+\D*")
_BELOW = re.compile(rf"(?:<=?|≤)\s*({_NUMBER})\D*")
_NAMED = re.compile(rf"[NESWO]{{1,3}}\W+({_NUMBER})\W*|({_NUMBER})\W+[NESWO]{{1,3}}\W*")
# Twelve sectors go by the nearest of the sixteen points.
_TWELVE_POINTS_DEG = [point * 22.5 for point in range(16) if point % 4 != 2]


def middle(cell: str, mark: str = ".") -> float:
    """A number, the middle of a range such as `345-15`, `<2` or `>25`, or a point of the compass. Otherwise NaN."""
    cell = cell.strip()
    if span := _RANGE.fullmatch(cell):
        return float(between(*(np.array(float(end.replace(",", "."))) for end in span.groups())))
    for pattern, factor, extra in ((_OPEN, 1, 1), (_BELOW, 0.5, 0), (_NAMED, 1, 0)):
        if found := pattern.fullmatch(cell):
            return float(next(filter(None, found.groups())).replace(",", ".")) * factor + extra
    number = parse_number(cell, mark)
    return compass_deg(cell) if math.isnan(number) else number


def between(low: Floats, high: Floats) -> Floats:
    """Halfway, and through north where a sector wraps."""
    return np.asarray((low + (high - low) % 360 / 2) % 360)


def column_values(table: Table, rows: list[Row], at: int, angles: bool = False, blank: float | None = None) -> Floats:
    """A value for each row, or an error that names the line."""
    mark = table.decimal_mark(at)
    numbers = []
    for line, cells in rows:
        number = blank if blank is not None and cells[at].strip() in ("", "-") else middle(cells[at], mark)
        if math.isnan(number) or (abs(number) > 360 if angles else number < 0 or cells[at].strip().isalpha()):
            raise InputError(f"line {line}: '{cells[at]:.40}' cannot be a value of the column '{table.names[at]}'.")
        numbers.append(number)
    return np.array(numbers)


def as_angles(directions: Floats) -> Floats:
    """Sectors may be numbered from north, starting at 0 or 1, or be twelve with the names of compass points."""
    distinct = np.unique(directions)
    if distinct.tolist() == _TWELVE_POINTS_DEG:
        return np.asarray((directions / 30).round() * 30)
    numbered = 3 < len(distinct) < 180 and distinct[0] in (0, 1) and (np.diff(distinct) == 1).all()
    return np.asarray((directions - distinct[0]) * 360 / len(distinct)) if numbered else directions


def whole_of(total: float, notes: list[str]) -> float:
    """What stands for all the time: 1, 100 or 1,000 where the frequencies come close to it, and else their sum."""
    for whole in (1, 100, 1000):
        if 0.9 <= total / whole <= 1.02:
            return max(whole, total)
    if not total > 0:
        raise InputError("the frequencies are all zero.")
    notes.append(f"The frequencies sum to {total:,.6g}. They are scaled to make up the whole time.")
    return total
