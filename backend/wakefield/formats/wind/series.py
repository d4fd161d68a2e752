"""The chosen columns of a time series as arrays in SI units, read in one pass."""

import re
from dataclasses import dataclass
from itertools import chain

import numpy as np

from wakefield.formats.answers import IN_METRES_A_SECOND
from wakefield.formats.tables import Table
from wakefield.formats.tables.cells import parse_numbers
from wakefield.formats.wind.columns import TIME_PARTS, Column, status_columns
from wakefield.formats.wind.directions import compass_deg, is_compass, recorded_deg
from wakefield.formats.wind.selection import Level, Selection
from wakefield.formats.wind.times import StampReader, Times, times_from_parts, without_midnight
from wakefield.study.values import Flags, Floats

TOP_SPEED_MS = 75
_NO_READING = (99.0, 99.9, 99.99)
# Units of pressure lie so far apart that the size of a value tells its unit: atm, inHg, kPa, hPa and Pa.
_PRESSURE_UNITS = ((2, 101_325), (35, 3386.39), (120, 1000), (1200, 100), (np.inf, 1))


@dataclass(frozen=True)
class Series:
    """One value for each row, NaN where the row has none. Speeds that cannot be true are infinite."""

    speed_ms: Floats
    direction_deg: Floats
    in_compass_points: bool
    second_speed_ms: Floats | None
    spread_ms: Floats | None
    air: tuple[Floats, Floats] | None
    """Kelvin and pascal."""
    times: Times | None


def load_series(
    table: Table, columns: list[Column], selection: Selection, stamps: list[Column], skipped_rows: int, notes: list[str]
) -> Series:
    """`stamps` are the columns that together make a time stamp."""
    level, second, vane = selection.level, selection.second_level, selection.direction
    parts = {column.role: column for column in columns if column.role in TIME_PARTS}
    wanted = [level.speed, level.north, vane, selection.spread, *(selection.air or ()), *parts.values()]
    wanted += [second.speed, second.north] if second else []
    compass = vane if vane and is_compass([row[vane.index] for row in table.head]) else None
    statuses = {column: status_columns(columns, column) for column in wanted if column}
    numeric = list(dict.fromkeys(chain(statuses, *statuses.values())))
    values, reader = _read(table, numeric, compass, stamps, skipped_rows)
    for column, flags in statuses.items():
        disabled = np.logical_or.reduce([np.nan_to_num(values[flag]) != 0 for flag in flags])
        if disabled.any():
            values[column] = np.where(disabled, np.nan, values[column])
            if column in (level.speed, vane):
                notes.append(f"The file marks {disabled.sum():,} of the {column.role}s as disabled. They are left out.")

    def speed_ms(of: Level) -> Floats:
        unit = selection.unit if of is level or of.speed.speed_unit == level.speed.speed_unit else of.speed.speed_unit
        speed = np.hypot(values[of.speed], values[of.north]) if of.north else values[of.speed]
        converted = speed * IN_METRES_A_SECOND[unit or selection.unit]
        false = (converted < 0) | (converted > TOP_SPEED_MS) | _is_no_reading(speed)
        return np.where(false, np.inf, converted)

    if level.north:  # The components point where the wind goes.
        direction_deg = np.degrees(np.arctan2(-values[level.speed], -values[level.north])) % 360
    else:
        assert vane is not None
        direction_deg = values[vane] if compass else recorded_deg(values[vane], vane.name, notes)
    times = reader.times(notes) if stamps else None
    if "hour" in parts and (times is None or np.isnan(times.hour).all()):
        from_parts = times_from_parts({str(role): values[column] for role, column in parts.items()})
        times = Times(times.day, from_parts.hour) if times else from_parts
    air = selection.air
    return Series(
        speed_ms=speed_ms(level),
        direction_deg=direction_deg,
        in_compass_points=compass is not None,
        second_speed_ms=speed_ms(second) if second else None,
        spread_ms=_spread(selection.spread, values, level) * IN_METRES_A_SECOND[selection.unit]
        if selection.spread
        else None,
        air=(_kelvin(values[air[0]], air[0].label), _pascal(values[air[1]])) if air else None,
        times=times,
    )


def paired_speeds_ms(series: Series, other: Series) -> Floats | None:
    """The other series' speeds at the times of this one. Without times, records pair up by their order."""
    moments = [each.times.day * 24 + np.nan_to_num(each.times.hour) for each in (series, other) if each.times]
    if len(moments) < 2 or np.isnan(moments[0]).all():
        return other.speed_ms if len(other.speed_ms) == len(series.speed_ms) else None
    _, here, there = np.intersect1d(moments[0], moments[1], return_indices=True)
    paired_ms = np.full_like(series.speed_ms, np.nan)
    paired_ms[here] = other.speed_ms[there]
    return paired_ms


def _spread(column: Column, values: dict[Column, Floats], level: Level) -> Floats:
    """The standard deviation in the file's unit of speed. A turbulence intensity may be a share or in per cent."""
    if column.role != "turbulence":
        return values[column]
    return values[column] / (100 if _typical(values[column]) > 1 else 1) * values[level.speed]


def _read(
    table: Table, numeric: list[Column], compass: Column | None, stamps: list[Column], skipped_rows: int
) -> tuple[dict[Column, Floats], StampReader]:
    marks = [table.decimal_mark(column.index) for column in numeric]
    pieces: list[list[Floats]] = [[] for _ in numeric]
    reader = StampReader()
    for batch in table.batches([column.index for column in numeric + stamps], as_records=True):
        batch, skipped_rows = [cells[skipped_rows:] for cells in batch], 0
        for column, mark, cells, piece in zip(numeric, marks, batch, pieces, strict=False):
            piece.append(np.array(list(map(compass_deg, cells))) if column is compass else parse_numbers(cells, mark))
        if len(stamps) == 2:
            batch[-2] = list(map(without_midnight, batch[-2]))
        if stamps:
            reader.add(list(map(" ".join, zip(*batch[len(numeric) :], strict=True))))
    return {column: np.concatenate(piece) for column, piece in zip(numeric, pieces, strict=True)}, reader


def _is_no_reading(speed: Floats) -> Flags:
    """Loggers write 99.9 for none. In km/h that is a storm too, but then it is no more common than its neighbours."""
    marked = np.isin(speed, _NO_READING)
    return np.asarray(marked & (marked.sum() > (~marked & (speed > 90) & (speed < 110)).sum()))


def _typical(values: Floats) -> float:
    plausible = values[(values > -90) & (values < 200_000)]
    return float(np.median(plausible)) if plausible.size else 0


def _kelvin(values: Floats, label: str) -> Floats:
    if re.search(r"degf|fahrenheit|(?<![a-z])f(?![a-z])", label):
        values = (values - 32) / 1.8
    kelvin = values if 150 < _typical(values) < 350 else values + 273.15
    believable = _typical(kelvin) < 308  # No place is this hot on most days, so it would be Fahrenheit.
    return np.where(believable & (kelvin > 200) & (kelvin < 335), kelvin, np.nan)


def _pascal(values: Floats) -> Floats:
    typical = _typical(values)
    pascal = values * next(factor for limit, factor in _PRESSURE_UNITS if typical < limit)
    return np.where((pascal > 50_000) & (pascal < 110_000), pascal, np.nan)
