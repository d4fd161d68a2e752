"""The prices of a problem's objective near a given design."""

from functools import cached_property

import numpy as np

from wakefield.economics import spot_cost
from wakefield.energy.annual import KWH_PER_GWH
from wakefield.energy.conditions import prepare
from wakefield.measurement import Margins, margins, measure
from wakefield.optimizers.auto.prices import Prices, free_of_charge
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.region import cell_centres
from wakefield.optimizers.space import Design
from wakefield.study.values import Floats

# The price of a place that has no price, as a multiple of the best turbine's yield.
_FORBIDDING = 100.0


class Pricing:
    """What depends only on the site is worked out once. Lanes share it."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._space = problem, problem.space
        self._free = free_of_charge(problem.space.placeable)
        no_wake_kwh = prepare(problem.study, problem.space.kinds).no_wake_kwh
        self._no_wake_gwh = no_wake_kwh[: problem.space.placeable, np.newaxis] / KWH_PER_GWH

    def near(self, design: Design, budget: Budget) -> Prices:
        """The prices at which a small change to the design leaves the objective as it is."""
        if self._problem.objective.needs_costs:
            return self._in_money(design, budget)
        if self._problem.request.objective == "efficiency" and self._space.placeable > 1:
            efficiency = self._problem.rate(design, budget, threads=1).score
            return self._free._replace(spot=self._free.spot + efficiency * self._no_wake_gwh)
        return self._free

    def _in_money(self, design: Design, budget: Budget) -> Prices:
        budget.spend()
        study, farm = self._space.study, self._space.farm(design)
        measured = measure(study, farm, threads=1)
        if measured.appraisal is None:
            return self._free._replace(spot=self._spot_prices(0.0))
        near = margins(study, farm, measured)
        rate = _gwh_per_cost(self._problem.request.objective, measured.aep_gwh, near)
        return Prices(self._spot_prices(rate), near.parent, rate * near.link_cost_per_m, near.substations_m)

    def _spot_prices(self, gwh_per_cost: float) -> Floats:
        priced = np.isfinite(self._spot_costs)
        forbidding_gwh = _FORBIDDING * self._no_wake_gwh.max()
        return np.where(priced, gwh_per_cost * np.where(priced, self._spot_costs, 0.0), forbidding_gwh)

    @cached_property
    def _spot_costs(self) -> Floats:
        space, points_m = self._space, cell_centres(self._space.rules.regions)
        return np.array([spot_cost(space.study, kind, points_m) for kind in space.kinds[: space.placeable]])


def _gwh_per_cost(objective: str, aep_gwh: float, near: Margins) -> float:
    """The yield a year that makes up for one more unit of present cost. A farm that earns nothing is run for LCOE."""
    income = near.revenue_per_gwh * aep_gwh - (near.costs - near.investment)
    if objective == "npv" and near.revenue_per_gwh > 0:
        return 1 / near.revenue_per_gwh
    if objective in ("irr", "payback") and min(income, near.investment, near.revenue_per_gwh) > 0:
        return income / (near.investment * near.revenue_per_gwh)
    return aep_gwh / near.costs if near.costs > 0 else 0.0
