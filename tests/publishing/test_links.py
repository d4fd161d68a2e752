"""What a link gives, and what it must never give."""

import json
import logging
import re
from contextlib import closing
from sqlite3 import connect

import numpy as np
import pytest
import segno
import shapely
from sqlalchemy import select

from tests.support.api import ok, refusal
from tests.support.neighbourhoods import draft, farm_at, hills, publish
from tests.support.studies import LARGE, SMALL, document
from wakefield import evaluate
from wakefield.examples.onshore import village
from wakefield.impact.assessment import impact_of
from wakefield.store.tables.publications import PublicationRow

SPOT = {"longitude": 6.10852317, "latitude": 50.87000193}
"""600 m east of the middle of `farm_at`."""


def published(api, study=None, **keys):
    site = api.create_site((study or farm_at()).document())
    address = draft(api, site, **keys)
    return site, address, f"/public/{publish(api, address)}"


def everything(api, link, spot=SPOT):
    return [ok(api.get(link)), ok(api.get(f"{link}/map")), ok(api.post(f"{link}/impact", json=spot))]


def test_a_link_answers_as_the_planners_own_tools_do(api):
    terrain = {"elevation_m": hills(lambda x, y: 200 - x / 20, step_m=100)}
    homes = [{"x": 620, "y": 0, "area": "mixed"}]
    turbines = [{"x": 0, "y": 0}, {"x": 900, "y": -700, "existing": True}]
    study = farm_at(layout=turbines, site=terrain, impact={"homes": homes})
    site, _, link = published(api, study)
    answer, expected = ok(api.post(f"{link}/impact", json=SPOT)), impact_of(study, (600, 0))
    assert answer["impact"]["noise_dba"] == pytest.approx(expected.noise_dba, abs=0.01)
    assert answer["impact"]["shadow_hours_per_year"] == pytest.approx(expected.shadow_hours_per_year, abs=0.1)
    assert (answer["impact"]["ground"], answer["area"], answer["noise_limit_dba"]) == ("measured", "mixed", 45)
    assert [turbine["existing"] for turbine in answer["skyline"]["turbines"]] == [False, True]
    layout = f"/sites/{site['id']}/layouts/{site['layout_id']}/impact"
    assert ok(api.post(layout, json={"x": 600, "y": 0}))["noise_dba"] == expected.noise_dba
    assert ok(api.get(f"{layout}/homes"))["homes"][0]["own_index"] == 0
    assert ok(api.get(f"{layout}/maps"))["shadow"][2]["polygons"]


@pytest.mark.parametrize(
    ("turbine_type", "kind", "paid"),
    [
        (LARGE, "onshore", True),
        (LARGE, "offshore", False),
        (SMALL | {"curve": SMALL["curve"] | {"power_kw": [0, 80, 350, 900, 1000, 1000]}}, "onshore", False),
    ],
)
def test_households_and_payment_follow_the_net_yield_of_planned_turbines(api, turbine_type, kind, paid):
    turbines = [{"x": 0, "y": 0}, {"x": 600, "y": 0, "existing": True}]
    study = farm_at(turbine_type=turbine_type, layout=turbines, site={"kind": kind}, losses={"availability": 0.3})
    (alternative,) = ok(api.get(published(api, study)[2]))["proposal"]["alternatives"]
    net_kwh = 1e6 * evaluate(study).net_aep_gwh
    assert alternative["households"] == pytest.approx(net_kwh / 3500, rel=0.05)
    assert alternative["municipal_payment_per_year"] == pytest.approx(0.002 * net_kwh * paid, rel=0.05)


@pytest.mark.parametrize("assumed", [True, False])
def test_residents_are_told_when_the_wind_is_a_placeholder(api, assumed):
    study = farm_at()
    _, _, link = published(api, study.replace(wind=study.wind.replace(assumed=assumed)))
    assert ok(api.get(link))["proposal"]["wind_assumed"] is assumed


def test_the_preview_is_exactly_what_is_published_and_a_draft_opens_nothing(api):
    site = api.create_site(farm_at().document())
    address = draft(api, site)
    previewed = everything(api, f"{address}/preview")
    with api.app.state.database.transaction() as session:
        token = session.scalars(select(PublicationRow.token)).one()
    assert re.fullmatch("[0-9a-f]{32}", token)
    assert token not in api.get(f"/sites/{site['id']}/publications").text
    assert refusal(api.get(f"/public/{token}"), 404) == refusal(api.get(f"/public/{'0' * 32}"), 404)
    refusal(api.get(f"{address}/qr-code"))
    assert publish(api, address) == token
    assert everything(api, f"/public/{token}") == previewed


