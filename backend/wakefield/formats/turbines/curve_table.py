"""Power curves as tables: speed, power and, if there is one, the thrust coefficient or the thrust."""

import math
import re
from dataclasses import dataclass

import numpy as np

from wakefield.errors import InputError
from wakefield.formats.answers import IN_METRES_A_SECOND, require_known_unit, speed_unit_in, speed_unit_question
from wakefield.formats.archives import File
from wakefield.formats.questions import Question, UnclearInputError
from wakefield.formats.tables import Table, is_summary
from wakefield.formats.tables.cells import parse_number
from wakefield.formats.turbines.answers import TurbineAnswers, TurbineReading, hub_height_question
from wakefield.formats.turbines.curve_columns import (
    FASTEST_MS,
    CurveColumns,
    is_force,
    labelled,
    power_unit_in,
    settle_columns,
    stated,
)
from wakefield.formats.turbines.curves import beats_betz, build_curve, estimate_thrust, wind_power_kw
from wakefield.study.turbines import STANDARD_AIR_KG_M3, TurbineType
from wakefield.study.validation import validated
from wakefield.study.values import Floats

MAX_CURVE_ROWS = 2000
_IN_KILOWATTS = {"W": 0.001, "kW": 1.0, "MW": 1000.0}
_RATED_W_M2 = (20, 2000)
_AT_REST = ("", "-", "–", "—", "--")


@dataclass(frozen=True)
class _Points:
    """A column against its speeds, in the file's units. A value is NaN where its cell is empty or a dash."""

    places: list[str]
    speed: Floats
    value: Floats


def read_curve_table(file: File, table: Table, answers: TurbineAnswers) -> TurbineReading:
    columns = settle_columns(table, answers)
    points = _points(table, columns.speed, columns.power)
    power = _power(points, table.names[columns.power])
    notes: list[str] = []
    in_ms = IN_METRES_A_SECOND[_speed_unit(table, columns.speed, points.speed, answers, notes)]
    speed_ms = points.speed * in_ms
    diameter_m = answers.rotor_diameter_m or stated(table, r"(rotor.?|(?<![a-z])(?<![a-z][ _-]))(diameter|durchmesser)")
    hub_height_m = answers.hub_height_m or stated(table, r"hub.?height|nabenh(ö|oe)he")
    unit = answers.power_unit or power_unit_in(table.names[columns.power])
    if not (diameter_m and hub_height_m and unit):
        likely_m = diameter_m or (_likely_diameter_m(file, table, columns, unit, in_ms) if unit else None)
        questions = [
            *([] if unit else [_power_unit_question(table.names[columns.power], power)]),
            *([] if diameter_m else [_diameter_question(likely_m)]),
            *([] if hub_height_m else [hub_height_question(likely_m)]),
        ]
        known = {"kind": "turbine", "format": "Curve table", "rotor_diameter_m": diameter_m}
        understood = known | {"rated_power_kw": float(power.max()) * _IN_KILOWATTS[unit]} if unit else None
        raise UnclearInputError(*questions, sample=table.sample, understood=understood)
    power_kw = power * _IN_KILOWATTS[unit]
    _require_plausible(power_kw, diameter_m, unit)
    if columns.thrust is None:
        thrust = estimate_thrust(speed_ms, power_kw, diameter_m)
        notes.append("The table has no thrust coefficients, so they are estimated from its power.")
    else:
        name = table.names[columns.thrust]
        given = _thrust(_points(table, columns.thrust_speed, columns.thrust), points, name)
        thrust = _as_coefficient(name, given, speed_ms, diameter_m)
    document = {
        "rotor_diameter_m": diameter_m,
        "hub_height_m": hub_height_m,
        "curve": build_curve(speed_ms, power_kw, thrust, points.places),
        "air_density_kg_m3": answers.air_density_kg_m3 or _stated_air(table, columns.power),
        "source": file.name,
        "estimated": ["thrust_coefficient"] if columns.thrust is None else [],
    }
    notes += _doubts(speed_ms, power_kw, diameter_m)
    return TurbineReading(file.stem[:150], "Curve table", validated(TurbineType, document), tuple(notes))


def _points(table: Table, *columns: int) -> _Points:
    """A row that has neither a speed nor a value is a remark."""
    marks = [table.decimal_mark(at) for at in columns]
    places, rows = [], []
    for line, cells in table.rows():
        numbers = [parse_number(cells[at], mark) for at, mark in zip(columns, marks, strict=True)]
        if is_summary(cells[0]) or not any(map(math.isfinite, numbers)):
            continue
        for at, number in zip(columns, numbers, strict=True):
            if math.isnan(number) and (at == columns[0] or cells[at].strip() not in _AT_REST):
                raise InputError(f"line {line}: '{cells[at]:.40}' in the column '{table.names[at]}' is not a number.")
        places.append(f"line {line}")
        rows.append(numbers)
        if len(rows) > MAX_CURVE_ROWS:
            raise InputError(f"the curve has more than the limit of {MAX_CURVE_ROWS:,} rows.")
    if len(rows) < 2:
        raise InputError("the curve needs at least two speeds.")
    speed, value = np.array(rows).T
    return _Points(places, speed, value)


