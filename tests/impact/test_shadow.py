import numpy as np
import pandas as pd
import pvlib
import pytest
import shapely

from tests.support.neighbourhoods import farm_at, hills, scene_of
from tests.support.studies import LARGE
from wakefield.impact.shadow import shadow_at, shadow_totals
from wakefield.impact.zones import shadow_zones


def shadow(study, x, y):
    return shadow_at(scene_of(study), np.array([x, y], dtype=float))


@pytest.mark.parametrize(("spot", "hours", "minutes"), [((600, 0), 43.3, 49), ((0, 400), 113.8, 78), ((0, -600), 0, 0)])
def test_worked_values(spot, hours, minutes):
    found = shadow(farm_at(), *spot)
    assert found.hours_per_year == pytest.approx(hours, rel=0.005)
    assert found.max_minutes_per_day == pytest.approx(minutes, abs=1)
    assert sum(period.minutes for period in found.periods) == round(60 * found.hours_per_year)


def shaded_by_pvlib(place, spot, times):
    """Cast the rotor's outline along pvlib's sun onto the plane 2 m up, and see whether it holds the spot."""
    sun = pvlib.solarposition.spa_python(times, latitude=place[1], longitude=place[0])
    away, tangent = np.radians(sun.azimuth + 180), np.tan(np.radians(sun.apparent_elevation))
    along, across = spot[0] * np.sin(away) + spot[1] * np.cos(away), spot[0] * np.cos(away) - spot[1] * np.sin(away)
    inside = ((along - 118 / tangent) / (65 / tangent)) ** 2 + (across / 65) ** 2 <= 1
    return (inside & (sun.apparent_elevation > 3)).to_numpy()


@pytest.mark.parametrize(
    ("place", "spot"),
    [
        pytest.param((172.6, -43.5), (30, -300), id="south of a turbine in New Zealand"),
        pytest.param((-70.9, -53.2), (-600, 150), id="Patagonia"),
        pytest.param((25.8, 71.1), (0, -1200), id="midnight sun at the North Cape"),
        pytest.param((166.7, -77.8), (100, 700), id="midnight sun in Antarctica"),
        pytest.param((36.8, 0.0), (150, 20), id="equator"),
    ],
)
def test_the_calendar_agrees_with_pvlib_anywhere(place, spot):
    found = shadow(farm_at(place), *spot)
    times = pd.date_range("2025-01-02 00:00:30", "2025-12-30", freq="23min", tz="UTC")
    ours = np.zeros(len(times), dtype=bool)
    for period in found.periods:
        ours[slice(*times.searchsorted([period.start, period.start + pd.Timedelta(minutes=period.minutes)]))] = True
    theirs = shaded_by_pvlib(place, spot, times)
    assert theirs.sum() > 40
    assert (ours != theirs).sum() <= 0.02 * theirs.sum()


def test_no_shadow_falls_towards_the_noon_sun_in_the_south_or_in_the_polar_night():
    assert shadow(farm_at((172.6, -43.5)), 0, 400).hours_per_year == 0
    months = {period.start.month for period in shadow(farm_at((25.8, 71.1)), 0, 1200).periods}
    assert months
    assert not months & {12, 1}


def test_a_minute_counts_once_and_existing_turbines_count():
    twins = [{"x": 0, "y": 0}, {"x": 0, "y": 0, "existing": True}]
    assert (
        shadow(farm_at(layout=twins), 600, 0) == shadow(farm_at(layout=twins[1:]), 600, 0) == shadow(farm_at(), 600, 0)
    )


def test_shadow_ends_where_a_blade_covers_too_little_of_the_sun():
    assert shadow(farm_at(), 1950, 0).hours_per_year > 0
    assert shadow(farm_at(), 1990, 0).hours_per_year == 0


def test_a_hill_under_the_turbine_acts_like_a_taller_tower():
    hill = hills(lambda x, y: 300 + 40 * (np.hypot(x, y) < 200))
    low = farm_at(turbine_type=LARGE | {"hub_height_m": 80}, site={"elevation_m": hill})
    assert shadow(low, 600, 0) == shadow(farm_at(), 600, 0)


def test_the_map_agrees_with_single_spots():
    scene = scene_of(farm_at(turbines=[(0, 0), (500, 100)]))
    zones = shadow_zones(scene, lambda points_m: points_m)
    spots_m = np.random.default_rng(1).uniform(-1500, 1500, (300, 2))
    hours, _ = shadow_totals(scene, spots_m)
    assert hours[:5].tolist() == [shadow_at(scene, spot_m).hours_per_year for spot_m in spots_m[:5]]
    mapped = np.zeros(len(hours), dtype=int)
    for number, zone in enumerate(zones, start=1):
        area = shapely.MultiPolygon([(shell, holes) for shell, *holes in zone.polygons])
        mapped[shapely.contains_xy(area, *spots_m.T)] = number
    assert set(mapped) == {0, 1, 2, 3, 4}
    assert (mapped == np.digitize(hours, [zone.level for zone in zones])).mean() > 0.96
