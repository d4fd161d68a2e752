"""Power curves as tables: speed, power and, if there is one, the thrust coefficient or the thrust."""

import math
import re

import numpy as np

from wakefield.errors import InputError
from wakefield.formats.answers import IN_METRES_A_SECOND, speed_unit_in, speed_unit_question
from wakefield.formats.archives import File
from wakefield.formats.questions import Question, UnclearInputError
from wakefield.formats.tables import Table
from wakefield.formats.tables.cells import parse_number
from wakefield.formats.turbines.answers import TurbineAnswers, TurbineReading, hub_height_question
from wakefield.formats.turbines.curves import build_curve, estimate_thrust, wind_power_kw
from wakefield.study.turbines import STANDARD_AIR_KG_M3, TurbineType
from wakefield.study.validation import validated
from wakefield.study.values import Floats

MAX_CURVE_ROWS = 2000
_IN_KILOWATTS = {"W": 0.001, "kW": 1.0, "MW": 1000.0}
_NO_COLUMN = "none"
_ROLES = {
    "other": r"rotor.?speed|rpm|tip|pitch|drehzahl|torque|sound|schall|noise|density$|leistungsbeiwert|power.?coef",
    "efficiency": r"^c_?[pe](?![a-z])",
    "thrust": r"(?<![a-z])c_?t(?![a-z])|thrust|schub",
    "power": r"power|leistung|output|puissance|potencia|^p(?![a-z])|(?<![a-z])[km]w(?![a-z])",
    "speed": r"speed|wind|geschw|velo|vitesse|^(ws|v|u)(?![a-z])|m/s",
}
_FASTEST_MS = 40
_RATED_W_M2 = (20, 2000)


def is_curve_table(table: Table) -> bool:
    """Whether the table has power and no directions or times; or, without names, starts with speeds that rise."""
    if not table.has_header:
        speeds, second = np.array([[parse_number(cell) for cell in row[:2]] for row in table.head]).T
        are_speeds = (np.diff(speeds) >= 0).all() and speeds[0] < 6 and 12 < speeds[-1] <= _FASTEST_MS
        return len(speeds) > 4 and bool(are_speeds and second[0] < second.max() / 4)
    about_wind = any(re.search(r"dir(?!ect\b)|richt|^wd|time|date|datum|sector", name.lower()) for name in table.names)
    return bool(_found(table, "power")) and not about_wind


def read_curve_table(file: File, table: Table, answers: TurbineAnswers) -> TurbineReading:
    speed_at, power_at, thrust_at = _columns(table, answers)
    places, speed, power, thrust = _rows(table, speed_at, power_at, thrust_at)
    notes: list[str] = []
    speed_ms = speed * IN_METRES_A_SECOND[_speed_unit(table, speed_at, speed, answers, notes)]
    diameter_m = answers.rotor_diameter_m or _stated(table, r"(rotor.?)?(diameter|durchmesser)")
    hub_height_m = answers.hub_height_m or _stated(table, r"hub.?height|nabenh(ö|oe)he")
    unit = answers.power_unit or _power_unit_in(table.names[power_at])
    if not (diameter_m and hub_height_m and unit):
        raise _unclear(table, power_at, speed_ms, power, unit, diameter_m, hub_height_m)
    power_kw = power * _IN_KILOWATTS[unit]
    _require_plausible(power_kw, diameter_m, unit)
    if thrust_at is None:
        thrust = estimate_thrust(speed_ms, power_kw, diameter_m)
        notes.append("The table has no thrust coefficients, so they are estimated from its power.")
    else:
        thrust = _as_coefficient(table.names[thrust_at], thrust, speed_ms, diameter_m)
    if (power < 0).any():
        notes.append("Power below zero, which the turbine draws at rest, counts as zero.")
    if speed_ms.max() < 20:
        notes.append(f"The curve ends at {speed_ms.max():g} m/s, so the turbine yields nothing in stronger wind.")
    document = {
        "rotor_diameter_m": diameter_m,
        "hub_height_m": hub_height_m,
        "curve": build_curve(speed_ms, power_kw, thrust, places),
        "air_density_kg_m3": answers.air_density_kg_m3 or _stated_air(table, power_at),
        "source": file.name,
        "estimated": ["thrust_coefficient"] if thrust_at is None else [],
    }
    return TurbineReading(file.stem[:150], "Curve table", validated(TurbineType, document), tuple(notes))


def _found(table: Table, role: str) -> list[int]:
    def role_of(name: str) -> str | None:
        return next((role for role, pattern in _ROLES.items() if re.search(pattern, name.lower())), None)

    return [at for at, name in enumerate(table.names) if role_of(name) == role and table.is_numeric(at)]


def _columns(table: Table, answers: TurbineAnswers) -> tuple[int, int, int | None]:
    numeric = tuple(name for at, name in enumerate(table.names) if table.is_numeric(at))
    columns: dict[str, int | None] = {}
    questions = []
    for role, what in (("speed", "wind speed"), ("power", "power"), ("thrust", "thrust coefficient")):
        key, text = f"{role}_column", f"Which column holds the {what}?"
        answer, found = getattr(answers, key), _found(table, role)
        found = [at for at in found if not _is_force(table.names[at])] or found
        optional = role == "thrust"
        if answer is not None:
            columns[role] = None if optional and answer == _NO_COLUMN else table.column(key, text, answer)
        elif len(found) == 1:
            columns[role] = found[0]
        elif not (optional and not found and (table.has_header or len(numeric) < 3)):
            questions.append(Question(key, text, choices=(*numeric, _NO_COLUMN) if optional else numeric))
    speed_at, power_at = columns.get("speed"), columns.get("power")
    if questions or speed_at is None or power_at is None:
        raise UnclearInputError(*questions, sample=table.sample)
    return speed_at, power_at, columns.get("thrust")


