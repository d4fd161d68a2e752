"""`auto`, the default method: lattices with gradient polish, raced against annealing, on all cores."""

import math

import numpy as np

from wakefield.optimizers.auto.lane import Finalist
from wakefield.optimizers.auto.race import Race
from wakefield.optimizers.auto.rows import pack_rows, rows_of
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.fields import setting
from wakefield.optimizers.method import Method
from wakefield.optimizers.objectives import UNCABLED
from wakefield.optimizers.packing import pack
from wakefield.optimizers.placing import widest_kind
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.space import Design
from wakefield.study.values import Value


class AutoSettings(Value):
    choose_types: bool = setting(
        False, "Choose types and hub heights", "Let each turbine be any of the site's types, on any of its towers."
    )
    straight_rows: bool = setting(
        False, "Keep straight rows", "Keep the turbines on parallel lines, with open lanes between them for shipping."
    )
    row_direction_deg: float | None = setting(
        None, "Direction of the rows", "Degrees clockwise from true north. If it is empty, the best is found.", 0, 360
    )

    @property
    def keeps_rows(self) -> bool:
        return self.straight_rows or self.row_direction_deg is not None

    @property
    def row_turn(self) -> float | None:
        """The rows' angle in radians, anticlockwise from east."""
        return None if self.row_direction_deg is None else math.radians(90 - self.row_direction_deg)


def _search(problem: Problem, settings: AutoSettings, budget: Budget) -> None:
    problem.stage = "Finding room"
    if settings.keeps_rows:
        start = _start_in_rows(problem, settings, budget)
    else:
        start = Finalist(problem.offer(problem.start, budget), problem.start)
        if start.score == UNCABLED.score:
            start = max(start, _weakest_start(problem, budget), key=lambda finalist: finalist.score)
    if not budget.exhausted:
        Race(problem, settings.choose_types, settings.keeps_rows, settings.row_turn).run(start, budget)


def _weakest_start(problem: Problem, budget: Budget) -> Finalist:
    """The stand-in knows nothing of what cables can carry, so it would never leave a start that overloads them."""
    space = problem.space
    kind = min(range(space.placeable), key=lambda index: space.kinds[index].type.rated_power_kw)
    design = pack(space, kind, problem.start.size, problem.is_overdue)
    return Finalist(problem.offer(design, budget) if design.size == problem.start.size else -math.inf, design)


def _start_in_rows(problem: Problem, settings: AutoSettings, budget: Budget) -> Finalist:
    space, design = problem.space, problem.given
    stays = design.size == problem.count and space.is_lawful(design)
    rows = rows_of(space, design, settings.row_turn) if stays else None
    if rows is None:
        wanted = min(problem.count or problem.limit, problem.limit)
        kinds = np.zeros(wanted, dtype=np.int64)
        if problem.count:
            kinds[: design.size] = design.kinds[:wanted]
        design, rows = pack_rows(space, widest_kind(space, kinds), wanted, settings.row_turn, problem.is_overdue)
        if design.size < (problem.count or 1):
            raise problem.does_not_fit(design.size)
        if space.is_lawful(mixed := Design(design.positions_m, kinds[: design.size])):
            design = mixed
    return Finalist(problem.offer(design, budget), design, rows)


def _admits(problem: Problem, settings: AutoSettings) -> bool:
    return not settings.keeps_rows or rows_of(problem.space, problem.given, settings.row_turn) is not None


METHOD = Method(
    "Automatic",
    "Races lattices against annealing, and spends the rest of the time on the better. Best for most sites.",
    AutoSettings,
    _search,
    mixes_kinds=lambda settings: settings.choose_types,
    admits=_admits,
)
