"""G. C. Larsen's first-order wake (2009), taken at the hub. It widens with the ambient turbulence."""

import math

import numpy as np

from wakefield.compiled import kernel, leaf
from wakefield.energy.wakes.arithmetic import cube_root, exponential
from wakefield.energy.wakes.batch import Batch
from wakefield.energy.wakes.model import Conditions, Rotor, Solution, WakeModel
from wakefield.energy.wakes.sweep import probe_wake, solve_farm
from wakefield.study.values import Floats, Integers

# The stream tube behind the rotor grows without bound as the thrust coefficient nears 1.
_THRUST_CAP = 0.96
_LEAST_GROWTH = 1e-3
_TANGENT_AT_RADII = 60.0


@leaf
def _source(thrust: float, turbulence: float) -> tuple[float, float]:
    """The thrust coefficient, and the growth of the cube of the wake's radius for each rotor radius downwind."""
    thrust = min(thrust, _THRUST_CAP)
    fitted = 0.435449861 * exponential((0.797853685 * thrust - 0.124807893) * thrust + 0.136821858)
    radius_at_9_6_d = 2 * fitted * (15.6298 * turbulence + 1)
    return thrust, (radius_at_9_6_d * radius_at_9_6_d * radius_at_9_6_d - _first_radius_cubed(thrust)) / 19.2


@leaf
def _first_radius_cubed(thrust: float) -> float:
    """In rotor radii, just behind the rotor."""
    expansion = 0.5 + 0.5 / math.sqrt(1.0 - thrust)
    return expansion * math.sqrt(expansion)


@leaf
def _geometry(x: float, r: float, radius: float, target: float, decay: float, length: float) -> tuple[float, float]:
    """The distance downwind, and that from the axis to the power 1.5, in rotor radii."""
    return x / radius, r / radius * math.sqrt(r / radius)


@leaf
def _deficit(downwind: float, off_axis: float, thrust: float, growth: float) -> float:
    radius_cubed = _first_radius_cubed(thrust) + max(growth, _LEAST_GROWTH) * downwind
    profile = max(1.0 - off_axis / math.sqrt(radius_cubed), 0.0) / cube_root(radius_cubed)
    return 35 / 18 * thrust * profile * profile


def _cone(rotor: Rotor, thrust: float, target_radius_m: float) -> tuple[float, float]:
    """The tangent to the widest wake, which is concave."""
    sources = [_source(each, rotor.turbulence) for each in np.linspace(0, thrust, 9)]
    first = _first_radius_cubed(sources[-1][0])
    growth = 1.01 * max(_LEAST_GROWTH, *(each for _, each in sources))
    radius = (first + growth * _TANGENT_AT_RADII) ** (1 / 3)
    slope = growth / (3 * radius**2)
    return (radius - slope * _TANGENT_AT_RADII) * rotor.radius_m, slope


@leaf
def _solve(conditions: Conditions, kind: Integers, batch: Batch, solution: Solution) -> None:
    solve_farm(conditions, kind, batch, solution, _source, _geometry, _deficit)


@kernel
def _probe(rotor: Rotor, thrust: float, target_radius_m: float, x: Floats, r: Floats) -> Floats:
    return probe_wake(rotor, thrust, target_radius_m, x, r, _source, _geometry, _deficit)


MODEL = WakeModel("Larsen", _solve, _probe, _cone, uses_turbulence=True)