def positions(part):
    """Every pair of numbers in a piece of JSON."""
    if isinstance(part, dict):
        return positions([[part["longitude"], part["latitude"]]] if "longitude" in part else list(part.values()))
    if not isinstance(part, list):
        return []
    is_pair = len(part) == 2 and all(isinstance(item, float) for item in part)
    return [part] if is_pair else [pair for item in part for pair in positions(item)]


def test_a_link_gives_away_no_costs_private_layers_or_other_layouts(api):
    study = village().document()
    hidden = {"nest": (563_900, 5_846_100), "rival": (556_100, 5_853_900), "lodge": (556_100, 5_846_100)}
    roles = {"rival": "turbines", "lodge": "dwellings"}
    study["site"]["layers"] += [
        {"name": f"Secret {name}", "geometry": {"type": "Point", "coordinates": point}, "counts_as": roles.get(name)}
        for name, point in hidden.items()
    ]
    road = {"type": "LineString", "coordinates": [[560_000, 5_850_000], [560_100, 5_850_000]]}
    study["site"]["layers"].append({"name": "Access road", "geometry": road, "private": False})
    study |= {
        "name": "Secret project",
        "description": "Secret notes",
        "costs": {"model": "itemised", "turbine": 7_654_321},
        "finance": {"discount_rate": 0.05, "lifetime_years": 20, "tariff_per_mwh": 87.654},
        "impact": {"homes": [{"x": 560_000, "y": 5_850_000, "name": "Secret objector"}]},
    }
    site = api.create_site(study)
    other = {"name": "Secret draft", "turbines": [{"x": 563_900, "y": 5_853_900, "name": "Secret turbine"}]}
    ok(api.post(f"/sites/{site['id']}/layouts", json=other))
    link = f"/public/{publish(api, draft(api, site))}"

    frame = village().frame
    secrets = frame.to_lonlat(frame.to_metres([*hidden.values(), (563_900, 5_853_900)]))
    told = everything(api, link, dict(zip(SPOT, secrets[2].tolist(), strict=True)))
    text = json.dumps(told).lower()
    for word in ("secret", "kite", "7654321", "87.654,", "cost", "lcoe", "npv", "tariff", "weibull", site["id"]):
        assert word not in text
    assert shapely.distance(shapely.multipoints(positions(told)), shapely.points(secrets)).min() > 1e-4
    assert told[2]["area"] == "residential", "a home in a private layer must not show in the limit"
    assert [layer["name"] for layer in told[0]["proposal"]["layers"]] == ["Access road"]
    assert {"dwellings", "forest"} <= {feature["properties"]["class"] for feature in told[1]["features"]}


def test_a_link_allows_no_change_and_opens_nothing_else(api, make_api):
    site, address, link = published(api)
    stranger, before = make_api(accounts=True), everything(api, link)
    assert everything(stranger, link) == before
    for method in ("POST", "PUT", "PATCH", "DELETE"):
        for path in (link, f"{link}/map", *([] if method == "POST" else [f"{link}/impact"])):
            refusal(stranger.request(method, path, json={"title": "Changed"}), 405)
    for headers in ({}, {"Authorization": f"Bearer {link.removeprefix('/public/')}"}):
        refusal(stranger.get(f"/sites/{site['id']}", headers=headers), 401)
        refusal(stranger.get(f"{address}/preview", headers=headers), 401)
        refusal(stranger.delete(address, headers=headers), 401)
    assert everything(stranger, link) == before


def test_a_link_does_not_follow_later_edits(api):
    site, _, link = published(api)
    before, address = everything(api, link), f"/sites/{site['id']}"
    louder = {"turbine_types": {"large": LARGE | {"sound_power_dba": 112}}, "impact": {"noise_limit_dba": 55}}
    ok(api.patch(address, json={"version": site["version"], "name": "Other", **louder}))
    ok(api.post(f"{address}/layouts", json={"name": "Second", "turbines": [{"x": 500, "y": 0}]}))
    ok(api.delete(f"{address}/layouts/{site['layout_id']}"))
    assert everything(api, link) == before
    with api.app.state.database.transaction() as session:
        assert json.loads(session.scalars(select(PublicationRow.snapshot)).one())["proposal"] == before[0]["proposal"]


