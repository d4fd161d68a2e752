"""The wind as people look at it: a rose and a histogram."""

import math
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


def mean_speed_ms(wind: Distribution) -> float:
    """The mean speed at the wind's own height. For a table, over the states that it lists."""
    if wind.table is not None:
        return float(np.average(wind.table.speed_ms, weights=np.sum(wind.table.probability, axis=0)))
    sectors = wind.sectors
    assert sectors is not None
    means = [a * math.gamma(1 + 1 / k) for a, k in zip(sectors.weibull_a_ms, sectors.weibull_k, strict=True)]
    return float(np.average(means, weights=sectors.frequency)) * (1 - sectors.calm_share)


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
        mean_speed_ms=mean_speed_ms(wind),
    )
