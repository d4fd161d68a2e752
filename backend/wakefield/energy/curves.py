"""Power and thrust curves as tables that a kernel can look up exactly."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wakefield.compiled import kernel, leaf
from wakefield.study import TurbineType
from wakefield.study.memo import memoized
from wakefield.study.values import Floats

_CELLS_PER_MS = 32
_TOP_SPEED_MS = 101
# The columns of a segment: where it starts and ends, then polynomials in the speed above its start.
_START, _END, _THRUST_0, _THRUST_1, _POWER_0, _POWER_1, _POWER_3 = range(7)


class Curves(NamedTuple):
    """The curves of several turbine types, as segments from zero speed to infinity."""

    segments: Floats
    """(all segments, 7)."""
    first_segment: NDArray[np.uint32]
    """(types, cells): the segment in which each small step of speed begins."""


@memoized()
def pack_curves(types: tuple[TurbineType, ...]) -> Curves:
    tables = [_segments(turbine_type) for turbine_type in types]
    offsets = np.cumsum([0] + [len(table) for table in tables[:-1]])
    cell_ms = np.arange(_TOP_SPEED_MS * _CELLS_PER_MS + 1) / _CELLS_PER_MS
    first = [np.searchsorted(table[:, _END], cell_ms, side="right") for table in tables]
    return Curves(np.concatenate(tables), (np.array(first) + offsets[:, None]).astype(np.uint32))


def operating_range_ms(turbine_type: TurbineType) -> tuple[float, float]:
    """Cut-in and cut-out: the speeds between which the turbine yields."""
    if turbine_type.cubic is not None:
        return turbine_type.cubic.cut_in_ms, turbine_type.cubic.cut_out_ms
    curve = turbine_type.curve
    assert curve is not None
    running = np.flatnonzero(curve.power_kw)
    return curve.speed_ms[max(running[0] - 1, 0)], curve.speed_ms[min(running[-1] + 1, len(curve.speed_ms) - 1)]


def highest_thrust(turbine_type: TurbineType) -> float:
    """The largest thrust coefficient, as given: before it is capped at 1."""
    if turbine_type.cubic is not None:
        return turbine_type.cubic.thrust_coefficient
    assert turbine_type.curve is not None
    return max(turbine_type.curve.thrust_coefficient)


def power_and_thrust(turbine_type: TurbineType, speed_ms: Floats) -> tuple[Floats, Floats]:
    """Power in kW and thrust coefficient at an array of speeds of any shape."""
    power, thrust = _look_up_all(pack_curves((turbine_type,)), np.ravel(speed_ms).astype(float))
    return power.reshape(np.shape(speed_ms)), thrust.reshape(np.shape(speed_ms))


@leaf
def look_up(segments: Floats, first_segment: NDArray[np.uint32], kind: int, speed_ms: float) -> tuple[float, float]:
    """Power in kW and thrust coefficient, capped at 1, for a speed that is not negative."""
    at = np.uint64(first_segment[kind, np.uint32(min(speed_ms, _TOP_SPEED_MS) * _CELLS_PER_MS)])
    while speed_ms >= segments[at, _END]:
        at += np.uint64(1)
    above = speed_ms - segments[at, _START]
    power = segments[at, _POWER_0] + above * (segments[at, _POWER_1] + above * above * segments[at, _POWER_3])
    return power, min(segments[at, _THRUST_0] + above * segments[at, _THRUST_1], 1.0)


@kernel
def _look_up_all(curves: Curves, speed_ms: Floats) -> tuple[Floats, Floats]:
    power, thrust = np.empty_like(speed_ms), np.empty_like(speed_ms)
    for at in range(len(speed_ms)):
        power[at], thrust[at] = look_up(curves.segments, curves.first_segment, 0, max(speed_ms[at], 0.0))
    return power, thrust


def _segments(turbine_type: TurbineType) -> Floats:
    cubic, curve = turbine_type.cubic, turbine_type.curve
    if cubic is not None:
        table = np.zeros((4, 7))
        table[1:, _START] = cubic.cut_in_ms, cubic.rated_ms, cubic.cut_out_ms
        table[:, _THRUST_0] = cubic.thrust_coefficient
        table[1, _POWER_3] = cubic.rated_power_kw / (cubic.rated_ms - cubic.cut_in_ms) ** 3
        table[2, _POWER_0] = cubic.rated_power_kw
    else:
        assert curve is not None
        table = np.zeros((len(curve.speed_ms) + 1, 7))
        table[1:, _START] = curve.speed_ms
        for values, constant, slope in (
            (curve.thrust_coefficient, _THRUST_0, _THRUST_1),
            (curve.power_kw, _POWER_0, _POWER_1),
        ):
            table[1:-1, constant] = values[:-1]
            table[1:-1, slope] = np.diff(values) / np.diff(curve.speed_ms)
    # The turbine still runs at the cut-out speed itself.
    table[-1, _START] += 1e-9
    table[:, _END] = np.append(table[1:, _START], np.inf)
    return table
