"""Power and thrust curves as tables that a kernel can look up exactly."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wakefield.compiled import leaf
from wakefield.energy.vectors import WIDTH, aligned, any_below, load, store, where_below
from wakefield.study import TurbineType
from wakefield.study.memo import memoized
from wakefield.study.values import Floats

_CELLS_PER_MS = 32
_TOP_SPEED_MS = 101
_CELLS = _TOP_SPEED_MS * _CELLS_PER_MS + 1
# The columns of a segment: where it starts and ends, then polynomials in the speed above its start.
_START, _END, _THRUST_0, _THRUST_1, _POWER_0, _POWER_1, _POWER_3, _COLUMNS = range(8)
_RUNGS = 8


class Curves(NamedTuple):
    """The curves of several turbine types, as segments from zero speed to infinity."""

    segments: Floats
    """(all segments, columns)."""
    first_segment: NDArray[np.uint32]
    """(types × cells,): the segment in which each small step of speed begins."""


@memoized()
def pack_curves(types: tuple[TurbineType, ...]) -> Curves:
    tables = [_segments(turbine_type) for turbine_type in types]
    offsets = np.cumsum([0] + [len(table) for table in tables[:-1]])
    cell_ms = np.arange(_CELLS) / _CELLS_PER_MS
    first = [np.searchsorted(table[:, _END], cell_ms, side="right") for table in tables]
    return Curves(np.concatenate(tables), (first + offsets[:, None]).astype(np.uint32).ravel())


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
    power, thrust = np.empty_like(flat_ms), np.empty_like(flat_ms)
    _look_up_each(pack_curves((turbine_type,)), 0, flat_ms, power, thrust, 0, len(flat_ms))
    return power.reshape(np.shape(speed_ms)), thrust.reshape(np.shape(speed_ms))


def ladders_of(curves: Curves, free_ms: Floats) -> Floats:
    """(kinds, vectors, rungs, columns, `WIDTH`) for (kinds, whole vectors) of free speeds.

    The rungs are the segment that holds each speed, and the next lower ones, which is where a wake takes it.
    """
    tables, ladders = np.split(curves.segments, np.flatnonzero(np.isinf(curves.segments[:-1, _END])) + 1), []
    for table, speeds_ms in zip(tables, free_ms, strict=True):
        top = np.searchsorted(table[:, _END], speeds_ms, side="right").reshape(-1, 1, WIDTH)
        ladders.append(table[np.maximum(top - np.arange(_RUNGS)[:, None], 0)].swapaxes(2, 3))
    return aligned(len(ladders), *ladders[0].shape, fill=ladders)


@leaf
def look_up(
    curves: Curves, ladders: Floats, kind: int, vector: int, speed_ms: Floats, power_kw: Floats, thrust: Floats, at: int
) -> None:
    """Fill in the power, and the thrust coefficient capped at 1, for the vector of speeds at `at`.

    None of them is negative, or above the free speed of its lane.
    """
    step = _COLUMNS * WIDTH
    rung, speed = (kind * ladders.shape[1] + vector) * _RUNGS * step, load(speed_ms, at)
    if any_below(speed, load(ladders, rung + (_RUNGS - 1) * step + _START * WIDTH)):
        # A fine curve or a deep wake.
        _look_up_each(curves, kind, speed_ms, power_kw, thrust, at, at + WIDTH)
        return
    start = load(ladders, rung + _START * WIDTH)
    thrust_0, thrust_1 = load(ladders, rung + _THRUST_0 * WIDTH), load(ladders, rung + _THRUST_1 * WIDTH)
    power_0, power_1 = load(ladders, rung + _POWER_0 * WIDTH), load(ladders, rung + _POWER_1 * WIDTH)
    power_3 = load(ladders, rung + _POWER_3 * WIDTH)
    while any_below(speed, start):
        rung += step
        thrust_0 = where_below(speed, start, load(ladders, rung + _THRUST_0 * WIDTH), thrust_0)
        thrust_1 = where_below(speed, start, load(ladders, rung + _THRUST_1 * WIDTH), thrust_1)
        power_0 = where_below(speed, start, load(ladders, rung + _POWER_0 * WIDTH), power_0)
        power_1 = where_below(speed, start, load(ladders, rung + _POWER_1 * WIDTH), power_1)
        power_3 = where_below(speed, start, load(ladders, rung + _POWER_3 * WIDTH), power_3)
        start = where_below(speed, start, load(ladders, rung + _START * WIDTH), start)
    power, coefficient = _on_segment(speed - start, thrust_0, thrust_1, power_0, power_1, power_3)
    store(power_kw, at, power)
    store(thrust, at, coefficient)


@leaf
def _look_up_each(
    curves: Curves, kind: int, speed_ms: Floats, power_kw: Floats, thrust: Floats, start: int, stop: int
) -> None:
    """One by one, for any speeds that are not negative. Even NaN stays inside the table."""
    segments, first_segment = curves
    for state in range(np.uint64(start), np.uint64(stop)):
        speed = speed_ms[state]
        cell = kind * _CELLS + np.int32((speed if speed < _TOP_SPEED_MS else _TOP_SPEED_MS) * _CELLS_PER_MS)
        row = np.uint64(first_segment[np.uint64(cell)])
        while speed >= segments[row, _END]:
            row += np.uint64(1)
        on = segments[row]
        power_kw[state], thrust[state] = _on_segment(
            speed - on[_START], on[_THRUST_0], on[_THRUST_1], on[_POWER_0], on[_POWER_1], on[_POWER_3]
        )


@leaf
def _on_segment(
    above: float, thrust_0: float, thrust_1: float, power_0: float, power_1: float, power_3: float
) -> tuple[float, float]:
    return power_0 + above * (power_1 + above * above * power_3), min(thrust_0 + above * thrust_1, 1.0)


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
