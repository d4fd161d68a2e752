"""Wind records with known figures, written out in any layout."""

from datetime import datetime, timedelta

import numpy as np
import pytest

from wakefield.formats.archives import File
from wakefield.formats.questions import UnclearInputError

_RANDOM = np.random.default_rng(1)
SPEEDS_MS = (0.1 + 8 * _RANDOM.weibull(2, 144)).round(1)
DIRECTIONS_DEG = _RANDOM.integers(0, 360, 144)
# Every hour for six days, across the night in which Europe's clocks go forward.
TIMES = [datetime(2021, 3, 25) + timedelta(hours=hour) for hour in range(144)]
MEAN_MS = SPEEDS_MS.mean()
HEADER = "Time,Speed 80 m (m/s),Direction"


def log(header=HEADER, row=lambda t, s, d: f"{t},{s},{d}", footer=""):
    """The text of a table with `row(time, speed, direction)` for each record."""
    return "\n".join([header, *map(row, TIMES, SPEEDS_MS.tolist(), DIRECTIONS_DEG.tolist()), footer])


def as_file(content, name="table.csv"):
    return File(name, content.encode() if isinstance(content, str) else content)


def wind_in(content, name="table.csv", **answers):
    from wakefield.formats.wind.answers import WindAnswers
    from wakefield.formats.wind.reading import read_wind

    return read_wind(as_file(content, name), WindAnswers(**answers))


def asked(read, *arguments, **answers):
    """The questions of a reader, by their keys."""
    with pytest.raises(UnclearInputError) as failure:
        read(*arguments, **answers)
    return {question.key: question for question in failure.value.questions}


def workbook(**sheets):
    """An xlsx file with these rows on each sheet."""
    import io

    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


# The same table as people and programs save it. Each takes a text with commas between cells and decimal points.
SAVINGS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "Windows-1252": lambda text: f"Messung Süd\n{text}".encode("cp1252"),
    "CR LF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "semicolons and decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "tabs": lambda text: text.replace(",", "\t"),
    "titles": lambda text: f"Export of 3 May 2021\nSite 12, project 7\n\n{text}",
    "empty rows": lambda text: text.replace("\n", "\n\n,,\n", 4),
    "upper case": str.upper,
    "quotes": lambda text: "\n".join('"' + line.replace(",", '","') + '"' for line in text.splitlines()),
}
