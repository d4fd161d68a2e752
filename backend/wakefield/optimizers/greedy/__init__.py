"""One turbine after the other, each of the best kind on the best free cell (Herzog 2022, section 4.2)."""

import math
from typing import NamedTuple

import numpy as np

from wakefield.errors import InputError
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.fields import setting
from wakefield.optimizers.greedy.cells import Cells
from wakefield.optimizers.method import Method
from wakefield.optimizers.objectives import OBJECTIVES, Rating
from wakefield.optimizers.packing import EMPTY, fill
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.space import Design
from wakefield.study.values import Value

_SAME_SCORE = 1e-9


class GreedySettings(Value):
    mix: bool = setting(True, "Mix types and heights", "Choose each turbine's type and hub height from those on offer.")
    max_lcoe_per_mwh: float | None = setting(
        None, "LCOE ceiling", "Add turbines for as long as the farm's cost of energy stays below this.", 0, 1e9
    )
    passes: int = setting(3, "Re-placing passes", "How often, at most, each turbine is put down anew.", 0, 100)
    cell_m: float = setting(20, "Cell size", "The grid that turbines stand on. It grows on large sites.", 1, 1000)


class Choice(NamedTuple):
    design: Design
    rating: Rating


class Greedy:
    """The stand-in finds each kind's best cell, and the full model chooses among those."""

    def __init__(self, problem: Problem, settings: GreedySettings, budget: Budget) -> None:
        self._problem, self._budget, self._ceiling = problem, budget, settings.max_lcoe_per_mwh
        offered = problem.space.kinds[: problem.space.placeable if settings.mix else 1]
        kinds = [index for index, kind in enumerate(offered) if problem.request.type in (None, kind.name)]
        self._cells = Cells(problem, kinds, settings.cell_m)

    def build(self) -> Choice:
        """As many turbines as were asked for, or as fit."""
        problem, chosen = self._problem, None
        wanted, design = problem.count or problem.limit, EMPTY
        while design.size < wanted and not self._budget.exhausted and (found := self._with_one_more(design)):
            chosen, design = found, found.design
            problem.keep(*chosen)
        if chosen is not None and (design.size == wanted or not (problem.count or self._budget.exhausted)):
            return chosen
        # The grid is full, or the budget has ended: any lawful spot will do, and failing that a denser packing.
        design = fill(problem.space, design, 0, problem.space.spots[0], wanted)
        design = design if design.size >= (problem.count or 1) else problem.start
        return self._kept(Choice(design, problem.rate(design, self._budget)))

    def build_to_ceiling(self, ceiling: float) -> Choice:
        """The largest farm under the ceiling. Fixed costs make the first turbines dear, so a falling LCOE goes on."""
        design, chosen, lowest = EMPTY, None, math.inf
        while design.size < self._problem.limit and (found := self._with_one_more(design)):
            design, lcoe = found.design, self._lcoe(found)
            if lcoe <= ceiling:
                chosen = self._kept(found)
            elif chosen is not None:
                break
            lowest = min(lowest, lcoe)
            if self._budget.exhausted:
                break
        if design.size == 0:
            raise self._problem.does_not_fit(0)
        if chosen is None:
            raise InputError(
                f"No layout was found under the LCOE ceiling of {ceiling:g}: the lowest was {lowest:,.2f} a MWh. "
                "Raise max_lcoe_per_mwh."
            )
        return chosen

    def replace_each(self, chosen: Choice) -> Choice:
        """Take out each turbine in the order of placing, and put the best one back."""
        for turbine in range(chosen.design.size):
            if self._budget.exhausted:
                break
            positions_m, kinds = chosen.design
            others = Design(np.delete(positions_m, turbine, axis=0), np.delete(kinds, turbine))
            found = self._with_one_more(others, turbine)
            to_beat = chosen.rating.score + _SAME_SCORE * abs(chosen.rating.score)
            if found and found.rating.score > to_beat and (self._ceiling is None or self._lcoe(found) <= self._ceiling):
                chosen = self._kept(found)
        return chosen

    def _with_one_more(self, design: Design, place: int | None = None) -> Choice | None:
        place = design.size if place is None else place
        choices = []
        for kind, point_m in self._cells.best(design, self._budget):
            more = Design(np.insert(design.positions_m, place, point_m, axis=0), np.insert(design.kinds, place, kind))
            choices.append(Choice(more, self._problem.rate(more, self._budget)))
            if self._budget.exhausted:
                break
        return max(choices, key=lambda choice: choice.rating.score, default=None)

    def _kept(self, choice: Choice) -> Choice:
        self._problem.keep(*choice)
        return choice

    def _lcoe(self, choice: Choice) -> float:
        problem, rating = self._problem, choice.rating
        if problem.request.objective != "lcoe":
            rating = problem.rate_by(OBJECTIVES["lcoe"], choice.design)
        return math.inf if rating.value is None else rating.value


def search(problem: Problem, settings: GreedySettings, budget: Budget) -> None:
    problem.stage = "Placing turbines"
    greedy = Greedy(problem, settings, budget)
    if settings.max_lcoe_per_mwh is None:
        chosen = greedy.build()
    else:
        problem.open_count()
        chosen = greedy.build_to_ceiling(settings.max_lcoe_per_mwh)
    for number in range(1, settings.passes + 1):
        problem.stage = f"Re-placing, pass {number}"
        before, chosen = chosen, greedy.replace_each(chosen)
        if chosen is before:
            return


METHOD = Method(
    "Greedy",
    "Adds one turbine at a time, of the best type and hub height, up to a count or an LCOE ceiling (Herzog 2022).",
    GreedySettings,
    search,
    mixes_kinds=lambda settings: settings.mix,
    admits=lambda problem, settings: settings.max_lcoe_per_mwh is None,
)
