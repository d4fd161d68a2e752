"""Latitudes and longitudes in degrees, minutes and seconds."""

import re
from typing import Literal

from wakefield.errors import InputError

Axis = Literal["x", "y"]

_DECIMAL = r"\d{1,3}(?:[.,]\d+)?"
_MARKED = (
    rf"""\d{{1,3}} ?[°º˚] ?{_DECIMAL} ?['′’\u00b4](?: ?{_DECIMAL} ?(?:""|''|["″”])?)?|\d{{1,3}}(?:\.\d+)? ?[°º˚]"""
)
_BARE = [rf"(?:\d{{1,3}} ){{{count}}}\d{{1,3}}(?:\.\d+)?" for count in (2, 1, 0)]
_START = r"(?<![\w.])"
# O is east in German and Dutch.
_PAIRS = [
    re.compile(pattern)
    for angle, between in [(_MARKED, r"""[\s,;/|"]+"""), *((bare, " +") for bare in _BARE)]
    for pattern in (
        rf"{_START}((?:{angle}) ?[NSEWO])({between})((?:{angle}) ?[NSEWO])(?!\w)",
        rf"{_START}([NSEWO] ?(?:{angle}))({between})([NSEWO] ?(?:{angle}))(?![\w.])",
    )
]
_ANGLE = re.compile(
    rf"""([NSEWO]?) *([-+−]?)({_DECIMAL})(?:[°º˚d: ]+({_DECIMAL})(?:['′’\u00b4m: ]+({_DECIMAL}))?)?"""
    r"""[°º˚'′’\u00b4"″” ]*([NSEWO]?)""",
    re.IGNORECASE,
)


def parse_angle(text: str) -> tuple[float, Axis | None] | None:
    """Degrees east or north, and the axis if a letter tells it. None if the text is no angle."""
    match = _ANGLE.fullmatch(text.strip())
    if not match or (match[1] and match[6]):
        return None
    parts = [float(part.replace(",", ".")) for part in match.groups()[2:5] if part]
    if any(part >= 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1]):
        raise InputError(f"'{text.strip()}' is no angle: minutes and seconds stay below 60, and decimals come last.")
    letter = (match[1] or match[6]).upper()
    sign = -1 if letter in ("S", "W") or match[2] in ("-", "−") else 1
    axis: Axis | None = None if not letter else "y" if letter in "NS" else "x"
    return sign * sum(part / 60**place for place, part in enumerate(parts)), axis


def compact_angles(line: str) -> str:
    """The line with a pair such as `55° 30' N 7° 52' E` as `55.5N 7.87E`, so that each angle is one cell."""
    if len(line) > 1000 or not re.search(r"[\d°º˚'′’\u00b4\"″”] ?[NS]\b|\b[NS] ?\d", line):
        return line
    for pattern in _PAIRS:
        if match := pattern.search(line):
            return f"{line[: match.start()]}{_compact(match[1])}{match[2]}{_compact(match[3])}{line[match.end() :]}"
    return line


def _compact(text: str) -> str:
    angle = parse_angle(text)
    if angle is None:
        return text
    degrees, axis = angle
    return f"{abs(degrees):.10f}{('NS' if axis == 'y' else 'EW')[degrees < 0]}"
