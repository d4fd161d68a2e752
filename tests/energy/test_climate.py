import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

import wakefield
from tests.energy.oracle import power_and_thrust
from tests.support.studies import LARGE, SMALL, WIND, layout, steady_wind, study
from wakefield.energy.climate import direction_shares
from wakefield.energy.rose import rose_of

ALONE = layout((500, 500))


def lone_yield_gwh(**changes):
    return wakefield.evaluate(study(layout=ALONE, **changes)).aep_gwh


@pytest.mark.parametrize("kind", [SMALL, LARGE])
@pytest.mark.parametrize(("a_ms", "k"), [(6, 1.8), (9, 2.2), (14, 2)])
def test_weibull_yield_is_the_integral(kind, a_ms, k):
    wind = {"height_m": kind["hub_height_m"], "sectors": {"frequency": [1], "weibull_a_ms": [a_ms], "weibull_k": [k]}}
    farm = study(layout=ALONE, wind=wind, turbine_types={"small": kind})
    speeds = np.linspace(0, 40, 40_001)
    power_kw = power_and_thrust(farm.turbine_types["small"], speeds)[0]
    exact_gwh = integrate.trapezoid(power_kw * stats.weibull_min.pdf(speeds, k, scale=a_ms), speeds) * 8766 / 1e6
    assert wakefield.evaluate(farm).aep_gwh == pytest.approx(exact_gwh, rel=2e-3)


def test_only_the_part_of_a_bin_below_cut_out_yields():
    table = {"direction_deg": [0], "speed_ms": [24.2, 25.2], "probability": [[0, 1]]}
    assert lone_yield_gwh(wind={"height_m": 80, "table": table}) == pytest.approx(0.3 * 2000 * 8766 / 1e6)


def test_a_tables_probabilities_are_used_as_given():
    table = {"direction_deg": [0], "speed_ms": [8], "probability": [[0.4]]}
    assert lone_yield_gwh(wind={"height_m": 80, "table": table}) == pytest.approx(0.4 * 700 * 8766 / 1e6)


@given(sectors=st.integers(1, 72), directions=st.integers(1, 400), offset=st.floats(0, 360))
def test_resampling_a_rose_keeps_its_probability(sectors, directions, offset):
    given_deg = (np.arange(sectors) * 360 / sectors + offset) % 360
    shares = direction_shares(given_deg, np.arange(directions) * 360 / directions)
    assert shares.min() >= 0
    assert shares.sum(axis=0) == pytest.approx(1)


@pytest.mark.parametrize("north_deg", [0, 360])
def test_the_northern_sector_wraps(north_deg):
    shares = direction_shares(np.array([north_deg, *range(30, 360, 30)], dtype=float), np.arange(360.0))[:, 0]
    assert np.flatnonzero(shares).tolist() == [*range(16), *range(345, 360)]
    assert shares[[345, 359, 0, 15]] == pytest.approx([1 / 60, 1 / 30, 1 / 30, 1 / 60])


@pytest.mark.parametrize(
    ("shear", "ratio"), [({"exponent": 0.28}, 2**0.28), ({"roughness_m": 0.1}, math.log(800) / math.log(400))]
)
def test_shear_carries_the_wind_to_the_hub(shear, ratio):
    below = steady_wind(speed_ms=6) | {"height_m": 40, "shear": shear}
    assert lone_yield_gwh(wind=below) == pytest.approx(lone_yield_gwh(wind=steady_wind(speed_ms=6 * ratio)))


def test_the_wind_keeps_its_height_when_the_type_changes():
    wind = steady_wind(speed_ms=6) | {"shear": {"exponent": 0.2}}
    expected_kw = 3400 * ((6 * 1.5**0.2 - 3) / 7) ** 3
    assert lone_yield_gwh(wind=wind, turbine_types={"small": LARGE}) == pytest.approx(expected_kw * 8766 / 1e6)


def test_station_wind_scaled_to_a_hub_is_warned_of():
    assert "given at 10 m" in " ".join(wakefield.evaluate(study(wind={**WIND, "height_m": 10})).warnings)


def test_the_rose_holds_all_of_the_wind():
    rose = rose_of(study().wind)
    assert np.sum(rose.share, axis=1) == pytest.approx(WIND["sectors"]["frequency"])
    assert sum(rose.histogram_share) == pytest.approx(1)


def test_thin_air_yields_as_a_slower_wind_does():
    types = {"small": {**SMALL, "air_density_kg_m3": 1.225}}
    thin = lone_yield_gwh(wind=steady_wind(speed_ms=7, air_density_kg_m3=1.0), turbine_types=types)
    assert thin == pytest.approx(lone_yield_gwh(wind=steady_wind(speed_ms=7 / 1.225 ** (1 / 3))))
