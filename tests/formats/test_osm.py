import base64
import bz2
import gzip
import re
import zlib
from pathlib import Path

import osmium
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

import wakefield
from tests.support.maps import Extract, at, onshore_document, onshore_study, square
from tests.support.requirements import reference
from tests.support.studies import box
from wakefield.errors import InputError
from wakefield.formats.osm import extract as extract_module
from wakefield.formats.osm.extract import read_extract
from wakefield.siting.area import potential_area
from wakefield.siting.coverage import wanted_objects
from wakefield.siting.survey import survey_of
from wakefield.study import kind_of
from wakefield.study.osm import unpack

FOREST = {"landuse": "forest"}


def sample():
    extract = Extract()
    extract.house(500, 500, name="Müllers Hof")
    extract.relation([extract.way(square(1500, 1500, side)) for side in (400, 100)], FOREST)
    return extract


def as_pbf(xml):
    with osmium.SimpleWriter("map.osm.pbf", overwrite=True) as writer:
        for element in osmium.FileProcessor(osmium.io.FileBuffer(xml, "osm")):
            writer.add(element)
    return Path("map.osm.pbf").read_bytes()


def forest_ha(study):
    return shapely.area(survey_of(study).of_class("forest").shapes).sum() / 1e4


@pytest.mark.parametrize(
    "saved",
    [
        gzip.compress,
        bz2.compress,
        as_pbf,
        lambda xml: b"\xef\xbb\xbf" + xml.replace(b"><", b">\r\n<"),
        lambda xml: xml.decode().encode("utf-16"),
        lambda xml: xml.decode().encode("cp1252"),
        lambda xml: xml.decode().replace("utf-8", "iso-8859-1").encode("latin-1"),
        lambda xml: sample().xml(order=("relation", "way", "node")),
    ],
)
def test_every_form_of_a_file_gives_the_same_objects(saved):
    xml = sample().xml()
    assert onshore_study(saved(xml)).site.osm.objects == onshore_study(xml).site.osm.objects


def test_north_bayreuth_is_the_same_as_xml_and_as_pbf():
    study = wakefield.load_study(reference("cases/north-bayreuth.yaml"))
    from_xml = read_extract(reference("data/osm/north-bayreuth.osm.gz"), wanted_objects(study.frame, study.site), "")
    assert (from_xml.objects, from_xml.extent) == (study.site.osm.objects, study.site.osm.extent)
    assert str(from_xml.date) == "2014-11-05"


def test_a_way_that_comes_bare_before_it_comes_with_its_tags_is_kept():
    extract = Extract()
    extract.relation([extract.way(square(1500, 1500, 400), {"building": "house"})], FOREST)
    xml = extract.xml()
    way = re.search(rb"<way.*?</way>", xml, re.DOTALL)[0]
    twice = xml.replace(way, re.sub(rb"<tag[^>]*>", b"", way) + way)
    assert onshore_study(twice).site.osm.objects == onshore_study(xml).site.osm.objects


def test_ways_without_their_nodes_are_no_free_land():
    """As Overpass gives them for `out geom`, `out center` or a bare `out`."""
    extract = sample()
    extract.node((0, 0), {"power": "generator", "generator:source": "wind"})
    with pytest.raises(InputError, match="ways lack their nodes"):
        onshore_study(re.sub(rb"<node [^>]*/>", b"", extract.xml()))


def test_a_relation_with_none_of_its_members_is_reported():
    extract = sample()
    reserve = extract.relation([9001, 9002], {"leisure": "nature_reserve"})
    assert f"could not be assembled: relation/{reserve}." in onshore_study(extract).site.osm.notes[0]


def test_a_fault_in_a_rule_is_not_blamed_on_the_extract(study_file):
    Path("map.osm").write_bytes(sample().xml())
    with pytest.raises(InputError, match=r"json: site.rules\[0\].objects: .*'homes'"):
        wakefield.load_study(study_file(onshore_document({"name": "A", "objects": "homes"}, osm={"file": "map.osm"})))


def test_an_extract_without_bounds_ends_at_its_objects_unless_they_are_too_few_to_tell():
    extract = Extract(reach_m=0)
    extract.house(1000, 1000)
    sparse = onshore_study(extract)
    for step in range(100):
        extract.house(10 * step, 3000)
    dense = onshore_study(extract)
    found = [potential_area(study, kind_of(study, None))[0] for study in (sparse, dense)]
    # The last house's meridian leans 1.93° against UTM's north, and crosses the site's middle at x = 1062.
    assert [each.area_ha for each in found] == pytest.approx([400, 212.5], abs=0.5)
    assert "too few objects to tell" in found[0].warnings[0]
    assert "does not cover the whole site" in found[1].warnings[0]


def test_objects_drawn_in_an_editor_have_negative_ids():
    drawn = re.sub(rb'\b(id|ref)="', rb'\1="-', sample().xml())
    study = onshore_study(drawn)
    assert forest_ha(study) == pytest.approx(15, abs=0.01)
    assert survey_of(study).describe(survey_of(study).of_class("dwellings").rows[0]).id == "way/-8"


