"""The rows of a text or a worksheet, a few at a time, so that a long file is never held twice."""

import csv
import io
import re
import warnings
from collections.abc import Iterator
from itertools import islice
from typing import Any

from wakefield.errors import InputError
from wakefield.formats.archives import MAX_UNPACKED_MB
from wakefield.formats.files import MEGABYTE, decode_text
from wakefield.formats.questions import choose

SPACES = " "
MAX_COLUMNS = 1000
MAX_ROWS = 3_000_000
_MOST_LINES_IN_A_ROW = 6
_BLOCK = MEGABYTE
_OPENING = 200_000
_SPACED_CELL = re.compile(r'"([^"]*)"(?!\S)|(\S+)')

Row = tuple[int, list[str]]
"""A line number and the cells on that line."""


def narrowed(content: bytes) -> bytes:
    """Text in an encoding whose line ends are single bytes: UTF-16 and UTF-32 become UTF-8."""
    return decode_text(content).encode() if 0 in content[:2000] else content


def require_few_rows(content: bytes) -> None:
    if max(content.count(b"\n"), content.count(b"\r")) > MAX_ROWS:
        raise InputError(f"the table has more than the limit of {MAX_ROWS:,} rows.")


def opening_text(content: bytes) -> str:
    """The start of a file, to tell its format by. Empty if it is not text."""
    try:
        return decode_text(content[:_OPENING])
    except InputError:
        return ""


def text_lines(content: bytes) -> Iterator[str]:
    """The lines of a `narrowed` text, each with its line end."""
    start = 0
    while start < len(content):
        end = start + _BLOCK
        if end < len(content):
            end = content.rfind(b"\n", start, end) + 1 or content.rfind(b"\r", start, end) + 1
            if not end:
                raise InputError(f"a line is longer than {_BLOCK:,} characters, so this is not a table.")
        yield from io.StringIO(decode_text(content[start:end]).replace("\x1a", ""))
        start = end


def split_rows(content: bytes, separator: str) -> Iterator[Row]:
    """The rows that are not empty."""
    for line, cells in _split(text_lines(content), separator):
        if cells and (cells[0].strip() or "".join(cells).strip()):
            yield line, cells


def _split(lines: Iterator[str], separator: str) -> Iterator[Row]:
    if separator == SPACES:
        for line, text in enumerate(lines, start=1):
            yield line, [a or b for a, b in _SPACED_CELL.findall(text)] if '"' in text else text.split()
        return
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num - line >= _MOST_LINES_IN_A_ROW:
                raise csv.Error
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(f"line {line}: a quotation mark is not closed, or a cell is far too long.") from None


def worksheet_text(content: bytes, sheet: str | None) -> bytes:
    """One sheet of a workbook as tab-separated text. Formulas give the values that were saved with them."""
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
            for page in book.worksheets:
                page.reset_dimensions()
            filled = [page.title for page in book.worksheets if _has_figures(page)] or book.sheetnames[:1]
            name = choose("sheet", "Which sheet holds the table?", book.sheetnames if sheet else filled, sheet)
            return _as_text(book[name])
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise.
        raise InputError("the workbook is damaged. Open it and save it again, as .xlsx or CSV.") from error


def _has_figures(page: Any) -> bool:
    rows = islice(page.iter_rows(values_only=True), 500)
    return any(sum(any(map(str.isdigit, str(cell))) for cell in row if cell is not None) > 1 for row in rows)


def _as_text(page: Any) -> bytes:
    content = io.BytesIO()
    text = io.TextIOWrapper(content, encoding="utf-8", newline="")
    writer = csv.writer(text, delimiter="\t")
    for line, row in enumerate(page.iter_rows(values_only=True), start=1):
        if line > MAX_ROWS or content.tell() > MAX_UNPACKED_MB * MEGABYTE:
            raise InputError(f"the sheet is beyond the limit of {MAX_ROWS:,} rows or {MAX_UNPACKED_MB} MB.")
        writer.writerow(map(_cell_text, row[: MAX_COLUMNS + 1]))
    text.flush()
    return content.getvalue()


def _cell_text(cell: Any) -> str:
    text = "" if cell is None else str(cell)
    # One more zero, so that 1.234 cannot be taken for a thousand and more.
    return text + "0" if isinstance(cell, float) and text[-4:-3] == "." else " ".join(text.split())
