import math

import numpy as np
import pytest
import shapely

from tests.support.neighbourhoods import farm_at, hills, scene_of
from tests.support.studies import LARGE, layout
from wakefield import evaluate
from wakefield.impact.assessment import assess, impact_of
from wakefield.impact.noise import noise_dba
from wakefield.impact.zones import noise_zones

TALL = LARGE | {"hub_height_m": 160, "sound_power_dba": 106}


def level(study, x, y=0):
    return noise_dba(scene_of(study), np.array([[x, y]], dtype=float))[0]


@pytest.mark.parametrize(("distance_m", "worked_dba"), [(500, 41.80), (1000, 34.94), (1500, 30.52)])
def test_worked_values(distance_m, worked_dba):
    assert level(farm_at(turbine_type=TALL), distance_m) == pytest.approx(worked_dba, abs=0.01)


def test_an_existing_turbine_adds_by_energy():
    turbines = [*layout((0, 0), type="large"), {"x": 1000, "y": 0, "existing": True}]
    spot = impact_of(farm_at(turbine_type=TALL, layout=turbines), (500, 0))
    assert spot.noise_dba == pytest.approx(41.80 + 10 * math.log10(2), abs=0.01)
    assert spot.existing_noise_dba == pytest.approx(41.80, abs=0.01)


def test_a_hill_under_the_turbine_acts_like_a_taller_tower():
    hill = hills(lambda x, y: 300 + 40 * (np.hypot(x, y) < 200))
    assert level(farm_at(site={"elevation_m": hill}), 500) == pytest.approx(41.80, abs=0.01)


def test_levels_are_finite_in_the_hub_and_far_away():
    study = farm_at(turbine_type=LARGE | {"rotor_diameter_m": 8, "hub_height_m": 5})
    assert level(study, 0) == pytest.approx(106 - 8, abs=0.2)
    assert level(study, 250_000) == 0


def test_contours_lie_where_the_level_is_reached():
    scene = scene_of(farm_at(turbines=[(-300, 0), (400, 200)]))
    zones = noise_zones(scene, lambda points_m: points_m)
    assert [zone.level for zone in zones] == [35, 40, 45, 50]
    for zone in zones[:3]:
        outline = np.concatenate([rings[0] for rings in zone.polygons])
        assert noise_dba(scene, outline) == pytest.approx(zone.level, abs=0.05)
        assert shapely.MultiPolygon([(shell, holes) for shell, *holes in zone.polygons]).is_valid


def homes(*areas, x=500):
    return [{"x": x, "y": 0, "name": area, "area": area} for area in areas]


def test_each_kind_of_area_has_its_limit():
    result = assess(farm_at(turbine_type=TALL, impact={"homes": homes("mixed", "residential", "quiet")}))
    rows = [(home.name, home.noise_limit_dba, home.too_loud) for home in result.homes]
    assert rows == [("quiet", 35, True), ("residential", 40, True), ("mixed", 45, False)]
    assert (result.home_count, result.too_loud_count) == (3, 2)


@pytest.mark.parametrize(
    ("keys", "broken"),
    [
        ({}, False),
        ({"keep_noise_limits": True}, True),
        ({"noise_limit_dba": 41.7}, True),
        ({"noise_limit_dba": 41.9}, False),
        ({"noise_limit_dba": {"residential": 42}}, False),
        ({"noise_limit_dba": 30, "keep_noise_limits": False}, False),
    ],
)
def test_limits_are_a_rule_where_the_study_says_so(keys, broken):
    violations = evaluate(farm_at(turbine_type=TALL, impact={"homes": homes("residential"), **keys})).violations
    assert [(each.rule, each.turbines) for each in violations] == ([("noise", (0,))] if broken else [])
    assert all("41.80 dB(A)" in each.message and "T1" in each.message for each in violations)


@pytest.mark.parametrize(("planned_x", "too_loud"), [(-900, 1), (-1000, 0)])
def test_where_existing_turbines_break_the_limit_planned_ones_must_be_negligible(planned_x, too_loud):
    turbines = [{"x": planned_x, "y": 0}, {"x": 1100, "y": 0, "existing": True}]
    result = assess(farm_at(turbine_type=TALL, layout=turbines, impact={"homes": homes("residential", x=600)}))
    assert result.too_loud_count == too_loud
    assert "Existing turbines alone" in result.warnings[0]


def test_a_missing_sound_power_is_assumed_and_said():
    study = farm_at(turbine_type=TALL | {"sound_power_dba": None})
    assert level(study, 500) == pytest.approx(40.80, abs=0.01)
    assert "'large' has no sound_power_dba" in assess(study).warnings[0]
