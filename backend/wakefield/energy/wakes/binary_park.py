"""Binary PARK (Wade 2018, section 3.2.3): a rotor is wholly waked from half cover upward, and a wake may end."""

from wakefield.compiled import kernel, leaf
from wakefield.energy.wakes.batch import Batch
from wakefield.energy.wakes.model import Conditions, Rotor, Solution, WakeModel
from wakefield.energy.wakes.park import covered_share, even_deficit, induction, widening_cone
from wakefield.energy.wakes.sweep import probe_wake, solve_farm
from wakefield.study.values import Floats, Integers


@leaf
def _geometry(x: float, r: float, radius: float, target: float, decay: float, length: float) -> tuple[float, float]:
    wake_radius = radius + decay * x
    waked = x <= length and covered_share(r, wake_radius, target) >= 0.5
    return (radius / wake_radius) ** 2 if waked else 0.0, 0.0


@leaf
def _solve(conditions: Conditions, kind: Integers, batch: Batch, solution: Solution) -> None:
    solve_farm(conditions, kind, batch, solution, induction, _geometry, even_deficit)


@kernel
def _probe(rotor: Rotor, thrust: float, target_radius_m: float, x: Floats, r: Floats) -> Floats:
    return probe_wake(rotor, thrust, target_radius_m, x, r, induction, _geometry, even_deficit)


MODEL = WakeModel("Binary PARK", _solve, _probe, widening_cone)