def test_rings_are_joined_from_pieces_and_keep_holes_and_islands():
    extract, outer = Extract(), square(1000, 1000, 1000)
    rings = [outer[:3], outer[:1:-1], square(1000, 1000, 400), square(1000, 1000, 100)]
    rings += [square(600, 600, 100), square(700, 600, 100)]
    extract.relation([extract.way(ring) for ring in rings], FOREST)
    study = onshore_study(extract)
    assert forest_ha(study) == pytest.approx(100 - 16 + 1 - 2, abs=0.01)
    assert study.site.osm.notes == ()


def test_a_relation_with_a_missing_member_is_reported_and_its_outline_kept():
    extract = Extract()
    relation = extract.relation([extract.way(square(1000, 1000, 1000)[:3]), 999], FOREST | {"name": "Old Wood"})
    study = onshore_study(extract)
    assert f"could not be assembled: relation/{relation} (Old Wood)" in study.site.osm.notes[0]
    assert shapely.length(survey_of(study).of_class("forest").shapes).sum() == pytest.approx(2000, abs=0.1)


def test_a_way_with_missing_nodes_is_reported():
    extract = Extract()
    way = extract.way([(0, 0), (500, 0), (900, 0)], {"highway": "primary"})
    extract.elements[-1]["nodes"].append(999)
    assert f"missing nodes: way/{way}" in onshore_study(extract).site.osm.notes[0]


def test_a_roundabout_is_a_line_and_a_crossed_outline_is_mended():
    extract = Extract()
    extract.way(square(500, 500, 100), {"highway": "primary"})
    extract.way([(0, 0), (200, 200), (200, 0), (0, 200), (0, 0)], FOREST)
    study = onshore_study(extract)
    assert survey_of(study).of_class("main_roads").shapes[0].area == 0
    assert forest_ha(study) == pytest.approx(2, abs=0.01)


def test_objects_are_read_as_far_out_as_their_rules_reach():
    extract = Extract()
    extract.house(-2900, 1000)
    extract.node((-14_000, 1000), {"airmark": "beacon"})

    def counts(*rules):
        survey = survey_of(onshore_study(extract, *rules))
        return [len(survey.of_class(name).rows) for name in ("dwellings", "beacons")]

    assert counts() == [0, 1]
    assert counts({"name": "10H", "objects": "dwellings", "times_h": 10}) == [1, 1]


@pytest.mark.parametrize("saved", [bytes, gzip.compress, bz2.compress, as_pbf])
@pytest.mark.parametrize("share", [0.3, 0.6, 0.98])
def test_a_truncated_extract_is_refused(saved, share):
    content = saved(sample().xml())
    with pytest.raises(InputError, match=r"^map\.osm: .*truncated"):
        onshore_study(content[: int(share * len(content))])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "not an OpenStreetMap extract"),
        (b"<html><body>Too busy</body></html>", "not an OpenStreetMap extract"),
        (b'<osm version="0.6"><node id="1" lat="50" lon="11.5"/></osm>', "holds no ways"),
        (b'<osm version="0.6"><node id="1" lat="north" lon="11.5"/></osm>', "damaged"),
        (b'<osm version="0.6"><node id="1" lat="95" lon="11"><tag k="building" v="yes"/></node></osm>', "damaged"),
        (b'<!DOCTYPE osm [<!ENTITY a "b">]><osm version="0.6">&a;</osm>', "entities"),
        (
            sample().xml().replace(b"</osm>", b"<remark>runtime error: timed out</remark></osm>"),
            "incomplete.*timed out",
        ),
        (re.sub(rb'lon="11', b'lon="21', sample().xml()), r"nothing at the site. It covers longitude 21\.2"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_whole_map_of_the_site_is_refused(content, cause):
    with pytest.raises(InputError, match=cause):
        onshore_study(content)


def test_an_oversized_site_or_file_is_refused(monkeypatch):
    with pytest.raises(InputError, match="at most 2,500 km²"):
        onshore_study(sample(), boundary=box(*at(0, 0), *at(60_000, 60_000)))
    monkeypatch.setattr(extract_module, "MAX_XML_MB", 1)
    with pytest.raises(InputError, match="unpacks to more than 1 MB"):
        onshore_study(gzip.compress(b"<osm>" + b" " * 3_000_000))


def test_a_site_goes_out_and_in_as_one_file(study_file):
    Path("map.osm").write_bytes(sample().xml())
    document = onshore_document(osm={"file": "map.osm"}, overruled={"way/8": "ignored"})
    document["site"]["rules"] = {"preset": "de-by"}
    study = wakefield.load_study(study_file(document))
    Path("map.osm").unlink()
    wakefield.save_study(study, "whole.yaml")
    assert wakefield.load_study("whole.yaml") == study == type(study).model_validate(study.model_dump())


@given(place=st.integers(0, 10_000), byte=st.integers(0, 255))
def test_a_damaged_snapshot_is_refused_or_still_gives_shapes(place, byte):
    content = bytearray(zlib.decompress(base64.b64decode(onshore_study(sample()).site.osm.objects)))
    content[place % len(content)] = byte
    try:
        parts = unpack(base64.b64encode(zlib.compress(content)).decode())
    except ValueError as error:
        assert "damaged" in str(error)  # noqa: PT017
    else:
        assert len(parts.shapes(lambda lonlat: lonlat)) == len(parts.codes)
