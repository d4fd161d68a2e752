"""Finding the few wind directions in which one turbine can wake another."""

import math
from typing import NamedTuple

import numpy as np

from wakefield.compiled import leaf
from wakefield.study.values import Floats, Integers

_BUCKETS = 1024


class Compass(NamedTuple):
    """Wind directions over three turns, from −2π, so that no window of them wraps."""

    angle_rad: Floats
    """Rising, and ending in infinity."""
    direction: Integers
    """The index of the direction that each angle is."""
    first_in_bucket: Integers


def compass_of(direction_rad: Floats) -> Compass:
    """For rising directions within one turn."""
    angles = np.concatenate([direction_rad - 2 * np.pi, direction_rad, direction_rad + 2 * np.pi, [np.inf]])
    buckets = np.linspace(-2 * np.pi, 4 * np.pi, 3 * _BUCKETS + 1)
    return Compass(angles, np.tile(np.arange(len(direction_rad)), 3), np.searchsorted(angles, buckets))


@leaf
def first_from(compass: Compass, angle_rad: float) -> int:
    """The place among the compass's angles of the first at or after this one, or of one a little before it."""
    return int(compass.first_in_bucket[int((angle_rad + 2 * np.pi) * (_BUCKETS / (2 * np.pi)))])


def cone_angles(cones: Floats) -> tuple[float, float]:
    """One cone round all of these, as `half_angle` takes it."""
    offset_m, slope = cones.max(axis=0).tolist()
    return math.atan(slope) + 1e-6, offset_m / math.hypot(1, slope)


@leaf
def half_angle(opening_rad: float, offset_m: float, distance_m: float) -> float:
    """How far the wind may turn from the line between two turbines before the wake misses. Never too little."""
    sine = offset_m / distance_m
    return min(opening_rad + sine * (1 + 0.571 * sine * sine), np.pi / 2)
