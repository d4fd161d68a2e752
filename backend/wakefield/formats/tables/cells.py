"""Numbers in cells, with a decimal point or comma, and with or without marks between thousands."""

import math
import re
from collections.abc import Iterable, Sequence

import numpy as np

from wakefield.study.values import Floats

_MISSING = re.compile(
    r"[-–—?/*]*|n/?a|nan|null|none|missing|-?inf|#(n/a|nv|[a-z/0]+[!?])|#{4,}", re.IGNORECASE
)  # The last are a spreadsheet's errors.
_EXPONENT = r"(?:[eE][-+]?\d+)?"
_WRITTEN_WITH = {
    ".": re.compile(rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}(?:,\d{{3}})+)(?:\.\d*)?|\.\d+){_EXPONENT}", re.ASCII),
    ",": re.compile(rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}(?:\.\d{{3}})+)(?:,\d+)?|,\d+){_EXPONENT}", re.ASCII),
}
_SPACED_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(?:[ '’\u00a0\u202f\u2009]\d{3})+(?:[.,]\d+)?")


def is_missing(cell: str) -> bool:
    """Whether the cell is empty, or says that its value is."""
    return bool(_MISSING.fullmatch(cell.strip()))


def possible_marks(cell: str) -> list[str]:
    """The decimal marks with which the cell is a number: both for `12` and for `1,234`, and none for a word."""
    cell = _tidy(cell)
    return [mark for mark, pattern in _WRITTEN_WITH.items() if pattern.fullmatch(cell)]


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The mark that most of the cells use, counting those that can only be read one way."""
    certain = [marks[0] for marks in map(possible_marks, cells) if len(marks) == 1]
    return max(".,", key=certain.count) if certain else None


def parse_number(cell: str, mark: str = ".") -> float:
    """The number in a cell, or NaN. `mark` settles only what could be read both ways, such as `1,234`."""
    marks = possible_marks(cell)
    if not marks:
        return math.nan
    cell = _tidy(cell)
    with_point = (mark if mark in marks else marks[0]) == "."
    number = float(cell.replace(",", "") if with_point else cell.replace(".", "").replace(",", "."))
    return number if math.isfinite(number) else math.nan


def parse_numbers(cells: Sequence[str], mark: str) -> Floats:
    """`parse_number` for a whole column, and quick where the column is clean."""
    joined = "\n".join(cells)
    if not ("_" in joined or ("," if mark == "." else ".") in joined):
        try:
            numbers = np.array([cell or "nan" for cell in joined.replace(",", ".").split("\n")], dtype=float)
        except ValueError:
            pass
        else:
            if len(numbers) == len(cells):
                return np.where(np.isfinite(numbers), numbers, np.nan)
    known = {cell: parse_number(cell, mark) for cell in set(cells)}
    return np.array([known[cell] for cell in cells], dtype=float)


def _tidy(cell: str) -> str:
    cell = cell.strip().lstrip("'").replace("−", "-").removesuffix("%").removesuffix("°").rstrip()
    return re.sub(r"[^-+\d.,]", "", cell) if _SPACED_THOUSANDS.fullmatch(cell) else cell
