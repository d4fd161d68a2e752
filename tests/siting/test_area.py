import json
import math
from pathlib import Path

import numpy as np
import osmium
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

import wakefield
from tests.support import maps
from tests.support.maps import Extract, at, onshore_document, onshore_study, square
from tests.support.requirements import reference
from tests.support.studies import LARGE, SMALL, box
from wakefield.errors import InputError
from wakefield.formats.study_file import parse_study
from wakefield.siting import allowed_area
from wakefield.siting.area import area_curve, area_geojson, potential_area, rule_costs, setback_slider, zones_to_check
from wakefield.siting.geojson import in_degrees
from wakefield.siting.spot import explain_spot
from wakefield.study import Study, kind_of
from wakefield.study.frame import Frame, convert

HOMES = {"name": "Homes", "objects": "dwellings", "distance_m": 500}
ROUND_A_HOUSE_HA = (math.pi * 500**2 + 40 * 500 + 100) / 1e4


def hectares(study, type_name=None):
    return potential_area(study, kind_of(study, type_name))[0].area_ha


def one_house(x=1000, y=1000):
    extract = Extract()
    return extract, f"way/{extract.house(x, y)}"


def in_metres(study, geometry):
    return study.frame.shape_to_metres(shapely.transform(geometry, lambda points: points + at(0, 0)))


def test_a_setback_is_metres_plus_tip_heights_plus_rotor_diameters():
    study = onshore_study(one_house()[0], HOMES | {"distance_m": 100, "times_h": 2, "times_d": 2})
    assert hectares(study) == pytest.approx(400 - ROUND_A_HOUSE_HA, abs=0.15)


@pytest.mark.parametrize(
    "tags", [{"building": "*"}, {"addr:housenumber": True}, {"name": "Hof"}, {"building:levels": [1, 2]}]
)
def test_a_rule_may_name_any_tag(tags):
    extract = Extract()
    extract.house(1000, 1000, **{"addr:housenumber": "3", "name": "Hof", "building:levels": "2"})
    study = onshore_study(extract, {"name": "Tagged", "tags": tags, "distance_m": 500})
    assert hectares(study) == pytest.approx(400 - ROUND_A_HOUSE_HA, abs=0.15)


def test_tags_that_match_nothing_are_warned_of():
    study = onshore_study(one_house()[0], {"name": "Woods", "tags": {"landuse": "forrest"}})
    assert "tags of the rule 'Woods'" in potential_area(study, kind_of(study, None))[0].warnings[0]


@pytest.mark.parametrize(
    ("place", "crs"),
    [
        ((12, 50), "EPSG:25832"),
        ((12, 50), "EPSG:25833"),
        ((-70.5, -45), "EPSG:32719"),
        ((138.6, -33.2), "EPSG:4326"),
        ((0, 0), "EPSG:4326"),
        ((25, 70), "EPSG:3857"),
        ((-101.9, 35.2), "EPSG:2275"),
    ],
    ids=["zone border", "its other side", "south-west", "degrees", "equator", "Web Mercator", "feet"],
)
def test_setbacks_are_true_metres_anywhere_and_in_any_crs(place, crs, monkeypatch):
    true = f"+proj=aeqd +lon_0={place[0]} +lat_0={place[1]} +x_0=1000 +y_0=1000 +datum=WGS84"
    monkeypatch.setattr(maps, "CRS", true)
    monkeypatch.setattr(maps, "ORIGIN", (0, 0))
    Path("map.osm").write_bytes(one_house()[0].xml())
    corners = convert(square(1000, 1000, 2000), true, crs).tolist()
    document = onshore_document(HOMES, osm={"file": "map.osm"}, boundary={"type": "Polygon", "coordinates": [corners]})
    study = parse_study(document | {"crs": crs}, Path())
    [patch] = area_geojson(study, kind_of(study, None))["features"]
    land = shapely.transform(shapely.geometry.shape(patch["geometry"]), lambda xy: convert(xy, "EPSG:4326", true))
    assert land.area / 1e4 == pytest.approx(400 - ROUND_A_HOUSE_HA, abs=0.2)
    assert land.distance(shapely.Polygon(square(1000, 1000))) == pytest.approx(500.1, abs=0.15)


