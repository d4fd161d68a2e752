"""The trade-off between yield and the cost of energy, as layouts with different numbers of turbines."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from wakefield.cables import OverloadError
from wakefield.economics import required
from wakefield.errors import InputError
from wakefield.evaluation import evaluate
from wakefield.optimizers import OptimizeRequest, Progress, check_request, run_optimization
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.check import movable_violations
from wakefield.optimizers.layouts import layout_of
from wakefield.optimizers.objectives import ObjectiveName
from wakefield.optimizers.packing import pack
from wakefield.optimizers.problem import NoRoomError, Problem
from wakefield.optimizers.request import DEFAULT_SECONDS, MAX_SECONDS
from wakefield.study import Study, Turbine
from wakefield.study.study import MAX_TURBINES
from wakefield.study.values import NUMERIC, Name, Value

_AIMS = 3
_LEAST_SECONDS = 0.01

TurbineCount = Annotated[int, Field(ge=1, le=MAX_TURBINES), NUMERIC]


class FrontRequest(Value):
    """Counts include locked turbines. The budget is shared by all searches, and is a minute by default."""

    min_turbines: TurbineCount | None = Field(
        default=None, description="By default half of the layout's, or a quarter of the most that fit."
    )
    max_turbines: TurbineCount | None = Field(
        default=None, description="By default half as many again as the layout's, or the most that fit."
    )
    counts: Annotated[int, Field(ge=1, le=20), NUMERIC] = Field(default=5, description="How many counts to try.")
    method: Name = "auto"
    type: Name | None = Field(default=None, description="The type of turbines that are added.")
    seconds: Annotated[float, Field(gt=0, le=MAX_SECONDS), NUMERIC] | None = None
    evaluations: Annotated[int, Field(ge=1, le=10**9), NUMERIC] | None = None
    seed: Annotated[int, Field(ge=0, lt=2**32), NUMERIC] = 1

    @model_validator(mode="after")
    def _range_rises(self) -> Self:
        if (self.min_turbines or 1) > (self.max_turbines or MAX_TURBINES):
            raise ValueError("min_turbines is above max_turbines")
        return self


@dataclass(frozen=True)
class FrontPoint:
    """A layout. It is on the front if no other yields as much or more for as little or less."""

    turbine_count: int
    capacity_mw: float
    net_aep_gwh: float
    lcoe_per_mwh: float
    npv: float | None
    on_front: bool
    turbines: tuple[Turbine, ...]

    def matches(self, other: "FrontPoint") -> bool:
        return self.net_aep_gwh >= other.net_aep_gwh and self.lcoe_per_mwh <= other.lcoe_per_mwh


@dataclass(frozen=True)
class Front:
    """The best layouts of each count, by rising yield, and the figures of the study's own layout if it has one."""

    points: tuple[FrontPoint, ...]
    start_net_aep_gwh: float | None
    start_lcoe_per_mwh: float | None
    currency: str
    warnings: tuple[str, ...] = ()
    """Why some counts have no layout."""


def check_front(study: Study, request: FrontRequest) -> None:
    """Raise `InputError` for a request that `find_front` would refuse."""
    smallest = request.min_turbines or _locked(study) + 1
    check_request(study, OptimizeRequest(method=request.method, objective="lcoe", turbines=smallest, type=request.type))
    required(study)


def find_front(
    study: Study,
    request: FrontRequest,
    on_progress: Callable[[float, str], None] = lambda fraction, stage: None,
    should_stop: Callable[[], bool] = lambda: False,
) -> Front:
    """For each count, search for the most yield, the lowest LCOE, and a layout between. A stop keeps what is found."""
    seconds = request.seconds or (math.inf if request.evaluations else DEFAULT_SECONDS)
    budget = Budget(seconds, request.evaluations or math.inf, should_stop)
    check_front(study, request)
    counts = turbine_counts(study, request, lambda: budget.cancelled or budget.elapsed_s > budget.seconds / 2)
    searches = _Searches(study, request, budget, _AIMS * len(counts), on_progress)
    points: list[FrontPoint] = []
    warnings: list[str] = []
    for count in counts:
        points += (found := _unbeaten(searches.at_count(count)))
        if not found and not budget.exhausted:
            warnings.append(f"No layout of {count} turbines has a cost of energy. {searches.setback}")
        if budget.exhausted:
            break
    if not points and not warnings:
        raise NoRoomError(f"The search ended before room was found for {counts[0]} turbines. Allow more time.")
    if not points:
        raise InputError(warnings[0])
    best = _unbeaten(points)
    ranked = sorted((replace(point, on_front=point in best) for point in points), key=lambda point: point.net_aep_gwh)
    start = evaluate(study) if _planned(study) else None
    net_aep_gwh, lcoe = (start.net_aep_gwh, start.finance.lcoe_per_mwh) if start else (None, None)
    return Front(tuple(ranked), net_aep_gwh, lcoe, required(study)[0].currency, tuple(warnings))


