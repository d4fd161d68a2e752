import json
import sqlite3

import pytest
import shapely
from shapely.geometry import mapping

import wakefield
from tests.support import studies
from tests.support.gis import FIELD, ORIGIN, UTM, questions, reprojected, site, text_file, vector_file
from tests.support.requirements import reference
from wakefield.errors import InputError
from wakefield.formats.archives import File, unpack
from wakefield.formats.bundles import bundle, gather
from wakefield.formats.geodata import describe_geodata
from wakefield.formats.geometry import layers
from wakefield.formats.geometry.layers import MAX_FILE_VERTICES
from wakefield.formats.site_parts import read_boundary, read_part
from wakefield.study.geometry import shape_of

HOLED = FIELD.difference(shapely.box(430_500, 6_150_500, 430_700, 6_150_700))
BOW_TIE = shapely.Polygon([(430_000, 6_150_000), (431_000, 6_151_000), (431_000, 6_150_000), (430_000, 6_151_000)])


def boundary(file, answers=None):
    return shape_of(read_part(file, "boundary", site(), answers or {}).study.site.boundary)


def geojson(shape, encoding="utf-8", **members):
    return text_file(json.dumps(mapping(shape) | members), "site.geojson", encoding)


@pytest.mark.parametrize(
    ("suffix", "crs"),
    [
        (".shp", UTM),
        (".shp", "EPSG:3035"),
        (".gpkg", "EPSG:4326"),
        (".gpkg", "+proj=laea +lat_0=55 +lon_0=8 +ellps=GRS80"),
        (".geojson", "EPSG:4326"),
        (".geojson", "EPSG:32633"),
        (".kml", "EPSG:4326"),
    ],
)
def test_every_format_gives_the_same_boundary_with_its_hole(suffix, crs):
    assert boundary(vector_file(suffix, {"field": [HOLED]}, crs)).hausdorff_distance(HOLED) < 0.01


def test_a_kmz_with_folders_pictures_and_loose_spelling():
    ring = " \n".join(f"{x}, {y}, 0" for x, y in reprojected(FIELD, 4326).exterior.coords)
    kml = f"""<kml xmlns="http://earth.google.com/kml/2.1"><Document>
      <Folder><name>Masts</name><Placemark><Point><coordinates>7.9,55.5</coordinates></Point></Placemark></Folder>
      <Folder><name>Süd</name><Placemark><MultiGeometry><LineString><coordinates>{ring}</coordinates></LineString>
      </MultiGeometry></Placemark></Folder></Document></kml>"""
    kmz = bundle([text_file(kml, "doc.kml", "utf-16"), File("files/pin.png", b"\x89PNG")])
    read = read_part(kmz, "boundary", site(), {})
    assert read.understood.layer == "Süd"
    assert shape_of(read.study.site.boundary).hausdorff_distance(FIELD) < 0.01


def test_a_portals_description_beside_the_data_is_passed_over():
    parts = [text_file('{"type": "dataset"}', "metadata.json"), *unpack(vector_file(".shp", {"field": [FIELD]}))]
    assert boundary(bundle(parts)).equals(FIELD)


def test_a_fused_wake_layout_in_the_wrong_zone_is_found_out():
    text = "layout:\n- {name: M-01, position: [430500, 6150500]}\nplant_data: {utm: {code: 33, letter: U}}"
    file = text_file(text, "plant.yml")
    crs = questions(read_part, file, "turbines", site(), {})["crs"].suggestion
    [turbine] = read_part(file, "turbines", site(), {"crs": crs}).study.layout
    assert (turbine.name, turbine.x, turbine.y) == ("M-01", 430_500, 6_150_500)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_geojson_in_other_encodings(encoding):
    assert boundary(geojson(reprojected(FIELD, 4326), encoding)).hausdorff_distance(FIELD) < 0.01


@pytest.mark.parametrize("suffix", [".shp", ".gpkg"])
def test_of_several_layers_only_those_that_would_do_are_offered(suffix):
    file = vector_file(suffix, {"lease": [FIELD], "reserve": [HOLED, BOW_TIE.envelope], "masts": [FIELD.centroid]})
    assert set(questions(boundary, file)["layer"].choices) == {"lease", "reserve"}
    assert boundary(file, {"layer": "Reserve", "feature": "reserve 0"}).equals(HOLED)
    assert read_part(file, "substations", site(), {}).study.site.substations[0].x == FIELD.centroid.x


