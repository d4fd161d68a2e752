"""Noise by ISO 9613-2 with the German interim method: downwind, over hard ground, with nothing in the way.

In each octave, L = Lw − (20·log₁₀ d + 11) − α·d/1000 + 3, with d the slant distance from the hub in metres. Octaves and
turbines add as energies, 10^(L/10). The spectrum and α are the method's, as secondary sources give them.
"""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from wakefield.impact.scene import Scene
from wakefield.study.values import Floats

RECEIVER_HEIGHT_M = 5.0

# The octaves from 63 Hz to 8 kHz.
_SPECTRUM_DB = np.array([-20.3, -11.9, -7.7, -5.5, -6.0, -8.0, -12.0, -20.0])
_ABSORPTION_DB_PER_KM = np.array([0.1, 0.4, 1.0, 1.9, 3.7, 9.7, 32.8, 117.0])
_TABLE_STEP_M = 1.0
_TABLE_STEPS = 60_000
_PAIRS_AT_ONCE = 1_000_000


def energy_of(level_dba: ArrayLike) -> Floats:
    return np.asarray(10 ** (np.asarray(level_dba, dtype=float) / 10))


def level_of(energy: ArrayLike) -> Floats:
    """In dB(A), and never below 0, the threshold of hearing."""
    return np.asarray(10 * np.log10(np.maximum(energy, 1.0)))


def transmission(distance_m: Floats) -> Floats:
    """The share of a turbine's sound power that arrives at a slant distance, by the formula."""
    distance_m = np.maximum(distance_m, 1.0)
    octaves = energy_of(_SPECTRUM_DB - _ABSORPTION_DB_PER_KM * distance_m[..., None] / 1000)
    return np.asarray(octaves.sum(axis=-1) * energy_of(3 - 11) / distance_m**2)


def sound_energy(scene: Scene, receivers_m: Floats) -> Floats:
    """(receivers, turbines): what each turbine causes at each of (n, 3) receivers."""
    from scipy.spatial.distance import cdist

    distance_m = cdist(receivers_m, scene.hubs_m).clip(1.0, None)
    unabsorbed, slope = _absorption_table()
    at = np.minimum(distance_m / _TABLE_STEP_M, _TABLE_STEPS - 1)
    step = at.astype(np.int64)
    power = energy_of(scene.sound_power_dba)
    return np.asarray((unabsorbed[step] + (at - step) * slope[step]) * power / distance_m**2)


def total_energy(scene: Scene, receivers_m: Floats) -> Floats:
    """The sound energy of all turbines at each of (n, 3) receivers."""
    batches = np.array_split(receivers_m, len(receivers_m) * len(scene) // _PAIRS_AT_ONCE + 1)
    return np.concatenate([sound_energy(scene, batch).sum(axis=1) for batch in batches])


def noise_dba(scene: Scene, points_m: Floats) -> Floats:
    """The level 5 m above the ground at (n, 2) points."""
    return level_of(total_energy(scene, scene.terrain.raised(points_m, RECEIVER_HEIGHT_M)))


@cache
def _absorption_table() -> tuple[Floats, Floats]:
    """`transmission` times distance squared, which is smooth enough to interpolate, and its change to the next step."""
    distance_m = np.maximum(np.arange(_TABLE_STEPS + 1) * _TABLE_STEP_M, 1.0)
    unabsorbed = transmission(distance_m) * distance_m**2
    return unabsorbed, np.diff(unabsorbed)
