import numpy as np
import pytest

import wakefield
from tests.support.studies import LARGE, SMALL, box, layout, steady_wind, study
from wakefield.economics import annuity_factor, spot_cost
from wakefield.economics.nrel import turbine_price_2002
from wakefield.economics.voyages import sailed_m
from wakefield.examples.benchmarks import horns_rev_1
from wakefield.measurement import margins, measure
from wakefield.study import Farm, Study
from wakefield.study.cost_presets import PRESETS
from wakefield.study.grid import Grid
from wakefield.study.money import Vessels

FINANCE = {"discount_rate": 0.05, "lifetime_years": 20, "tariff_per_mwh": 100}
# From 10 m at x = 0 to 30 m at x = 2000.
SLOPE = Grid.pack([[10, 20, 30]] * 3, (0, 0), (1000, 1000), "A slope")


def offshore(costs, points=((500, 500), (1500, 500)), depth=SLOPE, **changes):
    site = {"kind": "offshore", "boundary": box(0, 0, 5000, 2000), "substations": [{"x": 0, "y": 500}]}
    parts = {"site": site | {"water_depth_m": depth}, "wind": steady_wind(0), "layout": layout(*points)}
    cables = {"types": [{"capacity_mw": 10, "cost_per_m": 200}]}
    return study(**parts | {"cables": cables, "costs": costs, "finance": FINANCE} | changes)


def items(farm):
    return {item.name: item.amount for item in wakefield.evaluate(farm).finance.items}


def test_itemised_costs_are_those_of_lo_equations_16_to_19():
    assert items(offshore({"preset": "horns-rev-1"})) == pytest.approx(
        {
            "Project": 14e6,
            "Substations": 14e6,
            "Turbines": 2 * 1.8e6,
            "Foundations": sum(2 * (306_700 + (depth_m - 5) * 5383) for depth_m in (15, 25)),
            "Cables": 1500 * (555 + 200),
            "Cable connections": 2 * 66_000,
            "Operation": 4 * 85_000,
        }
    )


def test_the_preset_of_horns_rev_comes_to_the_capital_that_lo_gives():
    assert wakefield.evaluate(horns_rev_1()).finance.investment == pytest.approx(272e6, rel=0.02)


def test_turbines_are_priced_by_type_and_hub_height_and_existing_ones_not_at_all():
    quotes = [{"type": "large", "price": 5e6}, {"type": "large", "hub_height_m": 160, "price": 6e6}]
    turbines = [
        {"x": 500, "y": 500, "type": "small", "hub_height_m": 100},
        {"x": 1000, "y": 500, "type": "large"},
        {"x": 1500, "y": 500, "type": "large", "hub_height_m": 160},
        {"x": 4000, "y": 500, "type": "large", "existing": True},
    ]
    costs = {"turbine": 1e5, "turbine_per_mw": 1e6, "tower_per_m": 1000, "turbine_prices": quotes}
    farm = offshore(costs, turbine_types={"small": SMALL, "large": LARGE}, layout=turbines)
    assert items(farm)["Turbines"] == pytest.approx(2.2e6 + 5e6 + 6e6)


def test_a_turbine_off_the_depth_grid_is_named_where_its_depth_matters():
    points = [(500, 500), (4000, 500)]
    result = wakefield.evaluate(offshore({"foundation_per_mw_m": 1}, points))
    assert (result.finance.lcoe_per_mwh, result.net_aep_gwh > 0) == (None, True)
    assert "no value at turbine T2" in result.warnings[-1]
    assert wakefield.evaluate(offshore({"foundation": 1}, points)).finance.lcoe_per_mwh > 0


def test_what_is_assumed_or_left_out_is_said():
    costs = {"preset": "offshore", "turbine_prices": [{"type": "gone", "price": 1}]}
    warnings = " ".join(wakefield.evaluate(offshore(costs, depth=None, cables=None)).warnings)
    assert all(words in warnings for words in ("priced for 25 m", "leave out the cables", "'gone'"))


def test_nrel_prices_wades_cable_as_he_does_and_levelises_by_the_fixed_charge_rate():
    result = wakefield.evaluate(offshore({"preset": "nrel"}, [(65_611, 500)], cables={"preset": "nrel"}))
    money = result.finance
    amounts = {item.name: item.amount for item in money.items}
    assert amounts["Cables"] == pytest.approx(38.96e6, abs=0.005e6)
    assert amounts["Surety bond"] == pytest.approx(
        0.03 * (money.investment - amounts["Warranty"] - amounts["Surety bond"])
    )
    by_the_mwh = 20 * 1.37 + 1.08 * 1.393
    yearly = 0.1158 * money.investment + 17 * 2000 * 1.37
    assert money.lcoe_per_mwh == pytest.approx(yearly / (1000 * result.net_aep_gwh) + by_the_mwh)


