"""Which column of a curve table holds what, in which unit, and what its titles say."""

import re
from dataclasses import dataclass

import numpy as np

from wakefield.formats.questions import Question, UnclearInputError
from wakefield.formats.tables import Table
from wakefield.formats.tables.cells import parse_number
from wakefield.formats.turbines.answers import TurbineAnswers

FASTEST_MS = 40
_NO_COLUMN = "none"
_ASKED = {"speed": "wind speed", "power": "power", "thrust": "thrust coefficient"}
# The first that matches decides.
_ROLES = {
    "air": r"^(air.?density|density|luftdichte|rho)\W*(kg\W*m\W*[3³]?\W*)?$",
    "other": r"rotor.?speed|rpm|tip|pitch|drehzahl|torque|sound|schall|noise|density$|leistungsbeiwert|power.?coef",
    "efficiency": r"^c[_ ]?[pe](?![a-z])",
    "thrust": r"(?<![a-z])c[_ ]?t(?![a-z])|^c_?s(?![a-z])|thrust|schub",
    "power": r"power|leistung|output|puissance|potencia|^p(?![a-z])|(?<![a-z])[km]w(?![a-z])",
    "speed": r"speed|wind|geschw|velo|vitesse|^(ws|v|u)(?![a-z])|m/s",
}


@dataclass(frozen=True)
class CurveColumns:
    speed: int
    power: int
    thrust: int | None
    thrust_speed: int
    """Two curves side by side each have their own speeds."""


def curve_table_in(table: Table) -> Table | None:
    """The table if it is a power curve, with its rows and columns exchanged where the speeds run across."""
    if (turned := table.turned()) and labelled(turned, "power") and labelled(turned, "speed"):
        return turned
    if any(re.search(r"dir(?!ect\b)|richt|^wd|time|date|datum|sector", name.lower()) for name in table.names):
        return None
    return table if labelled(table, "power") or _starts_like_a_curve(table) else None


def labelled(table: Table, role: str) -> list[int]:
    """The columns whose names give them this role."""

    def role_of(name: str) -> str | None:
        return next((role for role, pattern in _ROLES.items() if re.search(pattern, name.lower())), None)

    return [at for at, name in enumerate(table.names) if role_of(name) == role and table.is_numeric(at)]


def settle_columns(table: Table, answers: TurbineAnswers) -> CurveColumns:
    """Asks for those that the names do not tell."""
    numeric = [name for at, name in enumerate(table.names) if table.is_numeric(at)]
    speeds = labelled(table, "speed")
    side_by_side = len({re.sub(r" \(column.*", "", table.names[at]) for at in speeds}) == 1
    columns: dict[str, int | None] = {}
    questions = []
    for place, (role, what) in enumerate(_ASKED.items()):
        key, text = f"{role}_column", f"Which column holds the {what}?"
        answer, found = getattr(answers, key), labelled(table, role)
        found = [at for at in found if not is_force(table.names[at])] or found
        optional = role == "thrust"
        if answer is not None:
            columns[role] = None if optional and answer == _NO_COLUMN else table.column(key, text, answer)
        elif len(found) == 1 or (role == "speed" and side_by_side):
            columns[role] = found[0]
        elif not (optional and not found and (table.has_header or len(numeric) < 3)):
            likely = numeric[place] if not table.has_header and place < len(numeric) <= 3 else None
            questions.append(Question(key, text, choices=(*numeric, *[_NO_COLUMN] * optional), suggestion=likely))
    speed, power, thrust = map(columns.get, _ASKED)
    if questions or speed is None or power is None:
        raise UnclearInputError(*questions, sample=table.sample)

    def speed_of(column: int | None) -> int:
        before = [at for at in speeds if side_by_side and speed in speeds and column is not None and at < column]
        return max(before, default=speed)

    return CurveColumns(speed_of(power), power, thrust, speed_of(thrust))


def power_unit_in(name: str) -> str | None:
    found = re.search(r"(?<![a-z])(?:(k ?|kilo)|(m ?|mega))?w(atts?)?(?![a-z])|(k)w$", name.lower())
    return found and ("kW" if found[1] or found[4] else "MW" if found[2] else "W")


def is_force(name: str) -> bool:
    return bool(re.search(r"(?<![a-z])[km]?n(?![a-z])", name.lower()))


def stated(table: Table, label: str) -> float | None:
    """A figure in the titles, such as `Rotor diameter: 90 m`."""
    pattern = rf"(?:{label})(?: ?[\[(]k?g?/?m.?.?[\])])?[\s:=;,\"]+(?P<it>\d+([.,]\d+)?)(?![\d.]|[ ,;\t]*f)"
    found = re.search(pattern, "\n".join(table.titles), re.IGNORECASE)
    return float(found["it"].replace(",", ".")) if found else None


def _starts_like_a_curve(table: Table) -> bool:
    """Speeds that rise in the first column, and in the second something that starts low and stays high."""
    speeds, second = np.array([[parse_number(cell) for cell in row[:2]] for row in table.head]).T
    are_speeds = (np.diff(speeds) >= 0).all() and speeds[0] < 6 and 12 < speeds[-1] <= FASTEST_MS
    is_power = second[0] < second.max() / 4 and second[len(second) * 2 // 3] > second.max() * 0.8
    return len(speeds) > 4 and bool(are_speeds and is_power)
