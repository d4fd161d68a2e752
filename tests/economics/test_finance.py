import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic_core import to_jsonable_python

import wakefield
from tests.support.studies import document, layout, steady_wind, study
from wakefield.economics.finance import CashFlow
from wakefield.errors import InputError
from wakefield.study import Study
from wakefield.study.validation import validated


def figures(energy_gwh=560.2, invested=319.2e6, running=13.6e6, **finance):
    """One turbine that makes exactly this energy, at these costs."""
    power_kw = 100_000
    turbine = {"rotor_diameter_m": 80, "hub_height_m": 80}
    turbine["curve"] = {"speed_ms": [3, 25], "power_kw": [power_kw] * 2, "thrust_coefficient": [0.5] * 2}
    farm = study(
        turbine_types={"small": turbine},
        layout=layout((500, 500)),
        wind=steady_wind(speed_ms=8 if energy_gwh else 1),
        model={"hours_per_year": 1e6 * energy_gwh / power_kw or 8766},
        costs={"project": invested, "operation_per_mw_year": running / 100},
        finance={"discount_rate": 0.0275, "lifetime_years": 20, "tariff_per_mwh": 120} | finance,
    )
    result = wakefield.evaluate(farm).finance
    json.dumps(to_jsonable_python(result), allow_nan=False)
    return result


def test_the_first_row_of_lo_table_24():
    result = figures()
    assert result.lcoe_per_mwh == pytest.approx(61.70, abs=0.005)
    assert result.npv == pytest.approx(497e6, abs=0.5e6)
    assert result.irr == pytest.approx(0.1593, abs=0.00005)
    assert result.payback_years == pytest.approx(6.59, abs=0.005)
    assert sum(item.per_mwh for item in result.items) == pytest.approx(result.lcoe_per_mwh)
    assert result.cash_flow[-1].discounted_total == pytest.approx(result.npv)
    assert result.cash_flow[6].discounted_total < 0 < result.cash_flow[7].discounted_total


@pytest.mark.parametrize("rate", [0, 1e-13, 1e-9])
def test_without_discounting_the_figures_are_plain_sums(rate):
    result = figures(100, 100e6, 2e6, discount_rate=rate)
    assert (result.lcoe_per_mwh, result.npv, result.payback_years) == pytest.approx((70, 100e6, 10))


def test_a_project_that_earns_too_little_has_a_negative_return_and_no_payback():
    result = figures(100, 100e6, 2e6, tariff_per_mwh=40)
    assert (result.payback_years, result.npv < 0) == (None, True)
    assert sum(2e6 / (1 + result.irr) ** year for year in range(1, 21)) == pytest.approx(100e6)


@pytest.mark.parametrize("tariff", [20, 5, 0, -10])
def test_a_project_that_does_not_cover_its_operation_has_no_return(tariff):
    result = figures(100, 100e6, 2e6, tariff_per_mwh=tariff)
    assert (result.irr, result.payback_years, result.npv < 0) == (None, None, True)


def test_no_energy_has_no_cost_no_tariff_no_worth_and_no_investment_no_return():
    assert figures(0).lcoe_per_mwh is None
    unsold = figures(tariff_per_mwh=None)
    assert (unsold.npv, unsold.revenue_per_year, unsold.cash_flow, unsold.lcoe_per_mwh > 0) == (None, None, (), True)
    free = figures(invested=0, running=0)
    assert (free.lcoe_per_mwh, free.irr, free.payback_years) == (0, None, 0)


amounts = st.floats(0.01, 100)


@settings(max_examples=200)
@given(amounts, amounts, st.one_of(st.just(0), amounts), st.integers(1, 40))
def test_the_return_is_the_highest_root_of_the_cash_flow(investment, surplus, decommissioning, years):
    flow = CashFlow(investment, surplus, 0, decommissioning, years)
    roots = [root.real - 1 for root in np.roots(flow.by_year()) if abs(root.imag) < 1e-9 and root.real > 0.001]
    assert flow.irr() == (pytest.approx(max(roots), rel=1e-6, abs=1e-6) if roots else None)


@settings(max_examples=200)
@given(*[st.floats(0, 1e18)] * 4, st.integers(1, 100), st.floats(0, 0.99))
def test_no_cash_flow_gives_nan(investment, revenue, operation, decommissioning, years, rate):
    flow = CashFlow(investment, revenue, operation, decommissioning, years)
    assert all(
        value is None or math.isfinite(value) for value in (flow.npv(rate), flow.irr(), flow.payback_years(rate))
    )


def test_a_time_of_day_tariff_weighs_each_price_by_the_energy_of_its_hours():
    def table(*probability):
        return {"table": {"direction_deg": [270], "speed_ms": [8, 15], "probability": [list(probability)]}}

    def mean_tariff(tariffs, slots):
        wind = {"height_m": 80, **table(0.5, 0.5), "slots": slots}
        finance = {"discount_rate": 0, "lifetime_years": 1, "tariff_per_mwh": tariffs}
        result = wakefield.evaluate(study(layout=layout((500, 500)), wind=wind, costs={}, finance=finance))
        return result.finance.revenue_per_year / (1000 * result.net_aep_gwh)

    calm_morning = [table(1, 0), table(0, 1)]
    assert mean_tariff([40, 100], calm_morning) == pytest.approx((700 * 40 + 2000 * 100) / 2700)
    assert mean_tariff([30, 60, 90], calm_morning) == pytest.approx((700 * 40 + 2000 * 80) / 2700)
    assert mean_tariff([40, 100], []) == pytest.approx(70)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"finance": {"discount_rate": 5, "lifetime_years": 20}}, "finance.discount_rate: .* write 0.05 for 5 %"),
        ({"finance": {"preset": "onshore", "tariff_per_mwh": [1] * 5}}, "5 tariffs do not divide the day"),
        ({"finance": {"preset": "onshore", "tariff_per_mwh": "dear"}}, "tariff_per_mwh: a number is needed"),
        ({"costs": {"preset": "ofshore"}}, "Did you mean 'offshore'"),
        ({"costs": {"turbin": 1}}, "Did you mean 'turbine'"),
        ({"costs": {"turbine": -1}}, "costs.turbine: "),
        ({"costs": {"model": "guess"}}, "must be one of 'itemised', 'nrel', 'lifecycle'"),
        ({"cables": {"preset": "herzog"}}, "no preset 'herzog' for cables"),
    ],
)
def test_bad_figures_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        validated(Study, document(**changes))
