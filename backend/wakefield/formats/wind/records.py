"""Time series of wind, from masts, stations and reanalyses, summed up as a climate."""

from dataclasses import replace
from typing import Any

import numpy as np

from wakefield.energy.fitting import air_density_kg_m3, fit_distribution, is_calm, shear_exponent
from wakefield.energy.rose import Rose, rose_of
from wakefield.errors import InputError
from wakefield.formats.answers import speed_unit_question
from wakefield.formats.archives import File
from wakefield.formats.questions import Question, UnclearInputError
from wakefield.formats.tables import Table
from wakefield.formats.wind.answers import RecordSummary, WindAnswers, WindReading, height_question
from wakefield.formats.wind.columns import Column, describe_columns
from wakefield.formats.wind.dialects import dialect_of
from wakefield.formats.wind.heights import height_column, shear_height_m
from wakefield.formats.wind.quality import screen
from wakefield.formats.wind.selection import Level, Selection, select
from wakefield.formats.wind.series import Series, load_series, paired_speeds_ms
from wakefield.formats.wind.times import Times, without_midnight
from wakefield.study.validation import validated
from wakefield.study.values import Flags
from wakefield.study.wind import Distribution, Wind

_TIME_TEXT = "Which column holds the time of day?"
_STILLEST_MS, _WINDIEST_MS = 1.5, 14  # A mean beyond these is more likely in another unit.
_TURBULENCE_FROM_MS = 4
_DISTINCT_PRESSURE_PA = 50
_USUAL_EXPONENTS = (-0.1, 0.7)


def read_records(name: str, table: Table, companions: list[File], answers: WindAnswers) -> WindReading:
    dialect = dialect_of(table, companions)
    columns = describe_columns(table, dialect.labels)
    notes = list(dialect.notes)
    heights, rows_m = height_column(table), None
    if heights:
        rows_m = heights.choose(answers.height_m, notes)
        table = heights.rows_at(rows_m)
    selection, stamps = select(table, columns, rows_m, answers, notes), _stamps(table, columns, answers)
    series = load_series(table, columns, selection, stamps, dialect.heading_rows, notes)
    if heights and rows_m and (second_m := shear_height_m(rows_m, heights.heights_m)):
        second = load_series(heights.rows_at(second_m), columns, selection, stamps, 0, [])
        selection = _at_heights(selection, rows_m, second_m, own_air=_differ_in_pressure(series, second))
        series = replace(series, second_speed_ms=paired_speeds_ms(series, second))
    if dialect.name.endswith("(SRW)") and len(series.speed_ms) % 8760 == 0:  # A year from midnight, without stamps.
        hour = np.linspace(0, 8760, len(series.speed_ms), endpoint=False) % 24
        series = replace(series, times=Times(np.full_like(hour, np.nan), hour))
    used, summary = screen(series, notes)
    _require_wind(table, selection, summary)
    mean_ms = float(series.speed_ms[used].mean())
    _check_unit(table, selection, mean_ms, notes)
    if selection.height_m is None:
        known = {"kind": "wind", "format": dialect.name, "mean_speed_ms": mean_ms, "notes": notes}
        raise UnclearInputError(height_question(dialect.likely_height_m), sample=table.sample, understood=known)
    sector_count = answers.sector_count or (16 if series.in_compass_points else 12)
    distribution = fit_distribution(series.speed_ms[used], series.direction_deg[used], sector_count, answers.fit)
    rose = rose_of(distribution)
    period = f", {summary.first_day} to {summary.last_day}" if summary.first_day else ""
    document = {
        **distribution.document(),
        "height_m": selection.height_m,
        **_atmosphere(selection, series, used, notes),
        "slots": _slots(table, series, used, sector_count, answers),
        "source": f"{name}{period}",
        "notes": notes + (_misfit(rose, summary) if answers.fit == "weibull" else []),
    }
    wind = validated(Wind, {key: value for key, value in document.items() if value not in (None, [])})
    heights_m = heights.heights_m if heights else selection.heights_m or (selection.height_m,)
    return WindReading(dialect.name, wind, mean_ms, rose, heights_m, summary, selection.settled)


def _stamps(table: Table, columns: list[Column], answers: WindAnswers) -> list[Column]:
    """The column of time stamps, or that of dates with that of times of day."""
    if answers.time_column:
        return [columns[table.column("time_column", _TIME_TEXT, answers.time_column)]]
    found = [column for column in columns if column.role == "time"]
    clocks = [column for column in found if 0 < table.head[0][column.index].find(":") < 3]
    dates = [column for column in found if column not in clocks]
    has_own_clock = dates and any(":" in without_midnight(row[dates[0].index]) for row in table.head)
    return dates[:1] if has_own_clock else dates[:1] + clocks[:1]


def _at_heights(selection: Selection, height_m: float, second_m: float, own_air: bool) -> Selection:
    """For a table whose rows, and not its columns, tell the heights."""
    level, second = (Level(replace(selection.level.speed, height_m=each)) for each in (height_m, second_m))
    air = selection.air
    air = (air[0], replace(air[1], height_m=height_m)) if air and own_air else air
    return replace(selection, level=level, second_level=second, air=air)


