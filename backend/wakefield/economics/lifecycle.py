"""The eight cost elements of Pillai et al. 2017, section 2.3, from supply to decommissioning."""

import numpy as np

from wakefield.economics.model import CostModel, Line, Phase, Turbines, quoted, rated_mw, total
from wakefield.study import Kind
from wakefield.study.money import LifecycleCosts, Vessel, Vessels
from wakefield.study.values import Floats

_CAMPAIGNS: dict[str, tuple[str, Phase]] = {
    "turbine_installation": ("Turbine installation", "investment"),
    "seabed_preparation": ("Foundation installation", "investment"),
    "foundation_installation": ("Foundation installation", "investment"),
    "scour_protection": ("Foundation installation", "investment"),
    "turbine_removal": ("Turbine removal", "decommissioning"),
    "foundation_removal": ("Foundation removal", "decommissioning"),
}


def _fleet(vessels: Vessels) -> list[tuple[str, Phase, Vessel]]:
    return [(name, phase, getattr(vessels, job)) for job, (name, phase) in _CAMPAIGNS.items()]


def _hire(vessel: Vessel, turbines: Turbines) -> Floats:
    sailing_days = turbines.sailing_m(vessel.capacity) / (24_000 * vessel.speed_kmh)
    return (vessel.days_per_turbine + sailing_days) * (vessel.day_rate / vessel.weather_share)


def _foundation_per_mw(costs: LifecycleCosts, depth_m: Floats) -> Floats:
    offers = [price for name, price in costs.foundations if costs.foundation_type in (name, "cheapest")]
    return np.asarray(np.min([at.per_mw + (at.per_mw_m + at.per_mw_m2 * depth_m) * depth_m for at in offers], axis=0))


def _transmission(costs: LifecycleCosts, price: float | Floats) -> list[Line]:
    return [
        Line("Transmission", "investment", price),
        Line("Transmission upkeep", "operation", costs.transmission_upkeep_share * price),
    ]


def _turbines(costs: LifecycleCosts, turbines: Turbines) -> list[Line]:
    def price(kind: Kind) -> float:
        listed = costs.turbine_per_mw * rated_mw(kind) + costs.tower_per_m * kind.hub_height_m
        return quoted(costs.turbine_prices, kind, listed)

    power_mw, from_port_km = turbines.rated_mw, turbines.sailing_m(1) / 2000
    pulling_in = costs.cable_days_per_turbine * costs.cable_vessel_day_rate / costs.cable_weather_share
    upkeep_per_mw = costs.operation_per_mw_year + costs.operation_per_mw_year_km * from_port_km
    return [
        Line("Turbine supply", "investment", turbines.each(price)),
        Line("Foundation supply", "investment", _foundation_per_mw(costs, turbines.depth_m) * power_mw),
        *(Line(name, phase, _hire(vessel, turbines)) for name, phase, vessel in _fleet(costs.vessels)),
        Line("Foundation installation", "investment", turbines.each(lambda _: costs.scour_material)),
        Line("Cable installation", "investment", turbines.each(lambda _: pulling_in)),
        Line("Operation", "operation", upkeep_per_mw * power_mw),
        *_transmission(costs, costs.transmission_per_mw * power_mw),
    ]


def _farm(costs: LifecycleCosts, substations: int) -> list[Line]:
    return [
        *(Line(name, phase, vessel.mobilisation) for name, phase, vessel in _fleet(costs.vessels)),
        *_transmission(costs, costs.substation * substations + costs.export_cable_per_m * costs.export_length_m),
    ]


def _cables(costs: LifecycleCosts, length_m: Floats, cost_per_m: Floats, vertical_m: Floats) -> list[Line]:
    return [
        Line("Cable supply", "investment", (length_m + vertical_m) * (1 + costs.spare_cable_share) * cost_per_m),
        Line("Cable installation", "investment", length_m * costs.cable_laying_per_m),
    ]


def _overheads(costs: LifecycleCosts, lines: list[Line]) -> list[Line]:
    invested = total(lines, "investment")
    return [
        Line("Project management", "investment", costs.management_share * invested),
        Line("Contingency", "investment", costs.contingency_share * invested),
    ]


LIFECYCLE = CostModel(_turbines, _farm, _cables, uses_depth=lambda _: True, overheads=_overheads)