def turbine_counts(study: Study, request: FrontRequest, should_stop: Callable[[], bool] = lambda: False) -> list[int]:
    """Counts that fit, evenly over the range. The nearest inner one gives way to that of the study's layout."""
    planned, locked = _planned(study), _locked(study)
    problem = Problem(study, OptimizeRequest(turbines="most", type=request.type), Budget())
    wanted = request.max_turbines or max(math.ceil(1.5 * planned) or MAX_TURBINES, request.min_turbines or 1)
    if wanted <= locked:
        raise InputError(f"{locked} turbines are locked, so max_turbines must be higher than that.")
    high = locked + pack(problem.space, 0, min(wanted - locked, problem.limit), should_stop).size
    if problem.given.size and problem.space.is_lawful(problem.given):
        high = max(high, min(planned, wanted))
    low = min(request.min_turbines or max(min(planned, high) // 2 if planned else high // 4, locked + 1), high)
    counts = np.linspace(high, low, request.counts).round().astype(int)
    inner = counts[1:-1] if len(counts) > 1 else counts
    if low <= planned <= high and len(inner) and planned not in counts:
        inner[np.abs(inner - planned).argmin()] = planned
    return sorted(set(counts.tolist()))


class _Searches:
    """Optimisations that share a budget equally."""

    def __init__(
        self, study: Study, request: FrontRequest, budget: Budget, total: int, show: Callable[[float, str], None]
    ) -> None:
        self._study, self._request, self._budget, self._left, self._show = study, request, budget, total, show
        self.setback = ""
        """Why the last search gave no layout."""

    def at_count(self, count: int) -> list[FrontPoint]:
        left_after = self._left - _AIMS
        start = self._lawful_start(count)
        self.setback = "No room was found for them."
        points = self._search(start, count, "aep") if start else []
        if start and not self._budget.exhausted:
            with suppress(OverloadError):  # The first search has noted it.
                points += self._search(start.with_layout(points[0].turbines) if points else start, count, "lcoe")
        if len(_unbeaten(points)) == 2 and not self._budget.exhausted:
            points += self._search(self._between(*points), count, "npv")
        self._left = left_after
        return points

    def _lawful_start(self, count: int) -> Study | None:
        """Finding room on a full site can take longer than one search has, so it draws on the whole budget."""
        study = _thinned(self._study, count)
        problem = Problem(study, OptimizeRequest(turbines=count, type=self._request.type), self._budget)
        try:
            return study.with_layout(layout_of(problem.space, problem.start))
        except NoRoomError:
            return study if _planned(study) == count and not movable_violations(study, evaluate(study)) else None

    def _between(self, most: FrontPoint, cheapest: FrontPoint) -> Study:
        """At the tariff that makes both ends worth the same, the layout worth most lies between them."""
        dearer = most.lcoe_per_mwh * most.net_aep_gwh - cheapest.lcoe_per_mwh * cheapest.net_aep_gwh
        tariff = float(np.clip(dearer / (most.net_aep_gwh - cheapest.net_aep_gwh), 0, 1e9))
        finance = required(self._study)[1].replace(tariff_per_mwh=tariff)
        return self._study.replace(finance=finance, layout=cheapest.turbines)

    def _search(self, study: Study, count: int, objective: ObjectiveName) -> list[FrontPoint]:
        asked, budget = self._request, self._budget
        part = budget.part(1 / self._left)
        self._left -= 1
        limits = {
            "seconds": None if math.isinf(part.seconds) else max(part.seconds, _LEAST_SECONDS),
            "evaluations": None if math.isinf(part.evaluations) else max(int(part.evaluations), 1),
        }
        shared = {"method": asked.method, "objective": objective, "turbines": count, "type": asked.type}
        request = OptimizeRequest.model_validate({**shared, **limits, "seed": asked.seed})

        def show(progress: Progress) -> None:
            part.spend(progress.evaluations - part.spent)
            self._show(budget.fraction, f"Layouts of {count} turbines")

        found = run_optimization(study, request, show, lambda: budget.cancelled)
        part.spend(found.evaluations - part.spent)
        result = evaluate(self._study.with_layout(found.study.layout))
        if (lcoe := result.finance.lcoe_per_mwh) is None:
            self.setback = " ".join(result.finance.warnings) or "They yield nothing."
            return []
        figures = (result.turbine_count, result.capacity_mw, result.net_aep_gwh, lcoe, result.finance.npv)
        return [FrontPoint(*figures, on_front=False, turbines=found.study.layout)]


def _thinned(study: Study, count: int) -> Study:
    """The layout with no more than `count` planned turbines. Those that go are taken evenly from all over it."""
    free = [index for index, turbine in enumerate(study.layout) if not (turbine.locked or turbine.existing)]
    surplus = max(_planned(study) - count, 0)
    gone = {free[(2 * number + 1) * len(free) // (2 * surplus)] for number in range(surplus)}
    return study.with_layout(turbine for index, turbine in enumerate(study.layout) if index not in gone)


def _unbeaten(points: list[FrontPoint]) -> list[FrontPoint]:
    """Those that no other matches. Of equal ones, the first."""
    kept: list[FrontPoint] = []
    for point in points:
        if not any(other.matches(point) for other in kept):
            kept = [*(other for other in kept if not point.matches(other)), point]
    return kept


def _planned(study: Study) -> int:
    return sum(not turbine.existing for turbine in study.layout)


def _locked(study: Study) -> int:
    return sum(turbine.locked and not turbine.existing for turbine in study.layout)
