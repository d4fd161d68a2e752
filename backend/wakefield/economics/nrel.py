"""NREL's cost and scaling model for offshore farms in shallow water, as Wade 2018 gives it in chapter 4.

The thesis lists three price indices, but not which item takes which. Here the turbine is in dollars of 2002, the
offshore items in those of 2003, and the electrical system in those of 2006, the year of its cable prices.
"""

import math

from wakefield.economics.model import CostModel, Line, Turbines, quoted
from wakefield.study import Kind
from wakefield.study.money import NrelCosts
from wakefield.study.values import Floats

_STEEL_PER_KG = 1.5
_MARINISATION = 0.135
_WARRANTY = 0.15
_SURETY_BOND = 0.03


def turbine_price_2002(rated_kw: float, diameter_m: float, hub_height_m: float) -> float:
    """Tables 4-1 to 4-3, in dollars of 2002. A fit that falls below zero for a small turbine counts as zero."""
    radius_m = diameter_m / 2
    parts = {
        "blades": 3 * (0.4019 * radius_m**3 - 955.24 + 2.7445 * radius_m**2.5025) / (1 - 0.28),
        "hub": 4.25 * (0.954 * 0.1452 * radius_m**2.9158 + 5680.3),
        "pitch system": 2.28 * 0.2106 * diameter_m**2.6578,
        "nose cone": 5.57 * (18.5 * diameter_m - 520.5),
        "low-speed shaft": 0.01 * diameter_m**2.887,
        "main bearings": 0.3238 * (0.0133 * diameter_m - 0.033) * diameter_m**2.5,
        "gearbox": 16.45 * rated_kw**1.249,
        "brake": 1.9894 * rated_kw - 0.1141,
        "generator, converter, wiring and cooling": (65 + 79 + 40 + 12) * rated_kw,
        "yaw drive": 2 * 0.0339 * diameter_m**2.964,
        "mainframe and platforms": (9.489 + 2.4283) * diameter_m**1.953,
        "nacelle cover": 11.537 * rated_kw + 3849.7,
        "controls": 55_000,
        "tower": (0.3973 * math.pi * radius_m**2 * hub_height_m - 1414) * _STEEL_PER_KG,
    }
    return float(sum(max(price, 0) for price in parts.values()))


def _turbines(costs: NrelCosts, turbines: Turbines) -> list[Line]:
    def price(kind: Kind) -> float:
        scaled = turbine_price_2002(kind.type.rated_power_kw, kind.rotor_diameter_m, kind.hub_height_m)
        return quoted(costs.turbine_prices, kind, scaled * costs.price_index_2002 * (1 + _MARINISATION))

    marinised, power_kw, offshore = turbines.each(price), 1000 * turbines.rated_mw, costs.price_index_2003
    transport = power_kw * (1.581e-5 * power_kw**2 - 0.0375 * power_kw + 54.7) * costs.price_index_2002
    return [
        Line("Turbines", "investment", marinised),
        Line("Foundations", "investment", (300 + 55) * power_kw * offshore),
        Line("Transport and installation", "investment", transport + (20 + 100) * power_kw * offshore),
        Line("Grid connection", "investment", (50_500 + (81.04 + 58.74) * power_kw) * costs.price_index_2006),
        Line("Permits and access", "investment", (37 * power_kw + 60_000) * offshore),
        Line("Warranty", "investment", _WARRANTY * marinised / (1 + _MARINISATION)),
        Line("Replacement", "operation", 17 * power_kw * offshore),
    ]


def _farm(costs: NrelCosts, _: int) -> list[Line]:
    survey_and_mobilisation = 1_500_000 + 5_000_000
    amount = (755 * costs.export_length_m + survey_and_mobilisation) * costs.price_index_2006
    return [Line("Grid connection", "investment", amount)]


def _cables(costs: NrelCosts, length_m: Floats, cost_per_m: Floats, _: Floats) -> list[Line]:
    return [Line("Cables", "investment", length_m * (cost_per_m + costs.cable_laying_per_m))]


def _upkeep_and_lease_per_mwh(costs: NrelCosts) -> float:
    return 20 * costs.price_index_2003 + 1.08 * costs.price_index_2002


def _overheads(_: NrelCosts, lines: list[Line]) -> list[Line]:
    bonded = sum((line.amount for line in lines if line.phase == "investment" and line.name != "Warranty"), 0.0)
    return [Line("Surety bond", "investment", _SURETY_BOND * bonded)]


NREL = CostModel(
    _turbines,
    _farm,
    _cables,
    uses_depth=lambda _: False,
    per_mwh=_upkeep_and_lease_per_mwh,
    overheads=_overheads,
)
