"""PARK (Jensen 1983, Katić 1986): an even deficit in a circle that widens, times the share of the rotor inside it."""

import math

from wakefield.compiled import kernel, leaf
from wakefield.energy.wakes.arithmetic import segment_area
from wakefield.energy.wakes.batch import Batch
from wakefield.energy.wakes.model import Conditions, Rotor, Solution, WakeModel
from wakefield.energy.wakes.sweep import probe_wake, solve_farm
from wakefield.study.values import Floats, Integers


@leaf
def induction(thrust: float, turbulence: float) -> tuple[float, float]:
    return 1.0 - math.sqrt(1.0 - thrust), 0.0


@leaf
def even_deficit(factor: float, unused: float, induced: float, also_unused: float) -> float:
    return factor * induced


@leaf
def covered_share(apart: float, wake_radius: float, radius: float) -> float:
    """The share of a rotor's disc that lies inside the wake's circle."""
    if apart >= wake_radius + radius:
        return 0.0
    if apart <= abs(wake_radius - radius):
        return min(wake_radius / radius, 1.0) ** 2
    to_chord = (apart * apart + wake_radius * wake_radius - radius * radius) / (2 * apart)
    in_wake = segment_area(to_chord / wake_radius) * (wake_radius / radius) ** 2
    return (in_wake + segment_area((apart - to_chord) / radius)) / math.pi


def widening_cone(rotor: Rotor, thrust: float, target_radius_m: float) -> tuple[float, float]:
    return rotor.radius_m + target_radius_m, rotor.decay


@leaf
def _geometry(x: float, r: float, radius: float, target: float, decay: float, length: float) -> tuple[float, float]:
    wake_radius = radius + decay * x
    return covered_share(r, wake_radius, target) * (radius / wake_radius) ** 2, 0.0


@leaf
def _solve(conditions: Conditions, kind: Integers, batch: Batch, solution: Solution) -> None:
    solve_farm(conditions, kind, batch, solution, induction, _geometry, even_deficit)


@kernel
def _probe(rotor: Rotor, thrust: float, target_radius_m: float, x: Floats, r: Floats) -> Floats:
    return probe_wake(rotor, thrust, target_radius_m, x, r, induction, _geometry, even_deficit)


MODEL = WakeModel("PARK", _solve, _probe, widening_cone)
