"""Wind roses as tables: Weibulls by sector, a list of weighted states, or a matrix of speeds against directions."""

import math
import re
from dataclasses import replace
from itertools import islice

import numpy as np

from wakefield.errors import InputError
from wakefield.formats.answers import IN_METRES_A_SECOND, require_known_unit, speed_unit_in
from wakefield.formats.tables import Table, is_summary
from wakefield.formats.tables.cells import parse_number
from wakefield.formats.tables.rows import Row
from wakefield.formats.wind.answers import WindAnswers, WindReading, height_question, reading_of, settle_height
from wakefield.formats.wind.columns import title_height_m, title_speed_unit
from wakefield.formats.wind.distributions import sector_distribution, state_distribution
from wakefield.formats.wind.heights import height_column
from wakefield.formats.wind.rose_cells import as_angles, between, column_values, middle, whole_of
from wakefield.formats.wind.rose_columns import Roles, candidates, has_times, settle_roles
from wakefield.study.values import Floats
from wakefield.study.wind import Distribution

_MOST_ROWS = 150_000
_MOST_SECTORS = 72
_CALM = re.compile(r"\s*(calms?|(wind)?stille?|flaute)\b", re.IGNORECASE)


def sector_table_in(table: Table) -> Table | None:
    """The table if it is a rose, with its rows and columns exchanged where the sectors run across."""
    if has_times(table):
        return None
    if (turned := table.turned()) and _has_weibulls(turned):
        return turned
    return table if _has_weibulls(table) or _has_states(table) or _is_matrix(table) or _is_unnamed(table) else None


def read_sector_table(name: str, table: Table, answers: WindAnswers) -> WindReading:
    if _is_unnamed(table) and not _is_matrix(table):
        raise InputError("this looks like a wind rose. Put names above its columns: direction, frequency, A and k.")
    notes: list[str] = []
    heights, rows_m = height_column(table), None
    if heights:
        rows_m = heights.choose(answers.height_m, notes)
        table = heights.rows_at(rows_m)
    rows = list(islice(table.rows(), _MOST_ROWS + 1))
    if len(rows) > _MOST_ROWS:
        raise InputError(f"the rose has more than the limit of {_MOST_ROWS:,} rows.")
    calms = [row for row in rows if _CALM.match(row[1][0])]
    rows = [row for row in rows if not _is_remark(row[1])]
    if len(rows) == 0:
        raise InputError("the rose has no rows.")
    if _has_weibulls(table) or _has_states(table):
        found, stated_m = settle_roles(table, answers.height_m)
        factor = _speed_factor(table, (found.get("scale") or found["speed"])[0], answers, notes)
        distribution = _listed(table, rows, calms, found, factor, notes)
    else:
        distribution, stated_m = _matrix(table, rows, calms, _speed_factor(table, 0, answers, notes), notes), None
    height_m = settle_height(stated_m or rows_m or title_height_m(table), answers.height_m, notes)
    reading = reading_of("Sector table", name, distribution, height_m, notes)
    if heights and len(heights.heights_m) > 1:
        settled = replace(height_question(height_m), text="Height")
        return replace(reading, heights_m=heights.heights_m, settled=(settled,))
    return reading


def _has_weibulls(table: Table) -> bool:
    found = candidates(table)
    return {"shape", "scale"} <= found.keys() and ("frequency" in found or len(table.head) <= _MOST_SECTORS)


def _has_states(table: Table) -> bool:
    """A column called just P or F may as well be a pressure, so there the states must lie on a grid."""
    found = candidates(table)
    if not {"frequency", "speed", "direction"} <= found.keys():
        return False
    if re.match(r"[pf](?![a-z])", table.names[found["frequency"][0]].lower()):
        directions = {row[found["direction"][0]] for row in table.head}
        shares = [parse_number(row[found["frequency"][0]]) for row in table.head]
        return len(directions) <= _MOST_SECTORS and np.nansum(shares) <= 1020
    return True


def _is_unnamed(table: Table) -> bool:
    """No header, and a first column that goes once round the compass."""
    first = np.array([parse_number(row[0]) for row in table.head])
    is_round = np.allclose(first, np.linspace(0, 360, len(first), endpoint=False))
    return not table.has_header and len(table.names) > 2 and len(first) > 3 and is_round


def _is_remark(cells: list[str]) -> bool:
    few_numbers = sum(not math.isnan(middle(cell)) for cell in cells) < 2
    return is_summary(cells[0]) or bool(_CALM.match(cells[0])) or few_numbers


