import pytest

from tests.support.searching import CABLES, PRICES, positions, quick_study, site
from tests.support.studies import LARGE, SMALL, steady_wind
from wakefield import InputError, optimize

HEIGHTS_M = (50, 100, 150)
CROWDED = {"site": site(1200, 1200), "layout": [], **PRICES}


def ridge(*heights_m):
    """A strip along a steady wind, where a taller tower costs more and catches a little more."""
    towers = {"hub_height_m": heights_m[0], "hub_heights_m": heights_m[1:]}
    return quick_study(
        site=site(1000, 4),
        turbine_types={"small": SMALL | towers},
        wind=steady_wind(270, shear={"exponent": 0.08}),
        model={"wake_decay": 0.04, "directions": "as_given"},
        costs=PRICES["costs"] | {"tower_per_m": 3000},
        finance=PRICES["finance"],
        layout=[],
    )


@pytest.mark.parametrize(("objective", "sign"), [("aep", 1), ("lcoe", -1)])
def test_mixed_heights_beat_every_single_height(objective, sign):
    asked = {"objective": objective, "turbines": 4, "evaluations": 300}
    mixed = optimize(ridge(*HEIGHTS_M), "greedy", **asked)
    assert len({turbine.hub_height_m for turbine in mixed.study.layout}) > 1
    for height_m in HEIGHTS_M:
        best_alone = max(sign * optimize(ridge(height_m), method, **asked).value for method in ("greedy", "auto"))
        assert sign * mixed.value > best_alone + 0.05 * abs(best_alone)


@pytest.mark.parametrize(
    ("asked", "types"),
    [({}, {"large"}), ({"type": "small"}, {"small"}), ({"settings": {"mix": False}}, {"small"})],
)
def test_the_best_type_is_chosen_unless_one_is_asked_for(asked, types):
    study = quick_study(turbine_types={"small": SMALL, "large": LARGE})
    result = optimize(study, "greedy", evaluations=30, **asked)
    assert {turbine.type for turbine in result.study.layout} == types


def under(ceiling, study=None, **asked):
    own = {"max_lcoe_per_mwh": ceiling, "passes": 0, "cell_m": 40}
    return optimize(study or quick_study(**CROWDED), "greedy", evaluations=1000, settings=own, **asked)


def test_the_ceiling_gives_the_largest_farm_below_it():
    plain = {"evaluations": 1000, "settings": {"passes": 0, "cell_m": 40}}
    lcoe = {
        count: optimize(quick_study(**CROWDED), "greedy", turbines=count, **plain).evaluation.finance.lcoe_per_mwh
        for count in (1, 14, 15)
    }
    ceiling = (lcoe[14] + lcoe[15]) / 2
    assert lcoe[14] < ceiling < lcoe[1], "The first turbine alone bears the project's fixed cost."
    assert under(ceiling).evaluation.turbine_count == 14
    assert under(ceiling, turbines=9).evaluation.turbine_count == 9
    assert under(ceiling, quick_study(site=CROWDED["site"], **PRICES)).evaluation.turbine_count == 14


def test_a_ceiling_that_cannot_be_met_names_the_lowest_cost():
    with pytest.raises(InputError, match=r"LCOE ceiling of 5: the lowest was \d+\.\d\d"):
        under(5)


def test_a_ceiling_needs_costs():
    with pytest.raises(InputError, match="has no costs"):
        under(50, quick_study())


def test_the_replacing_pass_gains():
    once, again = (
        optimize(quick_study(**CROWDED), "greedy", turbines=12, evaluations=500, settings={"passes": n, "cell_m": 40})
        for n in (0, 2)
    )
    assert again.value > once.value


def test_dear_cables_draw_the_turbines_to_the_substation():
    study = quick_study(site=site(6000, 6000, substations=[{"x": 5000, "y": 5000}]), layout=[], **PRICES, **CABLES)
    result = optimize(study, "greedy", "lcoe", turbines=4, evaluations=60)
    assert abs(positions(result.study) - 5000).max() < 1000


def test_the_site_is_filled_even_where_the_budget_ends_first():
    assert optimize(quick_study(**CROWDED), "greedy", evaluations=2).evaluation.turbine_count >= 20
