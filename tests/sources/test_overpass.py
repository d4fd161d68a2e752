import socket

import pytest

from tests.support.api import ok, refusal
from tests.support.maps import Extract, at, onshore_document, onshore_study, square
from tests.support.studies import box
from wakefield.errors import InputError
from wakefield.siting.coverage import wanted_objects
from wakefield.sources import overpass as client
from wakefield.study import Study

HOMES = {"name": "Homes", "objects": "dwellings", "distance_m": 500}


def fetch(overpass, *rules, progress=lambda stage: None):
    study = Study.model_validate(onshore_document(*rules))
    return client.fetch_snapshot(wanted_objects(study.frame, study.site), overpass.url, progress)


def test_a_fetch_gives_what_an_upload_of_the_same_map_gives(overpass):
    extract, resolver = Extract(), socket.getaddrinfo
    extract.house(-1500, 500)
    extract.node((9000, 9000), {"airmark": "beacon"})
    extract.relation([extract.way(square(1500, 1500, side)) for side in (400, 100)], {"landuse": "forest"})
    odd = {'a"];out;': "ü\\"}
    extract.node((5, 5), odd)
    overpass.elements, rule = extract.elements, {"name": "Odd", "tags": odd}
    snapshot = fetch(overpass, rule)
    assert snapshot.objects == onshore_study(extract, rule).site.osm.objects
    assert str(snapshot.date) == "2026-03-14"
    assert overpass.agents[0].startswith("Wakefield/")
    assert socket.getaddrinfo is resolver


def test_a_busy_server_is_asked_again_and_the_wait_is_shown(overpass, monkeypatch):
    monkeypatch.setenv("WAKEFIELD_OVERPASS_PAUSE_S", "0.05")
    overpass.failures, stages = [429, 504], []
    assert fetch(overpass, progress=stages.append).source == "Overpass"
    assert len(overpass.queries) == 3
    assert any("busy" in stage for stage in stages)


def test_a_wait_can_be_given_up(overpass):
    def give_up(stage):
        raise KeyboardInterrupt(stage)

    overpass.failures = ["silence"]
    with pytest.raises(KeyboardInterrupt, match="Waiting for Overpass"):
        fetch(overpass, progress=give_up)


def test_a_server_that_is_down_or_sends_too_much_is_named(overpass, monkeypatch):
    monkeypatch.setattr(client, "MAX_ANSWER_MB", 0)
    with pytest.raises(InputError, match="sent more than"):
        fetch(overpass)
    overpass.close()
    with pytest.raises(InputError, match="cannot be reached"):
        fetch(overpass)


@pytest.mark.parametrize(
    ("failure", "cause"),
    [
        ("remark", "Query timed out"),
        (429, "429 (too many requests) 3 times"),
        (504, "504 (too busy) 3 times"),
        ("html", "a web page instead of data"),
        ("silence", "did not answer within 0.5 s"),
        ("cut", "cut off"),
        ("empty", "no objects at all"),
    ],
)
def test_a_failure_ends_the_run_with_its_cause_and_keeps_the_snapshot(overpass, make_api, monkeypatch, failure, cause):
    api = make_api(overpass_url=overpass.url)
    site = api.create_site(onshore_document(HOMES))
    assert api.run(site, "osm")["result"]["counts"]["dwellings"] == 3
    before = [ok(api.get(f"/sites/{site['id']}{path}")) for path in ("", "/area")]
    overpass.failures = [failure] * 5
    if failure == "silence":
        monkeypatch.setenv("WAKEFIELD_OVERPASS_TIMEOUT_S", "0.5")
    run = api.run(site, "osm")
    assert run["state"] == "failed"
    assert cause in run["error"]
    assert [ok(api.get(f"/sites/{site['id']}{path}")) for path in ("", "/area")] == before


def test_a_first_fetch_that_fails_leaves_no_free_land(overpass, make_api):
    api, overpass.failures = make_api(overpass_url=overpass.url), ["remark"]
    site = api.create_site(onshore_document(HOMES))
    api.run(site, "osm")
    assert "has none yet" in refusal(api.get(f"/sites/{site['id']}/area"))


@pytest.mark.parametrize("as_relation", [False, True])
def test_a_reserve_around_everything_that_is_fetched_is_found(overpass, make_api, as_relation):
    extract, tags = Extract(), {"leisure": "nature_reserve"}
    outline = extract.way(square(1000, 1000, 50_000), None if as_relation else tags)
    if as_relation:
        extract.relation([outline], tags)
    api, overpass.elements = make_api(overpass_url=overpass.url), extract.elements
    site = api.create_site(onshore_document({"name": "Nature", "objects": "protected_areas"}))
    api.run(site, "osm")
    figures = ok(api.get(f"/sites/{site['id']}/area"))["figures"]
    assert figures["area_ha"] == 0
    assert "'Nature'" in figures["no_land"]


def test_an_oversized_area_or_a_service_that_is_off_is_refused_at_once(overpass, make_api):
    def refused(api, document):
        site = api.create_site(document)
        return refusal(api.post(f"/sites/{site['id']}/runs", json={"kind": "osm", "request": {}}))

    large = onshore_document(boundary=box(*at(0, 0), *at(30_000, 30_000)))
    assert "at most 600 km²" in refused(make_api(overpass_url=overpass.url), large)
    assert "Upload an extract" in refused(make_api(overpass_url=""), onshore_document())
    assert overpass.queries == []
