"""Costs from a list of prices (Lo 2020, equations 16 to 19; Herzog 2022, equations 10 and 11)."""

from wakefield.economics.model import CostModel, Line, Turbines, quoted, rated_mw
from wakefield.study import Kind
from wakefield.study.money import ItemisedCosts
from wakefield.study.values import Floats


def _turbines(costs: ItemisedCosts, turbines: Turbines) -> list[Line]:
    def price(kind: Kind) -> float:
        listed = costs.turbine + costs.turbine_per_mw * rated_mw(kind) + costs.tower_per_m * kind.hub_height_m
        return quoted(costs.turbine_prices, kind, listed)

    power_mw = turbines.rated_mw
    foundation_per_mw = costs.foundation_per_mw + costs.foundation_per_mw_m * turbines.depth_m
    return [
        Line("Turbines", "investment", turbines.each(price)),
        Line("Foundations", "investment", costs.foundation + foundation_per_mw * power_mw),
        Line("Cable connections", "investment", turbines.each(lambda _: costs.cable_connection)),
        Line("Grid connection", "investment", costs.grid_connection_per_mw * power_mw),
        Line("Project", "investment", costs.project_per_mw * power_mw),
        Line("Operation", "operation", costs.operation_per_mw_year * power_mw),
        Line("Decommissioning", "decommissioning", costs.decommissioning_per_mw * power_mw),
    ]


def _farm(costs: ItemisedCosts, substations: int) -> list[Line]:
    return [
        Line("Substations", "investment", costs.substation * substations),
        Line("Project", "investment", costs.project),
    ]


def _cables(costs: ItemisedCosts, length_m: Floats, cost_per_m: Floats, _: Floats) -> list[Line]:
    return [Line("Cables", "investment", length_m * (cost_per_m + costs.cable_laying_per_m))]


ITEMISED = CostModel(
    _turbines,
    _farm,
    _cables,
    uses_depth=lambda costs: costs.foundation_per_mw_m > 0,
    per_mwh=lambda costs: costs.operation_per_mwh,
)
