"""What keeping the noise limits costs in yield: one optimisation with them, and one without."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from itertools import compress
from typing import Literal

from wakefield.errors import InputError
from wakefield.impact.assessment import assess
from wakefield.impact.homes import homes_of
from wakefield.optimizers.layouts import free_turbines
from wakefield.optimizers.problem import NoRoomError
from wakefield.optimizers.request import OptimizeRequest
from wakefield.optimizers.run import Optimization, check_request, run_optimization
from wakefield.study import Farm, Study, Turbine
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

    Where the limits leave no room for as many turbines, the quiet layout has as many of them as fit.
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
        if len(groups := _movable_by_kind(free.study)) > 1:  # "most" would take one kind for all.
            tried = (_thinned(_ruled(free.study, True), order) for order in (groups, groups[::-1]))
            quiet = search(max(tried, key=lambda each: Farm.of(each).rated_power_kw.sum()), True, None)
        elif (quiet := search(free.study, True, "most")).evaluation.turbine_count > count:
            quiet = search(quiet.study, True, count)
    with_limits = _outcome(quiet)
    # A layout that keeps the limits is also allowed without them, so luck in the search never makes the cost negative.
    without_limits = max(_outcome(free), with_limits, key=lambda outcome: outcome.net_aep_gwh)
    loss_gwh = without_limits.net_aep_gwh - with_limits.net_aep_gwh
    loss = loss_gwh / without_limits.net_aep_gwh if loss_gwh else 0.0
    return NoiseCost(without_limits, with_limits, loss_gwh, loss), quiet.study


def _ruled(study: Study, keep: bool) -> Study:
    return study.replace(impact=or_defaults(study.impact).replace(keep_noise_limits=keep))


def _movable_by_kind(study: Study) -> list[list[Turbine]]:
    """The weakest kind comes first."""
    farm = Farm.of(study)
    groups: dict[tuple[float, str, float], list[Turbine]] = {}
    for turbine, index in compress(zip(study.layout, farm.kind_index, strict=True), free_turbines(farm)):
        kind = farm.kinds[index]
        groups.setdefault((kind.type.rated_power_kw, kind.name, kind.hub_height_m), []).append(turbine)
    return [groups[key] for key in sorted(groups)]


def _thinned(study: Study, groups: list[list[Turbine]]) -> Study:
    """With as many of each group in turn as there is room for."""
    kept = [turbine for turbine in study.layout if turbine.locked or turbine.existing]

    def has_no_room(more: list[Turbine]) -> bool:
        try:
            check_request(study.with_layout(kept + more), OptimizeRequest())
        except NoRoomError:
            return True
        return False

    for group in groups:
        kept += group[: bisect_left([group[: count + 1] for count in range(len(group))], True, key=has_no_room)]
    return study.with_layout(kept)


def _outcome(found: Optimization) -> BestFound:
    return BestFound(found.evaluation.turbine_count, found.evaluation.net_aep_gwh, assess(found.study).too_loud_count)
