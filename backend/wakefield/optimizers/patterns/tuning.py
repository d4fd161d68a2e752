"""Finding a pattern's parameters (Lo 2020, section 3.1.5). Each runs from 0 to 1 here, and higher scores are better."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from wakefield.optimizers.budget import Budget
from wakefield.study.values import Floats

Score = Callable[[Floats], float]

_SIMPLEX_SIDE = 0.25
_TOLERANCE = 1e-5
_EVALUATIONS_PER_PARAMETER = 40
# The simplex subtracts scores, so one without a layout needs a finite stand-in.
_WORST = 1e100


class _ExhaustedError(Exception):
    """Ends SciPy's loop between two evaluations."""


def grid_search(score: Score, parameters: int, resolution: int, rng: np.random.Generator, budget: Budget) -> None:
    """Every combination, in random order, so that a budget which ends early has still looked everywhere."""
    for index in rng.permutation(resolution**parameters):
        if budget.exhausted:
            return
        score(np.array(np.unravel_index(index, (resolution,) * parameters)) / (resolution - 1))


def multi_start_simplex(score: Score, first: Floats, starts: int, rng: np.random.Generator, budget: Budget) -> None:
    """Nelder-Mead from `first`, and then from random points. A run ends when its corners score alike."""
    from scipy.optimize import minimize

    def loss(point: Floats) -> float:
        if budget.exhausted:
            raise _ExhaustedError
        return min(-score(point), _WORST)

    with suppress(_ExhaustedError):
        for number in range(starts):
            start = rng.random(len(first)) if number else first
            if (level := loss(start)) == _WORST:
                continue
            corners = np.vstack([start, start + np.diag(np.where(start < 0.5, _SIMPLEX_SIDE, -_SIMPLEX_SIDE))])
            options = {"initial_simplex": corners, "xatol": np.inf, "fatol": _TOLERANCE * abs(level)}
            options["maxfev"] = _EVALUATIONS_PER_PARAMETER * len(first)
            minimize(loss, start, method="Nelder-Mead", bounds=[(0, 1)] * len(first), options=options)
