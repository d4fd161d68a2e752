import math

import numpy as np
import pytest

from tests.support.api import refusal
from tests.support.searching import PRICES, QUICK, positions, quick_study
from tests.support.studies import SMALL, WIND, document, layout, steady_wind
from wakefield import InputError, evaluate
from wakefield.analysis.robustness import RobustnessRequest, assess_robustness
from wakefield.cables.design import checked_task
from wakefield.cables.kept import keeping
from wakefield.cables.network import lay
from wakefield.siting import whole_farm

ROW = layout(*[(200 + 300 * place, 1000) for place in range(4)])


def assess(study, **asked):
    return assess_robustness(study, RobustnessRequest(**{"samples": 10} | asked))


def swing(found, name):
    return next(each for each in found.tornado if each.name == name)


def test_a_lone_turbine_on_a_straight_curve_gives_the_figures_worked_by_hand():
    """At 6.5 m/s it makes 425 kW, and 183.3 kW more for each m/s."""
    study = quick_study(wind=steady_wind(270, 6.5), model={"directions": "as_given"}, layout=layout((0, 0)))
    found = assess(study)
    p50_gwh, sensitivity = 425 * 8766e-6, 550 / 3 * 6.5 / 425
    assert found.speed_sensitivity == pytest.approx(sensitivity)
    assert [row.years for row in found.exceedance] == [1, 10, 20]
    for row in found.exceedance:
        deviation = math.sqrt(sensitivity**2 * (0.03**2 + 0.06**2 / row.years) + 0.02**2 + 0.01**2)
        expected = [p50_gwh * (1 - z * deviation) for z in (0, 0.67449, 1.28155)]
        assert [row.p50_gwh, row.p75_gwh, row.p90_gwh] == pytest.approx(expected, rel=1e-5)
    assert found.rose.layout.deviation_gwh == pytest.approx(0.1 * 550 / 3 * 8766e-6, rel=0.03)
    assert found.positions.layout.deviation_gwh == pytest.approx(0)
    assert [each.name for each in found.tornado] == ["Wind speed"]


def test_the_wake_loss_adds_its_share_of_uncertainty():
    study = quick_study(layout=ROW)
    found = assess(study, wind_speed=0, yearly_wind=0, power_curve=0, other_losses=0, wake_loss=0.5)
    result = evaluate(study)
    assert found.exceedance[0].uncertainty * result.aep_gwh == pytest.approx(
        (result.no_wake_aep_gwh - result.aep_gwh) / 2
    )


def test_spreads_agree_with_evaluating_each_sample():
    sectors = {
        "frequency": [0.03] * 6 + [0.07, 0.1, 0.3, 0.2, 0.1, 0.05],
        "weibull_a_ms": [8] * 12,
        "weibull_k": [2] * 12,
    }
    keys = {"layout": ROW, "model": QUICK | {"directions": 36}}
    study, rng = quick_study(wind=WIND | {"sectors": sectors}, **keys), np.random.default_rng(5)

    def other_rose():
        frequency = sectors["frequency"] * rng.normal(1, 0.1, 12)
        scale = 8 + rng.normal(0, 0.1, 12) / math.gamma(1.5)
        changed = sectors | {"frequency": (frequency / frequency.sum()).tolist(), "weibull_a_ms": scale.tolist()}
        return evaluate(study.replace(wind=WIND | {"sectors": changed})).aep_gwh

    roses = [other_rose() for _ in range(200)]
    shifts = [evaluate(study, rng.normal(positions(study), 30)).aep_gwh for _ in range(200)]
    found = assess(study, shift_m=30, samples=200)
    for spread, samples in ((found.rose.layout, roses), (found.positions.layout, shifts)):
        assert spread.mean_gwh == pytest.approx(np.mean(samples), abs=0.3 * np.std(samples))
        assert spread.deviation_gwh == pytest.approx(np.std(samples), rel=0.2)
        assert sum(share for _, share in spread.histogram) == pytest.approx(1)


