"""What keeping the noise limits costs in yield: one optimisation with them, and one without."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from wakefield.errors import InputError
from wakefield.impact.assessment import assess
from wakefield.impact.homes import homes_of
from wakefield.optimizers.problem import NoRoomError
from wakefield.optimizers.request import OptimizeRequest
from wakefield.optimizers.run import Optimization, check_request, run_optimization
from wakefield.study import Study
from wakefield.study.impact import or_defaults


@dataclass(frozen=True)
class BestFound:
    """The best layout that one of the two searches found."""

    turbine_count: int
    net_aep_gwh: float
    too_loud_count: int


@dataclass(frozen=True)
class NoiseCost:
    """`loss` is `loss_gwh` as a share of the net yield without limits."""

    without_limits: BestFound
    with_limits: BestFound
    loss_gwh: float
    loss: float


def require_homes(study: Study) -> None:
    if not len(homes_of(study)):
        raise InputError("The noise limits apply to no home. Load OpenStreetMap data, or list some in impact.homes.")


def noise_cost(
    study: Study,
    request: OptimizeRequest,
    on_progress: Callable[[float, str], None] = lambda fraction, stage: None,
    should_stop: Callable[[], bool] = lambda: False,
) -> tuple[NoiseCost, Study]:
    """The cost, and the study with the layout that keeps the limits. Each search gets the request's whole budget.

    Where the limits leave no room for as many turbines, the quiet layout has as many as fit.
    """
    require_homes(study)

    def search(start: Study, keep: bool, count: int | Literal["most"] | None) -> Optimization:
        ruled, asked = _ruled(start, keep), request.replace(turbines=count)
        done, stage = (0.5, "With the limits") if keep else (0.0, "Without the limits")
        return run_optimization(ruled, asked, lambda now: on_progress(done + now.fraction / 2, stage), should_stop)

    free = search(study, False, request.turbines)
    count = free.evaluation.turbine_count
    try:
        quiet = search(free.study, True, count)
    except NoRoomError:
        quiet = search(free.study, True, "most")
        if quiet.evaluation.turbine_count >= count:  # Only by taking one quiet type for all.
            quiet = search(free.study, True, _most_that_fit(_ruled(free.study, True), request, count))
    with_limits = _outcome(quiet)
    # A layout that keeps the limits is also allowed without them, so luck in the search never makes the cost negative.
    without_limits = max(_outcome(free), with_limits, key=lambda outcome: outcome.net_aep_gwh)
    loss_gwh = without_limits.net_aep_gwh - with_limits.net_aep_gwh
    loss = loss_gwh / without_limits.net_aep_gwh if loss_gwh else 0.0
    return NoiseCost(without_limits, with_limits, loss_gwh, loss), quiet.study


def _ruled(study: Study, keep: bool) -> Study:
    return study.replace(impact=or_defaults(study.impact).replace(keep_noise_limits=keep))


def _most_that_fit(study: Study, request: OptimizeRequest, too_many: int) -> int:
    """Of the layout's own turbines, with their types."""

    def has_no_room(count: int) -> bool:
        try:
            check_request(study, request.replace(turbines=count))
        except NoRoomError:
            return True
        return False

    counts = range(1 + sum(turbine.locked and not turbine.existing for turbine in study.layout), too_many)
    return counts.start + max(bisect_left(counts, True, key=has_no_room) - 1, 0)


def _outcome(found: Optimization) -> BestFound:
    return BestFound(found.evaluation.turbine_count, found.evaluation.net_aep_gwh, assess(found.study).too_loud_count)
