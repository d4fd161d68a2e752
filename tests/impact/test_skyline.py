import math

import numpy as np
import pytest

from tests.support.neighbourhoods import farm_at, hills, scene_of
from wakefield.impact.assessment import impact_of
from wakefield.impact.skyline import skyline_at

RADIUS_M = 6_371_000 / 0.87


def view(study, x, y):
    return skyline_at(scene_of(study), np.array([x, y], dtype=float))


def hidden_on_a_sphere_m(eye_m, distance_m):
    return RADIUS_M / math.cos(distance_m / RADIUS_M - math.acos(RADIUS_M / (RADIUS_M + eye_m))) - RADIUS_M


def test_a_near_turbine_is_seen_whole_in_its_direction():
    (turbine,) = view(farm_at(), 600, 600).turbines
    assert (turbine.bearing_deg, turbine.hidden_m) == (225, 0)
    assert (turbine.distance_m, turbine.foot_m) == pytest.approx((848.53, -1.65), abs=0.01)


@pytest.mark.parametrize("distance_m", [10_000, 30_000, 50_000])
def test_the_sea_hides_the_foot_of_a_far_turbine(distance_m):
    seen = view(farm_at(site={"kind": "offshore"}), distance_m, 0)
    (turbine,) = seen.turbines
    assert turbine.hidden_m == pytest.approx(hidden_on_a_sphere_m(1.6, distance_m), abs=0.05)
    cut_deg = math.degrees((turbine.foot_m + turbine.hidden_m) / distance_m)
    assert cut_deg == pytest.approx(seen.horizon_deg[270], abs=0.001)


def test_a_cliff_shows_more_and_the_sea_bed_is_no_ground():
    coast = hills(lambda x, y: np.where(x > 39_700, 50.0, -30.0), reach_m=41_000, step_m=250)
    (turbine,) = view(farm_at(site={"kind": "offshore", "elevation_m": coast}), 39_750, 0).turbines
    assert turbine.hidden_m == pytest.approx(hidden_on_a_sphere_m(51.6, 39_750), abs=0.1)


def test_a_ridge_hides_what_is_behind_it():
    ridge = hills(lambda x, y: 100 + 40 * (abs(x - 480) <= 40))
    seen = view(farm_at(site={"elevation_m": ridge}), 1000, 0)
    assert seen.turbines[0].hidden_m == pytest.approx(1.6 + 38.4 * 1000 / 480, abs=0.5)
    assert seen.horizon_deg[270] == pytest.approx(math.degrees(math.atan(38.4 / 480)), abs=0.25)
    assert seen.horizon_deg[90] < 0


def test_the_answer_says_where_its_heights_come_from():
    plain = farm_at(site={"elevation_m": hills(lambda x, y: 0 * x + 400)})
    assert impact_of(farm_at(), (500, 0)).ground == "flat"
    assert impact_of(plain, (500, 0)).ground == "measured"
    assert impact_of(plain, (5000, 0)).ground == "estimated"
    assert view(plain, 5000, 0).turbines[0].foot_m == view(farm_at(), 5000, 0).turbines[0].foot_m
