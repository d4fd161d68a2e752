"""Time stamps in their many spellings. Times stay on the file's own clock."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from wakefield.study.values import Floats

_CLOCK = re.compile(r"(?<![\d:+])(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.?m\.?)?.*", re.IGNORECASE)
_COMPACT = re.compile(
    r"((?:19|20)\d\d)([01]\d)([0-3]\d)(?:[ T_:]?([0-2]\d):?([0-5]\d)?([0-5]\d)?Z?)?(?:\.0*)?", re.ASCII
)
_MIDNIGHT = re.compile(r"[ T]0?0:00(:00)?\s*$")
_MONTHS = ("jan", "feb", "m[aä]r|mrz", "apr", "ma[iy]", "jun", "jul", "aug", "sep", "o[ck]t", "nov", "de[cz]")
_EXCEL_ZERO, _UNIX_ZERO = date(1899, 12, 30), date(1970, 1, 1)
_ORDERS = {"day/month/year": (2, 1, 0), "month/day/year": (2, 0, 1), "year/month/day": (0, 1, 2)}


@dataclass(frozen=True)
class Times:
    day: Floats
    """As `date.toordinal` counts them; NaN where there is no date."""
    hour: Floats
    """Since midnight; NaN where there is no time of day."""
    has_years: bool = True


class StampReader:
    """Collects stamps batch by batch. Whether `01/02` is January or February is settled from all dates, at the end."""

    def __init__(self) -> None:
        self._dates: dict[str, int] = {}
        self._date_codes: list[Floats] = []
        self._hours: list[Floats] = []

    def add(self, stamps: Sequence[str]) -> None:
        parts = [_split(stamp.strip()) for stamp in stamps]
        self._date_codes.append(np.array([self._dates.setdefault(day, len(self._dates)) for day, _ in parts]))
        self._hours.append(np.array([hour for _, hour in parts]))

    def times(self, notes: list[str]) -> Times:
        fields = [_date_fields(text) for text in self._dates]
        readings = {name: np.array([_ordinal(parts, order) for parts in fields]) for name, order in _ORDERS.items()}
        most = max(np.isfinite(days).sum() for days in readings.values())
        possible = {name: days for name, days in readings.items() if np.isfinite(days).sum() == most}
        # Records follow one another, so the right order is the one that spreads them least.
        name = min(possible, key=lambda name: np.nanmax(possible[name]) - np.nanmin(possible[name]) if most else 0)
        if any(not np.array_equal(days, possible[name], equal_nan=True) for days in possible.values()):
            notes.append(f"Dates such as {next(iter(self._dates)):.20} are read as {name}.")
        return Times(possible[name][np.concatenate(self._date_codes).astype(int)], np.concatenate(self._hours))


def without_midnight(stamp: str) -> str:
    """A spreadsheet's date has a time of 00:00, even where the time of day is in another column."""
    return _MIDNIGHT.sub("", stamp)


def times_from_parts(parts: dict[str, Floats]) -> Times:
    """From columns of year, month, day, hour and minute, of which only the hour is needed."""
    hour = parts["hour"]
    if (hour > 100).any():  # As in 1330.
        hour = hour // 100 + hour % 100 / 60
    elif (hour == 24).any() and not (hour == 0).any():  # Hours that are named by their end.
        hour = hour - 1
    hour = hour + np.nan_to_num(parts.get("minute", 0)) % 60 / 60
    if not {"month", "day"} <= parts.keys():
        return Times(np.full_like(hour, np.nan), hour)
    year = parts.get("year", np.full_like(hour, 2000))
    distinct, place = np.unique(np.nan_to_num(year * 10_000 + parts["month"] * 100 + parts["day"]), return_inverse=True)
    days = [
        _ordinal([f"{part:02.0f}" for part in (key // 10_000, key // 100 % 100, key % 100)], (0, 1, 2))
        for key in distinct
    ]
    return Times(np.array(days)[place], hour, has_years="year" in parts)


def _split(stamp: str) -> tuple[str, float]:
    """The date as text, and the hour."""
    if compact := _COMPACT.fullmatch(stamp):
        year, month, day, hour, minute, _ = compact.groups()
        return f"{year}-{month}-{day}", int(hour) + int(minute or 0) / 60 if hour else math.nan
    if clock := _CLOCK.search(stamp, stamp.find(":") - 2):
        hours = int(clock[1]) if clock[4] is None else int(clock[1]) % 12 + (12 if clock[4] in "pP" else 0)
        return stamp[: clock.start()].rstrip("Tt ,_"), hours + int(clock[2]) / 60 + int(clock[3] or 0) / 3600
    if re.fullmatch(r"\d{5}([.,]\d+)?|\d{9,10}(\.0*)?", stamp, re.ASCII):
        number = float(stamp.replace(",", "."))
        zero, seconds = (_EXCEL_ZERO, round(number * 86_400)) if number < 1e5 else (_UNIX_ZERO, round(number))
        return str(zero + timedelta(seconds // 86_400)), seconds % 86_400 / 3600
    return stamp, math.nan


def _date_fields(text: str) -> list[str]:
    """Three numbers. With a four-digit year first, or a month that is spelled, the date is clear: ISO's order."""
    numbers = re.findall(r"\d+", text[:60])
    month = next((at for at, name in enumerate(_MONTHS, start=1) if re.search(name, text[:60].lower())), None)
    if month and len(numbers) == 2:
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        return [str(_full_year(year)), str(month), day]
    if len(numbers) == 3 and "." in text and len(numbers[0]) < 3:  # Dots mean the day first.
        return [str(_full_year(numbers[2])), numbers[1], numbers[0]]
    return numbers


def _ordinal(fields: list[str], order: tuple[int, int, int]) -> float:
    if len(fields) != 3:
        return math.nan
    year, month, day = fields if len(fields[0]) == 4 else (fields[at] for at in order)
    try:
        return date(_full_year(year), int(month), int(day)).toordinal() if len(year) > 1 else math.nan
    except (ValueError, OverflowError):
        return math.nan


def _full_year(year: str) -> int:
    return int(year) if len(year) > 2 else int(year) + (1900 if int(year) > 69 else 2000)