@pytest.mark.parametrize(
    ("encoding", "has_cpg"), [("UTF-8", True), ("UTF-8", False), ("CP1252", False), ("CP1250", True)]
)
def test_names_in_a_shapefile_keep_their_letters(encoding, has_cpg):
    name = "Łódź" if encoding == "CP1250" else "Süd’ 1"
    parts = unpack(vector_file(".shp", {"t": [FIELD.centroid]}, names=[name], encoding=encoding))
    file = bundle([File(part.name.upper(), part.content) for part in parts if has_cpg or part.suffix != ".cpg"])
    assert read_part(file, "turbines", site(), {}).study.layout[0].name == name


@pytest.mark.parametrize(
    ("encoding", "cpg", "driver"),
    [("ISO-8859-2", b"88592", 0), ("CP852", b"OEM 852\r\n", 0), ("CP1250", b"ANSI 1250", 0), ("CP1250", b"", 0xC8)],
)
def test_a_code_page_is_told_in_esris_words_or_by_the_table(encoding, cpg, driver):
    file = vector_file(".shp", {"t": [FIELD.centroid]}, names=["Łódź"], encoding=encoding)
    parts = {part.suffix: part.content for part in unpack(file)} | {".cpg": cpg}
    parts[".dbf"] = parts[".dbf"][:29] + bytes([driver]) + parts[".dbf"][30:]
    file = bundle([File(f"t{suffix}", content) for suffix, content in parts.items()])
    assert read_part(file, "turbines", site(), {}).study.layout[0].name == "Łódź"


@pytest.mark.parametrize(
    "shape",
    [
        "<Point><coordinates>7.9{n},55.5</coordinates></Point>",
        "<Model><Location><longitude>7.9{n}</longitude><latitude>55.5</latitude></Location></Model>",
    ],
)
def test_a_kml_with_a_folder_for_each_turbine_is_one_layout(shape):
    folder = "<Folder><Placemark><name>T{n}</name>" + shape + "</Placemark></Folder>"
    text = (
        '<kml><Document xsi:schemaLocation="a b">' + "".join(folder.format(n=n) for n in range(3)) + "</Document></kml>"
    )
    read = read_part(File("farm.kml", text.encode()), "turbines", site(), {})
    assert [turbine.name for turbine in read.study.layout] == ["T0", "T1", "T2"]
    assert read.understood.position == "55.500° N, 7.910° E"


def test_points_and_lines_among_exclusions_are_counted_as_left_out():
    file = vector_file(".geojson", {"keep out": [FIELD, FIELD.centroid]})
    assert "Left out: 1 of 2, which are points" in read_part(file, "exclusions", site(), {}).understood.notes[0]


def test_without_a_crs_the_site_settles_it_or_it_is_asked_for():
    file = vector_file(".shp", {"field": [FIELD]}, crs=None)
    assert f"read as {UTM}" in read_part(file, "boundary", site(), {}).understood.notes[0]
    assert list(questions(read_boundary, file, {})) == ["crs"]
    assert read_boundary(file, {"crs": "25832"}).position == "55.499° N, 7.907° E"


def test_swapped_latitude_and_longitude_are_shown_and_asked_about():
    file = geojson(shapely.transform(reprojected(FIELD, 4326), lambda points: points[:, ::-1]))
    question = questions(boundary, file)["order"]
    assert "7.907° N, 55.499° E" in question.text
    assert boundary(file, {"order": question.suggestion}).hausdorff_distance(FIELD) < 0.01
    assert read_boundary(file, {}).position == "7.907° N, 55.499° E"


def test_an_impossible_position_is_named():
    assert (
        "(35.5, 139.5) is no possible position"
        in questions(read_boundary, geojson(shapely.box(35, 139, 36, 140)), {})["order"].text
    )


def test_a_wrong_utm_zone_is_found_out():
    file = geojson(FIELD, crs={"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32633"}})
    question = questions(boundary, file)["crs"]
    assert "379 km from the site" in question.text
    assert boundary(file, {"crs": question.suggestion}).equals(FIELD)


def test_a_boundary_that_crosses_itself_is_repaired_with_a_note_that_marks_the_spot():
    read = read_part(geojson(BOW_TIE, crs="EPSG:25832"), "boundary", site(), {})
    assert shape_of(read.study.site.boundary).area == 500_000
    assert "crosses itself at (430500, 6150500)" in read.understood.notes[0]


