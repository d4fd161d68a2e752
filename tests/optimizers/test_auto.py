import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from shapely.geometry import mapping

import wakefield
from tests.support.studies import LARGE, SMALL, box, layout, study
from wakefield.energy.wakes import WAKE_MODELS
from wakefield.examples.benchmarks import horns_rev_1, iea37_16
from wakefield.optimizers import OptimizeRequest, run_optimization
from wakefield.optimizers.auto import estimate, gradient
from wakefield.optimizers.auto.surrogate import build_surrogate
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.region import index_regions, nearest_edges

MIXED = {"small": SMALL, "large": LARGE}


def booked(farm):
    problem = Problem(farm, OptimizeRequest(), Budget())
    surrogate = build_surrogate(problem.space)
    ledger = estimate.open_ledger(problem.space, surrogate, problem.given)
    return surrogate, ledger, estimate.tally(surrogate, ledger)


def mixed_farm(wake):
    turbines = layout((200, 300), (700, 380), (1500, 900)) + layout((1200, 310), (600, 1000), type="large")
    return study(turbine_types=MIXED, layout=turbines, model={"wake": wake})


def positions(farm):
    return np.array([(turbine.x, turbine.y) for turbine in farm.layout])


def test_it_beats_the_best_published_layout_of_iea37_16():
    result = wakefield.optimize(iea37_16(), evaluations=10_000)
    assert result.evaluation.aep_gwh > 421.56
    assert np.hypot(*positions(result.study).T).max() <= 1300


def test_it_improves_horns_rev_1():
    result = wakefield.optimize(horns_rev_1().replace(cables=None, costs=None, finance=None), evaluations=300)
    assert result.value > 1.008 * result.start_value


@pytest.mark.parametrize("wake", WAKE_MODELS)
def test_the_surrogate_is_close_to_the_wake_model(wake):
    exact = wakefield.evaluate(mixed_farm(wake))
    lost_gwh = exact.no_wake_aep_gwh - booked(mixed_farm(wake))[2]
    assert lost_gwh == pytest.approx(exact.no_wake_aep_gwh - exact.aep_gwh, rel=0.1)


def test_moving_one_turbine_keeps_the_ledger_true():
    surrogate, ledger, before_gwh = booked(mixed_farm("park"))
    lifted = estimate.worth(surrogate, ledger, 1, *ledger.positions_m[1], ledger.kinds[1], -1)
    put = estimate.worth(surrogate, ledger, 1, 900.0, 700.0, 1, 1)
    ledger.positions_m[1], ledger.kinds[1] = (900, 700), 1
    squares = ledger.squares.copy()
    assert estimate.tally(surrogate, ledger) == pytest.approx(before_gwh - lifted + put, rel=1e-7)
    assert ledger.squares == pytest.approx(squares, abs=1e-8)


def test_the_gradient_is_that_of_the_surrogate():
    surrogate, ledger, before_gwh = booked(mixed_farm("gaussian"))
    slope = np.empty_like(ledger.positions_m)
    gradient._yield_slope(surrogate, ledger, np.empty_like(ledger.squares), slope)
    step_m = np.random.default_rng(0).normal(0, 0.01, slope.shape)
    ledger.positions_m[:] += step_m
    assert estimate.tally(surrogate, ledger) - before_gwh == pytest.approx((slope * step_m).sum(), rel=0.02)


@given(seed=st.integers(0, 1000))
def test_regions_agree_with_exact_geometry(seed):
    rng = np.random.default_rng(seed)
    discs = shapely.buffer(shapely.points(rng.uniform(0, 3000, (12, 2))), rng.uniform(100, 700, 12), quad_segs=2)
    area = shapely.union_all(discs[:8]).difference(shapely.union_all(discs[8:]))
    points = rng.uniform(*np.reshape(area.bounds, (2, 2)), (300, 2))
    depth_m = nearest_edges(index_regions([area]), 0, points)[:, 0]
    sign = np.where(shapely.contains_xy(area, *points.T), 1, -1)
    assert depth_m == pytest.approx(sign * shapely.distance(area.boundary, shapely.points(points)), abs=1e-3)


