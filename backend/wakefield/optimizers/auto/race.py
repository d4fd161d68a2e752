"""Lattices and annealing race each other, and the rest of the budget goes to the winner."""

import math
from collections.abc import Callable

import numpy as np

from wakefield.compiled import core_count, spread
from wakefield.optimizers.auto.annealing import HOT, Annealer
from wakefield.optimizers.auto.gradient import polish
from wakefield.optimizers.auto.lane import Finalist, Lane
from wakefield.optimizers.auto.lattices import TURN, Lattices
from wakefield.optimizers.auto.pricing import Pricing
from wakefield.optimizers.auto.rows import least_gap_m, rows_along
from wakefield.optimizers.auto.surrogate import build_surrogate
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.repair import repair
from wakefield.optimizers.space import Design

# With a budget of evaluations, the result must not depend on the machine's cores.
_REPEATABLE_LANES = 2
_POLISH_STEPS = 120
_KEPT = 24
_SAME_SCORE = 2e-5
_REHEAT = (0.03, 0.5)
_REHEAT_SWEEPS = 20

Work = Callable[[Lane, Budget], list[Finalist]]


class Race:
    """From one lawful start. With `keep_rows` every layout stays on straight rows, at `row_turn` if that is given."""

    def __init__(self, problem: Problem, choose_kinds: bool, keep_rows: bool, row_turn: float | None) -> None:
        self._problem, self._keep_rows, self._row_turn = problem, keep_rows, row_turn
        surrogate, pricing = build_surrogate(problem.space), Pricing(problem)
        count = core_count() if problem.budget.evaluations == math.inf else _REPEATABLE_LANES
        self._lanes = [Lane(problem, surrogate, pricing, rng, choose_kinds) for rng in problem.rng.spawn(count)]
        self._polishes = not (keep_rows or problem.objective.needs_costs)

    def run(self, start: Finalist, budget: Budget) -> None:
        unit_gwh = Annealer(self._lanes[0], start, budget).typical_change_gwh()

        def anneal(lane: Lane, its_budget: Budget) -> list[Finalist]:
            return [Annealer(lane, start, its_budget).cool(unit_gwh, HOT)]

        def breed(lane: Lane, its_budget: Budget) -> list[Finalist]:
            return self._breed(lane, start.design, its_budget)

        lattices = self._stage("Trying lattices", breed, budget, 0.08)
        annealed = self._stage("Annealing", anneal, budget, 0.1)
        finalists = _best([start, *lattices, *annealed])
        if lattices and finalists[0] is lattices[0]:
            finalists = _best(finalists + self._stage("Trying lattices", breed, budget, 0.45))
        elif self._keep_rows:
            finalists = _best(finalists + self._stage("Trying rows", breed, budget, 0.3))
        else:
            finalists = _best(finalists + self._stage("Annealing", anneal, budget, 0.94))[:1]
        for share in (1 / 3, 1 / 2, 1):
            refined = self._stage("Refining", self._refiner(finalists, unit_gwh), budget, share)
            finalists = _best(refined or finalists)[: math.ceil(len(finalists) / 3)]

    def _stage(self, title: str, work: Work, budget: Budget, share: float) -> list[Finalist]:
        """Let every lane work for a share of what is left."""
        if budget.exhausted:
            return []
        self._problem.stage = title
        budgets = budget.split(len(self._lanes), share)
        found = spread(lambda index: work(self._lanes[index], budgets[index]), range(len(budgets)))
        return _best([finalist for of_lane in found for finalist in of_lane])

    def _breed(self, lane: Lane, like: Design, budget: Budget) -> list[Finalist]:
        gap_m = least_gap_m(lane.space) if self._keep_rows else 0.0
        lattices = Lattices(lane, like, lane.pricing.near(like, budget), gap_m, self._row_turn)
        found: list[Finalist] = []
        while not budget.exhausted:
            if (bred := lattices.breed(budget)) is None:
                continue
            design, genes = bred
            if self._keep_rows:
                found.append(lane.enter(design, budget, rows_along(design.positions_m, genes[TURN])))
            elif (lawful := self._settle(lane, design, budget)) is not None:
                found.append(lane.enter(lawful, budget))
            found = _best(found)
        return found

    def _settle(self, lane: Lane, design: Design, budget: Budget) -> Design | None:
        polished = polish(lane, design, budget, _POLISH_STEPS) if self._polishes else None
        return polished or repair(lane.space, design, lane.rng, jumps=2)

    def _refiner(self, finalists: list[Finalist], unit_gwh: float) -> Work:
        """Warm the finalists up a little, in turn, and keep what cools down better than it was."""

        def refine(lane: Lane, budget: Budget) -> list[Finalist]:
            own, hottest = list(finalists), _REHEAT[0]
            turn = next(index for index, each in enumerate(self._lanes) if each is lane) * len(own) // len(self._lanes)
            while not budget.exhausted:
                place = turn % len(own)
                hot = math.exp(lane.rng.uniform(math.log(_REHEAT[0]), math.log(hottest)))
                found = Annealer(lane, own[place], budget).cool(unit_gwh, hot, _REHEAT_SWEEPS)
                own[place] = max(own[place], found, key=_score)
                if self._polishes and not budget.exhausted and (smooth := self._settle(lane, found.design, budget)):
                    own[place] = max(own[place], lane.enter(smooth, budget), key=_score)
                turn, hottest = turn + 1, min(2 * hottest, _REHEAT[1])
            return own

        return refine


def _score(finalist: Finalist) -> float:
    return finalist.score


def _best(finalists: list[Finalist]) -> list[Finalist]:
    """The best few, first to last. Those that score the same are taken for one."""
    kept: list[Finalist] = []
    for finalist in sorted(finalists, key=_score, reverse=True):
        if np.isfinite(finalist.score) and not (
            kept and math.isclose(finalist.score, kept[-1].score, rel_tol=_SAME_SCORE)
        ):
            kept.append(finalist)
    return kept[:_KEPT]
