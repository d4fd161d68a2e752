"""The most turbines by sweep lines, then the widest spacing that keeps them all (Herzog 2022, section 4.1)."""

import copy
import math

import numpy as np

from wakefield.optimizers.budget import Budget
from wakefield.optimizers.fields import setting
from wakefield.optimizers.method import Method
from wakefield.optimizers.packing import EMPTY, fill
from wakefield.optimizers.placing import grid_in_area, widest_kind, with_start_kinds
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.space import Design
from wakefield.study.spacing import main_direction_deg
from wakefield.study.values import Integers, Value

_MOST_CELLS = 40_000
_FIRST_WIDENING = 0.16
_ACCURACY = 0.01


class EllipseSettings(Value):
    directions: int = setting(60, "Sweep directions", "How many directions of the sweep line are tried.", 1, 360)
    cell_m: float = setting(20, "Cell size", "The grid that turbines stand on. It grows on large sites.", 1, 1000)
    widen: bool = setting(True, "Widen", "Enlarge the spacing ellipse for as long as all turbines still fit.")


class Sweeps:
    """Lines that cross the site one beside the other, and put a turbine on every cell that is still free."""

    def __init__(self, problem: Problem, settings: EllipseSettings, kind: int) -> None:
        self._space, self._kind = problem.space, kind
        self._cells_m, self._cell_m = grid_in_area(problem.space, kind, settings.cell_m, _MOST_CELLS)
        turns_deg = np.arange(settings.directions) * 360 / settings.directions
        # Of sweeps that place equally many, the one nearest to the main wind direction wins.
        turns_deg = turns_deg[np.argsort(np.abs((turns_deg + 90) % 180 - 90), kind="stable")]
        self._bearings = np.radians(main_direction_deg(problem.study) + turns_deg).tolist()
        self._orders: dict[float, Integers] = {}

    def most(self, widening: float, limit: int, budget: Budget) -> Design:
        """The sweep that places the most turbines, up to `limit`, with the spacing rule enlarged by a factor."""
        space = copy.copy(self._space)
        space.rules = space.rules._replace(diameter_m=space.rules.diameter_m * widening)
        best = EMPTY
        for bearing in self._bearings:
            design = fill(space, EMPTY, self._kind, self._cells_m[self._order(bearing)], limit)
            best = design if design.size > best.size else best
            if best.size == limit or budget.exhausted:
                break
        return best

    def _order(self, bearing: float) -> Integers:
        if bearing not in self._orders:
            along_m = self._cells_m @ (math.sin(bearing), math.cos(bearing))
            across_m = self._cells_m @ (math.cos(bearing), -math.sin(bearing))
            self._orders[bearing] = np.lexsort((along_m, np.round((across_m - across_m.min()) / self._cell_m)))
        return self._orders[bearing]


def search(problem: Problem, settings: EllipseSettings, budget: Budget) -> None:
    kind = 0 if problem.count is None else widest_kind(problem.space, problem.start.kinds)
    sweeps = Sweeps(problem, settings, kind)
    problem.stage = "Sweeping the site"
    first = sweeps.most(1.0, problem.count or problem.limit, budget)
    if first.size < (problem.count or 1):
        return
    _offer(problem, first, budget)
    problem.stage = "Widening the ellipse"
    # Beyond this, one turbine's ellipse covers the whole site.
    widest = problem.space.areas[kind].envelope.length / problem.space.rules.diameter_m[kind]
    fits, fails, step = 1.0, math.inf, _FIRST_WIDENING
    while settings.widen and fails - fits > _ACCURACY and fits < widest and not budget.exhausted:
        widening = min(fits + step, (fits + fails) / 2)
        design = sweeps.most(widening, first.size, budget)
        if design.size == first.size:
            _offer(problem, design, budget)
            fits, step = widening, 2 * step
        else:
            fails = widening
        problem.report()


def _offer(problem: Problem, design: Design, budget: Budget) -> None:
    if (lawful := design if problem.count is None else with_start_kinds(problem, design)) is not None:
        problem.offer(lawful, budget)


METHOD = Method(
    "Ellipse sweep",
    "Fills the site line by line with as many turbines as fit, then spreads them out (Herzog 2022).",
    EllipseSettings,
    search,
)
