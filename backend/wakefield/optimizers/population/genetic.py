"""A genetic algorithm whose rates adapt to each parent's fitness (Pillai et al. 2017, section 2.4.1)."""

import math

import numpy as np

from wakefield.optimizers.budget import Budget
from wakefield.optimizers.fields import setting
from wakefield.optimizers.method import Method
from wakefield.optimizers.population.encodings import Encoding
from wakefield.optimizers.population.members import Member, PopulationSettings, born, encoding_of, founders, generations
from wakefield.optimizers.problem import Problem

_CROSSOVER, _MUTATION = 1.0, 0.5
# The paper's rates are zero for the best member, which would then never be varied.
_LEAST_MUTATION = 0.1
_ATTEMPTS_PER_CHILD = 3


class GeneticSettings(PopulationSettings):
    elitism: float = setting(0.2, "Elitism", "The best share of a generation, which is sure to live on.", 0, 0.75)
    tolerance: float = setting(1e-5, "Tolerance", "It ends when the mean is within this share of the best.", 0, 1)


def adaptive_rate(highest: float, score: float, mean: float, best: float) -> float:
    """Equations 3 to 6: the highest rate up to the mean score, falling from there to zero at the best."""
    return highest if score < mean or best <= mean else highest * (best - score) / (best - mean)


def search(problem: Problem, settings: GeneticSettings, budget: Budget) -> None:
    encoding = encoding_of(problem, settings)
    members = founders(encoding, settings.population, budget)
    wanted = settings.population - round(settings.elitism * settings.population)
    for _ in generations(problem, settings, members, budget):
        members.sort(key=lambda member: -member.score)
        best, mean = members[0].score, float(np.mean([member.score for member in members]))
        if len(members) > 1 and best - mean <= settings.tolerance * abs(best):
            return
        children: list[Member] = []
        for _ in range(_ATTEMPTS_PER_CHILD * wanted):
            if len(children) == wanted or budget.exhausted:
                break
            if (child := _child(encoding, members, mean, budget)) is not None:
                children.append(child)
        # Children replace the weakest first, and only those that they beat.
        members[:] = sorted(members + children, key=lambda member: -member.score)[: settings.population]


def _child(encoding: Encoding, ranked: list[Member], mean: float, budget: Budget) -> Member | None:
    """A lawful child of two parents, each the winner of a tournament of two. None if it would be a mere copy."""
    rng, best = encoding.rng, ranked[0].score
    fitter, other = (ranked[rank] for rank in sorted(rng.integers(len(ranked), size=(2, 2)).min(axis=1)))
    genes = fitter.genes
    if rng.random() < adaptive_rate(_CROSSOVER, fitter.score, mean, best):
        genes = np.where(rng.random((len(genes), 1)) < 0.5, genes, other.genes)
    if rng.random() < max(adaptive_rate(_MUTATION, fitter.score, mean, best), _LEAST_MUTATION):
        genes = encoding.mutated(genes)
    if np.array_equal(genes, fitter.genes) or np.array_equal(genes, other.genes):
        return None
    child = born(encoding, genes, budget)
    return child if child.score > -math.inf else None


METHOD = Method(
    "Genetic algorithm",
    "Breeds layouts, with rates that adapt to their fitness (Pillai et al. 2017, Wade 2018).",
    GeneticSettings,
    search,
)
