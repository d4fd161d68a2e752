import pytest

from tests.support.api import ok, refusal
from tests.support.maps import Extract, at, onshore_document

HOMES = {"name": "Homes", "objects": "dwellings", "distance_m": 500}


@pytest.fixture
def xml():
    extract = Extract()
    extract.house(1000, 1000, building="yes")
    return extract.xml()


@pytest.fixture
def path(api, xml):
    path = f"/sites/{api.create_site(onshore_document(HOMES))['id']}"
    assert "osm" in ok(api.put(f"{path}/osm", files={"file": ("map.osm", xml)}))["attachments"]
    return path


def test_an_upload_gives_objects_an_area_and_its_reasons(api, path):
    held = ok(api.get(f"{path}/osm"))
    assert (held["source"], held["counts"]["dwellings"], held["uncertain_dwellings"]) == ("map.osm", 1, 1)
    assert len(ok(api.get(f"{path}/osm/objects"))["features"]) == 2
    assert ok(api.get(f"{path}/area"))["figures"]["area_ha"] == pytest.approx(319.4, abs=0.2)
    assert ok(api.get(f"{path}/area/rules"))["rules"][0]["excluded_ha"] == pytest.approx(80.5, abs=1)
    assert ok(api.get(f"{path}/area/preview?setback_m=1000"))["area_ha"] == pytest.approx(82, abs=2)
    assert ok(api.get(f"{path}/area/curve"))["points"][-1] == [2000, 0]
    x, y = at(1000, 1200)
    [finding] = ok(api.get(f"{path}/area/spot", params={"x": x, "y": y}))["findings"]
    assert (finding["rule"], finding["object"]["uncertain"]) == ("Homes", True)
    download = api.get(f"{path}/area/file")
    assert "Test site - area.geojson" in download.headers["content-disposition"]
    assert len(ok(download)["features"]) == 1


def test_a_truncated_or_stale_upload_changes_nothing(api, path, xml):
    before = ok(api.get(path))
    assert "cut.osm: the extract is truncated" in refusal(
        api.put(f"{path}/osm", files={"file": ("cut.osm", xml[:-50])})
    )
    refusal(api.put(f"{path}/osm?version=1", files={"file": ("map.osm", xml)}), 409)
    assert ok(api.get(path)) == before


@pytest.mark.parametrize(
    ("query", "cause"),
    [("?type=smal", "Did you mean 'small'"), ("/curve?rule=4", "no excluding rule"), ("/spot?x=11&y=50", "far from")],
)
def test_a_bad_question_is_refused_with_its_cause(api, path, query, cause):
    assert cause in refusal(api.get(f"{path}/area{query}"))


def test_a_presets_rules_can_be_edited_and_saved(api, path):
    rules = ok(api.get("/rule-presets"))["presets"]["fr"]["rules"]
    rules[0]["distance_m"] = 1000
    ok(api.patch(path, json={"version": 2, "site": {"rules": rules}}))
    assert ok(api.get(f"{path}/area"))["figures"]["area_ha"] == pytest.approx(82, abs=1)
