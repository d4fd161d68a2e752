"""How far a vessel sails to serve a farm from its port (Pillai et al. 2017, 2.3.2)."""

import math

import numpy as np

from wakefield.compiled import leaf
from wakefield.study.values import Floats


@leaf
def share_trips(offsets_m: Floats, capacity: int, share_m: Floats) -> None:
    """Each trip goes to the farthest turbine that is left, on to the nearest until it is full, and back.

    `offsets_m` are from the port. A turbine's `share_m` is negative until it has been served.
    """
    left = len(share_m)
    while left:
        x = y = 0.0
        last = 0
        for stop in range(min(capacity, left)):
            chosen, least = 0, math.inf
            for turbine in range(len(share_m)):
                square = (offsets_m[turbine, 0] - x) ** 2 + (offsets_m[turbine, 1] - y) ** 2
                rank = square if stop else -square
                if share_m[turbine] < 0 and rank < least:
                    chosen, least = turbine, rank
            share_m[chosen], last, left = math.sqrt(abs(least)), chosen, left - 1
            x, y = offsets_m[chosen, 0], offsets_m[chosen, 1]
        share_m[last] += math.sqrt(x * x + y * y)


def sailed_m(offsets_m: Floats, capacity: int) -> Floats:
    """The legs of all trips, each counted with the turbine at which it ends, or the last before the way home."""
    share_m = np.full(len(offsets_m), -1.0)
    share_trips(np.ascontiguousarray(offsets_m), capacity, share_m)
    return share_m
