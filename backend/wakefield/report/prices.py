"""A cost model's inputs in words. Each key's unit is read from its name, so none can be forgotten."""

import re
from collections.abc import Iterator

from wakefield.report.wording import exact, heading, percent, quantity
from wakefield.study.geometry import Point
from wakefield.study.money import Costs, Foundations, Vessels
from wakefield.study.values import Value

_SHOWN_ELSEWHERE = ("model", "currency", "price_year", "source", "assumed", "turbine_prices")
# The first ending that fits gives the unit, in which ¤ is the currency. Any other key is an amount of money.
_UNITS = {
    "per_mw_year_km": "¤ per MW, year and km from port",
    "per_mw_year": "¤ per MW and year",
    "per_mw_m2": "¤ per MW and metre of depth squared",
    "per_mw_m": "¤ per MW and metre of depth",
    "per_mwh": "¤ per MWh",
    "per_mw": "¤ per MW",
    "per_m": "¤ per metre",
    "m_per_day": "m a day",
    "days_per_turbine": "days per turbine",
    "day_rate": "¤ a day",
    "capacity": "turbines a trip",
    "kmh": "km/h",
    "m": "m",
}
_EACH = ("turbine", "foundation", "substation", "cable_connection", "scour_material")


def price_facts(costs: Costs) -> list[tuple[str, str]]:
    """One row for each item, with all of its rates. Rates of zero are left out."""
    rows: dict[str, list[str]] = {}
    for item, rate in _rates(costs, costs.currency):
        rows.setdefault(heading(item), []).append(rate)
    for quote in costs.turbine_prices:
        tower = f" at {quantity(quote.hub_height_m, 'm')}" if quote.hub_height_m else ""
        rows.setdefault(f"Quote for {quote.type}{tower}", []).append(quantity(quote.price, costs.currency))
    return [(item, " + ".join(rates)) for item, rates in rows.items()]


def _rates(part: Value, currency: str) -> Iterator[tuple[str, str]]:
    for key, value in part:
        if key in _SHOWN_ELSEWHERE or not value:
            continue
        if isinstance(value, Vessels | Foundations):
            for name, row in value:
                rates = [f"{item.replace('_', ' ')} {rate}".strip() for item, rate in _rates(row, currency)]
                yield (
                    (f"vessel for {name}", ", ".join(rates))
                    if key == "vessels"
                    else (f"{name} foundation", " + ".join(rates))
                )
        elif isinstance(value, Point):
            yield key, f"at {value.x:.9g}, {value.y:.9g}"
        else:
            yield (key, value) if isinstance(value, str) else _rate(key, value, currency)


def _rate(key: str, value: float, currency: str) -> tuple[str, str]:
    if key.endswith(("_share", "charge_rate")):
        return key, percent(value)
    if key.startswith("price_index"):
        return key, exact(value)
    for ending, unit in _UNITS.items():
        if found := re.fullmatch(rf"(?:(.*)_)?{ending}", key):
            return found[1] or "", quantity(value, unit.replace("¤", currency))
    return key, quantity(value, f"{currency} each" if key in _EACH else currency)
