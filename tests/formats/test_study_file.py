import json
import math

import pytest
import yaml

import wakefield
from tests.support.studies import SMALL, WIND, document, layout, study
from wakefield import InputError

AS_YAML = yaml.safe_dump(json.loads(json.dumps(document(name="Süderhöft – Öst"))), allow_unicode=True)


def load_text(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "study.yaml"
    path.write_bytes(text.encode(encoding))
    return wakefield.load_study(path)


@pytest.mark.parametrize("name", ["a.yaml", "a.json"])
@pytest.mark.parametrize("title", ["no", "1e3", "012", "2026-01-01", "null", "a: b", "Ærø"])
def test_a_saved_study_loads_unchanged(tmp_path, name, title):
    original = study(name=title)
    wakefield.save_study(original, tmp_path / name)
    assert wakefield.load_study(tmp_path / name).document() == original.document()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_other_encodings_read_alike(tmp_path, encoding, line_end):
    loaded = load_text(tmp_path, AS_YAML.replace("\n", line_end), encoding)
    assert loaded.document() == study(name="Süderhöft – Öst").document()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"format": "wakefield-study/2"}, "reads 'format: wakefield-study/1'"),
        ({"spacing": {"minimun_d": 3}}, "minimun_d.*minimum_d"),
        ({"\ud800": 1}, "unknown key"),
        ({"crs": "EPSG:999999"}, "EPSG:999999"),
        ({"model": {"wake": "jensen"}}, "model.wake.*'park'"),
        ({"layout": layout((math.nan, 0))}, r"layout\[0\].x.*NaN"),
        ({"layout": [{"x": True, "y": 0}]}, r"layout\[0\].x"),
        ({"layout": [{"x": "1,5", "y": 0}]}, r"layout\[0\].x"),
        ({"layout": layout((0, 0), type="smal")}, "no turbine type 'smal'.*small"),
        ({"layout": layout((9, 9), (500, 0), (9, 9))}, "T1 and T3 are coincident"),
        ({"layout": layout((0, 0)) * 2001}, "limit is 2000"),
        ({"site": {"boundary": {"type": "Polygon", "coordinates": []}}}, "site.boundary.*empty"),
        ({"site": {"boundary": {"file": "absent.geojson"}}}, "absent.geojson"),
        ({"turbine_types": {"small": {**SMALL, "hub_height_m": 30}}}, "hits the ground"),
        ({"wind": {"height_m": 80}}, "wind.*sectors"),
        ({"wind": {**WIND, "sectors": {**WIND["sectors"], "weibull_k": [2]}}}, "weibull_k has 1"),
        ({"losses": {"availability": 3}}, "losses.availability"),
    ],
)
def test_a_fault_is_named_with_its_file_and_place(study_file, changes, cause):
    with pytest.raises(InputError, match=f"(?s)study.json.*{cause}"):
        wakefield.load_study(study_file(document(**changes)))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not a study"),
        ("- 1\n- 2\n", "not a study"),
        ("format: [", "line 2, column 1"),
        (AS_YAML + "crs: local\n", "'crs' is given twice"),
        ("a: " + "[" * 500, "nested more than"),
        ("a: &a [*a]", "counting its aliases"),
        ("a0: &a0 [0]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)), "counting its aliases"),
        ("format: !include other.yaml", "not valid YAML"),
        ("\0\1\2\3", "not text|not valid"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_no_study_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        load_text(tmp_path, text)


@pytest.mark.parametrize(("line", "hint"), [("\tkind: onshore", "not tabs"), ("name:\u00a0Farm", "no-break space")])
def test_a_fault_that_cannot_be_seen_is_named(tmp_path, line, hint):
    (tmp_path / "farm.yaml").write_text(f"format: wakefield-study/1\n{line}\ncrs: local\n")
    with pytest.raises(InputError, match=hint):
        wakefield.load_study(tmp_path / "farm.yaml")


@pytest.mark.parametrize(
    ("changes", "meant"),
    [
        ({"turbine_types": {"small": {"catalog": "V80"}}}, "catalogue"),
        ({"wind": {"fle": "mast.csv"}}, "file"),
        ({"finance": {"presett": "onshore"}}, "preset"),
        ({"costs": {"presett": "onshore"}}, "preset"),
        ({"cables": {"presett": "onshore"}}, "preset"),
    ],
)
def test_a_misspelt_reference_gets_its_suggestion(study_file, changes, meant):
    with pytest.raises(InputError, match=f"Did you mean '{meant}'"):
        wakefield.load_study(study_file(document(**changes)))