def test_nrel_turbine_prices_grow_with_size_and_never_fall_below_the_controls():
    prices = [turbine_price_2002(*size) for size in [(1, 2, 5), (2000, 80, 70), (2000, 80, 100), (5000, 126, 90)]]
    assert 55_000 < prices[0] < prices[1] < prices[2] < prices[3]
    assert prices[2] - prices[1] == pytest.approx(0.3973 * np.pi * 40**2 * 30 * 1.5)


def test_a_vessel_sails_out_once_for_each_load():
    row_m = np.array([(10_000 + 1000 * place, 0.0) for place in range(5)])
    assert [sailed_m(row_m, capacity).sum() for capacity in (1, 2, 5)] == pytest.approx([120e3, 72e3, 28e3])


def test_lifecycle_hires_vessels_by_work_sailing_and_weather_and_buys_vertical_and_spare_cable():
    vessel = {"day_rate": 1e5, "mobilisation": 7, "speed_kmh": 10, "days_per_turbine": 2, "weather_share": 0.5}
    costs = {"model": "lifecycle", "port": {"x": -118_500, "y": 500}, "vessels": {"turbine_installation": vessel}}
    amounts = items(offshore(costs))
    assert amounts["Turbine installation"] == pytest.approx(7 + (2 * 2 + 1) / 0.5 * 1e5)
    ends_m = (25 + 80) + 2 * (15 + 80) + 20
    assert amounts["Cable supply"] == pytest.approx((1500 + ends_m) * 1.05 * 200)
    assert amounts["Operation"] == pytest.approx(2 * (2 * 65_000 + 200 * (119 + 120)))


def test_lifecycle_discounts_decommissioning_from_the_end():
    result = wakefield.evaluate(offshore({"model": "lifecycle"}))
    money, discount = result.finance, 1.05 ** -np.arange(1, 21)
    costs = money.investment + money.operation_per_year * discount.sum() + money.decommissioning * discount[-1]
    assert money.decommissioning > 0
    assert money.lcoe_per_mwh == pytest.approx(costs / (1000 * result.net_aep_gwh * discount.sum()))


@pytest.mark.parametrize(("depth_m", "cheapest"), [(5, "gravity"), (25, "monopile"), (60, "jacket")])
def test_lifecycle_takes_the_foundation_that_is_cheapest_at_the_depth(depth_m, cheapest):
    def supply(kind):
        return items(offshore({"model": "lifecycle", "foundation_type": kind}, depth=depth_m))["Foundation supply"]

    assert min(["gravity", "monopile", "jacket"], key=supply) == cheapest
    assert supply("cheapest") == supply(cheapest)


@pytest.mark.parametrize("name", PRESETS)
def test_a_preset_states_its_basis_and_survives_a_round_trip(name):
    chosen = {"preset": name}
    farm = offshore(chosen, finance=chosen, cables=chosen if PRESETS[name].cables else None)
    assert all((farm.costs.currency, farm.costs.price_year, farm.costs.source))
    assert farm.costs.assumed == (name in ("onshore", "offshore", "lifecycle"))
    for written in (farm.document(), farm.model_dump(mode="json")):
        assert wakefield.evaluate(Study.model_validate(written)).finance == wakefield.evaluate(farm).finance


@pytest.mark.parametrize("preset", ["offshore", "nrel", "lifecycle"])
def test_spot_costs_and_margins_foretell_what_a_move_costs(preset):
    lossless = {"types": [{"capacity_mw": 10, "cost_per_m": 200, "resistance_ohm_per_km": 0}], "loss_tangent": 0}
    # Spot costs take vessels to sail full, which for two turbines holds where each carries one.
    fleet = {"port": {"x": -40_000, "y": 500}, "vessels": {job: {"capacity": 1} for job in Vessels.model_fields}}
    farm = offshore({"preset": preset} | (fleet if preset == "lifecycle" else {}), cables=lossless)
    before = Farm.of(farm)
    after = before.moved(before.positions_m + np.array([(0, 0), (300, 0)]))
    now, then = (margins(farm, one, measure(farm, one)) for one in (before, after))
    spots = spot_cost(farm, before.kinds[0], np.array([(1500, 500), (1800, 500), (9000, 500)], dtype=float))
    assert then.costs - now.costs == pytest.approx(spots[1] - spots[0] + 300 * now.link_cost_per_m[1], rel=0.01)
    assert np.isinf(spots[2]) == (preset != "nrel")
    assert now.parent.tolist() == [-1, 0]
    assert now.discounted_mwh_per_gwh == pytest.approx(1000 * annuity_factor(0.05, 20))
    measured = measure(farm, before)
    assert now.revenue_per_gwh * measured.aep_gwh - now.costs == pytest.approx(measured.appraisal.npv)


def test_a_built_farms_preset_prices_a_larger_turbine_higher():
    farm = offshore({"preset": "horns-rev-1"}, turbine_types={"small": LARGE})
    assert items(farm)["Turbines"] == pytest.approx(2 * 1.8e6 * 3.4 / 2)
