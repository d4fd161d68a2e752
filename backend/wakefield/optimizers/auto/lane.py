"""What one thread of the search works with."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from wakefield.optimizers.auto.pricing import Pricing
from wakefield.optimizers.auto.surrogate import Surrogate
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.space import Design, Space
from wakefield.study.values import Floats

_ESTIMATES_PER_EVALUATION = 10


class Rows(NamedTuple):
    """Parallel straight lines, by their distances from the origin along a unit normal."""

    normal: tuple[float, float]
    offsets_m: Floats


NO_ROWS = Rows((0.0, 0.0), np.empty(0))


class Finalist(NamedTuple):
    """A lawful design, its score by the full model, and the rows that it must keep to."""

    score: float
    design: Design
    rows: Rows = NO_ROWS


@dataclass(frozen=True)
class Lane:
    """Lanes share the problem and the tables, and have random numbers of their own."""

    problem: Problem
    surrogate: Surrogate
    pricing: Pricing
    rng: np.random.Generator
    choose_kinds: bool

    @property
    def space(self) -> Space:
        return self.problem.space

    def count_estimates(self, budget: Budget, estimates: float) -> None:
        """An estimate is one yield by the surrogate, or one move for every turbine."""
        budget.spend(estimates / _ESTIMATES_PER_EVALUATION)

    def enter(self, design: Design, budget: Budget, rows: Rows = NO_ROWS) -> Finalist:
        """Offer a design to the problem."""
        return Finalist(self.problem.offer(design, budget, threads=1), design, rows)

    def estimates_left(self, budget: Budget) -> float:
        return (budget.evaluations - budget.spent) * _ESTIMATES_PER_EVALUATION

    def states_per_estimate(self, design: Design) -> float:
        """A measure of the work in one estimate, from which slices are sized so that a stop is noticed in time."""
        turbines, directions = design.size + len(self.space.fixed), self.surrogate.yield_gwh.shape[1]
        return float(turbines * (turbines * (3 + directions / 15) + directions))