def test_a_link_is_dead_once_it_is_withdrawn_or_its_site_deleted(make_api, database_url):
    api = make_api(database_url=database_url)
    site, address, link = published(api)

    def statuses():
        answers = [api.get(link), api.get(f"{link}/map"), api.post(f"{link}/impact", json=SPOT)]
        assert all(answer.headers["cache-control"] == "no-store" for answer in answers if answer.is_success)
        return {answer.status_code for answer in answers}

    assert statuses() == {200}
    ok(api.delete(f"/sites/{site['id']}"))
    assert statuses() == {404}
    ok(api.post(f"/sites/{site['id']}/restore"))
    assert statuses() == {200}
    ok(api.delete(address))
    assert statuses() == {404}
    refusal(api.post(f"{address}/publish"), 404)
    refusal(api.get("/public/%00"), 404)


def test_the_spot_reaches_no_table_and_no_log(api, tmp_path, caplog):
    def dump():
        with closing(connect(tmp_path / "data/wakefield.db")) as database:
            return list(database.iterdump())

    link, before = published(api)[2], dump()
    for name in ("", "sqlalchemy.engine", "wakefield"):
        caplog.set_level(logging.DEBUG, name)
    ok(api.post(f"{link}/impact", json=SPOT))
    bad = [SPOT | {"alternative": 3}, SPOT | {"longitude": -96.10852317}, SPOT | {"latitude": 150.87000193}]
    said = " ".join(refusal(api.post(f"{link}/impact", json=spot)) for spot in bad[:2])
    refusal(api.post(f"{link}/impact", json=bad[2]))
    assert "SELECT" in caplog.text
    assert not re.search(r"6\.1085|50\.8700", caplog.text + said)
    assert dump() == before


def test_the_qr_code_holds_the_link(api):
    _, address, link = published(api, title='<b>"Wind"</b>\n')
    image = api.get(f"{address}/qr-code", params={"origin": "https://wind.example"})
    expected = segno.make_qr(link.replace("/public", "https://wind.example/r"), error="q").matrix
    drawn, x, y = np.zeros(np.add(np.shape(expected), 8)), 0, 0
    for move, right, down, length in re.findall(r"([Mm])(-?\d+) (-?[\d.]+)h(\d+)", image.text.split("stroke=")[1]):
        x, y = (int(right), int(float(down))) if move == "M" else (x + int(right), y + int(down))
        drawn[y, x : (x := x + int(length))] = 1
    assert np.array_equal(drawn[4:-4, 4:-4], expected)
    assert "<" not in image.headers["content-disposition"]
    refusal(api.get(f"{address}/qr-code", params={"origin": "javascript:alert(1)"}))


@pytest.mark.parametrize(("study", "cause"), [(document(), "'local'"), (farm_at(turbines=[]).document(), "no planned")])
def test_what_cannot_be_published_is_named(api, study, cause):
    site = api.create_site(study)
    body = {"title": "Windy Hill", "layouts": [{"layout_id": site["layout_id"]}]}
    assert cause in refusal(api.post(f"/sites/{site['id']}/publications", json=body))
    elsewhere = api.create_site(farm_at().document())
    refusal(api.post(f"/sites/{elsewhere['id']}/publications", json=body), 404)


def test_a_run_says_what_the_limits_cost_and_keeps_the_quiet_layout(api):
    homes = [{"x": 1100, "y": 0}]
    site = api.create_site(farm_at(turbines=[(600, 0), (0, 0)], impact={"homes": homes}).document())
    run = api.run(site, "noise-cost", evaluations=40)
    assert (run["state"], run["result"]["with_limits"]["too_loud_count"]) == ("succeeded", 0)
    assert ok(api.get(f"/sites/{site['id']}/layouts/{run['layout_ids'][0]}/impact/homes"))["too_loud_count"] == 0
    lonely = api.create_site(farm_at().document())
    assert "no home" in refusal(api.post(f"/sites/{lonely['id']}/runs", json={"kind": "noise-cost", "request": {}}))
