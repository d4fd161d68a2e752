"""The covariance matrix adaptation evolution strategy, plain or in stages of the wind rose (Rodrigues et al. 2013)."""

import math
import warnings
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from wakefield.energy.conditions import prepare
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.fields import setting
from wakefield.optimizers.method import Method
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.repair import repair
from wakefield.optimizers.space import Design
from wakefield.optimizers.wind_table import with_wind_table
from wakefield.study import Study
from wakefield.study.values import Floats, Value

# The shares of what is left of the budget, from the times in the paper's table 1.
_DIRECTION_SHARE, _SECTOR_SHARE = 0.035, 0.345
# A full covariance matrix for more turbines takes seconds to decompose, and more generations to learn than a run has.
_MOST_TURBINES_FULL_MATRIX = 150
_SMALLEST_STEP_M = 0.01
_JUMPS = 2


class CmaSettings(Value):
    staged: bool = setting(True, "Staged", "Optimise for the main direction, then its sector, then the whole rose.")
    sector_deg: float = setting(90, "Main sector", "The width of the sector of the second stage.", 1, 360)
    step_d: float = setting(1, "First step", "How far turbines scatter at first, in rotor diameters.", 0.01, 20)
    population: int | None = setting(None, "Population", "By default 4 + 3 ln(2 × turbines).", 6, 1000)


def search(problem: Problem, settings: CmaSettings, budget: Budget) -> None:
    load_cma()  # Or it would use up the first stage's time.
    design = problem.start
    problem.offer(design, budget)
    stages = [("Main direction", 0.0, _DIRECTION_SHARE), ("Main sector", settings.sector_deg, _SECTOR_SHARE)]
    for name, width_deg, share in stages if settings.staged else []:
        if budget.exhausted:
            return
        problem.stage = name
        design = _stage(problem, settings, design, main_sector_study(problem, width_deg), budget.part(share))
        problem.offer(design, budget)
    problem.stage = "Whole wind rose"
    while not budget.exhausted:
        design = _evolve(problem, settings, design, lambda trial: problem.offer(trial, budget), budget)


def main_sector_study(problem: Problem, width_deg: float) -> Study:
    """The study with all of its wind in the sector of this width from which it comes most often."""
    study = problem.study
    climate = prepare(study, problem.space.kinds).climate
    apart_deg = np.abs((climate.direction_deg[:, None] - climate.direction_deg + 180) % 360 - 180)
    shares = climate.probability.sum(axis=1)
    # A sector of a rose is spread evenly over many directions. Its middle is the one with the most wind around it.
    main = ((apart_deg <= width_deg / 2) @ shares + 1e-6 * (90 - apart_deg).clip(0) @ shares).argmax()
    kept = apart_deg[main] <= width_deg / 2
    probability = climate.probability[kept] * shares.sum() / shares[kept].sum()
    return with_wind_table(study, climate.direction_deg[kept], climate.speed_ms, probability)


def _stage(problem: Problem, settings: CmaSettings, start: Design, study: Study, budget: Budget) -> Design:
    def score(design: Design) -> float:
        budget.spend()
        problem.report()
        return problem.objective.rate(study, problem.space.farm(design), None).score

    return _evolve(problem, settings, start, score, budget)


def _evolve(
    problem: Problem, settings: CmaSettings, start: Design, score: Callable[[Design], float], budget: Budget
) -> Design:
    """The best design of one run, which ends with the budget or when its steps have become too small to matter."""
    step_m = settings.step_d * float(problem.space.rules.diameter_m[start.kinds].mean())
    strategy = _strategy(start.size, settings.population, problem.rng)
    best, best_score = start, score(start)
    while _SMALLEST_STEP_M < (spread_m := float(strategy.stds.max()) * step_m) < 1e3 * step_m:
        samples = strategy.ask()
        scores, mended = np.full(len(samples), -math.inf), np.zeros(len(samples))
        for index, sample in enumerate(samples):
            if budget.exhausted:
                return best
            wanted = start.moved(start.positions_m + step_m * sample.reshape(-1, 2))
            if (design := repair(problem.space, wanted, problem.rng, _JUMPS)) is None:
                budget.spend()
                problem.report()
                mended[index] = sample @ sample
                continue
            scores[index] = score(design)
            mended[index] = (((design.positions_m - wanted.positions_m) / spread_m) ** 2).clip(max=9).sum()
            if scores[index] > best_score:
                best, best_score = design, scores[index]
        strategy.tell(samples, _losses(scores, mended / math.sqrt(2 * start.size)).tolist())
    return best


def _losses(scores: Floats, mended: Floats) -> Floats:
    """A sample is scored after it was made lawful, and pays for how far that moved it.

    Those that could not be made lawful come last, the nearest to the start first.
    """
    lawful = np.isfinite(scores)
    losses = 0.5 * mended
    if lawful.any():
        losses[lawful] -= (scores[lawful] - scores[lawful].mean()) / (scores[lawful].std() or 1.0)
        losses[~lawful] += losses[lawful].max() + 1
    return losses


@cache
def load_cma() -> Any:
    """The package takes a second or two to import, since it brings Matplotlib and SciPy's statistics with it."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        import cma

    return cma


def _strategy(turbines: int, population: int | None, rng: np.random.Generator) -> Any:
    # With a seed of NaN and a `randn` of its own, cma leaves NumPy's global generator alone.
    options = {"seed": math.nan, "randn": lambda *shape: rng.standard_normal(shape), "verbose": -9}
    options |= {"CMA_diagonal": turbines > _MOST_TURBINES_FULL_MATRIX} | ({"popsize": population} if population else {})
    return load_cma().CMAEvolutionStrategy(np.zeros(2 * turbines), 1.0, options)


METHOD = Method(
    "CMA-ES",
    "An evolution strategy that moves all turbines at once, first for the main wind only (Rodrigues et al. 2013).",
    CmaSettings,
    search,
)