def _power(points: _Points, name: str) -> Floats:
    """Below cut-in and above cut-out, a cell may be empty or negative. In between, that is a gap."""
    if "%" in name:
        raise InputError(f"the column '{name}' is in per cent. Give the power in W, kW or MW.")
    running = points.speed[points.value > 0]
    if len(running) == 0:
        raise InputError(f"the column '{name}' has no power above zero.")
    top = np.nanmax(points.value)
    past_start = points.speed > points.speed[points.value > top / 10].min()
    gaps = past_start & (points.speed < running.max()) & ~(points.value >= 0)
    if gaps.any():
        raise InputError(
            f"{points.places[gaps.argmax()]}: the column '{name}' has no power here, while the turbine runs."
        )
    return np.nan_to_num(points.value)


def _thrust(thrust: _Points, power: _Points, name: str) -> Floats:
    """At the power's speeds. It may be left out only where the turbine is at rest."""
    if np.array_equal(thrust.speed, power.speed):
        values = thrust.value
    else:
        order = np.argsort(thrust.speed)
        values = np.interp(power.speed, thrust.speed[order], thrust.value[order], left=np.nan, right=np.nan)
    if (gaps := np.isnan(values) & (power.value > 0)).any():
        place, speed = power.places[gaps.argmax()], power.speed[gaps.argmax()]
        raise InputError(f"{place}: the turbine runs at a speed of {speed:g}, for which '{name}' has no value.")
    return np.nan_to_num(values)


def _speed_unit(table: Table, column: int, speed: Floats, answers: TurbineAnswers, notes: list[str]) -> str:
    name = table.names[column]
    require_known_unit(name)
    if unit := answers.speed_unit or speed_unit_in(name):
        return unit
    if speed.max() > FASTEST_MS:
        raise UnclearInputError(speed_unit_question(name, None), sample=table.sample)
    notes.append(f"The column '{name}' names no unit. It is read as m/s.")
    return "m/s"


def _as_coefficient(name: str, thrust: Floats, speed_ms: Floats, diameter_m: float) -> Floats:
    if not is_force(name):
        return thrust / 100 if "%" in name else thrust
    in_kilonewtons = 1 if "kn" in name.lower() else 1000 if "mn" in name.lower() else 0.001
    speed_ms = speed_ms.clip(0.1)
    return thrust * in_kilonewtons * speed_ms / wind_power_kw(speed_ms, diameter_m)


def _stated_air(table: Table, power_at: int) -> float:
    """From the name of the power's column, a column of one density, or the titles."""
    name = re.sub(r"(?i)(mod(e|us)|rev\w*|version)\W*[\d.,]+|[\d.,]+ ?mw", "", table.names[power_at])
    if in_name := re.search(r"(?<![\d.,])(0[.,][89]|1[.,][0-3])\d*", name):
        return float(in_name[0].replace(",", "."))
    for at in labelled(table, "air"):
        densities = {parse_number(cell.replace(",", ".")) for cell in table.texts(at) if cell[:1].isdigit()}
        if len(densities) == 1:
            return densities.pop()
    return stated(table, r"air.?density|luftdichte") or STANDARD_AIR_KG_M3


def _power_unit_question(name: str, power: Floats) -> Question:
    likely = "MW" if power.max() < 30 else "kW" if power.max() < 30_000 else "W"
    text = f"In which unit is the power in '{name}'?"
    return Question("power_unit", text, choices=tuple(_IN_KILOWATTS), suggestion=likely)


def _diameter_question(likely_m: float | None) -> Question:
    suggestion = f"{likely_m:g}" if likely_m else None
    return Question("rotor_diameter_m", "What is the rotor's diameter?", "number", unit="m", suggestion=suggestion)


def _likely_diameter_m(file: File, table: Table, columns: CurveColumns, unit: str, in_ms: float) -> float | None:
    """From a column of power coefficients. They may leave out losses, so a near number in the file's name wins."""
    efficiency = labelled(table, "efficiency")
    if not efficiency:
        return None
    speed, power, coefficient = (table.numbers(at) for at in (columns.speed, columns.power, efficiency[0]))
    best = np.nan_to_num(coefficient).argmax()
    if not (speed[best] > 1 and power[best] > 0 and coefficient[best] > 0.1):
        return None
    found_m = math.sqrt(power[best] * _IN_KILOWATTS[unit] / (wind_power_kw(speed * in_ms, 1) * coefficient)[best])
    named_m = [int(number) for number in re.findall(r"\d+", file.stem) if abs(int(number) / found_m - 1) < 0.06]
    return named_m[0] if named_m else round(found_m)


def _require_plausible(power_kw: Floats, diameter_m: float, unit: str) -> None:
    rated_w_m2 = power_kw.max() * 1000 / (math.pi * diameter_m**2 / 4)
    if not _RATED_W_M2[0] <= rated_w_m2 <= _RATED_W_M2[1]:
        raise InputError(
            f"{power_kw.max():,.6g} kW from a rotor of {diameter_m:g} m is {rated_w_m2:,.4g} W/m², and turbines have "
            f"150 to 700. Check the rotor's diameter, and whether the power is in {unit}."
        )


def _doubts(speed_ms: Floats, power_kw: Floats, diameter_m: float) -> list[str]:
    doubts = []
    if (power_kw < 0).any():
        doubts.append("Power below zero, which the turbine draws at rest, counts as zero.")
    if speed_ms.max() < 20:
        doubts.append(f"The curve ends at {speed_ms.max():g} m/s, so the turbine yields nothing in stronger wind.")
    if beats_betz(speed_ms, power_kw, diameter_m):
        doubts.append(f"At some speeds the curve gives more than a rotor of {diameter_m:g} m can. Check the diameter.")
    return doubts
