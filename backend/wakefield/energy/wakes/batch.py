"""The working arrays of one thread."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wakefield.energy.curves import ladders_of
from wakefield.energy.vectors import aligned, whole_vectors
from wakefield.energy.wakes.compass import Compass, compass_of, cone_angles
from wakefield.energy.wakes.model import Conditions
from wakefield.study.memo import memoized
from wakefield.study.values import Floats, Integers

_LANES = 12
_MOST_TURBINES_KEPT = 300


class Batch(NamedTuple):
    """One thread's directions, from `start` up to `stop`, and its working arrays. A lane is one direction in hand."""

    start: int
    stop: int
    positions_m: Floats
    free_speed_ms: Floats
    """(kinds, speeds), filled up with calms to whole vectors. Speeds are counted so in all of a batch."""
    hours: Floats
    """(directions, speeds)."""
    ladders: Floats
    """As `ladders_of` gives them."""
    compass: Compass
    cone: tuple[float, float]
    """What `half_angle` takes of the widest wake."""
    marks: NDArray[np.uint64]
    """(directions, turbines, words): a bit for each other turbine whose wake may reach this one."""
    turned_m: Floats
    """(lanes, 2, turbines): along and across the wind."""
    order: Integers
    """(lanes, turbines): the turbine at each place, from upwind to downwind."""
    slot: Integers
    """(lanes, turbines): each turbine's slot in `sources`. Those that stand in no wake share the slot of their kind."""
    row_kind: Integers
    """(rows,): the kind of the turbine in each row of `states`."""
    pairs: Floats
    """(6, pairs): the arguments of a model's `geometry`, with r squared, for the wakes that reach the place in hand."""
    links: Integers
    """(pairs, 3): the row that each of these wakes reaches, and the slot and kind of the turbine that casts it."""
    sources: Floats
    """(2, slots × speeds): the results of a model's `source`."""
    states: Floats
    """(5, rows × speeds), a row for each waked turbine at the place in hand: the squared deficits, the thrust and the
    power; then the thrust and the power of each kind in the free stream."""
    flow_kw: Floats
    """(turbines, lanes × speeds): each turbine's power, and then all that leaves it by cable."""


def open_batch(conditions: Conditions, positions_m: Floats, start: int, stop: int) -> Batch:
    count, lanes = len(positions_m), min(_LANES, stop - start)
    free_ms, hours, ladders, compass = _wind_of(conditions, start, stop)
    (kinds, speeds), most_pairs = free_ms.shape, whole_vectors(lanes * count)
    rows, (radius_m, decay, length_m, _) = max(lanes, kinds), conditions.rotors[0].tolist()
    return Batch(
        start,
        stop,
        np.array(positions_m, order="C"),
        free_ms,
        hours,
        ladders,
        compass,
        cone_angles(conditions.cones),
        marks=np.empty((stop - start, count, (count + 63) // 64), dtype=np.uint64),
        turned_m=np.empty((lanes, 2, count)),
        order=np.arange(count)[None].repeat(lanes, axis=0),
        slot=np.empty((lanes, count), dtype=np.int64),
        row_kind=np.empty(rows, dtype=np.int64),
        pairs=aligned(6, most_pairs, fill=[[1.0], [1.0], [radius_m], [radius_m], [decay], [length_m]]),
        links=np.empty((most_pairs, 3), dtype=np.int64),
        sources=aligned(2, (kinds + lanes * count) * speeds),
        states=aligned(5, rows * speeds, fill=0),
        flow_kw=aligned(count, lanes * speeds),
    )


@contextmanager
def borrowed_batch(conditions: Conditions, positions_m: Floats, start: int, stop: int) -> Iterator[Batch]:
    """One that is kept for the next layout. Opening one takes a good part of the time that a small farm needs."""
    count = len(positions_m)
    spare = _spare(conditions, count, start, stop) if count <= _MOST_TURBINES_KEPT else []
    try:
        batch = spare.pop()
        batch.positions_m[:] = positions_m
    except IndexError:
        batch = open_batch(conditions, positions_m, start, stop)
    yield batch
    spare.append(batch)


@memoized(size=32)
def _spare(conditions: Conditions, count: int, start: int, stop: int) -> list[Batch]:
    return []


@memoized(size=64)
def _wind_of(conditions: Conditions, start: int, stop: int) -> tuple[Floats, Floats, Floats, Compass]:
    """What batches share, whatever their number of turbines."""
    free_ms, hours = _filled_up(conditions.free_speed_ms), _filled_up(conditions.hours[start:stop])
    return free_ms, hours, ladders_of(conditions.curves, free_ms), compass_of(conditions.direction_rad[start:stop])


def _filled_up(by_speed: Floats) -> Floats:
    rows, speeds = by_speed.shape
    filled = aligned(rows, whole_vectors(speeds), fill=0)
    filled[:, :speeds] = by_speed
    return filled
