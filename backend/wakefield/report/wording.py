"""Numbers and terms as a reader who is no planner expects them. What is unknown is a dash."""

import re
from collections.abc import Iterable

_TERMS = {
    "power_kw": "power curve",
    "thrust_coefficient": "thrust curve",
    "sound_power_dba": "sound power",
    "hub_height_m": "hub height",
    "rotor_diameter_m": "rotor diameter",
    "turbulence_intensity": "turbulence intensity",
    "air_density_kg_m3": "air density",
}
_ANY_TERM = re.compile(rf"\b({'|'.join(_TERMS)})\b")
_LOSSES = {"array_wakes": "Wakes", "wind": "Wind resource", "wake": "Further wakes"}
_COMPASS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")


def number(value: float | None, digits: int = 0) -> str:
    return "–" if value is None else f"{value:z,.{digits}f}".replace("-", "−")


def exact(value: float) -> str:
    """An input, with as many decimals as it has, up to four."""
    return number(value, 4).rstrip("0").rstrip(".")


def quantity(value: float | None, unit: str, digits: int | None = None) -> str:
    """Without `digits`, the value is `exact`."""
    return "–" if value is None else f"{exact(value) if digits is None else number(value, digits)}\N{NBSP}{unit}"


def percent(fraction: float | None, digits: int | None = None) -> str:
    return quantity(None if fraction is None else 100 * fraction, "%", digits)


def span(values: Iterable[float], unit: str) -> str:
    """From the least to the greatest, or one value where they are all the same."""
    least, *others = sorted(set(values))
    return f"{exact(least)} to {quantity(others[-1], unit)}" if others else quantity(least, unit)


def power(rated_kw: float) -> str:
    """To three significant digits, since a measured curve peaks a little off its nameplate."""
    rounded_kw = float(f"{rated_kw:.3g}")
    return quantity(rounded_kw, "kW") if rounded_kw < 1000 else quantity(rounded_kw / 1000, "MW")


def roughly(value: float) -> str:
    """To two significant digits."""
    return number(float(f"{value:.2g}"))


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"


def compass(direction_deg: float) -> str:
    return _COMPASS[round(direction_deg / 45) % len(_COMPASS)]


def plainly(message: str) -> str:
    """A message with words in place of the keys of a study file."""
    return _ANY_TERM.sub(lambda found: _TERMS[found[0]], message)


def heading(key: str) -> str:
    """`power_curve` as "Power curve"."""
    words = plainly(key).replace("_", " ")
    return words[:1].upper() + words[1:]


def loss_title(name: str) -> str:
    return _LOSSES.get(name) or heading(name)
