"""Simulated annealing on the surrogate, one turbine at a time. It wins on broken sites with full wind roses."""

import math

import numpy as np

from wakefield.optimizers.auto.estimate import open_ledger, tally
from wakefield.optimizers.auto.lane import Finalist, Lane
from wakefield.optimizers.auto.moves import DICE, TRIES, Freedom, Heat, visit
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.rules import total_sound
from wakefield.optimizers.space import Design
from wakefield.study.values import Floats

# Temperatures are multiples of the typical change in worth when a turbine moves by about a rotor diameter.
HOT = 1.0
_COLD = 0.01
_QUENCH_FROM = 0.97
# The range of step lengths when it is hot, in rotor diameters. Steps shrink with the root of the temperature.
_SHORTEST_STEP_D, _LONGEST_STEP_D = 0.2, 6.0
_LEAST_SLICES = 60
_PAIR_STATES_PER_SLICE = 6e6
_SWEEPS_PER_ENTRY = 10


class Annealer:
    """One chain of moves from a lawful start. Every state of it is lawful."""

    def __init__(self, lane: Lane, start: Finalist, budget: Budget) -> None:
        self._lane, self._rows, self._budget = lane, start.rows, budget
        space, self._movable = lane.space, start.design.size
        self._ledger = open_ledger(space, lane.surrogate, start.design)
        self._freedom = Freedom(space.spots, space.placeable if lane.choose_kinds else 0, *start.rows)
        self._prices = lane.pricing.near(start.design, budget)
        self._next = int(lane.rng.integers(self._movable))
        self._sound = total_sound(space.rules.noise, self._ledger.positions_m, self._ledger.kinds, self._movable)
        tally(lane.surrogate, self._ledger)

    @property
    def design(self) -> Design:
        return Design(self._ledger.positions_m[: self._movable].copy(), self._ledger.kinds[: self._movable].copy())

    def typical_change_gwh(self) -> float:
        """The unit of temperature, from tries that are not taken."""
        changes = np.abs(self._visit(-math.inf, 0.5, 2.0, min(4 * self._movable, 64), change_kinds=False))
        changes = changes[changes > 1e-9]
        return float(np.median(changes)) if changes.size else 0.0

    def cool(self, unit_gwh: float, hot: float, sweeps: float = math.inf) -> Finalist:
        """Cool from `hot` over the budget, or over so many visits to every turbine if that is sooner."""
        lane, budget, movable = self._lane, self._budget, self._movable
        most = _PAIR_STATES_PER_SLICE * movable / (TRIES * lane.states_per_estimate(self.design))
        total = min(sweeps, lane.estimates_left(budget) / TRIES) * movable
        visits = max(math.ceil(min(most, total / _LEAST_SLICES, 50 * movable)), 1)
        done, entered = 0, 0
        while (fraction := max(budget.fraction, done / (sweeps * movable))) < 1 and not budget.cancelled:
            warmth = hot * (_COLD / hot) ** fraction if fraction < _QUENCH_FROM else 0.0
            scale = math.sqrt(max(warmth, _COLD / 10))
            self._visit(warmth * unit_gwh, _SHORTEST_STEP_D * scale, _LONGEST_STEP_D * scale, visits)
            done += visits
            if done >= entered + _SWEEPS_PER_ENTRY * movable and not budget.exhausted:
                entered = done
                lane.enter(self.design, budget)
                self._prices = lane.pricing.near(self.design, budget)
        return lane.enter(self.design, budget, self._rows)

    def _visit(
        self, temperature_gwh: float, shortest_d: float, longest_d: float, visits: int, change_kinds: bool = True
    ) -> Floats:
        lane, changes = self._lane, np.empty((visits, TRIES))
        diameter_m = float(lane.space.rules.diameter_m[0])
        heat = Heat(temperature_gwh, shortest_d * diameter_m, longest_d * diameter_m)
        freedom = self._freedom if change_kinds else self._freedom._replace(kind_choices=0)
        dice = lane.rng.random((visits, TRIES, DICE))
        state = (self._ledger, self._sound, self._next, self._movable)
        visit(lane.surrogate, lane.space.rules, self._prices, freedom, heat, *state, dice, changes)
        self._next = (self._next + visits) % self._movable
        lane.count_estimates(self._budget, visits * TRIES / self._movable)
        lane.problem.report()
        return changes
