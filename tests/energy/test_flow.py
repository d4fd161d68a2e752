"""The wakes that are drawn on maps."""

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from tests.support.studies import LARGE, SMALL, box, layout, steady_wind, study
from wakefield import evaluate
from wakefield.energy.flow import DEFICITS, flow_at
from wakefield.energy.wakes import WAKE_MODELS
from wakefield.study import Farm


def flow(site, direction_deg, speed_ms=8):
    return flow_at(site, Farm.of(site), direction_deg, speed_ms)


@pytest.mark.parametrize("wake", WAKE_MODELS)
@given(direction_deg=st.floats(0, 360))
def test_a_wake_starts_at_its_rotor_and_points_downwind(wake, direction_deg):
    zone = flow(study(model={"wake": wake}, layout=layout((700, 1200))), direction_deg).zones_m[0.1]
    east_m, north_m = shapely.get_coordinates(zone.centroid)[0] - (700, 1200)
    assert (np.degrees(np.arctan2(east_m, north_m)) - direction_deg) % 360 == pytest.approx(180, abs=0.5)
    downwind = -np.array([np.sin(np.radians(direction_deg)), np.cos(np.radians(direction_deg))])
    assert shapely.contains_xy(zone, *(np.outer([5, -5], downwind) + np.array([700, 1200])).T).tolist() == [True, False]


def test_zones_have_the_length_and_width_of_the_formula():
    zones = flow(study(layout=layout((0, 0))), 270).zones_m
    for deficit in DEFICITS:
        widening = np.sqrt((1 - np.sqrt(1 - 0.8)) / deficit)
        length_m = 40 * (widening - 1) / 0.06
        halfway = zones[deficit].intersection(shapely.LineString([(length_m / 2, -999), (length_m / 2, 999)]))
        assert zones[deficit].bounds[2] == pytest.approx(length_m, abs=10)
        assert halfway.length / 2 == pytest.approx(40 + 0.06 * length_m / 2, abs=10)


@pytest.mark.parametrize("wake", WAKE_MODELS)
def test_the_power_is_that_of_the_yield_in_the_same_wind(wake):
    turbines = [*layout((500, 500), (900, 780)), *layout((1300, 1050), type="large")]
    turbines.append({"x": 100, "y": 230, "type": "small", "existing": True})
    wind = steady_wind(235, 9, shear={"exponent": 0.2})
    model = {"wake": wake, "directions": "as_given", "hours_per_year": 1000}
    site = study(turbine_types={"small": SMALL, "large": LARGE}, layout=turbines, wind=wind, model=model)
    result, found = evaluate(site), flow(site, 235, 9)
    assert result.wake_loss > 0.1
    assert (found.power_mw, found.no_wake_power_mw) == pytest.approx((result.aep_gwh, result.no_wake_aep_gwh))


def test_turbines_far_apart_keep_the_detail_of_their_wakes():
    site = study(site={"boundary": box(0, 0, 200_000, 200_000)}, layout=layout((0, 0), (190_000, 150_000)))
    alone = flow(study(layout=layout((0, 0))), 300).zones_m[0.1]
    assert shapely.area(shapely.get_parts(flow(site, 300).zones_m[0.1])) == pytest.approx([alone.area] * 2, rel=0.05)


@pytest.mark.parametrize(("points", "speed_ms"), [([], 8), ([(0, 0)], 0), ([(0, 0), (0, 0)], 40)])
def test_without_a_running_turbine_there_is_no_wake(points, speed_ms):
    found = flow(study(layout=layout(*points)), 0, speed_ms)
    assert found.power_mw == 0
    assert [zone.is_empty for zone in found.zones_m.values()] == [True] * len(DEFICITS)
