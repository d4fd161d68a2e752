"""What a column holds, told from its label."""

import re
from dataclasses import dataclass

from wakefield.formats.answers import speed_unit_in
from wakefield.formats.tables import Table
from wakefield.formats.wind.directions import is_compass

TIME_PARTS = ("year", "month", "day", "hour", "minute")
_FOOT_M = 0.3048
_LOWEST_BARE_HEIGHT_M = 20
_SPREAD = r"std|stdev|deviation|abweich|sigma|dispersion|(?<![a-z])sd(?![a-z])"
_DIRECTION = (
    r"dir(?!ect\b|ekt)|richt[ui]ng|riktning|retning|vane|^(wr|dd|drct)(?![a-z])|(?<![a-z])wd(?![a-z])|^d ?[\[(](deg|°)"
)
_SPEED = r"speed|spd|geschw|anem|veloc|vitesse|hastighe[dt]|snelheid|^(wg|ff|wsp?)(?![a-z])|(?<![a-z])ws(?![a-z])"
# The first that matches decides.
_ROLES = {
    "year": r"^(year|yr|yy|yyyy|jahr)( yr)?$",
    "month": r"^(month|mo|mm|monat)( mo)?$",
    "day": r"^(day|dy|tag|dd dy)$",
    "hour": r"^(hour|hr|hh|hhmm|stunde)(?![a-z])",
    "minute": r"^(minute|mi|mn|mm mn.*)$",
    "time": r"time(?!.?zone)|date|datum|zeit|^yyyymmdd",
    "height": r"^(measurement.|sensor.|mess)?(height|h(ö|oe)he)[ _]*[\[(]?m?[\])]?$",
    "status": r"status",
    "turbulence": r"^(?!.*(std|dev|max|min))(?=.*(turb.{0,9}int|turbulen|(?<![a-z])ti(?![a-z])))",
    "other": r"max|((?<![\d ])(?<!do)min|(?<!\d) min)(?!ut)|gust|böe|boe|spitze|vert|flag|qual|count|avail|turb|rotor"
    r"|wave|current|dew|taupunkt|samples|recover|z.wind|broad|uncert|source|generator|nacelle|yaw|gondel|^gst|wpgt"
    r"|(int|internal|upper|lower|cabinet|logger|panel|water|sea|soil).?temp|^ptemp"
    r"|^(?!.*(speed|dir)).*(msl|sea.?level)",
    "direction spread": rf"(?=.*({_SPREAD}))(?=.*({_DIRECTION}))",
    "spread": rf"(?=.*({_SPREAD}))(?!.*(temp|press))",
    "direction": _DIRECTION,
    "east": r"^u(?![a-z])|(?<![a-z])u.?(comp|wind)|eastward|zonal|^ugrd|wind.?u(?![a-z])",
    "north": r"^v(?![a-z])|(?<![a-z])v.?(comp|wind)|northward|meridional|^vgrd|wind.?v(?![a-z])",
    "speed": _SPEED,
    "temperature": r"temp|^t(\d|$|[ _(])|dry.?bulb|analog.*_[cf]$",
    "pressure": r"press|druck|baro|^(p|ps|sp|bp)(\d|$|[ _])|[_(\[](hpa|mbar)\W*$",
}
_WIND_ROLES = ("speed", "direction", "east", "north", "spread", "turbulence")


@dataclass(frozen=True)
class Column:
    index: int
    name: str
    label: str
    role: str | None
    height_m: float | None
    in_metres: bool
    """Whether the label states the height in metres, or is a reanalysis's `u100`. Such files have speeds in m/s."""
    height_is_bare: bool
    """Whether the height is a number without a unit, as in `WS80`."""

    @property
    def speed_unit(self) -> str | None:
        return speed_unit_in(self.label)


def describe_columns(table: Table, labels: list[str]) -> list[Column]:
    roles = [_role(table, at, label) for at, label in enumerate(labels)]
    if ("east" in roles) != ("north" in roles):  # A lone u or v is the speed itself.
        roles = [role if role not in ("east", "north") else None if "speed" in roles else "speed" for role in roles]
    return [
        Column(at, table.names[at], label, role, *_height(label, role))
        for at, (label, role) in enumerate(zip(labels, roles, strict=True))
    ]


def status_columns(columns: list[Column], of: Column) -> list[Column]:
    """The columns in which windPRO marks this one's values as disabled, with anything but 0."""
    signal = re.split(r"[|\[]", of.name)[0].strip()
    names = (f"DataStatus_{signal}", f"SampleStatus_{signal.partition('_')[2]}")
    return [column for column in columns if column.role == "status" and column.name in names]


def title_height_m(table: Table) -> float | None:
    """A height that the titles give for the whole table, such as `Measurement height: 80 m`."""
    pattern = r"\W*((measure\w*|sensor|anemometer|hub) )?(height|(mess|naben)?h(ö|oe)he)[\s:=;,\"]+\d"
    heights = {height_in(title) for title in table.titles if re.match(pattern, title.lower())}
    heights |= {float(found) for found in re.findall(r"Hub-Height=(\d+(?:\.\d+)?)", " ".join(table.titles))}  # Vortex
    return heights.pop() if len(heights) == 1 else None


def title_speed_unit(table: Table) -> str | None:
    """A unit that the titles give for the whole table, such as `All speeds in knots`, but not `Top speed: 45 mph`."""
    about_speed = [title.lower() for title in table.titles if re.search(f"{_SPEED}|unit|einheit", title.lower())]
    without_figure = [title for title in about_speed if not re.search(r"\d\W*(m ?/|km|mph|kn|kt)", title)]
    units = set(map(speed_unit_in, without_figure)) - {None}
    return units.pop() if len(units) == 1 else None


def height_in(label: str) -> float | None:
    """A height that a label states with its unit."""
    return _height(label.lower(), None)[0]


def _role(table: Table, at: int, label: str) -> str | None:
    role = next((role for role, pattern in _ROLES.items() if re.search(pattern, label)), None)
    cells = [row[at] for row in table.head]
    if role is None and re.match(r"\d{1,4}[-/.]\w{1,3}[-/.]\d{2}|\d\d?:\d\d", cells[0]):
        return "time"
    if role is None and speed_unit_in(label):
        role = "speed"
    usable = role == "time" or table.is_numeric(at) or table.is_blank(at) or (role == "direction" and is_compass(cells))
    return role if usable else None


def _height(label: str, role: str | None) -> tuple[float | None, bool, bool]:
    stated = re.search(r"(\d+(?:[.,]\d+)?)[ _]?(ft|feet|m(?! ?/|ph|ps|in|ax|ean|bar|illi| s-1))", label)
    if stated:
        height = float(stated[1].replace(",", "."))
        height_m = height if stated[2] == "m" else round(height * _FOOT_M, 2)
        return (height_m if 1 <= height_m <= 1000 else None), stated[2] == "m", False
    bare = re.match(r"[a-z_ ]+(\d{2,3})(?![\d.]| ?min)", label)
    component = role in ("east", "north")
    is_height = bare and role in _WIND_ROLES and not label.startswith(("ch", "column"))
    if bare and is_height and int(bare[1]) >= (1 if component else _LOWEST_BARE_HEIGHT_M):
        return float(bare[1]), component, not component
    return None, False, False
