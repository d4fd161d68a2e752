"""Modified PARK (Lo 2020, section 2.2.3): overlap is the share of the rotor's diameter inside the wake."""

from wakefield.compiled import kernel, leaf
from wakefield.energy.wakes.batch import Batch
from wakefield.energy.wakes.model import Conditions, Rotor, Solution, WakeModel
from wakefield.energy.wakes.park import even_deficit, induction, widening_cone
from wakefield.energy.wakes.sweep import probe_wake, solve_farm
from wakefield.study.values import Floats, Integers


@leaf
def _geometry(x: float, r: float, radius: float, target: float, decay: float, length: float) -> tuple[float, float]:
    wake_radius = radius + decay * x
    covered = (min(r + target, wake_radius) - max(r - target, -wake_radius)) / (2 * target)
    return covered * (radius / wake_radius) ** 2, 0.0


@leaf
def _solve(conditions: Conditions, kind: Integers, batch: Batch, solution: Solution) -> None:
    solve_farm(conditions, kind, batch, solution, induction, _geometry, even_deficit)


@kernel
def _probe(rotor: Rotor, thrust: float, target_radius_m: float, x: Floats, r: Floats) -> Floats:
    return probe_wake(rotor, thrust, target_radius_m, x, r, induction, _geometry, even_deficit)


MODEL = WakeModel("Modified PARK", _solve, _probe, widening_cone)
