"""From the wind as it is written to a probability for each direction and speed."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from wakefield.study.memo import memoized
from wakefield.study.values import Floats
from wakefield.study.wind import Distribution, Sectors, Table

# Power curves bend below this speed, so Weibull bins are narrower there.
_FINE_UP_TO_MS = 15.0
_FINE_STEP_MS = 0.5
_COARSE_STEP_MS = 1.0
# Table speeds further apart than this are single states, not bins that touch.
_WIDEST_BIN_MS = 2.5


@dataclass(frozen=True, eq=False)
class Climate:
    """Wind states at the height of the study's wind."""

    direction_deg: Floats
    """(directions,), rising within [0, 360), from true north."""
    speed_ms: Floats
    """(speeds,), rising."""
    probability: Floats
    """(directions, speeds)."""
    slot_probability: Floats
    """(slots, directions, speeds), each slot's own distribution; empty without slots."""


@memoized(size=32)
def discretise(
    wind: Distribution,
    slots: tuple[Distribution, ...],
    directions: int | Literal["as_given"],
    north_offset_deg: float,
    cuts_ms: tuple[float, ...],
) -> Climate:
    """Spread the wind over `directions`, with no speed bin across any of `cuts_ms`: the cut-in and cut-out speeds."""
    cuts = np.array(cuts_ms)
    as_given = directions == "as_given"
    given_deg, speed_ms, probability = _states(wind, cuts, as_given)
    direction_deg = np.unique(given_deg % 360) if directions == "as_given" else np.arange(directions) * 360 / directions
    tables = [direction_shares(given_deg, direction_deg, spread=not as_given) @ probability]
    for slot in slots:
        slot_deg, slot_ms, slot_probability = _states(slot, cuts, as_given)
        tables.append(direction_shares(slot_deg, direction_deg) @ slot_probability @ _speed_shares(slot_ms, speed_ms))
    direction_deg = (direction_deg + north_offset_deg) % 360
    order = np.argsort(direction_deg)
    stacked = np.ascontiguousarray(np.array(tables)[:, order])
    return Climate(direction_deg[order], speed_ms, stacked[0], stacked[1:])


def direction_shares(from_deg: Floats, to_deg: Floats, spread: bool = True) -> Floats:
    """A (to, from) matrix that moves probability between two sets of directions. Each column sums to 1.

    A direction stands for the sector that reaches halfway to its nearer neighbour. A lone one stays where it is.
    """
    apart = (to_deg[:, None] - from_deg + 180) % 360 - 180
    nearest = np.arange(len(to_deg))[:, None] == np.abs(apart).argmin(axis=0)
    if not spread:
        return np.asarray(nearest, dtype=float)
    half_from, half_to = _half_widths_deg(from_deg), _half_widths_deg(to_deg)[:, None]
    overlap = sum(
        (np.minimum(apart + turn + half_to, half_from) - np.maximum(apart + turn - half_to, -half_from)).clip(0)
        for turn in (-360, 0, 360)
    )
    shares = np.where(np.sum(overlap, axis=0) > 0, overlap, nearest)
    return np.asarray(shares / shares.sum(axis=0))


def _half_widths_deg(direction_deg: Floats) -> Floats:
    distinct, place = np.unique(direction_deg % 360, return_inverse=True)
    gaps = np.diff(distinct, append=distinct[0] + 360) % 360
    return np.asarray(np.minimum(gaps, np.roll(gaps, 1))[place] / 2)


def weibull_states(sectors: Sectors, edges_ms: Floats) -> tuple[Floats, Floats]:
    """The sectors' directions, and the share of all time that the wind comes from each at a speed between two edges."""
    frequency = np.array(sectors.frequency) / sum(sectors.frequency) * (1 - sectors.calm_share)
    scale, shape = np.array(sectors.weibull_a_ms)[:, None], np.array(sectors.weibull_k)[:, None]
    probability = -np.diff(np.exp(-((edges_ms / scale) ** shape)), axis=1) * frequency[:, None]
    if len(probability) == 1:  # One sector is the whole circle, not a lone direction.
        probability = np.repeat(probability / 4, 4, axis=0)
    return np.linspace(0, 360, len(probability), endpoint=False), probability


def _speed_bin_edges(speed_ms: Floats) -> tuple[Floats, Floats]:
    """The lower and upper edge of the bin that each speed of a table stands for."""
    gaps = np.diff(speed_ms, prepend=-np.inf, append=np.inf)
    width = np.minimum(gaps[:-1], gaps[1:])
    half = np.where(width <= _WIDEST_BIN_MS, width / 2, 0)
    return (speed_ms - half).clip(0), speed_ms + half


def _states(wind: Distribution, cuts_ms: Floats, as_given: bool) -> tuple[Floats, Floats, Floats]:
    if wind.table is not None:
        return np.array(wind.table.direction_deg), *_cut_table(wind.table, cuts_ms[:0] if as_given else cuts_ms)
    sectors = wind.sectors
    assert sectors is not None
    # One more bin on top: behind a rotor that keeps its thrust in a storm, a turbine runs on past cut-out.
    low, high = cuts_ms.min(), cuts_ms.max() + _COARSE_STEP_MS
    steps = np.concatenate([np.arange(0, _FINE_UP_TO_MS, _FINE_STEP_MS), np.arange(_FINE_UP_TO_MS, high)])
    steps = steps[(steps > low) & (np.abs(steps[:, None] - cuts_ms).min(axis=1) > _FINE_STEP_MS / 2)]
    edges = np.unique(np.concatenate([steps, cuts_ms, [high]]))
    direction_deg, probability = weibull_states(sectors, edges)
    return direction_deg, (edges[:-1] + edges[1:]) / 2, probability


def _cut_table(table: Table, cuts_ms: Floats) -> tuple[Floats, Floats]:
    """The table with every bin that lies across a cut divided there."""
    speed_ms = np.array(table.speed_ms)
    pieces: list[tuple[int, float, float]] = []
    for column, (low, high) in enumerate(zip(*_speed_bin_edges(speed_ms), strict=True)):
        inside = cuts_ms[(cuts_ms > low) & (cuts_ms < high)]
        if inside.size:
            edges = np.unique([low, *inside, high])
            middles, shares = (edges[:-1] + edges[1:]) / 2, np.diff(edges) / (high - low)
            pieces += [(column, middle, share) for middle, share in zip(middles, shares, strict=True)]
        else:
            pieces.append((column, speed_ms[column], 1.0))
    columns, speeds, shares = (np.array(values) for values in zip(*pieces, strict=True))
    return speeds, np.array(table.probability)[:, columns] * shares


def _speed_shares(from_ms: Floats, to_ms: Floats) -> Floats:
    """A (from, to) matrix that divides each speed between its two neighbours, keeping the mean."""
    return np.array([np.interp(from_ms, to_ms, unit) for unit in np.eye(len(to_ms))]).T
