"""A particle swarm (Pillai et al. 2017, section 2.4.2).

The paper does not give its weights. The inertia here adapts: it is high while many particles improve, and else low.
"""

import math

import numpy as np

from wakefield.optimizers.budget import Budget
from wakefield.optimizers.fields import setting
from wakefield.optimizers.method import Method
from wakefield.optimizers.population.members import Member, PopulationSettings, born, encoding_of, founders, generations
from wakefield.optimizers.problem import Problem

_LEAST_INERTIA, _MOST_INERTIA = 0.4, 0.9


class SwarmSettings(PopulationSettings):
    own_pull: float = setting(1.5, "Own pull", "Towards the best layout that a particle has had.", 0, 4)
    swarm_pull: float = setting(1.5, "Swarm pull", "Towards the best layout of the whole swarm.", 0, 4)
    neighbour_pull: float = setting(0, "Neighbour pull", "Towards the best of a particle and its two neighbours.", 0, 4)
    jitter: float = setting(0.002, "Jitter", "The random part of a step, as a share of a variable's range.", 0, 1)


def search(problem: Problem, settings: SwarmSettings, budget: Budget) -> None:
    encoding, rng = encoding_of(problem, settings), problem.rng
    bests = founders(encoding, settings.population, budget)
    places = [member.genes for member in bests]
    velocities = [np.zeros_like(genes) for genes in places]
    pulls = (settings.own_pull, settings.swarm_pull, settings.neighbour_pull)
    inertia = _MOST_INERTIA
    for _ in generations(problem, settings, bests, budget):
        improved = 0
        for index, genes in enumerate(places):
            if budget.exhausted:
                return
            ring = [bests[(index + step) % len(bests)] for step in (-1, 0, 1)]
            velocity = inertia * velocities[index] + settings.jitter * rng.uniform(-1, 1, genes.shape)
            for pull, leader in zip(pulls, (bests[index], _best(bests), _best(ring)), strict=True):
                velocity += pull * rng.random((len(genes), 1)) * (leader.genes - genes)
            moved, velocities[index] = encoding.flown(genes, velocity)
            member = born(encoding, moved, budget)
            places[index] = member.genes if member.score > -math.inf else bests[index].genes
            if member.score > bests[index].score:
                bests[index], improved = member, improved + 1
        inertia = _LEAST_INERTIA + (_MOST_INERTIA - _LEAST_INERTIA) * improved / len(bests)


def _best(members: list[Member]) -> Member:
    return max(members, key=lambda member: member.score)


METHOD = Method(
    "Particle swarm",
    "Layouts drift towards the best that each, and the swarm, has found (Pillai et al. 2017).",
    SwarmSettings,
    search,
)
