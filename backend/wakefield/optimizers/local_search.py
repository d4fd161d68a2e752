"""Each turbine in turn tries points on circles around it (Lo 2020, section 3.2.1, with the defaults of 4.2)."""

from typing import Literal

import numpy as np

from wakefield.energy import annual_yield
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.fields import setting
from wakefield.optimizers.method import Method
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.space import Design
from wakefield.study.values import Floats, Integers, Value

Order = Literal["ascending", "descending", "random", "distance"]


class LocalSearchSettings(Value):
    circles: int = setting(2, "Circles", "How many circles are drawn around a turbine.", 1, 20)
    points: int = setting(4, "Points on a circle", "How many positions are tried on each circle.", 1, 72)
    radius_d: float = setting(2.2, "Radius", "From one circle to the next, in rotor diameters.", 0.01, 50)
    order: Order = setting(
        "ascending", "Order", "Turbines go by rising or falling yield, at random, or the most crowded first."
    )
    min_rounds: int = setting(2, "Least rounds", "In a round, every turbine is tried once.", 1, 1000)
    max_rounds: int = setting(10, "Most rounds", "The search ends after so many rounds at the latest.", 1, 1000)
    tolerance: float = setting(2e-4, "Tolerance", "It ends when two rounds gain less than this share.", 0, 1)


def search(problem: Problem, settings: LocalSearchSettings, budget: Budget) -> None:
    design = problem.start
    scores = [problem.offer(design, budget)]
    offsets_d = circle_points(settings)
    for number in range(1, settings.max_rounds + 1):
        problem.stage = f"Local search, round {number}"
        score = scores[-1]
        for turbine in turbine_order(problem, design, settings.order):
            if budget.exhausted:
                return
            design, score = _best_move(problem, design, score, turbine, offsets_d, budget)
        scores.append(score)
        earlier = scores[max(number - 2, 0)]
        if number >= settings.min_rounds and score - earlier <= settings.tolerance * abs(earlier):
            return


def circle_points(settings: LocalSearchSettings) -> Floats:
    """(circles × points, 2): offsets from a turbine, in rotor diameters."""
    angles = 2 * np.pi * np.arange(settings.points) / settings.points
    radii_d = settings.radius_d * np.arange(1, settings.circles + 1)
    return np.asarray(radii_d[:, None, None] * np.column_stack([np.cos(angles), np.sin(angles)])).reshape(-1, 2)


def turbine_order(problem: Problem, design: Design, order: Order) -> Integers:
    """The order in which a round takes the turbines."""
    from scipy.spatial import KDTree

    if order == "random":
        return problem.rng.permutation(design.size)
    farm = problem.space.farm(design)
    if order == "distance":
        return np.argsort(KDTree(farm.positions_m).query(design.positions_m, k=2)[0][:, 1], kind="stable")
    aep_gwh = annual_yield(problem.study, farm).aep_gwh[: design.size]
    return np.argsort(aep_gwh if order == "ascending" else -aep_gwh, kind="stable")


def _best_move(
    problem: Problem, design: Design, score: float, turbine: int, offsets_d: Floats, budget: Budget
) -> tuple[Design, float]:
    """A point outside the area is tried on the nearest edge, without which no turbine could move in a small patch."""
    space, kind, best = problem.space, int(design.kinds[turbine]), design
    here_m = design.positions_m[turbine]
    for point_m in space.pull_inside(here_m + offsets_d * space.rules.diameter_m[kind], kind):
        if budget.exhausted:
            break
        trial = design.moved(design.positions_m.copy())
        trial.positions_m[turbine] = point_m
        if space.is_lawful(trial) and (its_score := problem.offer(trial, budget)) > score:
            best, score = trial, its_score
    return best, score


METHOD = Method(
    "Local search",
    "Moves one turbine at a time to the best of some points on circles around it (Lo 2020).",
    LocalSearchSettings,
    search,
)
