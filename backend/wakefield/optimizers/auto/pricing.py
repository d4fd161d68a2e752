"""The prices of a problem's objective near a given design."""

import numpy as np

from wakefield.energy.annual import KWH_PER_GWH
from wakefield.energy.conditions import prepare
from wakefield.optimizers.auto.prices import Prices, free_of_charge
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.space import Design


class Pricing:
    """What depends only on the site is worked out once. Lanes share it."""

    def __init__(self, problem: Problem) -> None:
        self._problem, space = problem, problem.space
        self._free = free_of_charge(space.placeable)
        self._no_wake_gwh = prepare(space.study, space.kinds).no_wake_kwh[: space.placeable] / KWH_PER_GWH

    def near(self, design: Design, budget: Budget) -> Prices:
        """The prices at which a small change to the design leaves the objective as it is."""
        problem = self._problem
        if problem.request.objective == "efficiency" and problem.space.placeable > 1:
            efficiency = problem.rate(design, budget, threads=1).score
            return self._free._replace(spot=self._free.spot + efficiency * self._no_wake_gwh[:, np.newaxis])
        return self._free
