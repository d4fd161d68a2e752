"""The one problem that every method solves."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from threading import Lock

import numpy as np

from wakefield.cables import OverloadError
from wakefield.errors import InputError
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.layouts import free_turbines, layout_of, placeable_kinds
from wakefield.optimizers.objectives import OBJECTIVES, UNCABLED, Objective, Rating
from wakefield.optimizers.packing import fill, pack
from wakefield.optimizers.repair import repair
from wakefield.optimizers.request import OptimizeRequest
from wakefield.optimizers.space import Design, Space
from wakefield.siting import neighbours
from wakefield.study import Farm, Study, Turbine
from wakefield.study.study import MAX_TURBINES
from wakefield.study.values import Integers

_REPORT_EVERY_S = 0.25
_START_JUMPS = 200
# Without a lawful layout there is no result at all, so finding room may take this much longer than the budget.
_GRACE_S = 1.0


class NoRoomError(InputError):
    """No lawful layout was found for the count."""


@dataclass(frozen=True)
class Progress:
    """How far a run has come."""

    fraction: float
    seconds: float
    evaluations: int
    stage: str
    value: float | None
    """The objective's figure for `layout`."""
    layout: tuple[Turbine, ...] | None
    """The best lawful layout so far, once there is one."""


class Problem:
    """Place turbines in a `space`, for an objective, within a budget.

    A method offers designs, and the best lawful one is the result. Where the count is open, more turbines are better.
    """

    def __init__(
        self,
        study: Study,
        request: OptimizeRequest,
        budget: Budget,
        *,
        mix_kinds: bool = False,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> None:
        self.study, self.request, self.budget = study, request, budget
        self.objective = OBJECTIVES[request.objective]
        self.rng = np.random.default_rng(request.seed)
        self.stage = "Starting"
        """What the method is doing, in a few words for the user."""
        farm = Farm.of(study)
        free = free_turbines(farm)
        self._locked = int((farm.locked & ~farm.existing).sum())
        self.count = self._count(int(free.sum()))
        """How many turbines to place, or None for as many as the method finds room for."""
        self.limit = MAX_TURBINES - int((~free).sum())
        """The most that a design may have."""
        kinds, given_kinds = placeable_kinds(study, farm, request.type, mix_kinds)
        self.space = Space(study, kinds, farm.select(~free) + neighbours(study))
        """Its kind 0 is the one to add, unless the method chooses kinds."""
        self.given = Design(farm.positions_m[free], given_kinds)
        """The study's own movable turbines, lawful or not."""
        self.best: Design | None = None
        self.best_rating = Rating(-math.inf, None)
        self._on_progress, self._reported_s = on_progress, -math.inf
        self._mixes_kinds = mix_kinds and self.space.placeable > 1
        self._lock = Lock()

    @property
    def keeps_noise(self) -> bool:
        return bool(self.space.rules.noise.allowance.size)

    def _count(self, free: int) -> int | None:
        asked = self.request.turbines
        if asked == "most" or (asked is None and not free and not self._locked):
            return None
        count = free if asked is None else asked - self._locked
        if count < 1:
            raise InputError(
                f"There is no turbine to place: {self._locked} are locked. Unlock some, or ask for more turbines."
            )
        return count

    @cached_property
    def start(self) -> Design:
        """A lawful design of the right count, as close to the study's layout as may be. Says so if none fits."""
        count, given, budget = self.count, self.given, self.budget
        if count is None:
            design = pack(self.space, 0, self.limit, lambda: budget.cancelled or budget.elapsed_s > budget.seconds)
            if design.size == 0:
                raise self.does_not_fit(0)
            return design
        rng = np.random.default_rng(self.request.seed)
        kept = Design(given.positions_m[:count], given.kinds[:count])
        if kept.size and (mended := repair(self.space, kept, rng, _START_JUMPS, self.is_overdue)) is not None:
            mended = fill(self.space, mended, 0, self.space.spots[0], min(count, self.limit))
            if mended.size == count:
                return mended
        return self._packed(np.append(kept.kinds, np.zeros(min(count, self.limit) - kept.size, dtype=np.int64)), rng)

    def _packed(self, kinds: Integers, rng: np.random.Generator) -> Design:
        """Pack the commonest kind, then give each turbine its own kind and make room for that."""
        design = pack(self.space, Counter(kinds.tolist()).most_common(1)[0][0], len(kinds), self.is_overdue)
        if design.size != self.count:
            raise self.does_not_fit(design.size)
        mixed = repair(self.space, Design(design.positions_m, kinds), rng, 10 * _START_JUMPS, self.is_overdue)
        if mixed is None:
            within = " within the noise limits" if self.keeps_noise else ""
            raise NoRoomError(f"No room was found for {self.count} turbines of these types{within}. {self._way_out()}")
        return mixed

    def is_overdue(self) -> bool:
        """Whether to give up looking for room."""
        return self.budget.cancelled or self.budget.elapsed_s > self.budget.seconds + _GRACE_S

    def does_not_fit(self, found: int) -> NoRoomError:
        """The error for a method that found room for only so many turbines."""
        if found >= self.limit:
            return NoRoomError(f"A layout may have at most {MAX_TURBINES} turbines.")
        rules = "rules and noise limits" if self.keeps_noise else "rules"
        if found == 0:
            return NoRoomError(f"No further turbine fits on this site under its {rules}.")
        return NoRoomError(
            f"{(self.count or 0) + self._locked} turbines do not fit: room was found for {found + self._locked} under "
            f"this site's {rules}. {self._way_out()}"
        )

    def _way_out(self) -> str:
        if self.is_overdue():
            return "The search for room was cut short, so allow more time, or ask for fewer."
        if self.keeps_noise:
            return "Ask for fewer, take a quieter type, or reduce the spacing."
        return "Ask for fewer, or reduce the spacing."

    def rate(self, design: Design, budget: Budget | None = None, threads: int | None = None) -> Rating:
        """The objective by the full model, lawful or not. It spends one evaluation."""
        (budget or self.budget).spend()
        rating = self.rate_by(self.objective, design, threads)
        self.report()
        return rating

    def rate_by(self, objective: Objective, design: Design, threads: int | None = None) -> Rating:
        """Where types are mixed, a choice that overloads the cables ranks last. Otherwise every design would."""
        try:
            return objective.rate(self.study, self.space.farm(design), threads)
        except OverloadError:
            if self._mixes_kinds:
                return UNCABLED
            raise

    def offer(self, design: Design, budget: Budget | None = None, threads: int | None = None) -> float:
        """Score a design, and keep it if it is the best so far. An unlawful one scores −infinity. Thread-safe."""
        if not self.space.is_lawful(design):
            (budget or self.budget).spend()
            return -math.inf
        rating = self.rate(design, budget, threads)
        self.keep(design, rating)
        return rating.score

    def keep(self, design: Design, rating: Rating) -> None:
        """Keep a lawful design that has been rated, if it has the right count and is the best so far."""
        if self.count in (None, design.size):
            with self._lock:
                if self.best is None or _rank(design, rating) > _rank(self.best, self.best_rating):
                    self.best, self.best_rating = Design(design.positions_m.copy(), design.kinds.copy()), rating

    def open_count(self) -> None:
        """Let the method find the count, up to one that the request names."""
        if self.count is not None and self.request.turbines is not None:
            self.limit = min(self.limit, self.count)
        self.count = None

    def report(self) -> None:
        """Tell the caller how far the run has come, a few times a second at most. Rating a design does so too."""
        with self._lock:
            seconds = self.budget.elapsed_s
            if self._on_progress is None or seconds < self._reported_s + _REPORT_EVERY_S:
                return
            layout = None if self.best is None else layout_of(self.space, self.best)
            fraction, spent = self.budget.fraction, int(self.budget.spent)
            self._on_progress(Progress(fraction, seconds, spent, self.stage, self.best_rating.value, layout))
            # Reporting takes at most a tenth of the time, however large the farm or slow the listener.
            self._reported_s = seconds + 10 * (self.budget.elapsed_s - seconds)


def _rank(design: Design, rating: Rating) -> tuple[int, float, bytes]:
    """Positions break ties, so that the order in which threads finish never matters."""
    return design.size, rating.score, design.positions_m.tobytes()
