"""Power and thrust curves as tables that a kernel can look up exactly."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wakefield.compiled import leaf
from wakefield.study import TurbineType
from wakefield.study.memo import memoized
from wakefield.study.values import Floats

_CELLS_PER_MS = 32
_TOP_SPEED_MS = 101
_CELLS = _TOP_SPEED_MS * _CELLS_PER_MS + 1
# The columns of a segment: where it starts and ends, then polynomials in the speed above its start.
_START, _END, _THRUST_0, _THRUST_1, _POWER_0, _POWER_1, _POWER_3, _WIDTH = np.arange(8, dtype=np.uint64)


class Curves(NamedTuple):
    """The curves of several turbine types, as segments from zero speed to infinity."""

    segments: Floats
    """(all segments × 7,)."""
    first_segment: NDArray[np.uint32]
    """(types × cells,): where in `segments` the one starts in which each small step of speed begins."""


@memoized()
def pack_curves(types: tuple[TurbineType, ...]) -> Curves:
    tables = [_segments(turbine_type) for turbine_type in types]
    offsets = np.cumsum([0] + [len(table) for table in tables[:-1]])
    cell_ms = np.arange(_CELLS) / _CELLS_PER_MS
    first = [np.searchsorted(table[:, _END], cell_ms, side="right") for table in tables]
    return Curves(np.concatenate(tables).ravel(), ((first + offsets[:, None]) * _WIDTH).astype(np.uint32).ravel())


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
    flat_ms = np.ravel(speed_ms).astype(float).clip(0)
    cells = (flat_ms.clip(max=_TOP_SPEED_MS) * _CELLS_PER_MS).astype(np.uint32)
    power, thrust = np.empty_like(flat_ms), np.empty_like(flat_ms)
    look_up(pack_curves((turbine_type,)), cells, flat_ms, power, thrust)
    return power.reshape(np.shape(speed_ms)), thrust.reshape(np.shape(speed_ms))


@leaf
def curve_cell(kind: int, speed_ms: float) -> np.uint32:
    """The place in `first_segment` of a speed that is not negative. Even NaN gets one inside the table."""
    capped_ms = speed_ms if speed_ms < _TOP_SPEED_MS else _TOP_SPEED_MS
    return np.uint32(kind * _CELLS + np.int32(capped_ms * _CELLS_PER_MS))


@leaf
def look_up(curves: Curves, cells: NDArray[np.uint32], speed_ms: Floats, power_kw: Floats, thrust: Floats) -> None:
    """Fill in the power, and the thrust coefficient capped at 1, for each of the `curve_cell`s and its speed."""
    segments, first_segment = curves
    for state in range(len(cells)):
        at, speed = np.uint64(first_segment[cells[state]]), speed_ms[state]
        while speed >= segments[at + _END]:
            at += _WIDTH
        above = speed - segments[at + _START]
        slope = segments[at + _POWER_1] + above * above * segments[at + _POWER_3]
        power_kw[state] = segments[at + _POWER_0] + above * slope
        thrust[state] = min(segments[at + _THRUST_0] + above * segments[at + _THRUST_1], 1.0)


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