def test_exclusions_are_added_and_those_far_away_are_left_out_or_cut():
    far, vast = shapely.box(500_000, 6_000_000, 501_000, 6_001_000), shapely.box(431_000, 5_500_000, 800_000, 6_500_000)
    first = read_part(vector_file(".gpkg", {"a": [FIELD]}), "exclusions", site(), {}).study
    read = read_part(vector_file(".gpkg", {"b": [far, vast]}), "exclusions", first, {})
    kept, cut = map(shape_of, read.study.site.exclusions)
    assert kept.equals(FIELD)
    assert cut.intersection(FIELD).equals(vast.intersection(FIELD))
    assert "Left out: 1 of 2" in read.understood.notes[0]


def test_a_study_names_geometry_files(tmp_path, study_file):
    pipe = shapely.LineString([(430_000, 6_150_000), (432_000, 6_151_000)])
    for part in unpack(vector_file(".shp", {"field": [HOLED]}, "EPSG:4326")):
        (tmp_path / part.name).write_bytes(part.content)
    (tmp_path / "all.gpkg").write_bytes(
        vector_file(".gpkg", {"pipe": [pipe], "pond": [FIELD], "tie": [BOW_TIE]}).content
    )
    document = studies.document(UTM, ORIGIN)
    document["site"] = {
        "boundary": {"file": "field.shp"},
        "exclusions": [{"file": "all.gpkg", "layer": "pond"}],
        "layers": [{"name": "Gas", "geometry": {"file": "all.gpkg", "layer": "pipe"}}],
    }
    loaded = wakefield.load_study(study_file(document)).site
    assert shape_of(loaded.boundary).hausdorff_distance(HOLED) < 0.01
    assert shape_of(loaded.exclusions[0]).equals(FIELD)
    assert loaded.layers[0].parts() == [pipe]
    document["site"]["exclusions"] = {"file": "all.gpkg", "layer": "pond"}
    assert wakefield.load_study(study_file(document)).site == loaded

    for keys, cause in [
        ({"layer": "tie"}, r"crosses itself at \(430500"),
        ({"layr": "x"}, "Did you mean 'layer'"),
        ({}, "the key layer"),
    ]:
        document["site"]["exclusions"] = [{"file": "all.gpkg", **keys}]
        with pytest.raises(InputError, match=rf"(?s)site.exclusions\[0\].*{cause}"):
            wakefield.load_study(study_file(document))


