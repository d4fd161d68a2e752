"""Local search, and chains of methods."""

import numpy as np
import pytest

from tests.support.searching import positions, problem_of, quick_study
from tests.support.studies import layout, steady_wind
from wakefield import InputError, optimize
from wakefield.optimizers import OptimizeRequest, run_optimization
from wakefield.optimizers.local_search import LocalSearchSettings, circle_points, turbine_order

IN_LINE = {
    "wind": steady_wind(270),
    "model": {"wake": "park", "wake_decay": 0.04, "directions": "as_given"},
    "layout": layout((1400, 1000), (400, 1000), (1100, 1000)),
}


def test_the_default_circles_are_those_of_the_paper():
    expected = [(r * x, r * y) for r in (2.2, 4.4) for x, y in ((1, 0), (0, 1), (-1, 0), (0, -1))]
    assert circle_points(LocalSearchSettings()) == pytest.approx(np.array(expected))


@pytest.mark.parametrize(
    ("order", "expected"), [("ascending", [0, 2, 1]), ("descending", [1, 2, 0]), ("distance", [0, 2, 1])]
)
def test_orders(order, expected):
    problem = problem_of(quick_study(**IN_LINE))
    assert turbine_order(problem, problem.start, order).tolist() == expected


@pytest.mark.parametrize("order", ["ascending", "descending", "random", "distance"])
def test_turbines_step_out_of_the_wake_and_the_search_ends_by_its_rule(order):
    study = quick_study(**IN_LINE)
    result = optimize(study, "local-search", evaluations=10_000, settings={"order": order})
    assert result.evaluation.wake_loss == 0
    steps = (positions(result.study) - positions(study)) / (2.2 * 80)
    assert steps == pytest.approx(steps.round(), abs=1e-3)
    assert result.evaluations <= 3 + 3 * 3 * 8


def test_a_step_goes_on_from_the_one_before():
    study = quick_study(layout=[])
    asked = {"turbines": 12, "evaluations": 10_000}
    pattern = optimize(study, "spiral", settings={"search": "none"}, **asked)
    by_hand = optimize(pattern.study, "local-search", settings={"circles": 1, "max_rounds": 2}, **asked)
    chain = optimize(
        study, "multi-step", settings={"steps": "spiral search=none, local-search circles=1 max_rounds=2"}, **asked
    )
    assert chain.value == pytest.approx(by_hand.value, rel=1e-5)
    assert chain.value > pattern.value


def test_a_chain_reports_the_stage_of_its_step():
    reports = []
    request = OptimizeRequest(method="multi-step", evaluations=5, turbines=6, settings={"steps": ["spiral"]})
    run_optimization(quick_study(layout=[]), request, reports.append)
    assert reports[0].stage == "Fitting the spiral"


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ("spirel", "Did you mean 'spiral'"),
        ("multi-step", "there is no step 'multi-step'"),
        ("spiral local-search", "put commas between steps"),
        ("local-search circles=0", "local-search: circles"),
        (" , ", "steps"),
    ],
)
def test_bad_steps_are_named(steps, message):
    with pytest.raises(InputError, match=message):
        optimize(quick_study(), "multi-step", settings={"steps": steps})
