import json

import pytest

import wakefield
from tests.support.gis import FIELD, UTM, questions, reprojected, site, text_file, vector_file
from tests.support.studies import document
from wakefield.formats.archives import File, unpack
from wakefield.formats.bundles import bundle
from wakefield.formats.code_pages import decode_beyond_doubt
from wakefield.formats.site_parts import read_part

CENTRE = FIELD.centroid
SPOT = reprojected(CENTRE, "EPSG:4326", UTM)
WESTERN = "Süd Größe Rødsand Ærø Ø1 Éolienne à côté cœur Peñón São João Città Citroën’s “Nord” 55°29'N ±2 kg/m³ 1 € £5"
WESTERN += " £m Œuilly"
FOREIGN = {
    "windows-1250": ["Łódź", "Północ", "Wieża", "Świnoujście", "Gąski", "Břežany", "Wieś", "Gdańsk"],
    "windows-1251": ["Турбина", "ВЭУ-1"],
    "windows-1253": ["Ανεμογεννήτρια"],
    "windows-1254": ["Çeşme", "Balıkesir"],  # noqa: RUF001
    "windows-1257": ["Šilutė"],
    "cp850": ["Süd", "Köln"],
    "macintosh": ["Süd", "Köln"],
    "cp932": ["風車1"],
    "gb18030": ["风机1"],
    "cp949": ["풍력"],
}


def as_list(name, encoding):
    return text_file(f"name,lon,lat\n{name},{SPOT.x},{SPOT.y}", encoding=encoding)


def as_geojson(name, encoding):
    feature = {"type": "Feature", "geometry": SPOT.__geo_interface__, "properties": {"name": name}}
    return text_file(json.dumps(feature, ensure_ascii=False), "t.geojson", encoding)


def as_kml(name, encoding, declaration=""):
    point = f"<Point><coordinates>{SPOT.x},{SPOT.y}</coordinates></Point>"
    return text_file(f"{declaration}<kml><Placemark><name>{name}</name>{point}</Placemark></kml>", "t.kml", encoding)


def as_shapefile(name, encoding, shape=CENTRE):
    file = vector_file(".shp", {"t": [shape]}, names=[name.encode(encoding).decode("latin-1")], encoding="ISO-8859-1")
    return bundle([part for part in unpack(file) if part.suffix != ".cpg"])


def name_in(file, **answers):
    return read_part(file, "turbines", site(), answers).study.layout[0].name


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8", "utf-16"])
def test_western_words_raise_no_doubt(encoding):
    assert decode_beyond_doubt(WESTERN.encode(encoding)) == WESTERN


@pytest.mark.parametrize(("encoding", "name"), [(page, name) for page, names in FOREIGN.items() for name in names])
def test_a_name_in_another_code_page_is_asked_about(encoding, name):
    file = as_list(name, encoding)
    assert encoding in questions(name_in, file)["encoding"].choices
    assert name_in(file, encoding=encoding) == name


@pytest.mark.parametrize("write", [as_list, as_geojson, as_kml, as_shapefile])
def test_every_format_asks_and_takes_the_answer_in_any_spelling(write):
    assert "'£ódŸ'" in questions(name_in, write("Łódź", "cp1250"))["encoding"].text
    assert name_in(write("Łódź", "cp1250"), encoding="CP1250") == "Łódź"
    assert name_in(write("Częstochowa", "cp1250"), encoding="windows-1250") == "Częstochowa"
    western = read_part(write("Süd", "cp1252"), "turbines", site(), {})
    assert western.study.layout[0].name == "Süd"
    assert any("read as Windows-1252, as in 'Süd'" in note for note in western.understood.notes)
    assert name_in(write("Łódź", "utf-8")) == name_in(write("Łódź", "utf-8"), encoding="cp1250") == "Łódź"


@pytest.mark.parametrize(("answer", "cause"), [("rot13", "There is no 'rot13'"), ("cp949", "not in cp949")])
def test_an_answer_that_cannot_be_right_is_asked_again(answer, cause):
    file = as_list("Łódź", "cp1250")
    assert cause in questions(lambda: name_in(file, encoding=answer))["encoding"].text


def test_nothing_is_asked_where_the_file_says_it_or_no_name_is_kept():
    assert name_in(as_kml("風車", "shift_jis", '<?xml version="1.0" encoding="Shift_JIS"?>')) == "風車"
    assert read_part(as_shapefile("Łódź", "cp1250", FIELD), "boundary", site(), {}).understood.count == 1
    assert name_in(File("t.csv", "Łódź\n".encode("cp1250") + as_list("T7", "ascii").content)) == "T7"


def test_a_study_in_another_code_page_is_refused(tmp_path):
    path = tmp_path / "farm.json"
    path.write_text("\r\n" + json.dumps(document(name="Łódź"), ensure_ascii=False), encoding="cp1250", newline="")
    with pytest.raises(wakefield.InputError, match=r"line 2: '£ódŸ' seems to be garbled\. Save the file as UTF-8"):
        wakefield.load_study(path)


def test_the_command_line_names_the_option_and_takes_it(cli, tmp_path):
    wakefield.save_study(site(), "farm.yaml")
    (tmp_path / "t.csv").write_bytes(as_list("Łódź", "cp1250").content)
    command = ("convert", "t.csv", "out.yaml", "--into", "farm.yaml", "--as", "turbines")
    assert "Answer with --encoding" in cli(*command).err
    cli(*command, "--encoding", "windows-1250")
    assert wakefield.load_study("out.yaml").layout[0].name == "Łódź"
