"""Which columns of a time series are read. What cannot be told from the file is asked."""

from dataclasses import dataclass, replace
from difflib import SequenceMatcher

import numpy as np

from wakefield.formats.answers import IN_METRES_A_SECOND, require_known_unit, speed_unit_question
from wakefield.formats.questions import Question, UnclearInputError
from wakefield.formats.tables import Table
from wakefield.formats.tables.cells import parse_numbers
from wakefield.formats.wind.answers import WindAnswers, height_question, settle_height
from wakefield.formats.wind.columns import TIME_PARTS, Column, title_height_m, title_speed_unit
from wakefield.formats.wind.directions import is_compass
from wakefield.formats.wind.heights import chosen_height_m, shear_height_m

_SPEED_TEXT = "Which column holds the wind speed?"
_DIRECTION_TEXT = "Which column holds the wind direction?"


@dataclass(frozen=True)
class Level:
    """The wind at one height: a speed, or the component to the east with that to the north."""

    speed: Column
    north: Column | None = None

    @property
    def height_m(self) -> float | None:
        return self.speed.height_m


@dataclass(frozen=True)
class Selection:
    level: Level
    direction: Column | None
    """None where the level has components."""
    height_m: float | None
    unit: str
    unit_is_assumed: bool
    second_level: Level | None
    spread: Column | None
    air: tuple[Column, Column] | None
    """Temperature and pressure."""
    heights_m: tuple[float, ...]
    settled: tuple[Question, ...]


def select(
    table: Table, columns: list[Column], rows_m: float | None, answers: WindAnswers, notes: list[str]
) -> Selection:
    """`rows_m` is the height that a column gives for all rows."""
    levels = _levels(columns)
    level = _level(table, columns, levels, answers, notes)
    direction = _direction(table, columns, level, answers)
    usable = tuple(column.name for column in columns if _could_be_wind(table, column))
    is_open = {"speed": level is None, "direction": direction is None and not (level and level.north)}
    questions = [
        Question(f"{role}_column", text, choices=usable, suggestion=_likely(table, columns, role))
        for role, text in (("speed", _SPEED_TEXT), ("direction", _DIRECTION_TEXT))
        if is_open[role]
    ]
    if level is None or questions:
        raise UnclearInputError(*questions, sample=table.sample)
    require_known_unit(level.speed.label)
    height_m = _height_m(table, level, rows_m, answers, notes)
    unit = answers.speed_unit or level.speed.speed_unit or title_speed_unit(table)
    if unit is None and not level.speed.in_metres:
        ask = [speed_unit_question(level.speed.name, _likely_unit(table, level.speed))]
        raise UnclearInputError(*ask, *([] if height_m else [height_question()]), sample=table.sample)
    settled = [
        Question("speed_column", "Speed", choices=usable, suggestion=level.speed.name),
        *([Question("direction_column", "Direction", choices=usable, suggestion=direction.name)] if direction else []),
        Question("speed_unit", "Unit of speed", choices=tuple(IN_METRES_A_SECOND), suggestion=unit or "m/s"),
    ]
    if height_m and (level.height_m is None or len(levels) == 1):
        settled.append(replace(height_question(height_m), text="Height"))
    temperature, pressure = (_nearest(columns, role, height_m) for role in ("temperature", "pressure"))
    return Selection(
        level=level,
        direction=direction,
        height_m=height_m,
        unit=unit or "m/s",
        unit_is_assumed=unit is None,
        second_level=_second_level(level, levels),
        spread=_spread(columns, level, alone=len(levels) <= 1),
        air=(temperature, pressure) if temperature and pressure else None,
        heights_m=tuple(sorted({other.height_m for other in levels if other.height_m})),
        settled=tuple(settled),
    )


def _levels(columns: list[Column]) -> list[Level]:
    norths = {column.height_m: column for column in columns if column.role == "north"}
    speeds = [Level(column) for column in columns if column.role == "speed"]
    pairs = [Level(east, norths[east.height_m]) for east in columns if east.role == "east" and east.height_m in norths]
    has_direction = any(column.role == "direction" for column in columns)
    return (speeds if has_direction or not pairs else []) + pairs