@pytest.mark.parametrize("suffix", [".shp", ".gpkg", ".geojson", ".kml"])
def test_half_a_file_is_refused(suffix):
    parts = unpack(vector_file(suffix, {"field": [HOLED, FIELD]}))
    cut = [File(part.name, part.content[: len(part.content) // 2]) if part.suffix == suffix else part for part in parts]
    with pytest.raises(InputError, match=r"damaged|not valid"):
        boundary(bundle(cut))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"type": "LineString", "coordinates": [' + "[1,2]," * MAX_FILE_VERTICES + "[1,2]]}", "2,000,000 vertices"),
        ('{"type": "GeometryCollection", "geometries": [' * 5000 + "]}" * 5000, "nested"),
        ('{"type": "Polygon", "coordinates": [[[1, 2], [3]]]}', "do not make a Polygon"),
        ('{"type": "Point", "coordinates": [1e999, 2]}', "not a number"),
        ('{"type": "FeatureCollection", "features": [7]}', "feature 1"),
        ('{"type": "FeatureCollection", "features": []}', "no points, lines or areas"),
        ('{"type": "Point", "coordinates": [7.9, 55.5]}', "holds no areas"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_geojson_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        boundary(text_file(text, "site.geojson"))


@pytest.mark.parametrize("position", ["7,55 ", "7, 55, 0 "])
def test_kml_vertices_are_counted_before_they_are_read(position, monkeypatch):
    def line(count, last):
        coordinates = f"<coordinates>{position * count}{last}</coordinates>"
        return text_file(f"<kml><Placemark><LineString>{coordinates}</LineString></Placemark></kml>", "line.kml")

    monkeypatch.setattr(layers, "MAX_FILE_VERTICES", 100)
    assert describe_geodata(line(100, ""), {})["features"] == 1
    with pytest.raises(InputError, match="100 vertices"):
        describe_geodata(line(101, "unreadable"), {})


class TestNoOtherFileIsRead:
    """Each upload points at a harmless file of the test's own, which would give a good boundary if it were read."""

    @pytest.fixture
    def other(self, tmp_path):
        path = tmp_path / "other.geojson"
        path.write_bytes(geojson(reprojected(FIELD, 4326)).content)
        return path

    @pytest.mark.parametrize("name", ["site.vrt", "site.geojson", "site.gpkg", "site.kml", "site.csv", "site.shp"])
    def test_by_a_virtual_format(self, other, name):
        import pyogrio

        layer = f'<OGRVRTLayer name="other"><SrcDataSource>{other}</SrcDataSource></OGRVRTLayer>'
        text = f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"
        assert pyogrio.read_info(text)["features"] == 1
        for file in (text_file(text, name), bundle([text_file(text, name), text_file(text, "site.shx")])):
            with pytest.raises(InputError, match=r"no KML|damaged|several files|Which file"):
                boundary(file)

    def test_by_an_entity_or_a_link_in_kml(self, other):
        entity = (
            f'<!DOCTYPE kml [<!ENTITY x SYSTEM "{other.as_uri()}">]><kml><Placemark><name>&x;</name></Placemark></kml>'
        )
        with pytest.raises(InputError, match="entities"):
            boundary(text_file(entity, "site.kml"))
        with pytest.raises(InputError, match="not fetched"):
            boundary(text_file(f"<kml><NetworkLink><Link><href>{other}</href></Link></NetworkLink></kml>", "site.kml"))

    def test_by_a_linked_crs(self, tmp_path):
        (tmp_path / "crs.proj4").write_text("+proj=utm +zone=32 +datum=WGS84")
        link = {"type": "link", "properties": {"href": (tmp_path / "crs.proj4").as_uri(), "type": "proj4"}}
        assert describe_geodata(geojson(FIELD, crs=link), {})["crs"] is None

    def test_by_a_virtual_table_or_a_view_in_a_geopackage(self, other):
        database = sqlite3.connect(":memory:")
        database.deserialize(vector_file(".gpkg", {"field": [FIELD]}).content)
        database.executescript(f"""
            CREATE VIEW seen AS SELECT * FROM field;
            UPDATE gpkg_geometry_columns SET table_name = 'seen';
            INSERT INTO gpkg_geometry_columns VALUES ('linked', 'geometry', 'POLYGON', 4326, 0, 0);
            PRAGMA writable_schema = ON;
            INSERT INTO sqlite_master VALUES
                ('table', 'linked', 'linked', 0, 'CREATE VIRTUAL TABLE linked USING VirtualOGR(''{other}'')');
        """)
        with pytest.raises(InputError, match="no points, lines or areas"):
            boundary(File("site.gpkg", database.serialize()))


@pytest.mark.parametrize(
    ("name", "counts", "crs"),
    [
        ("aachen/CDDA_aachenClipped.zip", [55], "EPSG:3035"),
        ("aachen/Natura2000_aachenClipped.zip", [42], "EPSG:3035"),
        ("aachen/aachenShapefile.zip", [1], "EPSG:4326"),
        ("gis/hawaii_turbines.zip", [14], "EPSG:32605"),
        ("gis/offshore_lease_areas.zip", [8], "EPSG:32631"),
        ("gis/poland_buildable_area_net.zip", [2], "EPSG:2180"),
        ("gis/poland_constraints_multi.zip", [1, 81, 1, 11, 1, 16, 4], "EPSG:2180"),
        ("gis/poland_layout_noise_opt.txt", [8], None),
        ("middelgrunden/Sites from MG.txt", [20], None),
        ("middelgrunden/middelgrunden.yml", [20], "EPSG:32633"),
        ("borssele_rowp/ROWP_Irregular_System.yaml", [1, 74, 1], None),
    ],
)
def test_real_files(name, counts, crs):
    facts = describe_geodata(gather(reference(f"data/sites/{name}")), {})
    assert ([layer["features"] for layer in facts["layers"]], facts["crs"]) == (counts, crs)


@pytest.mark.parametrize(
    ("outline", "turbines", "answers"),
    [
        ("hawaii_boundary.zip", "hawaii_turbines.zip", {}),
        ("poland_buildable_area_net.zip", "poland_layout_noise_opt.txt", {"crs": "EPSG:2180"}),
    ],
)
def test_real_turbines_stand_in_their_real_boundary(outline, turbines, answers):
    geometry = read_boundary(File.read(reference(f"data/sites/gis/{outline}")), {}).geometry
    study = studies.study(crs="EPSG:4326", site={"boundary": geometry}, layout=[])
    file = File.read(reference(f"data/sites/gis/{turbines}"))
    if answers:
        asked = questions(read_part, file, "turbines", study, {})
        assert {key: question.suggestion for key, question in asked.items()} == answers
    layout = read_part(file, "turbines", study, answers).study.layout
    assert max(shape_of(study.site.boundary).distance(shapely.Point(each.x, each.y)) for each in layout) < 1e-4
