"""The Gaussian wake of the IEA Wind Task 37 case studies, whose width does not depend on the thrust."""

import math

from wakefield.compiled import kernel, leaf
from wakefield.energy.wakes.batch import Batch
from wakefield.energy.wakes.gaussian import DECAY, REACH_SIGMAS, bell_deficit, growth
from wakefield.energy.wakes.model import Conditions, Rotor, Solution, WakeModel
from wakefield.energy.wakes.sweep import probe_wake, solve_farm
from wakefield.study.values import Floats, Integers

_FIRST_WIDTH_D = 1 / math.sqrt(8)


@leaf
def _source(thrust: float, turbulence: float) -> tuple[float, float]:
    return thrust, _FIRST_WIDTH_D


def _cone(rotor: Rotor, thrust: float, target_radius_m: float) -> tuple[float, float]:
    return REACH_SIGMAS * _FIRST_WIDTH_D * 2 * rotor.radius_m, REACH_SIGMAS * rotor.decay


@leaf
def _solve(conditions: Conditions, kind: Integers, batch: Batch, solution: Solution) -> None:
    solve_farm(conditions, kind, batch, solution, _source, growth, bell_deficit)


@kernel
def _probe(rotor: Rotor, thrust: float, target_radius_m: float, x: Floats, r: Floats) -> Floats:
    return probe_wake(rotor, thrust, target_radius_m, x, r, _source, growth, bell_deficit)


MODEL = WakeModel("IEA 37 Gaussian", _solve, _probe, _cone, decay=DECAY, fixed_decay=True)
