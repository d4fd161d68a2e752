"""The spread of the yield when turbines stand a little off, or the rose is a little wrong (Rodrigues et al. 2013)."""

from dataclasses import dataclass

import numpy as np

from wakefield.analysis.variants import Tick, planned_aep_gwh, with_speeds_times
from wakefield.energy.annual import KWH_PER_GWH, solve
from wakefield.energy.conditions import prepare
from wakefield.energy.rose import rose_of
from wakefield.study import Farm, Study
from wakefield.study.values import Floats

SPEED_LEVELS = np.linspace(-4, 4, 9)
"""In standard deviations: where the yield is computed, to be interpolated between."""

_SECTORS = 12
_ROSE_SAMPLES = 10_000
_LEAST_SPEED_FACTOR = 0.05


@dataclass(frozen=True)
class Spread:
    """The yield after wakes over many samples. Nine in ten lie between `low_gwh` and `high_gwh`."""

    nominal_gwh: float
    mean_gwh: float
    deviation_gwh: float
    low_gwh: float
    high_gwh: float
    histogram: tuple[tuple[float, float], ...]
    """The middle of each bin in GWh, and its share of the samples."""


def shifted_positions(study: Study, farm: Farm, shift_m: float, samples: int, seed: int, tick: Tick) -> Spread:
    """Each planned turbine is moved by a normal error with a standard deviation of `shift_m` in x and in y."""
    rng, yields_gwh = np.random.default_rng(seed), np.empty(samples)
    for sample in range(samples):
        tick()
        errors_m = rng.normal(0, shift_m, farm.positions_m.shape) * ~farm.existing[:, None]
        yields_gwh[sample] = planned_aep_gwh(study, farm.moved(farm.positions_m + errors_m))
    return _spread(planned_aep_gwh(study, farm), yields_gwh)


def perturbed_rose(study: Study, farm: Farm, speed_ms: float, frequency_share: float, seed: int, tick: Tick) -> Spread:
    """Each sector of 30° gets normal errors of its own: in its speeds, and in how often the wind comes from it."""
    factors = (1 + SPEED_LEVELS * speed_ms / (rose_of(study.wind).mean_speed_ms or 1.0)).clip(_LEAST_SPEED_FACTOR)
    by_level = []
    for factor in factors.tolist():
        tick()
        by_level.append(_by_sector(with_speeds_times(study, factor), farm))
    table_gwh = np.array(by_level).T
    speed_errors, frequency_errors = np.random.default_rng(seed).standard_normal((2, _SECTORS, _ROSE_SAMPLES))
    sector_gwh = np.array([np.interp(at, SPEED_LEVELS, row) for at, row in zip(speed_errors, table_gwh, strict=True)])
    weights = (1 + frequency_share * frequency_errors).clip(1e-6)
    climate = prepare(study, farm.kinds).climate
    shares = _sum_by_sector(climate.direction_deg, climate.probability.sum(axis=1))
    yields_gwh = (weights * sector_gwh).sum(axis=0) * shares.sum() / (shares @ weights + 1e-300)
    return _spread(planned_aep_gwh(study, farm), yields_gwh)


def _by_sector(study: Study, farm: Farm) -> Floats:
    prepared = prepare(study, farm.kinds)
    energy_kwh = solve(prepared.wake, prepared.conditions, farm).energy_kwh[:, ~farm.existing].sum(axis=1)
    return _sum_by_sector(prepared.climate.direction_deg, energy_kwh / KWH_PER_GWH)


def _sum_by_sector(direction_deg: Floats, values: Floats) -> Floats:
    sector = np.floor(direction_deg * _SECTORS / 360 + 0.5).astype(int) % _SECTORS
    return np.bincount(sector, values, minlength=_SECTORS).astype(float)


def _spread(nominal_gwh: float, yields_gwh: Floats) -> Spread:
    # Rounding makes samples that differ only in their last digits fall into one bin.
    counts, edges = np.histogram(yields_gwh.round(7), "sturges")
    histogram = zip(((edges[:-1] + edges[1:]) / 2).tolist(), (counts / len(yields_gwh)).tolist(), strict=True)
    low_gwh, high_gwh = np.quantile(yields_gwh, [0.05, 0.95]).tolist()
    return Spread(nominal_gwh, float(yields_gwh.mean()), float(yields_gwh.std()), low_gwh, high_gwh, tuple(histogram))
