"""Which column of a wind rose holds what."""

import re

from wakefield.errors import InputError
from wakefield.formats.questions import choose
from wakefield.formats.tables import Table
from wakefield.formats.wind.columns import height_in

_TIME = re.compile(r"^(?!.*(share|%|frac|anteil|of time))(.*(time|date|datum|zeit)|(year|month|day|jahr)$|hour(?!s))")
_LOWER, _UPPER = r"(?<![a-z])(from|von|start|lower|min)(?![a-z])", r"(?<![a-z])(to|bis|end|upper|max)(?![a-z])"
# The first that matches decides.
_ROLES = {
    "other": r"energ|power|leistung|aep|yield|ertrag|turb|cumul|std|w/m",
    "frequency": r"freq|weight|probab|h(ä|ae)ufig|share|anteil|occurr|of time|^hours|^(f|p|prob)( ?[\[(\d].*)?$",
    "shape": r"(?<![a-z])k(?![a-z/])|shape|form",
    "scale": r"(?<![a-z°])[ac](?![a-z])|scale|skal|lambda",
    "direction": r"dir|richtung|se[ck]tor|^wd|angle|deg|°|^(from|to|von|bis)$",
    "speed": r"speed|spd|geschw|^(ws|u|v)(?![a-z])|m/s",
}

Roles = dict[str, list[int]]


def has_times(table: Table) -> bool:
    return any(_TIME.match(name.lower()) for name in table.names)


def candidates(table: Table) -> Roles:
    """The columns that could have each role."""
    found: Roles = {}
    for at, name in enumerate(table.names):
        role = next((role for role, pattern in _ROLES.items() if re.search(pattern, name.lower())), "other")
        if role in ("direction", "speed") or (role != "other" and table.is_numeric(at)):
            found.setdefault(role, []).append(at)
    return found


def settle_roles(table: Table, wanted_m: float | None) -> tuple[Roles, float | None]:
    """For each role its column, or the two that bound a bin; and their height: the wanted one, or the highest."""
    found = candidates(table)
    if {"shape", "scale"} <= found.keys():
        found.pop("speed", None)
    heights_m = sorted(filter(None, {height_in(table.names[at]) for at in found.get("scale") or found["speed"]}))
    height_m = heights_m[-1] if heights_m else None
    if len(heights_m) > 1 and wanted_m:
        choices = [f"{height:g}" for height in heights_m]
        height_m = float(choose("height_m", "Which of the file's heights is meant?", choices, f"{wanted_m:g}"))
    at_height = {
        role: [at for at in columns if height_in(table.names[at]) in (None, height_m)] or columns
        for role, columns in found.items()
    }
    return {role: _settled(table, role, columns) for role, columns in at_height.items()}, height_m


def _settled(table: Table, role: str, columns: list[int]) -> list[int]:
    def named(pattern: str) -> list[int]:
        return [at for at in columns if re.search(pattern, table.names[at].lower())]

    if role in ("direction", "speed") and len(named(_LOWER)) == len(named(_UPPER)) == 1:
        return named(_LOWER) + named(_UPPER)
    if role == "direction":  # Angles go before the sectors' numbers and names.
        angles = named("deg|°|dir|cent|angle") or columns
        return ([at for at in angles if table.is_numeric(at)] or angles)[-1:]
    columns = named("mean|av[ge]|mitt" if role == "speed" else "%|freq") or columns
    if len(columns) > 1:
        names = " and ".join(f"'{table.names[at]}'" for at in columns[:2])
        raise InputError(f"both {names} could be the rose's {role}. Remove the column that is not meant.")
    return columns
