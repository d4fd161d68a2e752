"""Finding the table in a text: its separator, the titles above it, its column names and its first row."""

import re
from dataclasses import dataclass
from itertools import groupby, islice, zip_longest

from wakefield.errors import InputError
from wakefield.formats.tables.cells import is_missing, possible_marks
from wakefield.formats.tables.rows import MAX_COLUMNS, SPACES, Row, split_rows

_NO_TABLE = "no table was found: no row has two or more numbers."
_SAMPLE_ROWS = 600
_SAMPLE_CHARACTERS = 400_000
# A number, a date, a time, or an angle in degrees and minutes.
_VALUE = re.compile(r"['(]?[-+−]?(?:[NSEWO] ?)?[.,]?\d[-+\d \u00a0\u202f.,:/°º'’\"”′″%)TZeENSWOAPM]*")
_NAMED_MONTH = re.compile(r"(?:\d{1,2}[-. ]+[^\W\d]{3,9}\.?[-, ]+|[^\W\d]{3,9}\.? \d{1,2},? )\d{2,4}\b.*")
_UNIT = re.compile(
    r"[\[(].*[\])]|[\d.,]+ ?(m|ft)|[-%°]|[km]?w|k?n|m|ft|km/?h|mph|kn?ts?|knots?|.*/ ?s(ec(ond)?)?|m ?s-1"
    r"|(deg|grad|°).{0,9}|[hk]?pa|atm|m(illi)?bars?|[cfk]|cel[sc]ius|volts?|v|mm|ts|rn|avg|smp|std|max|min|tot|wvc"
    r"|mean|utc|units?",
    re.IGNORECASE,
)
_SPEED_UNIT = re.compile(r"m/s|km/h|mph|knots", re.IGNORECASE)
_HEIGHTS = re.compile(
    r"(?:measurement |sensor |mess)?(?:heights?|h(?:ö|oe)he)[ _]*[\[(]?(m|ft)?[\])]?:?", re.IGNORECASE
)


@dataclass(frozen=True)
class Outline:
    separator: str
    names: list[str]
    """Each with the unit that stands below it. Empty where the table has no header."""
    header_line: int
    """The first line that is no longer a title."""
    sample: list[Row]
    """The first rows of values."""


def is_comment(cells: list[str]) -> bool:
    first = cells[0].lstrip()
    is_cell = len(cells) > 1 and len(first) > 2 and (is_missing(first) or re.fullmatch(r"\*\*[^*]+\*\*", first))
    is_value = bool(is_cell or re.fullmatch(r"# ?\d+[a-zA-Z]?", first.rstrip()))
    return first.startswith(("#", "//", "**")) and not is_value


