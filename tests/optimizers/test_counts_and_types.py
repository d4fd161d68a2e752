"""How many turbines a run places, and of which type."""

import pytest

from tests.support.searching import PRICES, quick_study, site
from tests.support.studies import LARGE, SMALL, layout
from wakefield import InputError, optimize

TYPES = {"small": SMALL, "large": LARGE}


@pytest.mark.parametrize(("method", "settings"), [("hexagonal", {}), ("genetic", {"mode": "array"})])
def test_most_fills_the_site_even_where_the_method_finds_nothing(method, settings):
    study = quick_study(site=site(700, 700), layout=layout((0, 0), (700, 700)))
    found = optimize(study, method, turbines="most", evaluations=10, settings=settings)
    assert len(found.study.layout) >= 9  # A square grid of 240 m has as many.
    assert found.evaluation.violations == ()


def test_added_turbines_are_of_the_commonest_type_whatever_its_towers():
    towers = [turbine | {"hub_height_m": 70 + turbine["x"] / 50} for turbine in layout((500, 0), (1000, 0), (1500, 0))]
    study = quick_study(turbine_types=TYPES, layout=layout((0, 2000), type="large") + towers)
    assert [turbine.type for turbine in optimize(study, turbines=6, evaluations=5).study.layout].count("small") == 5


@pytest.mark.parametrize(("method", "settings"), [("greedy", {}), ("auto", {"choose_types": True})])
@pytest.mark.parametrize("rules", [{"capacity_mw": 3}, {"capacity_mw": 4, "max_feeders": 2}])
def test_a_choice_of_types_that_the_cables_cannot_carry_ranks_last(method, settings, rules):
    cables = {
        "types": [{"capacity_mw": rules["capacity_mw"], "cost_per_m": 100}],
        "max_feeders": rules.get("max_feeders"),
    }
    place = site(2000, 2000, substations=[{"x": 1000, "y": 1000}])
    study = quick_study(site=place, turbine_types=TYPES, cables=cables, **PRICES)
    found = optimize(study, method, "lcoe", evaluations=60, settings=settings)
    assert found.value <= found.start_value
    assert found.evaluation.cables is not None


def test_cables_that_carry_no_type_are_still_named():
    study = quick_study(turbine_types=TYPES, cables={"types": [{"capacity_mw": 1, "cost_per_m": 100}]}, **PRICES)
    with pytest.raises(InputError, match="too small for turbine"):
        optimize(study.with_layout([]), "greedy", "lcoe", turbines=2, evaluations=20)


def test_auto_leaves_a_first_type_that_is_too_large_for_the_cables():
    cables = {"types": [{"capacity_mw": 3, "cost_per_m": 100}]}
    study = quick_study(turbine_types={"large": LARGE, "small": SMALL}, layout=[], cables=cables, **PRICES)
    found = optimize(study, "auto", "lcoe", turbines=3, evaluations=20, settings={"choose_types": True})
    assert [turbine.type for turbine in found.study.layout] == ["small"] * 3
