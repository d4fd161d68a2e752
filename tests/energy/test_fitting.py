import numpy as np
import pytest
from scipy.stats import weibull_min

from wakefield.energy.fitting import air_density_kg_m3, fit_distribution

SPEEDS_MS = (9 * np.random.default_rng(3).weibull(2.3, 2000)).round(2)


def test_the_fit_is_scipys_maximum_likelihood_with_calms_apart():
    shape, _, scale_ms = weibull_min.fit(SPEEDS_MS, floc=0)
    sectors = fit_distribution(np.append(SPEEDS_MS, np.zeros(500)), np.full(2500, 90.0), 4, "weibull").sectors
    assert (sectors.weibull_a_ms[1], sectors.weibull_k[1]) == pytest.approx((scale_ms, shape), abs=2e-4)
    assert (sectors.frequency, sectors.calm_share) == ((0, 1, 0, 0), 0.2)


def test_the_northern_sector_wraps_from_345_to_15_degrees():
    direction_deg = np.array([345, 359.9, 360, 0, 14.9, 15, 344.9, 180])
    frequency = fit_distribution(SPEEDS_MS[:8], direction_deg, 12, "weibull").sectors.frequency
    assert np.multiply(frequency, 8).tolist() == [5, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]


def test_records_without_a_direction_are_spread_like_those_of_their_speed():
    speed_ms, direction_deg = np.array([3.0, 3, 3, 12, 12]), np.array([0, np.nan, np.nan, 180, np.nan])
    table = fit_distribution(speed_ms, direction_deg, 4, "histogram").table
    assert table.probability[0][table.speed_ms.index(3)] == 0.6
    assert table.probability[2][table.speed_ms.index(12)] == 0.4


def test_a_histogram_keeps_all_the_time_and_the_mean():
    wind = fit_distribution(SPEEDS_MS, np.arange(2000.0) % 360, 12, "histogram")
    assert np.sum(wind.table.probability) == pytest.approx(1)
    assert wind.mean_speed_ms == pytest.approx(SPEEDS_MS.mean(), abs=0.01)


@pytest.mark.parametrize(("rise_m", "standard_kg_m3"), [(0, 1.2250), (100, 1.2133), (200, 1.2017)])
def test_the_density_is_that_of_the_standard_atmosphere(rise_m, standard_kg_m3):
    density = air_density_kg_m3(np.array([288.15]), np.array([101_325.0]), rise_m)
    assert density == pytest.approx(standard_kg_m3, abs=2e-4)
