"""Wind roses as tables: Weibulls by sector, a list of weighted states, or a matrix of speeds against directions."""

import math
import re

import numpy as np

from wakefield.errors import InputError
from wakefield.formats.answers import IN_METRES_A_SECOND, speed_unit_in
from wakefield.formats.tables import Table
from wakefield.formats.tables.cells import parse_number
from wakefield.formats.wind.answers import WindAnswers, WindReading, reading_of, settle_height
from wakefield.formats.wind.columns import title_height_m
from wakefield.formats.wind.directions import compass_deg
from wakefield.formats.wind.distributions import sector_distribution, state_distribution
from wakefield.study.values import Floats
from wakefield.study.wind import Distribution

_MOST_ROWS = 150_000
_ROLES = {
    "frequency": r"freq|weight|probab|h(ä|ae)ufig|share|anteil|occurr|^(f|p|prob)( ?[\[(].*)?$",
    "shape": r"(?<![a-z])k(?![a-z/])|shape|form",
    "scale": r"(?<![a-z°])[ac](?![a-z])|scale|skal|lambda",
    "direction": r"dir|richtung|se[ck]tor|^wd|angle|deg|°",
    "speed": r"speed|spd|geschw|^(ws|u|v)(?![a-z])|m/s",
}
_SUMS = re.compile(r"all\b|total|sum|gesamt|mean|omni", re.IGNORECASE)
_RANGE = re.compile(r"(-?\d+(?:[.,]\d+)?)\s*°?\s*(?:-|–|to|bis|\.\.)\s*(\d+(?:[.,]\d+)?)\D*")

Rows = list[tuple[int, list[str]]]


def is_sector_table(table: Table) -> bool:
    has_times = any(re.search("time|date|datum", label.lower()) for label in table.names)
    return not has_times and (_is_list(_roles(table)) or _is_matrix(table))


def read_sector_table(name: str, table: Table, answers: WindAnswers) -> WindReading:
    found = _roles(table)
    rows = [(line, cells) for line, cells in table.rows() if not _is_remark(cells)]
    if len(rows) > _MOST_ROWS:
        raise InputError(f"the rose has more than the limit of {_MOST_ROWS:,} rows.")
    notes: list[str] = []
    speed_name = table.names[found.get("scale", found.get("speed", 0))]
    unit = answers.speed_unit or speed_unit_in(speed_name)
    if unit is None:
        notes.append(f"The column '{speed_name}' names no unit. It is read as m/s.")
    factor = IN_METRES_A_SECOND[unit or "m/s"]
    distribution = (
        _listed(table, rows, found, factor, notes) if _is_list(found) else _matrix(table, rows, factor, notes)
    )
    height_m = settle_height(title_height_m(table), answers.height_m, notes)
    return reading_of("Sector table", name, distribution, height_m, notes)


def _roles(table: Table) -> dict[str, int]:
    """The first column for each role. Directions in degrees go before the sectors' numbers."""
    found: dict[str, int] = {}
    for at, label in enumerate(table.names):
        role = next((role for role, pattern in _ROLES.items() if re.search(pattern, label.lower())), "")
        if role == "direction" or table.is_numeric(at):
            is_angle = role == "direction" and re.search("deg|°|dir|cent", label.lower())
            found[role] = at if is_angle else found.get(role, at)
    return found


def _is_list(found: dict[str, int]) -> bool:
    return {"frequency", "shape", "scale"} <= found.keys() or {"frequency", "speed", "direction"} <= found.keys()


def _is_remark(cells: list[str]) -> bool:
    return bool(_SUMS.match(cells[0].strip())) or sum(not math.isnan(parse_number(cell)) for cell in cells) < 2