def find_outline(content: bytes) -> Outline:
    separator, rows = _best_split(content)
    data = [row for row in rows if not (is_comment(row[1]) or _HEIGHTS.fullmatch(row[1][0]))]
    filled = [cells for _, cells in data if _has_two_values(cells)]
    if not filled:
        raise InputError(_NO_TABLE)
    shares = [sum(map(_is_value, column)) / len(filled) for column in zip_longest(*filled, fillvalue="")]
    value_columns = [column for column, share in enumerate(shares) if share >= max(shares) / 2]
    body = data[_first_row(data, value_columns) :]
    width = sorted(len(cells) for _, cells in body)[len(body) // 2]
    above = [row for row in rows if row[0] < body[0][0]]
    if separator == SPACES and above and _lacks_clock_name(above[-1][1], body[0][1]):
        above[-1][1].insert(1, "time")
    header = _header(above, width, len(value_columns), separator)
    if not header and len(body) > 1 and _count_words(body[0][1], value_columns):
        header, body = body[:1], body[1:]  # Names that are mostly numbers, such as sectors or air densities.
    elif header:  # Rows with few values, such as a rose's calms, may come first.
        body = [row for row in data if header[-1][0] < row[0] < body[0][0] and _count_values(row[1])] + body
    if max(len(cells) for _, cells in header + body) > MAX_COLUMNS:
        raise InputError(f"the table has more than the limit of {MAX_COLUMNS:,} columns.")
    parts = zip_longest(*(cells for _, cells in header), fillvalue="")
    names = [" ".join(" ".join(part).split()) for part in parts]
    if header and separator != SPACES:
        names = _with_groups(names, next((cells for line, cells in above if line == header[0][0] - 1), []), width)
    return Outline(separator, names, (header + body)[0][0], body)


def _with_groups(names: list[str], upper: list[str], width: int) -> list[str]:
    """Merged cells make a row above the names: with heights over several columns, or the names that are missing."""
    words = list(filter(None, upper))
    if len(words) < 2 or len(upper) > max(width, len(names)):
        return names
    if all(re.fullmatch(r"[\d.,]+ ?m", word) for word in words):
        groups = [next(filter(None, upper[at::-1]), "") for at in range(len(names))]
        return [f"{name} {group}".strip() for name, group in zip(names, groups, strict=True)]
    if _count_values(words):
        return names
    return [
        f"{group} {name}".strip() if re.fullmatch(r"([\[(].*[\])])?", name) else name
        for name, group in zip_longest(names, upper, fillvalue="")
    ]


def _best_split(content: bytes) -> tuple[str, list[Row]]:
    splits: dict[str, list[Row]] = {}
    failure = InputError(_NO_TABLE)
    for separator in ("\t", ";", "|", ",", SPACES):
        try:
            splits[separator] = _sample(content, separator)
        except InputError as error:
            failure = error
    counts = {
        separator: sum(_has_two_values(cells) for _, cells in rows if not is_comment(cells))
        for separator, rows in splits.items()
    }
    good = [separator for separator, count in counts.items() if count > max(counts.values()) / 2]
    if not good or ("quotation" in str(failure) and good == [SPACES] and "," not in splits):
        raise failure
    if good == [",", SPACES]:
        cells = [cell for _, row in splits[SPACES] if _has_two_values(row) for cell in row if "," in cell]
        if all(map(possible_marks, cells)):  # The commas are decimal marks.
            good = [SPACES]
    if good[0] == "\t" and SPACES in good:
        cells = [cell for _, row in splits["\t"] if _has_two_values(row) for cell in row]
        if any(re.fullmatch(r"-?\d+\.\d+( +-?[\d.]+)+", cell) for cell in cells):  # Tabs and spaces are mixed.
            good = [SPACES]
    return good[0], splits[good[0]]


def _sample(content: bytes, separator: str) -> list[Row]:
    rows, size = [], 0
    for line, cells in islice(split_rows(content, separator), _SAMPLE_ROWS):
        cells = [cell.strip() for cell in cells]
        while not cells[-1]:
            cells.pop()
        rows.append((line, cells[: MAX_COLUMNS + 1]))
        size += sum(map(len, cells)) + len(cells)
        if size > _SAMPLE_CHARACTERS:
            break
    return rows


def _first_row(rows: list[Row], value_columns: list[int]) -> int:
    """Where the first real run of values begins. A lone row of figures among the titles is not one."""

    def values(at: int) -> int:
        cells = rows[at][1]
        return sum(_is_value(cells[column]) for column in value_columns if column < len(cells))

    groups = groupby(range(len(rows)), lambda at: values(at) > _count_words(rows[at][1], value_columns))
    runs = [list(run) for is_data, run in groups if is_data] or [[0]]
    sizes = [sum(values(at) > len(value_columns) / 2 for at in run) for run in runs]
    return next(run[0] for run, size in zip(runs, sizes, strict=True) if size >= min(3, max(sizes)))


def _lacks_clock_name(names: list[str], first: list[str]) -> bool:
    """Between spaces, a time stamp falls into two cells under one name."""
    return len(first) == len(names) + 1 and bool(re.fullmatch(r"\d\d?:\d\d.*", first[1]))


def _header(above: list[Row], width: int, value_count: int, separator: str) -> list[Row]:
    """The row of names, and the rows of units and heights between it and the values."""
    header: list[Row] = []
    for line, cells in reversed(above):
        if is_comment(cells):
            cells = [cells[0].lstrip("#/* "), *cells[1:]]
            cells = cells[1:] if separator == SPACES and not cells[0] else cells
        if cells and (heights := _HEIGHTS.fullmatch(cells[0])) and all(map(_is_value, filter(None, cells[1:]))):
            cells = ["", *(cell and f"{cell} {heights[1] or 'm'}" for cell in cells[1:])]
        words = [cell for cell in cells if cell.strip("-=_+ ")]
        are_units = _are_units(words)
        is_full = len(words) >= max(2, value_count * 0.6) or (are_units and len(cells) > 1)
        if not (len(cells) == width and len(words) > 1 if separator == SPACES else is_full):
            continue
        if are_units and len(header) < 3:
            header.insert(0, (line, cells))
        elif _count_values(cells) < len(words) and line >= above[max(len(above) - len(header) - 3, 0)][0]:
            return [(line, cells), *header]
        else:
            break
    return header


def _are_units(words: list[str]) -> bool:
    units = sum(bool(_UNIT.fullmatch(word)) for word in words)
    return units > len(words) * (0.3 if any(map(_SPEED_UNIT.fullmatch, words)) else 0.6)


def _is_value(cell: str) -> bool:
    return bool(_VALUE.fullmatch(cell) or _NAMED_MONTH.fullmatch(cell))


def _count_values(cells: list[str]) -> int:
    return sum(map(_is_value, cells))


def _has_two_values(cells: list[str]) -> bool:
    return next(islice(filter(_is_value, cells), 1, None), None) is not None


def _count_words(cells: list[str], columns: list[int]) -> int:
    return sum(not _is_value(cells[at]) and not is_missing(cells[at]) for at in columns if at < len(cells))