def _speed_factor(table: Table, column: int, answers: WindAnswers, notes: list[str]) -> float:
    name = table.names[column]
    require_known_unit(name)
    stated = answers.speed_unit or speed_unit_in(name) or speed_unit_in(" ".join(table.names))
    if not (unit := stated or title_speed_unit(table)):
        notes.append("The table names no unit of speed. It is read as m/s.")
    return IN_METRES_A_SECOND[unit or "m/s"]


def _listed(
    table: Table, rows: list[Row], calms: list[Row], found: Roles, factor: float, notes: list[str]
) -> Distribution:
    def column(role: str) -> Floats:
        values = [column_values(table, rows, at, angles=role == "direction") for at in found[role]]
        return between(*values) if len(values) == 2 else values[0]

    if "frequency" not in found:
        raise InputError("the rose has a Weibull A and k, but no column of frequencies.")
    if "direction" in found:
        direction_deg = as_angles(column("direction"))
    else:
        direction_deg = np.linspace(0, 360, len(rows), endpoint=False)
        notes.append("The table names no directions. Its rows are read clockwise, with the first centred on north.")
    if direction_deg[-1] - direction_deg[0] == 360 and rows[0][1][1:] == rows[-1][1][1:]:  # Closed, for a chart.
        rows, direction_deg = rows[:-1], direction_deg[:-1]
    frequency, calm = column("frequency"), column_values(table, calms, found["frequency"][0]).sum()
    whole = whole_of(frequency.sum() + calm, notes)
    if "speed" in found and not (len(set(direction_deg)) == len(rows) > 1 and _are_means(table, found, notes)):
        return _with_calms(direction_deg, column("speed") * factor, frequency / whole, calm / whole)
    if (frequency.sum() + calm) / whole < 0.98:
        notes.append(f"The frequencies sum to {(frequency.sum() + calm) / whole:.1%}. They are scaled to the whole.")
    shape = column("shape") if "shape" in found else np.full(len(rows), 2.0)
    scale = column("speed") / [math.gamma(1 + 1 / max(k, 0.1)) for k in shape] if "speed" in found else column("scale")
    return sector_distribution(direction_deg, frequency, scale * factor, shape, calm / (frequency.sum() + calm))


def _are_means(table: Table, found: Roles, notes: list[str]) -> bool:
    """Whether the one speed of each direction is the mean of a distribution."""
    name = table.names[found["speed"][0]]
    if not ("shape" in found or re.search("mean|av[ge]|mitt", name.lower())):
        notes.append(f"Each direction has one steady speed. If '{name}' holds means, put 'mean' into its name.")
        return False
    if "shape" not in found:
        notes.append("The table gives only mean speeds. A Weibull shape of 2 is assumed.")
    return True


def _with_calms(direction_deg: Floats, speed_ms: Floats, probability: Floats, calm_share: float) -> Distribution:
    if not calm_share:
        return state_distribution(direction_deg, speed_ms, probability)
    spread = probability * calm_share / (probability.sum() or 1)
    return state_distribution(
        np.tile(direction_deg, 2), np.append(speed_ms, 0 * speed_ms), np.append(probability, spread)
    )


def _heading(table: Table) -> dict[int, float]:
    """The names after the first, as numbers. With an empty corner, they look like a row of values."""
    names = table.names if table.has_header or table.head[0][0] else table.head[0]
    return {at: middle(name) for at, name in enumerate(names) if at and not is_summary(name)}


def _is_matrix(table: Table) -> bool:
    heading = list(_heading(table).values())
    return len(heading) >= 4 and not np.isnan(heading).any()


def _matrix(table: Table, rows: list[Row], calms: list[Row], factor: float, notes: list[str]) -> Distribution:
    rows = rows if table.has_header else rows[1:]
    heading = _heading(table)
    across, down = np.array(list(heading.values())), column_values(table, rows, 0, angles=True)
    if len(down) == 0 or (across.max() > 180) == (down.max() > 180):
        raise InputError("a matrix needs directions in degrees along one side, and speeds along the other.")
    shares = np.array([column_values(table, rows, at, blank=0) for at in heading]).ravel()
    calm = sum(column_values(table, calms, at, blank=0).sum() for at in heading)
    calm = calm or sum(np.nanmax([0, *map(parse_number, cells)]) for _, cells in calms)  # Given once, under the total.
    whole = whole_of(shares.sum() + calm, notes)
    grid = [axis.ravel() for axis in np.meshgrid(across, down, indexing="ij")]
    direction_deg, speed = grid if across.max() > 180 else grid[::-1]
    if not math.isnan(parse_number(rows[0][1][0] if across.max() > 180 else table.names[1])):
        notes.append("The matrix's speeds are read as the middles of their bins.")
    return _with_calms(as_angles(direction_deg), speed * factor, shares / whole, calm / whole)
