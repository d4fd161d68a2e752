"""Lists of coordinates in a text or workbook: in any crs, or in degrees, minutes and seconds."""

import math
import re

import numpy as np
import shapely

from wakefield.errors import InputError, naming
from wakefield.formats.archives import File, is_workbook
from wakefield.formats.files import MEGABYTE, decode_text
from wakefield.formats.geometry.angles import compact_angles, parse_angle
from wakefield.formats.geometry.columns import find_axes, is_angular
from wakefield.formats.geometry.layers import MAX_FEATURES, FileLayer, require_within_limits
from wakefield.formats.placement import AnswerMap
from wakefield.formats.tables import Table, read_table
from wakefield.formats.tables.cells import parse_number

MAX_LIST_MB = 30
_OLD_EXCEL = b"\xd0\xcf"


def read_coordinates(file: File, answers: AnswerMap) -> list[FileLayer]:
    """A point for each row, with the other cells as its attributes."""
    if len(file.content) > MAX_LIST_MB * MEGABYTE:
        raise InputError(f"the list is larger than the limit of {MAX_LIST_MB} MB.")
    is_text = not (is_workbook(file) or file.content.startswith(_OLD_EXCEL))
    if is_text:
        file = File(file.name, _with_compact_angles(decode_text(file.content)).encode())
    table = read_table(file, answers.get("sheet"), answers.get("decimal"))
    axes = find_axes(table, answers)
    points = shapely.points(np.column_stack([_column(table, axes.x), _column(table, axes.y)]))
    names = {at: name for at, name in enumerate(table.names) if at not in (axes.x, axes.y)}
    if not table.has_header:
        names = {0: "name"} if 0 in names else {}
    attributes = [
        {name: _unescaped(cells[at]) if is_text else cells[at] for at, name in names.items()}
        for _, cells in table.rows()
    ]
    return [FileLayer(file.stem, axes.crs, list(points), list(attributes), True, axes.is_order_open)]


def _unescaped(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking it for a formula."""
    return re.sub(r"^'(?='*[-=+@])", "", cell.strip())


def _with_compact_angles(text: str) -> str:
    lines = text.split("\n", 2 * MAX_FEATURES)
    require_within_limits(features=sum(map(bool, lines)))
    for index, line in enumerate(lines):
        with naming(f"line {index + 1}"):
            lines[index] = compact_angles(line)
    return "\n".join(lines)


def _column(table: Table, column: int) -> list[float]:
    if not is_angular(table, column):
        return list(table.numbers(column, required=True))
    degrees = []
    for line, cells in table.rows():
        with naming(f"line {line}"):
            angle = parse_angle(cells[column])
            degrees.append(angle[0] if angle else parse_number(cells[column]))
            if math.isnan(degrees[-1]):
                raise InputError(f"'{cells[column].strip():.40}' is no angle such as 55°30.2'N.")
    return degrees
