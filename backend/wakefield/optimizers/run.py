"""One optimisation from request to checked result."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from wakefield.errors import InputError, naming
from wakefield.evaluation import Evaluation, evaluate
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.check import faults, movable_violations
from wakefield.optimizers.layouts import in_order_of, layout_of
from wakefield.optimizers.method import Method
from wakefield.optimizers.problem import Problem, Progress
from wakefield.optimizers.registry import METHODS
from wakefield.optimizers.request import DEFAULT_SECONDS, OptimizeRequest
from wakefield.study import Study
from wakefield.study.validation import validated
from wakefield.study.values import suggestion

_SAME_SCORE = 1e-9


@dataclass(frozen=True)
class Optimization:
    """The study with its new layout. Values are those of the objective; `start` is None without a start layout."""

    study: Study
    evaluation: Evaluation
    value: float | None
    start: Evaluation | None
    start_value: float | None
    evaluations: int
    seconds: float


def optimize(
    study: Study,
    method: str = "auto",
    objective: str = "aep",
    *,
    seconds: float | None = None,
    evaluations: int | None = None,
    seed: int = 1,
    turbines: int | Literal["most"] | None = None,
    type: str | None = None,
    settings: Mapping[str, Any] | None = None,
) -> Optimization:
    """Find a better layout. Locked and existing turbines stay, and every rule of the study holds.

    The budget is `seconds`, `evaluations` or both, and a minute by default. `turbines` is the count to plan: by default
    that of the layout, or the most that fit where it is empty. `type` is that of added turbines, and `settings` are
    the method's own. Raises `InputError` if the request cannot be met, as when the count does not fit.
    """
    request = {"method": method, "objective": objective, "seconds": seconds, "evaluations": evaluations, "seed": seed}
    request |= {"turbines": turbines, "type": type, "settings": dict(settings or {})}
    return run_optimization(study, validated(OptimizeRequest, request))


def check_request(study: Study, request: OptimizeRequest) -> None:
    """Raise `InputError`, within seconds, for a request that a run would refuse."""
    method, settings = method_of(request.method, request.settings)
    problem = Problem(study, request, Budget(), mix_kinds=method.mixes_kinds(settings))
    if problem.count is not None and not method.mixes_kinds(settings):
        problem.rate(problem.start)


def run_optimization(
    study: Study,
    request: OptimizeRequest,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] = lambda: False,
) -> Optimization:
    """Run a request. Both callbacks may be called from any thread, and `should_stop` often. A stop keeps the best."""
    method, settings = method_of(request.method, request.settings)
    seconds = request.seconds or (math.inf if request.evaluations else DEFAULT_SECONDS)
    budget = Budget(seconds, request.evaluations or math.inf, should_stop)
    problem = Problem(study, request, budget, mix_kinds=method.mixes_kinds(settings), on_progress=on_progress)
    start = evaluate(study) if any(not turbine.existing for turbine in study.layout) else None
    start_rating = problem.rate(problem.given) if start else None
    may_stay = (
        start is not None
        and problem.count in (None, problem.given.size)
        and not movable_violations(study, start)
        and method.admits(problem, settings)
    )
    if may_stay:
        problem.offer(problem.given)
    method.search(problem, settings, budget)
    if problem.best is None and not may_stay:
        problem.offer(problem.start)
    best, rating = problem.best, problem.best_rating
    start_value = start_rating.value if start_rating else None
    if may_stay and start and start_rating:
        to_beat = (problem.given.size, start_rating.score + _SAME_SCORE * abs(start_rating.score))
        if best is None or (best.size, rating.score) <= to_beat:
            return Optimization(study, start, start_value, start, start_value, int(budget.spent), budget.elapsed_s)
    assert best is not None
    result = study.with_layout(layout_of(problem.space, in_order_of(problem.given, best)))
    evaluation = evaluate(result)
    if found := faults(study, result, evaluation):
        raise RuntimeError(f"The method '{request.method}' broke a rule, which is a fault in Wakefield: {found[0]}")
    return Optimization(result, evaluation, rating.value, start, start_value, int(budget.spent), budget.elapsed_s)


def method_of(name: str, settings: Mapping[str, Any]) -> tuple[Method[Any], Any]:
    """A method of the registry, and its validated settings."""
    if name not in METHODS:
        raise InputError(f"There is no method '{name}'. {suggestion(name, list(METHODS))}")
    with naming(f"settings of '{name}'"):
        return METHODS[name], validated(METHODS[name].settings, settings)
