"""The optimisation methods by name."""

from typing import Any

from wakefield.optimizers import auto, cma_es, ellipse, greedy, local_search, multi_step, patterns
from wakefield.optimizers.method import Method
from wakefield.optimizers.population import genetic, swarm

METHODS: dict[str, Method[Any]] = {
    "auto": auto.METHOD,
    "slanted": patterns.SLANTED,
    "hexagonal": patterns.HEXAGONAL,
    "spiral": patterns.SPIRAL,
    "honeycomb": patterns.HONEYCOMB,
    "local-search": local_search.METHOD,
    "cma-es": cma_es.METHOD,
    "genetic": genetic.METHOD,
    "particle-swarm": swarm.METHOD,
    "ellipse": ellipse.METHOD,
    "greedy": greedy.METHOD,
}
METHODS["multi-step"] = multi_step.chaining(METHODS)
