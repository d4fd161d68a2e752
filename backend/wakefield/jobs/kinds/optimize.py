"""An optimisation, whose result becomes a new layout."""

import math
from typing import Annotated

from pydantic import BaseModel, Field

from wakefield.evaluation import evaluate
from wakefield.jobs.kind import Job, JobKind, NewLayout, Outcome
from wakefield.optimizers import METHODS, OBJECTIVES, OptimizeRequest, Progress, check_request, run_optimization
from wakefield.optimizers.problem import NoRoomError
from wakefield.optimizers.request import DEFAULT_SECONDS
from wakefield.siting import whole_farm
from wakefield.study import Study, Turbine
from wakefield.study.values import NUMERIC

MAX_STARTS = 64
_CURVE_POINTS = 400
_LEAST_SECONDS = 0.01


class OptimizeRunRequest(OptimizeRequest):
    """An optimisation on the server."""

    starts: Annotated[int, Field(ge=1, le=MAX_STARTS), NUMERIC] = Field(
        default=1, description="Searches with successive seeds, each with the whole budget. Workers share them out."
    )


class OptimizeProgress(BaseModel):
    """The best so far. `value` is the objective's figure, and `curve` its history as (seconds, value)."""

    seconds: float
    evaluations: int
    value: float | None
    turbine_count: int
    turbines: tuple[Turbine, ...] | None
    curve: list[tuple[float, float]]


class OptimizeResult(BaseModel):
    """Figures of the new layout, and of the start where there was one."""

    value: float | None
    start_value: float | None
    net_aep_gwh: float
    start_net_aep_gwh: float | None
    turbine_count: int
    evaluations: int
    seconds: float
    note: str | None = Field(description="Says so where the layout is not the work of the method that was asked for.")


_NOT_BEGUN = OptimizeProgress(seconds=0, evaluations=0, value=None, turbine_count=0, turbines=None, curve=[])


def _optimize(job: Job[OptimizeRunRequest, OptimizeProgress]) -> Outcome[OptimizeResult] | None:
    """After a checkpoint, the search goes on from the best layout, with what is left of the budget."""
    before, fraction_before = job.progress or _NOT_BEGUN, job.fraction

    def report(progress: Progress) -> None:
        fraction = fraction_before + (1 - fraction_before) * progress.fraction
        job.report(fraction, progress.stage, _advanced(job.progress or before, before, progress))

    study = job.study.with_layout(before.turbines) if before.turbines else job.study
    try:
        found = run_optimization(study, _what_is_left(job.request, before), report, job.should_stop)
    except NoRoomError:
        if job.should_stop():
            return None
        raise
    report(Progress(1.0, found.seconds, found.evaluations, job.stage, found.value, found.study.layout))
    start_value, start_net_aep_gwh = _start_figures(job.study, job.request)
    result = OptimizeResult(
        value=found.value,
        start_value=start_value,
        net_aep_gwh=found.evaluation.net_aep_gwh,
        start_net_aep_gwh=start_net_aep_gwh,
        turbine_count=found.evaluation.turbine_count,
        evaluations=before.evaluations + found.evaluations,
        seconds=before.seconds + found.seconds,
        note=found.note,
    )
    if job.should_stop() and found.study.layout == job.study.layout:
        return Outcome(result)
    name = "Optimised" if job.request.method == "auto" else METHODS[job.request.method].title
    return Outcome(result, [NewLayout(name, found.study.layout)])


def _what_is_left(request: OptimizeRunRequest, done: OptimizeProgress) -> OptimizeRequest:
    seconds = request.seconds or (None if request.evaluations else DEFAULT_SECONDS)
    left = {
        "seconds": seconds and max(seconds - done.seconds, _LEAST_SECONDS),
        "evaluations": request.evaluations and max(request.evaluations - done.evaluations, 1),
    }
    return OptimizeRequest.model_validate(request.model_dump(exclude={"starts"}) | left)


def _advanced(last: OptimizeProgress, before: OptimizeProgress, progress: Progress) -> OptimizeProgress:
    seconds, turbines = before.seconds + progress.seconds, progress.layout or last.turbines
    value = progress.value if progress.layout else last.value
    curve = last.curve[::2] if len(last.curve) >= _CURVE_POINTS else last.curve
    if len(curve) > 1 and curve[-2][1] == curve[-1][1] == value:
        curve = curve[:-1]
    return OptimizeProgress(
        seconds=seconds,
        evaluations=before.evaluations + progress.evaluations,
        value=value,
        turbine_count=sum(not turbine.existing for turbine in turbines or ()),
        turbines=turbines,
        curve=curve if value is None else [*curve, (round(seconds, 2), value)],
    )


def _start_figures(study: Study, request: OptimizeRequest) -> tuple[float | None, float | None]:
    if all(turbine.existing for turbine in study.layout):
        return None, None
    rating = OBJECTIVES[request.objective].rate(study, whole_farm(study), None)
    return rating.value, evaluate(study).net_aep_gwh


def _starts(request: OptimizeRunRequest) -> list[OptimizeRunRequest]:
    return [request.replace(starts=1, seed=(request.seed + start) % 2**32) for start in range(request.starts)]


def _rank(request: OptimizeRunRequest, found: OptimizeProgress | OptimizeResult) -> tuple[float, ...]:
    sign = 1 if OBJECTIVES[request.objective].higher_is_better else -1
    return found.turbine_count, -math.inf if found.value is None else sign * found.value


KIND = JobKind(
    name="optimize",
    lane="long",
    request=OptimizeRunRequest,
    progress=OptimizeProgress,
    result=OptimizeResult,
    work=_optimize,
    check=lambda study, request, settings: check_request(study, request),
    split=_starts,
    rank=_rank,
)
