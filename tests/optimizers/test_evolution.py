"""CMA-ES, the genetic algorithm and the particle swarm."""

import numpy as np
import pytest
from scipy.spatial import KDTree

from tests.support.searching import positions, problem_of, quick_study
from tests.support.studies import layout, steady_wind
from wakefield import optimize
from wakefield.optimizers.cma_es import main_sector_study
from wakefield.optimizers.population.genetic import adaptive_rate

GRID = layout(*[(x, y) for x in (400, 1000, 1600) for y in (400, 1000, 1600)])
both = pytest.mark.parametrize("method", ["genetic", "particle-swarm"])


def test_the_stages_see_the_main_direction_and_then_its_sector():
    problem = problem_of(quick_study(model={"directions": 360}))
    alone, sector = (main_sector_study(problem, width).wind.table for width in (0, 90))
    assert alone.direction_deg == pytest.approx([240], abs=15)
    assert len(sector.direction_deg) == 91
    assert np.mean(sector.direction_deg) == pytest.approx(247.5, abs=1)
    assert np.sum(alone.probability) == pytest.approx(np.sum(sector.probability))


@pytest.mark.parametrize(
    ("method", "own"),
    [
        ("cma-es", {}),
        ("cma-es", {"staged": False}),
        ("genetic", {"population": 12}),
        ("particle-swarm", {"population": 12}),
    ],
)
def test_a_grid_in_a_steady_wind_loses_its_wakes(method, own):
    study = quick_study(wind=steady_wind(270), model={"wake_decay": 0.04, "directions": "as_given"}, layout=GRID)
    result = optimize(study, method, evaluations=500, settings=own)
    assert result.start.wake_loss > 0.2
    assert result.evaluation.wake_loss < 0.01


def test_cma_es_leaves_the_global_generator_and_the_folder_alone(tmp_path):
    before = np.random.get_state()[1].copy()  # noqa: NPY002
    optimize(quick_study(), "cma-es", evaluations=60)
    assert np.array_equal(np.random.get_state()[1], before)  # noqa: NPY002
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("score", "rate"), [(1, 0.5), (4, 0.5), (7, 0.25), (10, 0)])
def test_rates_fall_from_the_mean_to_the_best(score, rate):
    assert adaptive_rate(0.5, score, mean=4, best=10) == rate


def found(method, mode, study=None):
    settings = {"mode": mode, "population": 8, "cell_d": 2.5}
    return optimize(study or quick_study(layout=[]), method, turbines=9, evaluations=80, settings=settings).study


@both
def test_array_mode_gives_a_rectangular_grid(method):
    points = positions(found(method, "array"))
    offsets = (points[:, None] - points)[np.triu_indices(9, 1)]
    along = offsets[np.hypot(*offsets.T).argmin()]
    across = np.abs(offsets @ (-along[1], along[0])) / np.hypot(*along)
    steps = np.concatenate([offsets @ along / (along @ along), across / across[across > 1].min()])
    assert steps == pytest.approx(steps.round(), abs=1e-3)


@both
def test_binary_mode_keeps_to_its_cells(method):
    assert positions(found(method, "binary")) % 200 == pytest.approx(100, abs=0.5)


@both
def test_tile_mode_keeps_one_turbine_in_each_tile(method):
    study = quick_study(layout=GRID)
    moved = positions(found(method, "tile", study))
    assert not np.allclose(moved, positions(study))
    assert KDTree(positions(study)).query(moved)[1].tolist() == list(range(9))


@both
def test_a_search_that_gains_nothing_ends_by_its_own_rules(method):
    alone = quick_study(layout=layout((500, 500)))
    assert optimize(alone, method, evaluations=10**6, settings={"population": 5, "patience": 3}).evaluations < 40