def test_each_turbine_type_has_its_own_area():
    study = onshore_study(one_house()[0], {"name": "Homes", "objects": "dwellings", "times_h": 2})
    study = study.replace(turbine_types={"small": SMALL, "large": LARGE})
    assert hectares(study, "small") - hectares(study, "large") == pytest.approx(25.4, abs=0.2)


@given(
    houses=st.lists(st.tuples(st.integers(-300, 900), st.integers(-300, 900)), min_size=1, max_size=120, unique=True),
    bends=st.lists(st.integers(-30, 30), min_size=2, max_size=25),
    setback_m=st.sampled_from([3, 40, 300, 700]),
)
def test_no_point_is_inside_a_setback_and_hardly_any_land_is_lost(houses, bends, setback_m):
    extract, road = Extract(), [(90 * step - 100, 1200 + bend) for step, bend in enumerate(bends)]
    for x, y in houses:
        extract.house(x, y)
    extract.way(road, {"highway": "primary"})
    rule = {"name": "All", "tags": {"building": True, "highway": "primary"}, "distance_m": setback_m}
    study = onshore_study(extract, rule)
    shapes = [shapely.LineString(road), *(shapely.Polygon(square(x, y)) for x, y in houses)]
    objects = in_metres(study, shapely.union_all(shapes))
    exact = in_metres(study, shapely.box(0, 0, 2000, 2000)).difference(objects.buffer(setback_m, quad_segs=64))
    area = allowed_area(study, kind_of(study, None))
    # OpenStreetMap rounds to a centimetre.
    assert area.distance(objects) > setback_m - 0.02
    assert exact.area - area.area < exact.length


def test_a_house_just_outside_the_boundary_counts():
    assert hectares(onshore_study(one_house(-5, 1000)[0], HOMES)) == pytest.approx(400 - 39.77, abs=0.1)


def test_a_site_wholly_inside_a_reserve_has_no_land_and_the_rule_is_named():
    extract = one_house()[0]
    extract.way(square(1000, 1000, 30_000), {"leisure": "nature_reserve"})
    study = onshore_study(extract, HOMES, {"name": "Nature", "objects": "protected_areas"})
    with pytest.raises(InputError, match=r"No land is left .* costs most is 'Nature'.* 100 % .* 3\d\d ha"):
        allowed_area(study, kind_of(study, None))


def test_land_beyond_an_extract_is_excluded_and_a_short_reach_is_warned_of():
    half = onshore_study(_cut_at(1000), HOMES)
    assert hectares(half) == pytest.approx(200, rel=0.1)
    assert "does not cover the whole site" in potential_area(half, kind_of(half, None))[0].warnings[0]
    short = onshore_study(Extract(reach_m=300), HOMES, layout=[(1000, 1000)])
    assert "too near for 'Homes' (500 m)" in wakefield.evaluate(short).warnings[0]


def _cut_at(east_m):
    extract = Extract(reach_m=300)
    extract.bounds[1][0] -= (2300 - east_m) / 71_700
    return extract


def test_rules_without_their_objects_give_no_area():
    bare = Study.model_validate(onshore_document(HOMES))
    with pytest.raises(InputError, match="'Homes' needs OpenStreetMap objects"):
        allowed_area(bare, kind_of(bare, None))
    loaded = onshore_study(Extract(), HOMES)
    changed = loaded.replace(site=loaded.site.replace(rules=[{"name": "Trees", "tags": {"natural": "tree"}}]))
    with pytest.raises(InputError, match="natural=tree, which were not read"):
        allowed_area(changed, kind_of(changed, None))
    assert "not fully checked" in wakefield.evaluate(changed).warnings[0]


@pytest.mark.parametrize(("verdict", "by_class", "by_tags"), [("other_buildings", 400, 319), ("ignored", 400, 400)])
def test_an_object_can_be_overruled(verdict, by_class, by_tags):
    extract, house = one_house()
    buildings = {"name": "Buildings", "tags": {"building": True}, "distance_m": 500}
    found = [hectares(onshore_study(extract, rule, overruled={house: verdict})) for rule in (HOMES, buildings)]
    assert found == pytest.approx([by_class, by_tags], abs=1)


