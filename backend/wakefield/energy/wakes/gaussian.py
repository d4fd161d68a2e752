"""The Gaussian wake of Bastankhah and Porté-Agel (2014), taken at the hub."""

import math

from wakefield.compiled import kernel, leaf
from wakefield.energy.wakes.arithmetic import exponential
from wakefield.energy.wakes.batch import Batch
from wakefield.energy.wakes.model import Conditions, Rotor, Solution, WakeModel
from wakefield.energy.wakes.sweep import probe_wake, solve_farm
from wakefield.study.values import Floats, Integers

DECAY = 0.0324555
_THRUST_CAP = 0.899
REACH_SIGMAS = 5.2
"""Further from the axis, the deficit is less than 1.4 millionths of that on it."""


@leaf
def _source(thrust: float, turbulence: float) -> tuple[float, float]:
    """The thrust coefficient, and the wake's width at the rotor in diameters."""
    root = math.sqrt(1.0 - min(thrust, _THRUST_CAP))
    return thrust, 0.2 * math.sqrt((1.0 + root) / (2.0 * root))


@leaf
def growth(x: float, r: float, radius: float, target: float, decay: float, length: float) -> tuple[float, float]:
    """How much the wake has widened, and the square of the distance from its axis, in diameters."""
    return decay * x / (2 * radius), (r / (2 * radius)) ** 2


@leaf
def bell_deficit(grown: float, off_axis_squared: float, thrust: float, first_width: float) -> float:
    width = grown + first_width
    sharpness = 1.0 / (width * width)
    on_axis = 1.0 - math.sqrt(max(1.0 - thrust * sharpness / 8, 0.0))
    return on_axis * exponential(-0.5 * off_axis_squared * sharpness)


def _cone(rotor: Rotor, thrust: float, target_radius_m: float) -> tuple[float, float]:
    return REACH_SIGMAS * _source(thrust, 0.0)[1] * 2 * rotor.radius_m, REACH_SIGMAS * rotor.decay


@leaf
def _solve(conditions: Conditions, kind: Integers, batch: Batch, solution: Solution) -> None:
    solve_farm(conditions, kind, batch, solution, _source, growth, bell_deficit)


@kernel
def _probe(rotor: Rotor, thrust: float, target_radius_m: float, x: Floats, r: Floats) -> Floats:
    return probe_wake(rotor, thrust, target_radius_m, x, r, _source, growth, bell_deficit)


MODEL = WakeModel("Gaussian", _solve, _probe, _cone, decay=DECAY)
