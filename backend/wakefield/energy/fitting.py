"""From records of speed and direction to a wind climate."""

import math
from typing import Literal

import numpy as np

from wakefield.study.values import Flags, Floats, Integers
from wakefield.study.wind import Distribution, Sectors, Table

Fit = Literal["weibull", "histogram"]

_BIN_MS = 0.5
_RESOLUTION_MS = 0.01
_SHAPE_RANGE = (0.5, 12.0)
_FEWEST_FOR_A_SHAPE = 10
_GAS_CONSTANT_J_KG_K = 287.05
# In the standard atmosphere, density falls by 1 % in 104 m near the ground.
_DENSITY_SCALE_HEIGHT_M = 10_400


def fit_distribution(speed_ms: Floats, direction_deg: Floats, sector_count: int, fit: Fit) -> Distribution:
    """Sector Weibulls or a histogram. At least one record that is not calm must have a direction.

    A calm, or a record whose direction is NaN, is spread over the sectors like the records of a similar speed.
    """
    steps = np.rint(speed_ms / _RESOLUTION_MS).astype(int)
    distinct, place = np.unique(steps, return_inverse=True)
    distinct_ms = distinct * _RESOLUTION_MS
    counts = _counts(distinct_ms, place, np.where(is_calm(speed_ms), np.nan, direction_deg), sector_count)
    if fit == "histogram":
        return Distribution(table=_histogram(distinct_ms, counts))
    return Distribution(sectors=_weibulls(distinct_ms, counts))


def is_calm(speed_ms: Floats) -> Flags:
    """A speed of zero, which no Weibull distribution has."""
    return np.asarray(np.rint(speed_ms / _RESOLUTION_MS) == 0)


def fit_weibull(speed_ms: Floats, weights: Floats, shape: float | None = None) -> tuple[float, float]:
    """The likeliest scale in m/s and shape, for speeds above 0. With `shape`, only the scale is free."""
    from scipy.optimize import brentq

    logarithm = np.log(speed_ms)
    mean_logarithm = np.average(logarithm, weights=weights)

    def slope(k: float) -> float:
        return float(1 / k + mean_logarithm - np.average(logarithm, weights=weights * speed_ms**k))

    if shape is None:
        low, high = _SHAPE_RANGE
        shape = high if slope(high) >= 0 else low if slope(low) <= 0 else brentq(slope, low, high)
    return float(np.average(speed_ms**shape, weights=weights) ** (1 / shape)), shape


def shear_exponent(speed_ms: float, height_m: float, other_ms: float, other_height_m: float) -> float:
    """The exponent of the power law through the mean speeds at two heights."""
    return math.log(speed_ms / other_ms) / math.log(height_m / other_height_m)


def air_density_kg_m3(temperature_k: Floats, pressure_pa: Floats, rise_m: float) -> float:
    """The mean density of dry air, `rise_m` above the barometer."""
    return (
        float(np.mean(pressure_pa / temperature_k)) / _GAS_CONSTANT_J_KG_K / math.exp(rise_m / _DENSITY_SCALE_HEIGHT_M)
    )


def _counts(distinct_ms: Floats, place: Integers, direction_deg: Floats, sector_count: int) -> Floats:
    """(sectors, distinct speeds): how many records each has."""
    known = np.isfinite(direction_deg)
    sector = np.floor(direction_deg[known] * sector_count / 360 + 0.5).astype(int) % sector_count
    size = len(distinct_ms)
    counts = np.bincount(sector * size + place[known], minlength=sector_count * size).reshape(sector_count, size)
    band = distinct_ms.astype(int)
    by_band = np.array([np.bincount(band, weights=row) for row in counts])
    by_band[:, by_band.sum(axis=0) == 0] = counts.sum(axis=1, keepdims=True)
    shares = (by_band / by_band.sum(axis=0))[:, band]
    return np.asarray(counts + shares * np.bincount(place[~known], minlength=size))


def _weibulls(distinct_ms: Floats, counts: Floats) -> Sectors:
    windy = ~is_calm(distinct_ms)
    speed_ms, windy_counts = distinct_ms[windy], counts[:, windy]
    overall = fit_weibull(speed_ms, windy_counts.sum(axis=0))
    fits = [
        fit_weibull(speed_ms, row, overall[1] if row.sum() < _FEWEST_FOR_A_SHAPE else None) if row.any() else overall
        for row in windy_counts
    ]
    return Sectors(
        frequency=tuple((windy_counts.sum(axis=1) / windy_counts.sum()).round(6).tolist()),
        weibull_a_ms=tuple(round(min(scale, 50), 4) for scale, _ in fits),
        weibull_k=tuple(round(shape, 4) for _, shape in fits),
        calm_share=round(float(counts[:, ~windy].sum() / counts.sum()), 6),
    )


def _histogram(distinct_ms: Floats, counts: Floats) -> Table:
    # Bins are centred on whole and half speeds, where records that were rounded lie.
    bins = np.rint(distinct_ms / _BIN_MS).astype(int)
    probability = np.array([np.bincount(bins, weights=row) for row in counts]) / counts.sum()
    return Table(
        direction_deg=tuple(np.linspace(0, 360, len(counts), endpoint=False).tolist()),
        speed_ms=tuple((np.arange(probability.shape[1]) * _BIN_MS).tolist()),
        probability=tuple(map(tuple, probability.round(8).tolist())),
    )
