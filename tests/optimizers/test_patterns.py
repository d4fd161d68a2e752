import numpy as np
import pytest
from scipy.spatial import KDTree

from tests.support.searching import positions, quick_study, site
from tests.support.studies import steady_wind
from wakefield import optimize
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.patterns import shapes
from wakefield.optimizers.patterns.tuning import grid_search, multi_start_simplex


def nearest(points, count):
    flat = np.column_stack([points.real, points.imag])
    return KDTree(flat).query(flat[:200], k=count + 1)[0][:, 1:]


def test_each_corner_of_a_hexagon_has_three_neighbours():
    assert nearest(shapes.hexagon_corners()[:1000], 4) == pytest.approx(np.tile([1, 1, 1, 3**0.5], (200, 1)))


def test_the_spiral_turns_by_the_golden_angle():
    points = shapes.spiral(50, 0.45)
    assert np.angle(points[1:] / points[:-1], deg=True) == pytest.approx(137.5078, abs=1e-4)
    assert abs(points[-1]) == pytest.approx(50**0.45)


def test_the_honeycomb_is_the_grid_to_the_power_of_four_thirds_without_doubles():
    points = shapes.contracted_honeycomb()[:1000]
    assert all(np.abs(points - z ** (4 / 3)).min() < 1e-9 for z in (2 + 1j, -3 + 2j, 1 - 4j, -2 - 2j))
    assert nearest(points, 1).min() == pytest.approx(1)


def test_given_parameters_give_the_grid_that_just_fits():
    study = quick_study(site=site(2000, 1000), wind=steady_wind(270), layout=[])
    fixed = {"rotation_deg": 0, "shear_deg": 90, "stretch": 0.5, "size": 1}
    result = optimize(study, "slanted", turbines=9, evaluations=100, settings=fixed)
    expected = [(x, y) for x in (0, 1000, 2000) for y in (0, 500, 1000)]
    assert KDTree(positions(result.study)).query(expected)[0].max() < 5
    assert result.evaluations == 1


@pytest.mark.parametrize("search", ["grid", "nelder-mead"])
def test_a_search_beats_the_papers_parameters(search):
    study = quick_study(layout=[])
    plain, searched = (
        optimize(study, "hexagonal", turbines=16, evaluations=80, settings={"search": way}) for way in ("none", search)
    )
    assert searched.value > plain.value


def test_the_grid_search_tries_every_combination_once():
    tried = []
    grid_search(lambda point: tried.append(tuple(point)), 2, 3, np.random.default_rng(0), Budget())
    assert sorted(tried) == [(a, b) for a in (0, 0.5, 1) for b in (0, 0.5, 1)]


def test_further_starts_leave_a_local_peak():
    def best_of(starts):
        scores = []

        def score(point):
            scores.append(max(1 - 9 * ((point - 0.1) ** 2).sum(), 2 - 30 * ((point - 0.85) ** 2).sum()))
            return scores[-1]

        multi_start_simplex(score, np.array([0.15, 0.15]), starts, np.random.default_rng(1), Budget())
        return max(scores)

    assert (best_of(1), best_of(12)) == pytest.approx((1, 2), abs=1e-3)
