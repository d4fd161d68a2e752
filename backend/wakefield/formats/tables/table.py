"""A table whose columns are read only when they are asked for."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, takewhile, zip_longest

import numpy as np

from wakefield.errors import InputError
from wakefield.formats.archives import File, is_workbook
from wakefield.formats.questions import Question, UnclearInputError, choose
from wakefield.formats.tables.cells import decimal_mark, is_missing, parse_number, parse_numbers, possible_marks
from wakefield.formats.tables.foreign import require_table
from wakefield.formats.tables.outline import find_outline, is_comment
from wakefield.formats.tables.rows import (
    SPACES,
    Row,
    narrowed,
    require_few_rows,
    split_rows,
    text_lines,
    worksheet_text,
)
from wakefield.study.values import Floats

_BATCH_ROWS = 10_000
_DECIMAL_MARKS = {"point": ".", "comma": ","}
_MOST_TURNED_ROWS = 12
_SUMMARY = re.compile(
    r"\s*(all|totals?|sums?|summe|gesamt|mean|average|mittel(wert)?|omni\w*|min(imum)?|max(imum)?)\b", re.I
)


def is_summary(cell: str) -> bool:
    """Whether a row or column with this label sums up the others."""
    return bool(_SUMMARY.match(cell))


@dataclass(frozen=True)
class Table:
    """Columns are counted from 0. Empty rows, comments and repeats of the header are no rows of the table."""

    names: tuple[str, ...]
    """Distinct, each with any unit from the rows below it. `column 1`, `column 2`, … where there is none."""
    has_header: bool
    titles: tuple[str, ...]
    """The lines above the header."""
    head: tuple[tuple[str, ...], ...] = field(repr=False)
    """The first few hundred rows."""
    separator: str
    _content: bytes = field(repr=False)
    _lines: tuple[int, int]
    _decimal: str | None
    _only: tuple[int, frozenset[str]] | None = None

    @property
    def sample(self) -> list[tuple[str, ...]]:
        """The names and first rows, to show beside a question."""
        return [tuple(cell[:80] for cell in row[:60]) for row in (self.names, *self.head[:5])]

    def rows(self) -> Iterator[Row]:
        """Each row's line number and cells, with at least one cell for each name."""
        for line, cells in self._unpadded_rows():
            yield line, cells + [""] * (len(self.names) - len(cells))

    def records(self) -> Iterator[list[str]]:
        """The rows of a log, without those that sum it up.

        Between spaces, nobody can tell which cell a short row lacks, so all of its cells count as empty.
        """
        width = len(self.names)
        usual = sorted(sum(map(bool, row)) for row in self.head)[len(self.head) // 2]
        least = usual if self.separator == SPACES else 0
        for _, cells in self._unpadded_rows():
            if not (cells[0][:1].isalpha() and is_summary(cells[0])):
                yield cells if len(cells) >= width else [""] * width if len(cells) < least else cells + [""] * width

    def turned(self) -> "Table | None":
        """A table of a few long rows, each with its name in front, as one with a column for each of them."""
        rows = [cells for _, cells in islice(split_rows(self._content, self.separator), 50) if len(cells) > 4]
        rows = [cells for cells in rows if sum(bool(cell.strip()) for cell in cells) > 4]
        if not 1 < len(rows) <= _MOST_TURNED_ROWS or any(possible_marks(cells[0]) for cells in rows):
            return None
        lines = ("\t".join(" ".join(cell.split()) for cell in line) for line in zip_longest(*rows, fillvalue=""))
        try:
            return replace(_table_in("\n".join(lines).encode(), self._decimal), titles=self.titles)
        except InputError:
            return None

    def where(self, column: int, number: float) -> "Table":
        """The rows that have this number in a column."""
        mark, cells = self.decimal_mark(column), {cells[column] for _, cells in self.rows()}
        part = replace(self, _only=(column, frozenset(cell for cell in cells if parse_number(cell, mark) == number)))
        rows = islice(part.rows(), len(self.head))
        return replace(part, head=tuple(tuple(map(str.strip, cells[: len(self.names)])) for _, cells in rows))

    def batches(self, columns: Sequence[int], as_records: bool = False) -> Iterator[list[list[str]]]:
        """The cells of some columns, several thousand rows at a time."""
        rows = self.records() if as_records else (cells for _, cells in self.rows())
        # One flat list, since thousands of small ones keep the garbage collector busy.
        picked = (cells[column] for cells in rows for column in columns)
        step = len(columns)
        while batch := list(islice(picked, _BATCH_ROWS * step)):
            yield [batch[place::step] for place in range(len(columns))]

    def texts(self, column: int) -> list[str]:
        return [cells[column].strip() for _, cells in self.rows()]

    def numbers(self, column: int, required: bool = False) -> Floats:
        """A column's numbers. A cell without one is NaN or, if they are `required`, an error that names its line."""
        mark = self.decimal_mark(column)
        numbers = np.concatenate([parse_numbers(cells, mark) for (cells,) in self.batches([column])])
        if required and np.isnan(numbers).any():
            line, cells = next(islice(self.rows(), int(np.isnan(numbers).argmax()), None))
            found = f"'{cells[column].strip():.40}' is not a number" if cells[column].strip() else "a number is missing"
            raise InputError(f"line {line}: {found} in the column '{self.names[column]}'.")
        return numbers

    def is_numeric(self, column: int) -> bool:
        """Whether most of the column's first cells that are not missing are numbers."""
        cells = [row[column] for row in self.head if not is_missing(row[column])]
        cells = cells[:: len(cells) // 50 + 1]
        return sum(bool(possible_marks(cell)) for cell in cells) > len(cells) / 2

    def is_blank(self, column: int) -> bool:
        """Whether the column's first cells are all missing, as where a sensor was put up late."""
        return all(is_missing(row[column]) for row in self.head)

    def decimal_mark(self, column: int) -> str:
        """The column's decimal mark, or else the table's. Asks where `1,234` could be read both ways."""
        cells = [row[column] for row in self.head]
        mark = self._decimal or decimal_mark(cells) or decimal_mark(cell for row in self.head[:50] for cell in row)
        doubtful = ",." if self.separator == ";" else ","
        example = next((cell for cell in cells if set(cell) & set(doubtful) and possible_marks(cell)), None)
        if mark is None and example:
            text = f"'{example}' in the column '{self.names[column]}' can be read two ways. Which is the decimal mark?"
            raise UnclearInputError(Question("decimal", text, choices=tuple(_DECIMAL_MARKS)), sample=self.sample)
        return mark or "."

    def column(self, key: str, text: str, answer: str) -> int:
        """The column that an answer names: in full, without its unit, or by its number from 1. Asks again if none."""
        wanted = answer.strip().casefold()
        folded = [name.casefold() for name in self.names]
        starts = [at for at, name in enumerate(folded) if name.startswith(f"{wanted} ")]
        if wanted not in folded and len(starts) == 1:
            return starts[0]
        if wanted not in folded and wanted in map(str, range(1, len(folded) + 1)):
            return int(wanted) - 1
        return self.names.index(choose(key, text, self.names, answer))

    def _unpadded_rows(self) -> Iterator[Row]:
        (header_line, first_line), only = self._lines, self._only
        heading: list[list[str]] = []
        for line, cells in split_rows(self._content, self.separator):
            if line < first_line:
                heading += [cells] if line >= header_line else []
            elif cells[0][:1].isdigit() or not (is_comment(cells) or _repeats(heading, line, cells)):
                if len(cells) > len(self.names):
                    self._require_aligned(line, cells)
                if only is None or (only[0] < len(cells) and cells[only[0]] in only[1]):
                    yield line, cells

    def _require_aligned(self, line: int, cells: list[str]) -> None:
        if self.has_header and self.separator == "," and any(map(possible_marks, cells[len(self.names) :])):
            raise InputError(
                f"line {line} has {len(cells)} cells under {len(self.names)} names. If its numbers have decimal "
                "commas, save the table with semicolons between the cells."
            )


def _repeats(heading: list[list[str]], line: int, cells: list[str]) -> bool:
    """Whether a row repeats the header, as where files were joined. One with the columns changed is refused."""
    if cells in heading:
        return True
    if heading and cells[0] and cells[0] in heading[0] and not any(map(possible_marks, cells)):
        if [cell.strip() for cell in cells if cell.strip()] == [name.strip() for name in heading[0] if name.strip()]:
            return True
        raise InputError(f"line {line} starts another table, with other columns. Save each as a file of its own.")
    return False


def read_table(file: File, sheet: str | None = None, decimal: str | None = None) -> Table:
    """The table in a text file or workbook. `sheet` and `decimal` answer the questions of those names."""
    require_table(file)
    if not file.content or file.content.isspace():
        raise InputError("the file is empty.")
    content = worksheet_text(file.content, sheet) if is_workbook(file) else narrowed(file.content)
    require_few_rows(content)
    mark = decimal and _DECIMAL_MARKS[choose("decimal", "Which is the decimal mark?", _DECIMAL_MARKS, decimal)]
    return _table_in(content, mark)


def _table_in(content: bytes, decimal: str | None) -> Table:
    outline = find_outline(content)
    widths = sorted(len(cells) for _, cells in outline.sample)
    width = len(outline.names) if outline.names and outline.separator == "," else max(len(outline.names), widths[-1])
    lines = takewhile(lambda numbered: numbered[0] < outline.header_line, enumerate(text_lines(content), start=1))
    return Table(
        names=_distinct(outline.names + [""] * (width - len(outline.names))),
        has_header=bool(outline.names),
        titles=tuple(text.strip() for _, text in lines if text.strip()),
        head=tuple(tuple((cells + [""] * width)[:width]) for _, cells in outline.sample),
        separator=outline.separator,
        _content=content,
        _lines=(outline.header_line, outline.sample[0][0]),
        _decimal=decimal,
    )


def _distinct(names: list[str]) -> tuple[str, ...]:
    names = [name[:150] or f"column {number}" for number, name in enumerate(names, start=1)]
    return tuple(f"{name} (column {at + 1})" if name in names[:at] else name for at, name in enumerate(names))
