"""The wind as people look at it: a rose and a histogram."""

from dataclasses import dataclass

import numpy as np

from wakefield.energy.climate import direction_shares, weibull_states
from wakefield.study.wind import Distribution

SPEED_CLASSES_MS = (0.0, 4.0, 8.0, 12.0, 16.0)
_TOP_SPEED_MS = 40
_MOST_SECTORS = 36


@dataclass(frozen=True)
class Rose:
    """Shares of all time. Speed classes and histogram bins are given by their lower edges; the last is open."""

    direction_deg: tuple[float, ...]
    speed_class_ms: tuple[float, ...]
    share: tuple[tuple[float, ...], ...]
    histogram_ms: tuple[float, ...]
    histogram_share: tuple[float, ...]
    mean_speed_ms: float


def rose_of(wind: Distribution) -> Rose:
    """The wind in its own sectors, or in 36 where it has more, or has them at odd angles."""
    edges = np.append(np.arange(_TOP_SPEED_MS + 1.0), np.inf)
    if wind.table is not None:
        given_deg = np.array(wind.table.direction_deg)
        bins = np.minimum(wind.table.speed_ms, _TOP_SPEED_MS).astype(int)
        probability = np.array(wind.table.probability) @ np.eye(_TOP_SPEED_MS + 1)[bins]
    else:
        assert wind.sectors is not None
        given_deg, probability = weibull_states(wind.sectors, edges)
    shown_deg = np.linspace(0, 360, len(given_deg), endpoint=False)
    if not (4 <= len(given_deg) <= _MOST_SECTORS and np.allclose(given_deg, shown_deg)):
        shown_deg = np.linspace(0, 360, _MOST_SECTORS, endpoint=False)
    probability = direction_shares(given_deg, shown_deg) @ probability
    by_class = np.add.reduceat(probability, np.array(SPEED_CLASSES_MS, dtype=int), axis=1)
    return Rose(
        direction_deg=tuple(shown_deg.tolist()),
        speed_class_ms=SPEED_CLASSES_MS,
        share=tuple(map(tuple, by_class.tolist())),
        histogram_ms=tuple(edges[:-1].tolist()),
        histogram_share=tuple(probability.sum(axis=0).tolist()),
        mean_speed_ms=wind.mean_speed_ms,
    )
