import math

import numpy as np
import pytest

import wakefield
from tests.support.networks import cabled, random_farm
from tests.support.studies import WIND, steady_wind
from wakefield.energy import annual_yield
from wakefield.examples.benchmarks import horns_rev_1
from wakefield.study import Farm


def test_a_string_at_rated_power_loses_what_the_formulas_give():
    cable = {"capacity_mw": 8, "cost_per_m": 1, "resistance_ohm_per_km": 0.2, "capacitance_uf_per_km": 0.3}
    farm = cabled([(0, 1000), (0, 3000)], types=[cable], voltage_kv=20)
    farm = farm.replace(wind=steady_wind(speed_ms=20), losses={"availability": 0.1})
    amperes = 2e6 / (math.sqrt(3) * 20e3)
    ohmic_w = 3 * 0.2 * (2 * amperes**2 + 1 * (2 * amperes) ** 2)
    dielectric_w = 3 * 3 * 2 * math.pi * 50 * 0.3e-6 * (20e3 / math.sqrt(3)) ** 2 * 0.004
    result = wakefield.evaluate(farm)
    assert (result.losses[-1].name, result.losses[-1].fraction) == (
        "cables",
        pytest.approx((ohmic_w + dielectric_w) / 4e6),
    )
    assert result.net_aep_gwh == pytest.approx(0.9 * (4e6 - ohmic_w - dielectric_w) * 8766 / 1e9)
    assert result.net_aep_gwh == pytest.approx(result.no_wake_aep_gwh - sum(step.gwh for step in result.losses))


@pytest.mark.parametrize("seed", [1, 7, 12])
def test_losses_follow_each_link_through_every_wind_state(seed):
    farm = random_farm(seed)
    types = [cable.replace(resistance_ohm_per_km=2 / cable.capacity_mw) for cable in farm.cables.types]
    farm = farm.replace(wind=WIND, cables=farm.cables.replace(types=types, loss_tangent=0))
    farm = farm.with_layout([farm.layout[0].replace(existing=True), *farm.layout[1:]])
    result, energy = wakefield.evaluate(farm), annual_yield(farm, Farm.of(farm), by_state=True)
    links = result.cables.links

    def flow_kw(start):
        return energy.power_kw[:, start] + sum(flow_kw(link["from"]) for link in links if link["to"] == start)

    ohms = [types[link["type"]].resistance_ohm_per_km * link["length_m"] / 1000 for link in links]
    lost_wh = np.dot(ohms, [((flow_kw(link["from"]) / 33) ** 2 * energy.hours).sum() for link in links])
    assert result.losses[-1].gwh == pytest.approx(lost_wh / 1e9)


def test_estimated_resistances_give_horns_rev_about_the_loss_that_wade_reports():
    farm = horns_rev_1().replace(cables={"preset": "nrel"})
    assert wakefield.evaluate(farm).losses[-1].fraction == pytest.approx(1 - 0.988, abs=0.005)


def test_a_farm_without_wind_loses_nothing_and_nets_nothing():
    result = wakefield.evaluate(cabled([(500, 0)]).replace(wind=steady_wind(speed_ms=1)))
    assert (result.net_aep_gwh, result.losses[-1].gwh) == (0, 0)


def test_an_evaluation_keeps_its_yield_where_no_cable_will_do():
    farm = cabled([(500, 0)], types=[{"capacity_mw": 1, "cost_per_m": 1}]).replace(costs={"preset": "onshore"})
    result = wakefield.evaluate(farm)
    assert (result.cables, result.finance.investment, result.net_aep_gwh > 0) == (None, None, True)
    assert "too small for turbine T1" in result.warnings[-1]


def test_turbines_on_one_spot_or_on_the_substation_are_evaluated_and_named():
    result = wakefield.evaluate(cabled([(0, 0), (500, 0), (500, 0)]))
    assert result.cables.length_m == 500
    assert "Move turbine T1: it stands on the same spot as substation 1." in result.warnings
