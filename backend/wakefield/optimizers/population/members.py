"""What the genetic algorithm and the particle swarm share: settings, founders and the rules for stopping."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from wakefield.optimizers.budget import Budget
from wakefield.optimizers.fields import setting
from wakefield.optimizers.population.encodings import Array, Binary, Continuous, Encoding, Tiles
from wakefield.optimizers.problem import Problem
from wakefield.study.values import Floats, Value

_LEAST_DIVERSITY = 0.1
_ATTEMPTS_PER_FOUNDER = 3


class PopulationSettings(Value):
    """The defaults are those of the paper's tables 5 and 6."""

    mode: Literal["continuous", "binary", "array", "tile"] = setting(
        "continuous", "Mode", "Turbines stand anywhere, on cells, in one regular grid, or each within its own tile."
    )
    population: int = setting(100, "Population", "How many layouts are kept side by side.", 4, 1000)
    generations: int = setting(1000, "Most generations", "The search ends after so many at the latest.", 1, 100_000)
    patience: int = setting(50, "Patience", "It ends after so many generations without a gain.", 1, 100_000)
    cell_d: float = setting(1, "Cell size", "The grid of the binary mode, in rotor diameters.", 0.1, 20)


class Member(NamedTuple):
    """Genes, and their layout's score: −infinity where they give no lawful one."""

    genes: Floats
    score: float


def encoding_of(problem: Problem, settings: PopulationSettings) -> Encoding:
    if settings.mode == "binary":
        return Binary(problem, settings.cell_d)
    if settings.mode == "array":
        return Array(problem)
    return Tiles(problem) if settings.mode == "tile" else Continuous(problem)


def born(encoding: Encoding, genes: Floats, budget: Budget) -> Member:
    """Offer the genes' layout to the problem. It spends one evaluation, lawful or not."""
    genes, design = encoding.decode(genes)
    if design is None:
        budget.spend()
        encoding.problem.report()
        return Member(genes, -math.inf)
    return Member(genes, encoding.problem.offer(design, budget))


def founders(encoding: Encoding, size: int, budget: Budget) -> list[Member]:
    """Up to `size` lawful members. Where a random one does not fit, a variant of an earlier one is tried."""
    encoding.problem.stage = "First generation"
    members: list[Member] = []
    genes = encoding.first()
    for _ in range(_ATTEMPTS_PER_FOUNDER * size):
        member = born(encoding, genes, budget)
        if lawful := member.score > -math.inf:
            members.append(member)
        if len(members) == size or budget.exhausted:
            break
        vary = members and not lawful
        genes = encoding.mutated(members[encoding.rng.integers(len(members))].genes) if vary else encoding.random()
    return members


def generations(
    problem: Problem, settings: PopulationSettings, members: Sequence[Member], budget: Budget
) -> Iterator[int]:
    """Count generations until a rule says to stop. The caller changes `members` in place."""
    best, best_at = -math.inf, 0
    for generation in range(1, settings.generations + 1):
        if not members or budget.exhausted:
            return
        if (leading := max(member.score for member in members)) > best:
            best, best_at = leading, generation
        diversity = len({member.genes.tobytes() for member in members}) / len(members)
        if diversity <= _LEAST_DIVERSITY or generation - best_at >= settings.patience:
            return
        problem.stage = f"Generation {generation}"
        yield generation
