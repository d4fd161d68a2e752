"""Lists of coordinates in a text or workbook: in any crs, or in degrees, minutes and seconds."""

import math
import re

import numpy as np
import shapely

from wakefield.errors import InputError, naming
from wakefield.formats.archives import File, is_workbook
from wakefield.formats.files import MEGABYTE, decode_text
from wakefield.formats.geometry.angles import compact_angles, parse_angle
from wakefield.formats.geometry.columns import Axes, find_axes, is_angular, sixtieths_of, words_of
from wakefield.formats.geometry.layers import MAX_FEATURES, FileLayer, require_within_limits
from wakefield.formats.placement import AnswerMap, could_be_degrees
from wakefield.formats.tables import Table, read_table
from wakefield.formats.tables.cells import parse_number
from wakefield.formats.tables.foreign import require_table
from wakefield.formats.tables.outline import is_comment
from wakefield.formats.tables.rows import split_rows, worksheet_text
from wakefield.study.values import Floats

MAX_LIST_MB = 30
_TOTAL = re.compile(r'"?(totals?|sum|summe|gesamt|mean|average):?"?[\t,;|]', re.IGNORECASE)
_COMPASS = set("NSEWO")
# As in `430100 m E`. The order of the two is settled like that of any bare columns.
_GRID_LETTER = re.compile(r"(?<![\d.])(\d{6,8}(?:[.,]\d{1,20})?) ?m ?[EN]\b")


def read_coordinates(file: File, answers: AnswerMap) -> list[FileLayer]:
    """A point for each row, with the other cells as its attributes."""
    if len(file.content) > MAX_LIST_MB * MEGABYTE:
        raise InputError(f"the list is larger than the limit of {MAX_LIST_MB} MB.")
    require_table(file)
    is_text = not is_workbook(file)
    lines = _lines(file.content if is_text else worksheet_text(file.content, answers.get("sheet")))
    content = "\n".join(lines).encode()
    table = read_table(File(file.name, content), decimal=answers.get("decimal"))
    _require_first_row(table, lines)
    axes = find_axes(table, answers)
    parts = sixtieths_of(table, axes)
    points = np.asarray(shapely.points(*(_column(table, at, parts[at]) for at in (axes.x, axes.y))))
    names = {at: name for at, name in enumerate(table.names) if at not in (axes.x, axes.y)}
    if not table.has_header:
        names = {0: "name"} if 0 in names else {}
    attributes = [
        {name: _unescaped(cells[at]) if is_text else cells[at] for at, name in names.items()}
        for _, cells in table.rows()
    ]
    notes = _comment_notes(content, table.separator, axes)
    return [FileLayer(file.stem, axes.crs, list(points), list(attributes), True, axes.is_order_open, notes)]


def _comment_notes(content: bytes, separator: str, axes: Axes) -> tuple[str, ...]:
    """A row such as `#T2,x,y` may be switched off, or be a name."""
    lines = [
        str(line)
        for line, cells in split_rows(content, separator)
        if is_comment(cells)
        and all(at < len(cells) and re.fullmatch(r"[\s#/]*-?\d[\d.,]*[NSEW]?\s*", cells[at]) for at in (axes.x, axes.y))
    ]
    listed = ", ".join(lines[:10]) + ", …" * (len(lines) > 10)
    return (f"Comments that hold coordinates are left out: line {listed}.",) if lines else ()


def _unescaped(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking it for a formula."""
    return re.sub(r"^'(?='*[-=+@])", "", cell.strip())


def _lines(content: bytes) -> list[str]:
    """With each coordinate in one cell, however it is spelt, and without a last row of totals."""
    lines = decode_text(content).split("\n", 2 * MAX_FEATURES)
    require_within_limits(features=sum(map(bool, lines)))
    for index, line in enumerate(lines):
        with naming(f"line {index + 1}"):
            lines[index] = compact_angles(_GRID_LETTER.sub(r"\1", line))
    while lines and not lines[-1].strip(" \t,;|"):
        lines.pop()
    return lines[:-1] if lines and _TOTAL.match(lines[-1]) else lines


def _require_first_row(table: Table, lines: list[str]) -> None:
    """A first row without numbers would pass for a title or the header. Its label gives it away: T1 above T2."""
    first_line, cells = next(table.rows())
    above = next((number for number in range(first_line - 1, 0, -1) if lines[number - 1].strip(" \t,;|")), None)
    label = re.fullmatch(r"(\D*)\d{1,4}", cells[0].strip())
    if above and label and re.match(rf'"?{re.escape(label[1])}\d{{1,4}}"?[\t,;|]', lines[above - 1]):
        raise InputError(f"line {above}: its coordinates are missing, or are not numbers.")


def _column(table: Table, column: int, sixtieths: list[int]) -> Floats:
    values = _angles(table, column) if is_angular(table, column) else table.numbers(column, required=True)
    for place, at in enumerate(sixtieths, start=1):
        part = table.numbers(at, required=True)
        if (np.abs(part) > 60).any():
            raise InputError(f"the column '{table.names[at]}' has {part.max():g}. Minutes and seconds end at 60.")
        values = values + np.copysign(part, values) / 60**place
    is_negative = could_be_degrees(values) and _is_west_or_south(table, column, column + len(sixtieths) + 1)
    return np.where(is_negative, -np.abs(values), values)


def _is_west_or_south(table: Table, column: int, following: int) -> list[bool] | bool:
    """By letters in the next column, or by the column's name, as in `Longitude (W)`."""
    if following < len(table.names) and table.head[0][following].upper() in _COMPASS:
        letters = [text.upper() for text in table.texts(following)]
        if set(letters) <= _COMPASS:
            return [letter in "SW" for letter in letters]
    sides = set(words_of(table.names[column])) & {"w", "west", "s", "south", "e", "east", "n", "north"}
    return bool(sides) and sides <= {"w", "west", "s", "south"}


def _angles(table: Table, column: int) -> Floats:
    degrees = []
    for line, cells in table.rows():
        with naming(f"line {line}"):
            angle = parse_angle(cells[column])
            degrees.append(angle[0] if angle else parse_number(cells[column]))
            if math.isnan(degrees[-1]):
                raise InputError(f"'{cells[column].strip():.40}' is no angle such as 55°30.2'N.")
    return np.array(degrees)