def _differ_in_pressure(series: Series, other: Series) -> bool:
    """Whether each height has its own pressure, rather than that at the ground."""
    known = [each.air[1][np.isfinite(each.air[1])] for each in (series, other) if each.air]
    return len(known) == 2 and all(map(len, known)) and abs(known[0].mean() - known[1].mean()) > _DISTINCT_PRESSURE_PA


def _require_wind(table: Table, selection: Selection, summary: RecordSummary) -> None:
    """A sensor may be dead. Where the table has other columns, one of those is asked for."""
    if summary.used == summary.calms:
        key, fault = "speed_column", f"'{selection.level.speed.name}' holds no wind: every speed is missing or calm."
    elif summary.used == summary.calms + summary.without_direction:
        assert selection.direction is not None
        key, fault = "direction_column", f"'{selection.direction.name}' holds no direction between 0 and 360°."
    else:
        return
    question = next(question for question in selection.settled if question.key == key)
    if len(question.choices) <= 2:
        raise InputError(f"the column {fault}")
    asked = replace(question, text=f"The column {fault} Which is to be read instead?", suggestion=None)
    raise UnclearInputError(asked, sample=table.sample)


def _check_unit(table: Table, selection: Selection, mean_ms: float, notes: list[str]) -> None:
    name = selection.level.speed.name
    if selection.unit_is_assumed:
        if mean_ms > _WINDIEST_MS:
            raise UnclearInputError(speed_unit_question(name, None), sample=table.sample)
        notes.append(f"The column '{name}' names no unit of speed. It is read as m/s.")
    elif not _STILLEST_MS <= mean_ms <= _WINDIEST_MS:
        notes.append(f"A mean of {mean_ms:.1f} m/s is unusual. Check that '{name}' is in {selection.unit}.")


def _atmosphere(selection: Selection, series: Series, used: Flags, notes: list[str]) -> dict[str, Any]:
    """Shear, turbulence and air density, as far as the records tell them."""
    found: dict[str, Any] = {"shear": _shear(selection, series, used, notes)}
    if series.spread_ms is not None:
        running = used & (series.speed_ms >= _TURBULENCE_FROM_MS)
        running &= (series.spread_ms > 0) & (series.spread_ms < series.speed_ms)
        if running.any():
            found["turbulence_intensity"] = round(
                float(np.mean(series.spread_ms[running] / series.speed_ms[running])), 4
            )
    if series.air and selection.air and selection.height_m:
        temperature_k, pressure_pa = series.air
        known = np.isfinite(temperature_k + pressure_pa)
        if known.sum() > len(known) / 2:
            rise_m = selection.height_m - (selection.air[1].height_m or 0)
            density = air_density_kg_m3(temperature_k[known], pressure_pa[known], rise_m)
            found["air_density_kg_m3"] = round(density, 3) if 0.6 <= density <= 1.6 else None
    return found


def _shear(selection: Selection, series: Series, used: Flags, notes: list[str]) -> dict[str, float] | None:
    second, other_ms = selection.second_level, series.second_speed_ms
    if other_ms is None or not (second and second.height_m and selection.level.height_m):
        return None
    both = used & np.isfinite(other_ms) & (other_ms > 0) & (series.speed_ms > 0)
    if both.any():
        means_ms = float(series.speed_ms[both].mean()), float(other_ms[both].mean())
        exponent = shear_exponent(means_ms[0], selection.level.height_m, means_ms[1], second.height_m)
        if _USUAL_EXPONENTS[0] <= exponent <= _USUAL_EXPONENTS[1]:
            return {"exponent": round(exponent, 4)}
    notes.append(f"The speeds in '{second.speed.name}' give no believable shear, so none is taken from them.")
    return None


def _slots(table: Table, series: Series, used: Flags, sector_count: int, answers: WindAnswers) -> list[Distribution]:
    if answers.slot_count == 1:
        return []
    if series.times is None or np.isnan(series.times.hour).mean() > 0.5:
        raise UnclearInputError(Question("time_column", _TIME_TEXT, choices=table.names), sample=table.sample)
    hours = 24 // answers.slot_count
    slot = (series.times.hour + answers.clock_shift_h) % 24 // hours
    slots = []
    for number in range(answers.slot_count):
        inside = used & (slot == number)
        speed_ms, direction_deg = series.speed_ms[inside], series.direction_deg[inside]
        if not (np.isfinite(direction_deg) & ~is_calm(speed_ms)).any():
            start = number * hours
            raise InputError(f"no record has wind between {start}:00 and {start + hours}:00. Use a lower slot_count.")
        slots.append(fit_distribution(speed_ms, direction_deg, sector_count, answers.fit))
    return slots


def _misfit(rose: Rose, summary: RecordSummary) -> list[str]:
    """Compared by the yield of a turbine that is rated at one and a half times the mean speed, as most are."""
    power = ((np.array(rose.histogram_ms) + 0.5) / (1.5 * rose.mean_speed_ms)).clip(max=1) ** 3
    recorded = power @ summary.histogram_share
    error = power @ rose.histogram_share / recorded - 1 if recorded else 0
    if abs(error) < 0.03:
        return []
    more = "more" if error > 0 else "less"
    return [f"The Weibull fit yields about {abs(error):.0%} {more} than the records would. A histogram follows them."]
