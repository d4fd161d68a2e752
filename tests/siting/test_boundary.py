import pytest
import shapely

from tests.support.studies import box, layout, study
from wakefield.errors import InputError
from wakefield.siting import allowed_area
from wakefield.siting.boundary import boundary_violations
from wakefield.study import Farm, kind_of

SQUARE = box(0, 0, 2000, 2000)


def broken(site, *points, **keys):
    given = study(site=site, layout=layout(*points), **keys)
    return [(each.rule, each.turbines, each.message) for each in boundary_violations(given, Farm.of(given))]


def test_a_turbine_is_outside_only_beyond_a_tenth_of_a_metre():
    assert broken({"boundary": SQUARE}, (0, 0), (2000.09, 500), (2000.2, 1000), (-300, 1000)) == [
        ("boundary", (2,), "Turbine T3 stands 0.2 m outside the boundary."),
        ("boundary", (3,), "Turbine T4 stands 300 m outside the boundary."),
    ]


def test_holes_and_the_gaps_between_parts_are_outside():
    holed = [*SQUARE["coordinates"], *box(800, 800, 1200, 1200)["coordinates"]]
    boundary = {"type": "MultiPolygon", "coordinates": [holed, box(3000, 0, 4000, 2000)["coordinates"]]}
    found = broken({"boundary": boundary}, (1000, 1000), (2500, 1000), (3500, 1000), (100, 100))
    assert [turbines for _, turbines, _ in found] == [(0,), (1,)]


def test_exclusions_that_touch_leave_no_seam_to_stand_on():
    site = {"boundary": SQUARE, "exclusions": [box(500, 500, 1000, 1500), box(1000, 500, 1500, 1500)]}
    assert broken(site, (1000, 1000), (500, 700)) == [
        ("exclusion", (0,), "Turbine T1 stands 500 m inside an exclusion.")
    ]


def test_an_existing_turbine_may_stand_anywhere():
    given = study(layout=[{"x": -500, "y": 0, "existing": True}])
    assert boundary_violations(given, Farm.of(given)) == []


def test_a_long_edge_in_degrees_is_read_leniently_by_the_check_and_strictly_for_optimisers():
    site = {"boundary": box(10, 54, 10.3, 54.1)}
    assert broken(site, (10.15, 54), (10.15, 54.1), crs="EPSG:4326") == []
    given = study(crs="EPSG:4326", site=site, layout=[])
    corners_m = shapely.get_coordinates(shapely.segmentize(allowed_area(given, kind_of(given, None)), 500))
    latitudes = given.frame.from_metres(corners_m)[:, 1]
    assert latitudes.min() > 54 - 1e-7
    assert latitudes.max() < 54.1 + 1e-7


def test_exclusions_over_the_whole_site_are_named():
    given = study(site={"boundary": SQUARE, "exclusions": [box(-1, -1, 2001, 2001)]})
    with pytest.raises(InputError, match="the exclusions cover the whole site"):
        allowed_area(given, kind_of(given, None))