def test_the_tornado_is_what_the_changed_studies_give():
    study = quick_study(layout=ROW, **PRICES)
    found, sectors = assess(study), WIND["sectors"]
    raised = {
        "Wind speed": {
            "wind": WIND | {"sectors": sectors | {"weibull_a_ms": [1.05 * a for a in sectors["weibull_a_ms"]]}}
        },
        "Weibull shape": {"wind": WIND | {"sectors": sectors | {"weibull_k": [1.1 * k for k in sectors["weibull_k"]]}}},
        "Wake decay": {"model": QUICK | {"wake_decay": 0.075}},
        "Operating costs": {"costs": PRICES["costs"] | {"operation_per_mw_year": 44_000}},
        "Investment": {"costs": PRICES["costs"] | {"project": 2.2e6, "turbine_per_mw": 1.32e6}},
        "Discount rate": {"finance": PRICES["finance"] | {"discount_rate": 0.05}},
        "Lifetime": {"finance": PRICES["finance"] | {"lifetime_years": 25}},
    }
    for name, changes in raised.items():
        expected = evaluate(study.replace(**changes))
        assert swing(found, name).net_aep_gwh[1] == pytest.approx(expected.net_aep_gwh), name
        assert swing(found, name).lcoe_per_mwh[1] == pytest.approx(expected.finance.lcoe_per_mwh), name
    assert {each.name for each in found.tornado} == {*raised, "Wind direction"}


def test_turning_the_rose_is_the_wind_from_another_direction():
    def from_direction(direction_deg):
        return quick_study(wind=steady_wind(direction_deg), model={"directions": "as_given"}, layout=ROW)

    expected = [evaluate(from_direction(direction_deg)).net_aep_gwh for direction_deg in (240, 270)]
    assert swing(assess(from_direction(255)), "Wind direction").net_aep_gwh == pytest.approx(expected)


def test_the_gain_is_scored_under_every_wake_model():
    study, baseline = quick_study(), quick_study(layout=ROW)
    scores = {score.wake: score for score in assess(study, baseline=ROW).wake_models}
    assert [wake for wake, score in scores.items() if score.own] == ["park"]
    for model in (QUICK, QUICK | {"wake": "modified-park"}, {"wake": "gaussian", "directions": 24}):
        after, before = (evaluate(each.replace(model=model)).aep_gwh for each in (study, baseline))
        assert scores[model["wake"]].gain == pytest.approx(after / before - 1)


def test_a_stop_gives_nothing():
    assert assess_robustness(quick_study(), RobustnessRequest(), should_stop=lambda: True) is None


@pytest.mark.parametrize(
    ("changes", "asked", "message"),
    [
        ({"layout": []}, {}, "no planned turbines"),
        ({}, {"baseline": []}, "baseline: The layout has no planned turbines"),
        ({}, {"baseline": layout((0, 0), type="other")}, "baseline: .*no turbine type 'other'"),
        ({"wind": steady_wind(270, 1)}, {}, "yields nothing"),
    ],
)
def test_refusals(changes, asked, message):
    with pytest.raises(InputError, match=message):
        assess(quick_study(**changes), **asked)


def test_the_command(cli, study_file):
    study, other = study_file(document(model=QUICK)), study_file(document(layout=ROW), "other.json")
    arguments = ("robustness", study, "--baseline", other, "--set", "samples=10")
    found = cli(*arguments, "--set", "wind_speed=0.1", "--json").json
    assert found["exceedance"][-1]["uncertainty"] > 0.1
    assert found["wake_models"][0]["gain"] is not None
    assert all(word in cli(*arguments).out for word in ("P90", "Wind speed ±5 %", "baseline", "Gain"))
    assert "Did you mean 'shift_m'" in cli(*arguments, "--set", "shift=3").err
    elsewhere = study_file(document("EPSG:25832", (500_000, 5_600_000)), "elsewhere.json")
    assert "same site" in cli("robustness", study, "--baseline", elsewhere).err


def test_the_run(api):
    created = api.create_site(document(model=QUICK))
    run = api.run(created, "robustness", samples=10, baseline=ROW)
    assert run["result"]["rose"]["baseline"]["nominal_gwh"] == pytest.approx(evaluate(quick_study(layout=ROW)).aep_gwh)
    asked = {"kind": "robustness", "request": {"baseline": []}}
    assert "no planned turbines" in refusal(api.post(f"/sites/{created['id']}/runs", json=asked))


def test_the_tornado_prices_the_cables_that_the_study_keeps():
    study = quick_study(layout=ROW, cables={"preset": "onshore"}, **PRICES)
    star = lay(checked_task(study, whole_farm(study)), np.full(len(ROW), len(ROW)), "best")
    found = assess(study.replace(cables=keeping(star)))
    assert found.lcoe_per_mwh > evaluate(study).finance.lcoe_per_mwh
    assert np.mean(swing(found, "Investment").lcoe_per_mwh) == pytest.approx(found.lcoe_per_mwh)


def test_a_baseline_with_other_turbines_under_the_same_name_is_refused(cli, study_file):
    other = study_file(document(turbine_types={"small": SMALL | {"hub_height_m": 60}}), "other.json")
    refused = cli("robustness", study_file(document()), "--baseline", other)
    assert refused.status == 2
    assert "its turbine type 'small' is not in the first study, or differs" in refused.err
