"""A new site from its boundary."""

import pytest
import shapely
from pyproj import Geod
from shapely.geometry import shape

from tests.support.api import ok, refusal
from tests.support.studies import box


def start(api, boundary, kind="onshore"):
    return api.post("/sites/starter", json={"name": "New", "kind": kind, "boundary": boundary})


@pytest.mark.parametrize(
    ("kind", "west", "south", "crs"),
    [
        ("onshore", 11.5, 50, "EPSG:32632"),
        ("offshore", -71.9, -33, "EPSG:32719"),
        ("offshore", 179.99, -17, "EPSG:32701"),
    ],
)
def test_it_keeps_its_size_and_gives_yield_and_cost_at_once(api, kind, west, south, crs):
    boundary = box(west, south, west + 0.04, south + 0.03)
    site = ok(start(api, boundary, kind))
    study = site["study"]
    outline = shape(study["site"]["boundary"])
    true_m2, _ = Geod(ellps="WGS84").geometry_area_perimeter(shape(boundary))
    assert (study["crs"], outline.area) == (crs, pytest.approx(true_m2, rel=0.003))
    assert (study["wind"]["assumed"], study["costs"]["assumed"]) == (True, True)

    turbines = [{"x": x, "y": y} for x, y in shapely.get_coordinates(outline.buffer(-200))[:4].tolist()]
    result = ok(api.post(f"/sites/{site['id']}/evaluation", json={"turbines": turbines}))
    assert 0.2 < result["capacity_factor"] < 0.65
    assert result["finance"]["lcoe_per_mwh"] > 0


@pytest.mark.parametrize(
    ("boundary", "words"),
    [
        (box(500_000, 5_500_000, 502_000, 5_502_000), "longitudes and then latitudes"),
        (box(-60, 0, 120, 50), "more than 300 km"),
        (box(5, 50, 12, 51), "more than 300 km"),
        ({"type": "Polygon", "coordinates": [[[8, 50], [9, 51], [9, 50], [8, 51]]]}, "crosses itself at (8.5, 50.5)"),
    ],
)
def test_a_bad_boundary_is_named_and_makes_no_site(api, boundary, words):
    assert words in refusal(start(api, boundary))
    assert ok(api.get("/sites"))["total"] == 0