def test_the_planners_own_layers_need_no_map():
    nest = {"name": "Nest", "geometry": {"type": "Point", "coordinates": at(500, 500)}}
    house = {"name": "New", "counts_as": "dwellings", "geometry": {"type": "Point", "coordinates": at(1500, 1500)}}
    rules = (HOMES, {"name": "Kite", "layer": "Nest", "distance_m": 100})
    study = Study.model_validate(onshore_document(*rules, layers=[nest, house]))
    assert hectares(study) == pytest.approx(400 - 26 * math.pi, abs=0.15)


def test_designated_areas_waive_state_distances_and_can_close_the_rest():
    extract, keys = one_house()[0], {"wind_areas": [box(*at(0, 0), *at(1000, 2000))]}
    waived = HOMES | {"waived_in_wind_areas": True}
    study = onshore_study(extract, waived, layout=[(800, 1000), (1200, 1000)], **keys)
    assert hectares(study) == pytest.approx(400 - ROUND_A_HOUSE_HA / 2, abs=0.1)
    assert [violation.turbines for violation in wakefield.evaluate(study).violations] == [(1,)]
    assert hectares(onshore_study(extract, waived, wind_areas_only=True, **keys)) == pytest.approx(200, abs=0.01)


def test_a_rotor_that_must_stay_inside_keeps_its_radius_from_every_edge():
    study = onshore_study(one_house()[0], HOMES | {"distance_m": 460}, rotor_inside=True, layout=[(30, 1000)])
    assert hectares(study) == pytest.approx(19.2**2 - ROUND_A_HOUSE_HA, abs=0.25)
    assert "turns its rotor over" in wakefield.evaluate(study).violations[0].message


def test_small_patches_are_dropped():
    extract = Extract()
    extract.way([(200, -50), (200, 2050)], {"highway": "primary"})
    road = {"name": "Road", "objects": "main_roads", "distance_m": 100}
    study = onshore_study(extract, road, min_patch_ha=25, layout=[(50, 1000), (1000, 1000)])
    assert hectares(study) == pytest.approx(340, abs=0.1)
    assert setback_slider(study, kind_of(study, None), 0).hectares(100) == pytest.approx(340, rel=0.02)
    assert [violation.turbines for violation in wakefield.evaluate(study).violations] == [(0,)]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [({"max_tip_height_m": 100}, "reaches 120 m"), ({"min_mean_speed_ms": 9}, r"mean wind of 7\.\d\d m/s")],
)
def test_a_height_cap_or_too_little_wind_rules_out_a_type(keys, cause):
    study = Study.model_validate(onshore_document(layout=[(500, 500)], **keys))
    with pytest.raises(InputError, match=cause):
        allowed_area(study, kind_of(study, None))
    assert len(wakefield.evaluate(study).violations) == 1


def test_the_least_wind_is_that_at_the_hub_by_the_usual_shear_where_none_is_given():
    document = onshore_document(layout=[(500, 500)], min_mean_speed_ms=20)
    document["wind"] = {"height_m": 10, "table": {"direction_deg": [270], "speed_ms": [5], "probability": [[1]]}}
    study = Study.model_validate(document)
    kind = kind_of(study, None)
    with pytest.raises(InputError, match=f"mean wind of {5 * (kind.hub_height_m / 10) ** 0.16:.2f} m/s"):
        allowed_area(study, kind)


def test_a_zone_to_check_excludes_nothing_and_warns():
    study = onshore_study(one_house()[0], HOMES | {"effect": "check"}, layout=[(800, 1000), (100, 100)])
    [(name, zone)] = zones_to_check(study, kind_of(study, None))
    assert (hectares(study), name, zone.area / 1e4) == pytest.approx((400, "Homes", ROUND_A_HOUSE_HA), abs=0.15)
    result = wakefield.evaluate(study)
    assert (result.violations, result.warnings) == ((), ("Check 'Homes' for turbine T1.",))