def _level(
    table: Table, columns: list[Column], levels: list[Level], answers: WindAnswers, notes: list[str]
) -> Level | None:
    """The level that was named, or else the highest."""
    if answers.speed_column:
        column = columns[table.column("speed_column", _SPEED_TEXT, answers.speed_column)]
        return next((level for level in levels if column in (level.speed, level.north)), Level(column))
    heights_m = sorted({level.height_m for level in levels if level.height_m})
    if not heights_m:
        speeds = [level for level in levels if level.north is None] or levels
        return speeds[0] if len(speeds) == 1 else None
    wanted_m = chosen_height_m(table, tuple(heights_m), answers.height_m)
    found = [level for level in levels if level.height_m and abs(level.height_m - wanted_m) <= 0.5]
    if sum(level.north is None for level in found) > 1:
        notes.append(f"Of the speeds at {wanted_m:g} m, '{found[0].speed.name}' is used.")
    return found[0]


def _height_m(table: Table, level: Level, rows_m: float | None, answers: WindAnswers, notes: list[str]) -> float | None:
    """From the speed's label, a column of heights, or the titles."""
    stated_m = level.height_m or rows_m
    if level.speed.height_is_bare and not answers.height_m:
        notes.append(f"The {stated_m:g} in '{level.speed.name}' is taken as its height in metres.")
    return settle_height(stated_m or title_height_m(table), answers.height_m, notes)


def _direction(table: Table, columns: list[Column], level: Level | None, answers: WindAnswers) -> Column | None:
    if level and level.north:
        return None
    if answers.direction_column:
        return columns[table.column("direction_column", _DIRECTION_TEXT, answers.direction_column)]
    vanes = [column for column in columns if column.role == "direction"]
    if len(vanes) > 1 and not any(vane.height_m for vane in vanes):
        return None
    return _nearest(columns, "direction", level.height_m if level else None)


def _nearest(columns: list[Column], role: str, height_m: float | None) -> Column | None:
    found = [column for column in columns if column.role == role]
    return min(found, key=lambda column: abs((column.height_m or 0) - (height_m or 1000)), default=None)


def _second_level(level: Level, levels: list[Level]) -> Level | None:
    heights_m = [other.height_m for other in levels if other.height_m]
    second_m = level.height_m and shear_height_m(level.height_m, heights_m)
    return next(other for other in levels if other.height_m == second_m) if second_m else None


def _spread(columns: list[Column], level: Level, alone: bool) -> Column | None:
    """The standard deviation that belongs to the level's anemometer, or else its turbulence intensity."""
    beside = [column for column in columns if column.height_m == level.height_m]
    found = [each for each in beside if each.role == "spread"] or [each for each in beside if each.role == "turbulence"]
    if level.north or not (level.height_m or alone):
        return None
    return max(found, key=lambda column: SequenceMatcher(a=column.name, b=level.speed.name).ratio(), default=None)


def _could_be_wind(table: Table, column: Column) -> bool:
    cells = [row[column.index] for row in table.head]
    is_when = column.role in ("time", *TIME_PARTS)
    return not is_when and (table.is_numeric(column.index) or is_compass(cells) or table.is_blank(column.index))


def _likely(table: Table, columns: list[Column], role: str) -> str | None:
    """The first column that is labelled so, or else the only one without a telling label whose values would fit."""
    if labelled := [column for column in columns if column.role == role]:
        return labelled[0].name
    low, high = (3, 45) if role == "speed" else (100, 360)
    fitting = []
    for column in columns:
        values = parse_numbers([row[column.index] for row in table.head], ".")
        values = values[(values >= 0) & (values < 900)]
        if column.role is None and values.size and low <= values.max() <= high and np.ptp(values) > 0:
            fitting.append(column.name)
    return fitting[0] if len(fitting) == 1 else None


def _likely_unit(table: Table, column: Column) -> str | None:
    speeds = parse_numbers([row[column.index] for row in table.head], ".")
    speeds = speeds[(speeds >= 0) & (speeds < 200)]
    return "m/s" if speeds.size and np.mean(speeds) < 12 else None