def _rows(table: Table, *columns: int | None) -> tuple[list[str], Floats, Floats, Floats]:
    """Each row's place, speed, power and thrust. A row without any of the three is a remark."""
    marks = {at: table.decimal_mark(at) for at in columns if at is not None}
    places, rows = [], []
    for line, cells in table.rows():
        numbers = [math.nan if at is None else parse_number(cells[at], marks[at]) for at in columns]
        if not any(map(math.isfinite, numbers)):
            continue
        for role, (at, number) in enumerate(zip(columns, numbers, strict=True)):
            at_rest = role == 2 and numbers[1] <= 0
            if at is not None and math.isnan(number) and not at_rest:
                raise InputError(f"line {line}: '{cells[at]:.40}' in the column '{table.names[at]}' is not a number.")
        places.append(f"line {line}")
        rows.append(numbers)
        if len(rows) > MAX_CURVE_ROWS:
            raise InputError(f"the curve has more than the limit of {MAX_CURVE_ROWS:,} rows.")
    if len(rows) < 2:
        raise InputError("the curve needs at least two speeds.")
    speed, power, thrust = np.nan_to_num(rows).T
    return places, speed, power, thrust


def _speed_unit(table: Table, column: int, speed: Floats, answers: TurbineAnswers, notes: list[str]) -> str:
    name = table.names[column]
    if unit := answers.speed_unit or speed_unit_in(name):
        return unit
    if speed.max() > _FASTEST_MS:
        raise UnclearInputError(speed_unit_question(name, None), sample=table.sample)
    notes.append(f"The column '{name}' names no unit. It is read as m/s.")
    return "m/s"


def _power_unit_in(name: str) -> str | None:
    found = re.search(r"(?<![a-z])(?:(k|kilo)|(m|mega))?w(atts?)?(?![a-z])|(k)w$", name.lower())
    return found and ("kW" if found[1] or found[4] else "MW" if found[2] else "W")


def _is_force(name: str) -> bool:
    return bool(re.search(r"(?<![a-z])[km]?n(?![a-z])", name.lower()))


def _as_coefficient(name: str, thrust: Floats, speed_ms: Floats, diameter_m: float) -> Floats:
    if not _is_force(name):
        return thrust / 100 if "%" in name else thrust
    in_kilonewtons = 1 if "kn" in name.lower() else 1000 if "mn" in name.lower() else 0.001
    speed_ms = speed_ms.clip(0.1)
    return thrust * in_kilonewtons * speed_ms / wind_power_kw(speed_ms, diameter_m)


def _stated(table: Table, label: str) -> float | None:
    """A figure in the titles, such as `Rotor diameter: 90 m`."""
    found = re.search(
        rf"(?:{label})(?: ?[\[(].*?[\])])?[\s:=;,\"]+(?P<it>\d+([.,]\d+)?)(?![\d.]| ?f)", "\n".join(table.titles), re.I
    )
    return float(found["it"].replace(",", ".")) if found else None


def _stated_air(table: Table, power_at: int) -> float:
    in_name = re.search(r"(?<![\d.,])(0[.,][89]|1[.,][0-3])\d*", table.names[power_at])
    if in_name and not re.search("mw", table.names[power_at], re.I):
        return float(in_name[0].replace(",", "."))
    return _stated(table, r"air.?density|luftdichte") or STANDARD_AIR_KG_M3


def _unclear(
    table: Table,
    power_at: int,
    speed_ms: Floats,
    power: Floats,
    unit: str | None,
    diameter_m: float | None,
    hub_height_m: float | None,
) -> UnclearInputError:
    questions = []
    likely_m = diameter_m
    if unit is None:
        text = f"In which unit is the power in '{table.names[power_at]}'?"
        likely = "MW" if power.max() < 30 else "kW" if power.max() < 30_000 else "W"
        questions.append(Question("power_unit", text, choices=tuple(_IN_KILOWATTS), suggestion=likely))
    elif diameter_m is None and (efficiency := _found(table, "efficiency")):
        coefficient = np.nan_to_num(table.numbers(efficiency[0]))[: len(power)]
        best = coefficient.argmax()
        if coefficient[best] * speed_ms[best] * power[best] > 0:
            per_square_metre = wind_power_kw(speed_ms, 1)[best] * coefficient[best]
            likely_m = round(math.sqrt(abs(power[best] * _IN_KILOWATTS[unit] / per_square_metre)))
    if diameter_m is None:
        suggestion = f"{likely_m:g}" if likely_m else None
        questions.append(Question("rotor_diameter_m", "How wide is the rotor?", "number", (), "m", suggestion))
    if hub_height_m is None:
        questions.append(hub_height_question(likely_m))
    known = unit and {
        "kind": "turbine",
        "format": "Curve table",
        "rated_power_kw": float(power.max()) * _IN_KILOWATTS[unit],
        "rotor_diameter_m": diameter_m,
    }
    return UnclearInputError(*questions, sample=table.sample, understood=known or None)


def _require_plausible(power_kw: Floats, diameter_m: float, unit: str) -> None:
    rated_w_m2 = power_kw.max() * 1000 / (math.pi * diameter_m**2 / 4)
    if not _RATED_W_M2[0] <= rated_w_m2 <= _RATED_W_M2[1]:
        raise InputError(
            f"{power_kw.max():,.6g} kW from a rotor of {diameter_m:g} m is {rated_w_m2:,.3g} W/m², and turbines have "
            f"150 to 700. Check rotor_diameter_m, and whether the power is in {unit} (power_unit)."
        )
