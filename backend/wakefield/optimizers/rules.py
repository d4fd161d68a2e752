"""The rules that every layout must keep, as arrays and kernels: area, spacing and noise.

Kernels here take all turbines in one array: first those that an optimiser places, then those that stay.
"""

import math
from typing import NamedTuple

import numpy as np

from wakefield.compiled import kernel, leaf
from wakefield.optimizers.region import Regions, nearest_edge
from wakefield.study.values import Floats, Integers

_ON_EDGE_M = 1e-6


class Noise(NamedTuple):
    """How much sound energy the movable turbines may add at each home. Without limits there are no homes."""

    home_x: Floats
    home_y: Floats
    allowance: Floats
    gap_m: Floats
    """(kinds, homes): the least height difference between a hub and a home."""
    step_m: Floats
    """(kinds,)."""
    energy: Floats
    """(kinds, steps), by slant distance."""


class Rules(NamedTuple):
    """By turbine kind. Each rule is a few millimetres stricter than the study's, so that rounding breaks none."""

    regions: Regions
    area_of: Integers
    """(kinds,): the kind's index among the regions."""
    diameter_m: Floats
    """(kinds,)."""
    metric: tuple[float, float, float, float]
    """The spacing metric, row by row."""
    noise: Noise


@leaf
def spacing_ratio_squared(rules: Rules, east: float, north: float, kind: int, other_kind: int) -> float:
    """The square of two turbines' distance as a share of the distance that they need."""
    a, b, c, d = rules.metric
    diameter = max(rules.diameter_m[kind], rules.diameter_m[other_kind])
    return float(((a * east + b * north) ** 2 + (c * east + d * north) ** 2) / (diameter * diameter))


@leaf
def has_room(rules: Rules, positions_m: Floats, kinds: Integers, own: int, x: float, y: float, kind: int) -> bool:
    """Whether a turbine here keeps its distance from all but the one with the index `own`."""
    for other in range(len(kinds) - 1, -1, -1):
        east, north = positions_m[other, 0] - x, positions_m[other, 1] - y
        if spacing_ratio_squared(rules, east, north, kind, kinds[other]) < 1 and other != own:
            return False
    return True


@leaf
def sound_at(noise: Noise, home: int, x: float, y: float, kind: int) -> float:
    """The sound energy that one turbine causes at a home."""
    squared = (noise.home_x[home] - x) ** 2 + (noise.home_y[home] - y) ** 2 + noise.gap_m[kind, home] ** 2
    at = min(math.sqrt(squared) / noise.step_m[kind], noise.energy.shape[1] - 1.001)
    step = int(at)
    return float(noise.energy[kind, step] + (at - step) * (noise.energy[kind, step + 1] - noise.energy[kind, step]))


@leaf
def add_sound(noise: Noise, sound: Floats, x: float, y: float, kind: int, sign: float) -> None:
    """Add one turbine to the sound energy at every home, or with a sign of −1 take it away."""
    for home in range(len(sound)):
        sound[home] += sign * sound_at(noise, home, x, y, kind)


@leaf
def is_quiet(noise: Noise, sound: Floats, x: float, y: float, kind: int) -> bool:
    """Whether every home can take one more turbine here."""
    for home in range(len(sound)):  # noqa: SIM110  Numba compiles no generator expression.
        if sound[home] + sound_at(noise, home, x, y, kind) > noise.allowance[home]:
            return False
    return True


@kernel
def total_sound(noise: Noise, positions_m: Floats, kinds: Integers, movable: int) -> Floats:
    """The sound energy of the movable turbines at every home."""
    sound = np.zeros(len(noise.allowance))
    for turbine in range(movable):
        add_sound(noise, sound, positions_m[turbine, 0], positions_m[turbine, 1], kinds[turbine], 1.0)
    return sound


@kernel
def keeps_rules(rules: Rules, positions_m: Floats, kinds: Integers, movable: int) -> bool:
    """Whether the first `movable` turbines keep every rule."""
    for turbine in range(movable):
        x, y, kind = positions_m[turbine, 0], positions_m[turbine, 1], kinds[turbine]
        if not nearest_edge(rules.regions, rules.area_of[kind], x, y)[0] >= -_ON_EDGE_M:
            return False
        if not has_room(rules, positions_m, kinds, turbine, x, y, kind):
            return False
    sound = total_sound(rules.noise, positions_m, kinds, movable)
    for home in range(len(sound)):  # noqa: SIM110
        if sound[home] > rules.noise.allowance[home] * (1 + 1e-9):
            return False
    return True