def _listed(table: Table, rows: Rows, found: dict[str, int], factor: float, notes: list[str]) -> Distribution:
    def column(role: str) -> Floats:
        return _numbers(table, rows, found[role])

    frequency = _shares(column("frequency"), notes)
    if "direction" in found:
        direction_deg = _as_angles(_numbers(table, rows, found["direction"], angles=True))
    else:
        direction_deg = np.linspace(0, 360, len(rows), endpoint=False)
        notes.append("The table names no directions. Its rows are read clockwise, with the first centred on north.")
    if {"shape", "scale"} <= found.keys():
        return sector_distribution(direction_deg, frequency, column("scale") * factor, column("shape"))
    speed_ms = column("speed") * factor
    if len(set(direction_deg)) == len(rows) and re.search("mean|av[ge]|mitt", table.names[found["speed"]].lower()):
        shape = column("shape") if "shape" in found else np.full(len(rows), 2.0)
        if "shape" not in found:
            notes.append("The table gives only mean speeds. A Weibull shape of 2 is assumed.")
        scale_ms = speed_ms / [math.gamma(1 + 1 / max(k, 0.1)) for k in shape]
        return sector_distribution(direction_deg, frequency, scale_ms, shape)
    return state_distribution(direction_deg, speed_ms, frequency)


def _heading(table: Table) -> list[float]:
    """The names after the first, as numbers. With an empty corner, they look like a row of values."""
    names = table.names if table.has_header or table.head[0][0] else table.head[0]
    return [_middle(name, ".", angle=True) for name in names[1:] if not _SUMS.match(name)]


def _is_matrix(table: Table) -> bool:
    heading = _heading(table)
    return len(heading) >= 4 and not np.isnan(heading).any()


def _matrix(table: Table, rows: Rows, factor: float, notes: list[str]) -> Distribution:
    rows = rows if table.has_header else rows[1:]
    across, down = np.array(_heading(table)), _numbers(table, rows, 0, angles=True)
    shares = np.array([_numbers(table, rows, at + 1, blank=0) for at in range(len(across))])
    grid = [axis.ravel() for axis in np.meshgrid(across, down, indexing="ij")]
    if (across.max() > 180) == (down.max() > 180):
        raise InputError("a matrix needs directions in degrees along one side, and speeds along the other.")
    direction_deg, speed = grid if across.max() > 180 else grid[::-1]
    return state_distribution(direction_deg, speed * factor, _shares(shares.ravel(), notes))


def _numbers(table: Table, rows: Rows, at: int, angles: bool = False, blank: float | None = None) -> Floats:
    mark = table.decimal_mark(at)
    numbers = []
    for line, cells in rows:
        number = blank if blank is not None and cells[at].strip() in ("", "-") else _middle(cells[at], mark, angles)
        if math.isnan(number) or (number < 0 and not angles) or (angles and abs(number) > 360):
            raise InputError(f"line {line}: '{cells[at]:.40}' cannot be a value of the column '{table.names[at]}'.")
        numbers.append(number)
    return np.array(numbers)


def _middle(cell: str, mark: str, angle: bool) -> float:
    """A number, the middle of a range such as `345-15`, or a point of the compass."""
    if span := _RANGE.fullmatch(cell.strip()):
        low, high = (float(end.replace(",", ".")) for end in span.groups())
        return (low + (high - low) % 360 / 2) % 360
    number = parse_number(cell, mark)
    return compass_deg(cell) if angle and math.isnan(number) else number


def _as_angles(directions: Floats) -> Floats:
    """Sectors may be numbered from north, starting at 0 or 1."""
    distinct = np.unique(directions)
    numbered = 3 < len(distinct) < 180 and distinct[0] in (0, 1) and (np.diff(distinct) == 1).all()
    return (directions - distinct[0]) * 360 / len(distinct) if numbered else directions


def _shares(frequency: Floats, notes: list[str]) -> Floats:
    """Shares, per cent and per mille are taken as they are, since calms may be left out. Counts are divided up."""
    total = frequency.sum()
    for whole in (1, 100, 1000):
        if 0.9 <= total / whole <= 1.02:
            return frequency / max(whole, total)
    if not total > 0:
        raise InputError("the frequencies are all zero.")
    notes.append(f"The frequencies sum to {total:,.4g}. They are scaled to make up the whole time.")
    return np.asarray(frequency / total)