def test_the_grid_agrees_with_exact_geometry():
    extract = one_house(700, 800)[0]
    extract.relation([extract.way(square(1500, 1500, side)) for side in (800, 300)], {"landuse": "forest"})
    forest = {"name": "Forest", "objects": "forest"}
    study = onshore_study(extract, HOMES, forest)
    kind = kind_of(study, None)
    slider, curve = setback_slider(study, kind, 0), dict(area_curve(study, kind, 0))
    for setback_m in (100, 500, 1200):
        exact = allowed_area(onshore_study(extract, HOMES | {"distance_m": setback_m}, forest), kind)
        assert curve[setback_m] == pytest.approx(exact.area / 1e4, abs=4)
        assert slider.outline(setback_m).symmetric_difference(exact).area < 3 * exact.length
    assert [cost.excluded_ha for cost in rule_costs(study, kind)] == pytest.approx([ROUND_A_HOUSE_HA, 55], abs=3)


def test_a_spot_is_explained_by_object_and_rule():
    extract, house = one_house()
    study = onshore_study(extract, HOMES)
    verdict = explain_spot(study, kind_of(study, None), *at(1000, 1305))
    [finding] = verdict.findings
    assert not verdict.allowed
    assert finding.message == "A turbine here stands 300 m from a home; the rule 'Homes' needs 500 m."
    assert finding.object.id == house
    assert finding.nearest == pytest.approx(at(1000, 1005), abs=0.5)
    assert explain_spot(study, kind_of(study, None), *at(100, 100)).allowed
    assert explain_spot(study, kind_of(study, None), *at(-100, 100)).findings[0].rule == "Boundary"
    assert explain_spot(study, kind_of(study, None), *at(1000, 1000)).building.id == house


def test_north_bayreuth_matches_the_exact_area_and_keeps_every_setback():
    """The objects for the check are read by osmium's own assembler, and measured in the study's UTM."""

    study = wakefield.load_study(reference("cases/north-bayreuth.yaml"))
    expected = json.loads(reference("cases/expected.json").read_text())["north-bayreuth"]
    area = shapely.transform(allowed_area(study, kind_of(study, "large")), study.frame.from_metres)
    assert 0.98 <= area.area / 1e4 / expected["exact_area_ha"] <= 1.001
    shapely.prepare(area)
    factory, checked = osmium.geom.WKBFactory(), 0
    for element in osmium.FileProcessor(reference("data/osm/north-bayreuth.osm.pbf")).with_areas():
        tags = element.tags
        if element.is_area():
            is_nature = tags.get("landuse") == "forest" or tags.get("natural") in ("wood", "water")
            needed_m, build = 500 if "building" in tags else 20 * is_nature, factory.create_multipolygon
        elif element.is_way():
            is_main = tags.get("highway") in ("motorway", "trunk", "primary", "secondary")
            needed_m, build = 105 if is_main else 130 * (tags.get("power") == "line"), factory.create_linestring
        else:
            continue
        if needed_m:
            shape = shapely.transform(shapely.from_wkb(build(element)), lambda xy: convert(xy, "EPSG:4326", study.crs))
            assert not area.dwithin(shape, needed_m - 0.05)
            checked += 1
    assert checked > 4500


def test_dense_kampen_has_a_little_land_or_names_the_homes():
    document = onshore_document(osm={"file": str(reference("data/osm/kampen.osm.pbf"))})
    document |= {"crs": "EPSG:4326"}
    document["site"] |= {"boundary": box(5.87, 52.535, 5.95, 52.575), "rules": {"preset": "de-nw"}}
    study = parse_study(document, reference("data"))
    found = potential_area(study, kind_of(study, None))[0]
    assert 0 < found.area_ha < 0.05 * found.site_ha
    assert np.isfinite(wakefield.evaluate(study).existing.aep_gwh)
    strict = study.replace(site=study.site.replace(rules={"preset": "pl"}))
    assert "costs most is 'Homes'" in potential_area(strict, kind_of(strict, None))[0].no_land


def test_geojson_is_cut_at_the_180th_meridian():
    frame = Frame("+proj=tmerc +lon_0=180 +lat_0=-17 +datum=WGS84", (0, 0))
    west, east = sorted(
        shapely.geometry.shape(in_degrees(frame, shapely.box(-1000, 0, 3000, 1000))).geoms, key=shapely.area
    )
    assert (west.bounds[2], east.bounds[0]) == (180, -180)
    assert east.area == pytest.approx(3 * west.area, rel=1e-3)
