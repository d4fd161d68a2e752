import wakefield
from tests.support.api import ok
from wakefield.examples.onshore import village
from wakefield.siting.homes import homes


def test_the_invented_village_is_lawful_and_labelled():
    study = village()
    result = wakefield.evaluate(study)
    assert result.violations == ()
    assert (result.turbine_count, result.existing.count) == (8, 2)
    assert set(homes(study).areas) == {"care", "settlement", "outside"}
    assert study.site.osm.invented
    assert "invented" in study.name


def test_herzogenrath_gets_its_area_from_a_fetch(overpass, make_api):
    api = make_api(overpass_url=overpass.url)
    site = ok(api.post("/examples/herzogenrath/open"))
    assert api.run(site, "osm")["state"] == "succeeded"
    figures = ok(api.get(f"/sites/{site['id']}/area"))["figures"]
    assert 0 < figures["area_ha"] < figures["site_ha"]
    assert figures["warnings"] == []