def test_the_count_that_an_error_names_is_the_count_that_fits():
    small = study(site={"boundary": box(0, 0, 700, 700)}, layout=[])
    most = wakefield.optimize(small, turbines="most", evaluations=20).evaluation.turbine_count
    assert most >= 12
    with pytest.raises(wakefield.InputError, match=f"room was found for {most} "):
        wakefield.optimize(small, turbines=most + 5, evaluations=20)


@pytest.mark.parametrize("direction_deg", [None, 0, 30])
def test_straight_rows_leave_open_lanes(direction_deg):
    outline = shapely.box(0, 0, 2500, 2000).difference(shapely.box(900, 800, 1500, 2000))
    settings = {"straight_rows": True, "row_direction_deg": direction_deg}
    farm = study(site={"boundary": mapping(outline)}, layout=[])
    points = positions(wakefield.optimize(farm, turbines=20, evaluations=200, settings=settings).study)
    runs = (points[:, None] - points).reshape(-1, 2)
    angles = np.arctan2(*runs.T) if direction_deg is None else np.radians([direction_deg])
    gaps_m = np.diff(np.sort(points @ [np.cos(angles), -np.sin(angles)], axis=0), axis=0)
    assert ((gaps_m < 0.05) | (gaps_m > 239.95)).all(axis=0).any()


def test_a_start_in_straight_rows_is_improved_along_them():
    result = wakefield.optimize(study(), evaluations=60, settings={"row_direction_deg": 90})
    assert result.value > result.start_value


def test_it_chooses_types_and_towers():
    farm = study(turbine_types={"small": SMALL, "large": {**LARGE, "hub_heights_m": [160]}})
    result = wakefield.optimize(farm, evaluations=200, settings={"choose_types": True})
    assert {(turbine.type, turbine.hub_height_m) for turbine in result.study.layout} == {("large", 160)}


def test_types_stay_with_their_turbines_and_the_larger_rotor_sets_the_spacing():
    farm = mixed_farm("park").replace(site={"boundary": box(0, 0, 600, 600)})
    result = wakefield.optimize(farm, evaluations=100).study
    assert [turbine.type for turbine in result.layout] == [turbine.type for turbine in farm.layout]
    points = positions(result)
    assert np.sort(np.hypot(*(points - points[3]).T))[1] >= 390


def test_the_number_of_cores_does_not_change_a_result_by_evaluations(monkeypatch):
    layouts = []
    for cores in ("1", "3"):
        monkeypatch.setenv("WAKEFIELD_THREADS", cores)
        layouts.append(wakefield.optimize(iea37_16(), evaluations=500, seed=7).study.layout)
    assert layouts[0] == layouts[1]


def test_progress_shows_lawful_layouts():
    seen = []
    run_optimization(study(), OptimizeRequest(seconds=600), seen.append, lambda: len(seen) > 2)
    shown = wakefield.evaluate(study().with_layout(seen[-1].layout))
    assert (shown.violations, shown.aep_gwh) == ((), pytest.approx(seen[-1].value))


def test_cable_costs_pull_no_turbine_onto_the_substation():
    site = {"boundary": box(0, 0, 2000, 2000), "substations": [{"x": 1000, "y": 1000}]}
    priced = {part: {"preset": "onshore"} for part in ("cables", "costs", "finance")}
    result = wakefield.optimize(study(site=site, layout=layout((100, 100)), **priced), objective="lcoe", evaluations=99)
    assert np.hypot(*(positions(result.study)[0] - 1000)) == pytest.approx(80, abs=2)


@pytest.mark.parametrize("objective", ["lcoe", "npv", "irr", "payback", "efficiency"])
def test_every_objective_gains(objective):
    farm = study(**{part: {"preset": "onshore"} for part in ("cables", "costs", "finance")})
    farm = farm.replace(finance={**farm.finance.document(), "tariff_per_mwh": 150})
    result = wakefield.optimize(farm, objective=objective, evaluations=150)
    assert (
        (result.value < result.start_value) if objective in ("lcoe", "payback") else result.value > result.start_value
    )


def test_turbines_that_are_put_into_rows_keep_their_types():
    turbines = [*layout((100, 100), (700, 150), (1500, 260)), *layout((900, 1500), type="large")]
    farm = study(turbine_types={"small": SMALL, "large": LARGE}, layout=turbines)
    found = wakefield.optimize(farm, evaluations=5, settings={"row_direction_deg": 90}).study
    assert [turbine.type for turbine in found.layout] == ["small", "small", "small", "large"]
