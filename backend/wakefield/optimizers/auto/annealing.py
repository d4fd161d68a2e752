"""Simulated annealing on the surrogate, one turbine at a time."""

import math
from collections.abc import Callable

import numpy as np

from wakefield.optimizers.auto.estimate import open_ledger, tally
from wakefield.optimizers.auto.lane import Finalist, Lane
from wakefield.optimizers.auto.moves import DICE, TRIES, Freedom, Heat, visit
from wakefield.optimizers.auto.prices import Prices
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.rules import total_sound
from wakefield.optimizers.space import Design
from wakefield.study.values import Floats

# Temperatures are multiples of the typical change in worth when a turbine moves by about a rotor diameter.
HOT = 1.0
COLD = 0.01
_LEAST_SLICES = 60
_PAIR_STATES_PER_SLICE = 6e6


class Annealer:
    """One chain of moves from a lawful start. Every state of it is lawful."""

    def __init__(self, lane: Lane, start: Finalist, pricing: Callable[[Design], Prices]) -> None:
        self._lane, self._pricing, self._rows = lane, pricing, start.rows
        space, self._movable = lane.space, start.design.size
        self._ledger = open_ledger(space, lane.surrogate, start.design)
        self._freedom = Freedom(space.spots, space.placeable if lane.choose_kinds else 0, *start.rows)
        self._diameter_m = float(space.rules.diameter_m[0])
        self._prices = pricing(start.design)
        self._next = 0
        self._sound = total_sound(space.rules.noise, self._ledger.positions_m, self._ledger.kinds, self._movable)
        tally(lane.surrogate, self._ledger)

    @property
    def design(self) -> Design:
        return Design(self._ledger.positions_m[: self._movable].copy(), self._ledger.kinds[: self._movable].copy())

    def typical_change_gwh(self, budget: Budget) -> float:
        """The unit of temperature, from tries that are not taken."""
        frozen = Heat(-math.inf, 0.5 * self._diameter_m, 2 * self._diameter_m)
        changes = np.abs(self._visit(frozen, 64, budget))
        changes = changes[changes > 1e-9]
        return float(np.median(changes)) if changes.size else 0.0

    def cool(self, budget: Budget, unit_gwh: float, hot: float, sweeps: float = math.inf) -> Finalist:
        """Cool from `hot` over the budget, or over so many visits to every turbine if that is sooner."""
        turbines, directions = self._ledger.squares.shape
        most = _PAIR_STATES_PER_SLICE / (TRIES * (turbines * (3 + directions / 15) + directions))
        total = min(sweeps * self._movable, self._lane.estimates_left(budget) * self._movable / TRIES)
        visits = math.ceil(min(most, total / _LEAST_SLICES, 50 * self._movable)) or 1
        done, best = 0, None
        while (fraction := max(budget.fraction, done / (sweeps * self._movable))) < 1 and not budget.cancelled:
            warmth = hot * (COLD / hot) ** fraction if fraction < 0.97 else 0.0
            scale = math.sqrt(max(warmth, COLD / 10))
            self._visit(Heat(warmth * unit_gwh, P["lo"] * scale * self._diameter_m, P["hi"] * scale * self._diameter_m), visits, budget)
            done += visits
        return self._lane.enter(self.design, budget, self._rows)

    def _visit(self, heat: Heat, visits: int, budget: Budget) -> Floats:
        lane, changes = self._lane, np.empty((visits, TRIES))
        dice = lane.rng.random((visits, TRIES, DICE))
        state = (self._ledger, self._sound, self._next, self._movable)
        visit(lane.surrogate, lane.space.rules, self._prices, self._freedom, heat, *state, dice, changes)
        self._next = (self._next + visits) % self._movable
        lane.count_estimates(budget, visits * TRIES / self._movable)
        lane.problem.report()
        return changes

P={"lo":0.2,"hi":6}
