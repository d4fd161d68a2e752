"""Leaving out the wind speeds at which wakes cost nothing.

Below cut-in no turbine yields. On the plateau of its power curve a turbine's thrust falls as the wind rises. So if
every turbine of a farm is at its rated power at one speed, it is at all higher ones up to the plateau's end, and that
one speed, the witness, can stand for them all.
"""

import math
from typing import NamedTuple

import numpy as np

from wakefield.energy.curves import operating_range_ms, power_and_thrust
from wakefield.energy.vectors import whole_vectors
from wakefield.energy.wakes.model import Conditions
from wakefield.study import Kind, TurbineType
from wakefield.study.values import Floats

# Up to this thrust coefficient, every model's deficit grows with the thrust.
_MONOTONIC_THRUST = 0.5
# At usual spacings, wakes take less than this share of the deficit just behind a rotor. A closer farm costs only time.
_USUAL_SHARE = 0.7


class Shortcut(NamedTuple):
    """Fewer speeds that give the same yield, if the witness holds. It is the first of them."""

    conditions: Conditions
    merge: Floats
    """(all speeds, fewer speeds): moves the hours of each speed to the one that stands for it."""
    rated_kw: Floats
    """(kinds,)."""

    def holds(self, least_kw: Floats) -> bool:
        """Whether every turbine is at its rated power, given (directions, kinds) of the least at the witness."""
        return bool((least_kw >= self.rated_kw).all())


def find_shortcut(conditions: Conditions, kinds: tuple[Kind, ...]) -> Shortcut | None:
    """The shortcut for these conditions, where it saves time."""
    free_ms, speeds = conditions.free_speed_ms, conditions.hours.shape[1]
    safe_ms, end_ms, rated_kw = np.array([_plateau(kind.type) for kind in kinds]).T
    cut_in_ms = np.array([_idle_up_to_ms(kind.type) for kind in kinds])
    on_plateau = np.flatnonzero(((safe_ms <= free_ms.T) & (end_ms >= free_ms.T)).all(axis=1))
    others = np.setdiff1d(np.flatnonzero((cut_in_ms < free_ms.T).any(axis=1)), on_plateau)
    fewer = whole_vectors(len(others) + 1)
    if not on_plateau.size or fewer >= whole_vectors(speeds):
        return None
    # A vector's spare lanes cost nothing, and a higher witness holds for closer farms.
    witness = min(fewer - len(others), len(on_plateau)) - 1
    kept = np.concatenate([on_plateau[witness : witness + 1], on_plateau[:witness], others])
    merge = np.eye(speeds)[:, kept]
    merge[on_plateau[witness:], 0] = 1
    shorter = conditions._replace(hours=conditions.hours @ merge, free_speed_ms=np.ascontiguousarray(free_ms[:, kept]))
    return Shortcut(shorter, merge, rated_kw)


def _idle_up_to_ms(turbine_type: TurbineType) -> float:
    cut_in_ms = operating_range_ms(turbine_type)[0]
    return cut_in_ms if power_and_thrust(turbine_type, np.array(cut_in_ms))[0] == 0 else cut_in_ms - 1e-9


def _plateau(turbine_type: TurbineType) -> tuple[float, float, float]:
    """The free speed from which waked turbines are likely to be on the plateau, its end, and its power."""
    if (cubic := turbine_type.cubic) is not None:
        return _with_margin(cubic.rated_ms, cubic.thrust_coefficient), cubic.cut_out_ms, cubic.rated_power_kw
    curve = turbine_type.curve
    assert curve is not None
    power_kw, thrust = curve.power_kw, curve.thrust_coefficient
    first = last = power_kw.index(max(power_kw))
    while last + 1 < len(power_kw) and power_kw[last + 1] == power_kw[first] and thrust[last + 1] <= thrust[last]:
        last += 1
    safe_ms = _with_margin(curve.speed_ms[first], thrust[first]) if thrust[first] <= _MONOTONIC_THRUST else math.inf
    return safe_ms, curve.speed_ms[last], power_kw[first]


def _with_margin(speed_ms: float, thrust: float) -> float:
    return speed_ms / (1 - _USUAL_SHARE * (1 - math.sqrt(1 - min(thrust, 1))))
