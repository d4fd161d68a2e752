"""One optimisation from request to checked result."""

import math
from collections.abc import Callable, Mapping
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from typing import Any, Literal

from wakefield.errors import InputError, naming
from wakefield.evaluation import Evaluation, evaluate
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.check import faults, movable_violations
from wakefield.optimizers.layouts import in_order_of, layout_of
from wakefield.optimizers.method import Method
from wakefield.optimizers.objectives import UNCABLED, Rating
from wakefield.optimizers.problem import NoRoomError, Problem, Progress
from wakefield.optimizers.registry import METHODS
from wakefield.optimizers.request import DEFAULT_SECONDS, OptimizeRequest
from wakefield.optimizers.space import Design
from wakefield.study import Study
from wakefield.study.validation import validated
from wakefield.study.values import suggestion

_SAME_SCORE = 1e-9
_FAR_MORE = 1.5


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
    note: str | None
    """Says so where the layout is not the work of the method, or lacks the type, that was asked for."""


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
    aim = {"method": method, "objective": objective, "turbines": turbines, "type": type}
    effort = {"seconds": seconds, "evaluations": evaluations, "seed": seed}
    return run_optimization(study, validated(OptimizeRequest, {**aim, **effort, "settings": dict(settings or {})}))


def check_request(study: Study, request: OptimizeRequest) -> None:
    """Raise `InputError`, within seconds, for a request that a run would refuse."""
    method, settings = method_of(request.method, request.settings)
    problem = Problem(study, request, Budget(), mix_kinds=method.mixes_kinds(settings))
    if problem.count is None or method.mixes_kinds(settings):
        return
    try:
        problem.rate(problem.start)
    except NoRoomError:
        if not _may_stay(problem, _start_evaluation(study), method, settings):
            raise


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
    start = _start_evaluation(study)
    to_beat = problem.rate(problem.given) if start else None
    start_value = to_beat.value if to_beat else None
    may_stay = _may_stay(problem, start, method, settings)
    if may_stay and to_beat and problem.space.is_lawful(problem.given):
        problem.keep(problem.given, to_beat)
    # A layout that just keeps the rules on a full site stays, though the search's stricter rules leave it no room.
    with suppress(NoRoomError) if may_stay else nullcontext():
        if not (may_stay and budget.exhausted):
            method.search(problem, settings, budget)

    def outcome(found: Study, evaluation: Evaluation, value: float | None, note: str | None = None) -> Optimization:
        note = note or _unused_type(found, request.type)
        return Optimization(found, evaluation, value, start, start_value, int(budget.spent), budget.elapsed_s, note)

    stays = may_stay and to_beat and not _beats_given(problem, to_beat)
    wants_most = problem.count is None and method.admits(problem, settings) and not budget.cancelled
    if stays and start and not (wants_most and _packs_more(problem, problem.given.size)):
        _require_cabled(problem, problem.given, to_beat)
        return outcome(study, start, start_value)
    note = _noise_used_up(problem) if wants_most else None
    if stays or problem.best is None:
        problem.offer(problem.start)
        note = f"'{request.method}' found no layout of its own, so the turbines were only placed where they fit."
    return outcome(*_checked_best(problem), problem.best_rating.value, note)


def _packs_more(problem: Problem, count: float) -> bool:
    with suppress(NoRoomError):
        return problem.start.size > count
    return False


def _noise_used_up(problem: Problem) -> str | None:
    """A method that never takes a turbine back can spend a home's whole allowance on one beside it."""
    if problem.best is None or not problem.keeps_noise or not _packs_more(problem, _FAR_MORE * problem.best.size):
        return None
    more = problem.start.size - problem.best.size
    return f"Within the noise limits there is room for {more} more turbines than '{problem.request.method}' placed."


def _unused_type(found: Study, name: str | None) -> str | None:
    if name is None or any(found.type_name(each.type) == name and not each.existing for each in found.layout):
        return None
    return f"No turbine of the type '{name}' was added. Those of the layout keep their types."


def _start_evaluation(study: Study) -> Evaluation | None:
    return evaluate(study) if any(not turbine.existing for turbine in study.layout) else None


def _may_stay(problem: Problem, start: Evaluation | None, method: Method[Any], settings: Any) -> bool:
    """Whether the study's own layout would do as the result."""
    return (
        start is not None
        and problem.count in (None, problem.given.size)
        and not movable_violations(problem.study, start)
        and method.admits(problem, settings)
    )


def _beats_given(problem: Problem, given: Rating) -> bool:
    to_beat = (problem.given.size, given.score + _SAME_SCORE * abs(given.score))
    return problem.best is not None and (problem.best.size, problem.best_rating.score) > to_beat


def _require_cabled(problem: Problem, design: Design, rating: Rating | None) -> None:
    if rating is UNCABLED:
        problem.objective.rate(problem.study, problem.space.farm(design), None)  # Raises, with the reason.


def _checked_best(problem: Problem) -> tuple[Study, Evaluation]:
    assert problem.best is not None
    _require_cabled(problem, problem.best, problem.best_rating)
    result = problem.study.with_layout(layout_of(problem.space, in_order_of(problem.given, problem.best)))
    evaluation = evaluate(result)
    if found := faults(problem.study, result, evaluation):
        method = problem.request.method
        raise RuntimeError(f"The method '{method}' broke a rule, which is a fault in Wakefield: {found[0]}")
    return result, evaluation


def method_of(name: str, settings: Mapping[str, Any]) -> tuple[Method[Any], Any]:
    """A method of the registry, and its validated settings."""
    if name not in METHODS:
        raise InputError(f"There is no method '{name}'. {suggestion(name, list(METHODS))}")
    with naming(f"settings of '{name}'"):
        return METHODS[name], validated(METHODS[name].settings, settings)
