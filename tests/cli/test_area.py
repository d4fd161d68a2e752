import json
from pathlib import Path

import pytest
import shapely
from pyproj import Geod

from tests.support.maps import Extract, onshore_document


@pytest.fixture
def write_study(study_file):
    extract = Extract()
    extract.house(1000, 1000)
    Path("map.osm").write_bytes(extract.xml())
    rule = {"name": "Homes", "objects": "dwellings"}
    return lambda distance_m: study_file(onshore_document(rule | {"distance_m": distance_m}, osm={"file": "map.osm"}))


def test_the_area_is_written_as_rfc_7946(cli, write_study):
    result = cli("area", write_study(500), "--out", "area.geojson", "--json").json
    [feature] = json.loads(Path("area.geojson").read_text(encoding="utf-8"))["features"]
    # The sign of a geodesic area tells the winding, and holes count only if they wind the other way.
    area_m2, _ = Geod(ellps="WGS84").geometry_area_perimeter(shapely.geometry.shape(feature["geometry"]))
    assert area_m2 / 1e4 == pytest.approx(result["area_ha"], abs=0.01)
    assert result["area_ha"] == pytest.approx(319.4, abs=0.2)


def test_no_land_is_an_answer(cli, write_study):
    outcome = cli("area", write_study(2000), "--out", "area.geojson")
    assert outcome.status == 0
    assert "The rule that costs most is 'Homes'" in outcome.out
    assert json.loads(Path("area.geojson").read_text(encoding="utf-8"))["features"] == []


def test_a_truncated_extract_overwrites_nothing(cli, write_study):
    Path("map.osm").write_bytes(Path("map.osm").read_bytes()[:-30])
    Path("area.geojson").write_text("earlier")
    outcome = cli("area", write_study(500), "--out", "area.geojson")
    assert (outcome.status, Path("area.geojson").read_text()) == (2, "earlier")
    assert "map.osm: the extract is truncated" in outcome.err
