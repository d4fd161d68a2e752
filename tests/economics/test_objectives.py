import math

import numpy as np
import pytest

import wakefield
from tests.support.requirements import reference
from tests.support.studies import box, study
from wakefield.errors import InputError
from wakefield.examples.benchmarks import horns_rev_1
from wakefield.formats.conversion import read_study_or_plant
from wakefield.optimizers.objectives import OBJECTIVES
from wakefield.study import Farm
from wakefield.study.grid import Grid

MONEY = ["lcoe", "npv", "irr", "payback"]


def priced(tariff=75, **changes):
    finance = {"preset": "onshore", "tariff_per_mwh": tariff}
    return study(**{"cables": {"preset": "onshore"}, "costs": {"preset": "onshore"}, "finance": finance} | changes)


def rating(objective, farm):
    return OBJECTIVES[objective].rate(farm, Farm.of(farm), 1)


@pytest.mark.parametrize("objective", MONEY)
def test_a_dearer_farm_scores_lower_even_where_its_figure_is_undefined(objective):
    dearer = [{"preset": "onshore", "operation_per_mwh": cost} for cost in (0, 10, 40, 55, 70, 200, 900)]
    ratings = [rating(objective, priced(costs=costs)) for costs in dearer]
    scores = [one.score for one in ratings]
    assert all(map(math.isfinite, scores))
    assert (np.diff(scores) < 0).all()
    assert (ratings[-1].value is None) == (objective in ("irr", "payback"))


@pytest.mark.parametrize("objective", MONEY)
def test_each_turbine_off_the_depth_grid_makes_a_farm_worse(objective):
    def reaching(rows_m, columns_m):
        grid = Grid.pack(np.ones((2, 2)), (0, 0), (columns_m / 1.5, rows_m / 1.5), "Flat")
        site = {"kind": "offshore", "boundary": box(0, 0, 2000, 2000), "water_depth_m": grid}
        return rating(objective, priced(site=site, costs={"preset": "offshore"})).score

    assert reaching(2000, 2000) > reaching(2000, 700) > reaching(700, 700) > -math.inf


@pytest.mark.parametrize(
    ("objective", "farm", "message"),
    [("lcoe", study(), "no costs and no finance"), ("npv", priced(tariff=None), "needs a tariff")],
)
def test_an_objective_says_what_it_lacks(objective, farm, message):
    with pytest.raises(InputError, match=message):
        rating(objective, farm)


@pytest.mark.parametrize("objective", MONEY)
def test_auto_improves_each_objective(objective):
    farm = priced()
    found = wakefield.optimize(farm, objective=objective, evaluations=150).study
    assert rating(objective, found).score > rating(objective, farm).score


def test_horns_rev_optimised_for_its_cost_of_energy_beats_the_built_layout_and_that_for_yield():
    built = horns_rev_1()
    for_yield, for_cost = (wakefield.optimize(built, objective=aim, evaluations=100).study for aim in ("aep", "lcoe"))
    lcoe = [wakefield.evaluate(farm).finance.lcoe_per_mwh for farm in (for_cost, for_yield, built)]
    assert lcoe[0] < min(lcoe[1:])


def test_dearer_foundations_move_borssele_into_shallower_water():
    plant, _ = read_study_or_plant(reference("data/sites/borssele_rowp/ROWP_Regular_System.yaml"), {"crs": "25831"})

    def mean_depth_m(per_mw_m):
        preset = {"preset": "offshore"}
        farm = plant.replace(costs=preset | {"foundation_per_mw_m": per_mw_m}, finance=preset, cables=preset)
        found = wakefield.optimize(farm, objective="lcoe", evaluations=40).study
        return plant.site.water_depth_m.sample(np.array([(at.x, at.y) for at in found.layout])).mean()

    assert mean_depth_m(50_000) < mean_depth_m(1000) - 2
