import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import yaml
from pyproj import Transformer

import wakefield
from tests.support.api import ok, refusal
from tests.support.studies import LARGE, SMALL, WIND, box, document, layout, study
from wakefield.study.grid import Grid

BOW_TIE = {"type": "Polygon", "coordinates": [[[0, 0], [900, 900], [900, 0], [0, 900], [0, 0]]]}
DEPTHS = Grid.pack(np.arange(400.0).reshape(20, 20) / 10, (0, 0), (110, 110), "test").document()
BAD_PARTS = [
    ({"wnid": {}}, "Did you mean 'wind'?"),
    ({"spacing": {"minimum_d": float("nan")}}, "spacing.minimum_d: a finite number"),
    ({"site": {"boundary": {"type": "Polygon", "coordinates": []}}}, "site.boundary: the outline is empty"),
    ({"site": {"boundary": BOW_TIE}}, "crosses itself at (450, 450)"),
    ({"site": {"boundary": {"file": "boundary.geojson"}}}, "the server opens no file"),
    ({"wind": {"file": "wind.csv"}}, "the server opens no file"),
    ({"name": "a\0b"}, "control character"),
    ({"name": "\ud800"}, "name"),
    ({"\ud800": 1}, r"\ud800"),
    ({"model": {"directions": 10**400}}, "model.directions"),
    ({"wind": None}, "wind"),
    ({"site": 5}, "site"),
]


def send(api, method, path, body):
    """Python's own JSON, which allows NaN and half a surrogate pair."""
    return api.request(method, path, content=json.dumps(body), headers={"Content-Type": "application/json"})


def patch(api, site, /, **changes):
    return api.patch(f"/sites/{site['id']}", json={"version": site["version"], **changes})


def exported(api, site):
    return ok(api.get(f"/sites/{site['id']}/study", params={"format": "json"}))


def test_a_study_comes_back_as_it_went_in_even_in_another_process(make_api, database_url, monkeypatch):
    api = make_api(database_url=database_url)
    given = document(name="Grüne Höhe", turbine_types={"small": SMALL, "large": LARGE})
    given["site"]["water_depth_m"] = DEPTHS
    site = api.create_site(given)
    monkeypatch.setattr("wakefield.store.parts._studies", type(wakefield.store.parts._studies)())
    answer = api.get(f"/sites/{site['id']}/study")
    assert yaml.safe_load(answer.text) == json.loads(json.dumps(given))
    assert list(exported(api, site)["turbine_types"]) == ["small", "large"]
    again = ok(api.post("/sites/import", files={"file": ("site.yaml", answer.text.encode("utf-16"))}))
    assert exported(api, again) == exported(api, site)


def test_a_bad_study_or_edit_is_named_and_changes_nothing(api):
    site = api.create_site()
    before = api.rows()
    for part, cause in BAD_PARTS:
        assert cause in refusal(send(api, "POST", "/sites", document() | part))
        assert cause in refusal(send(api, "PATCH", f"/sites/{site['id']}", {"version": 1} | part))
    assert "T1 and T2 are coincident" in refusal(api.post("/sites", json=document(layout=layout((5, 5), (5, 5)))))
    assert "crs: this key of a site cannot be changed" in refusal(patch(api, site, crs="EPSG:4326"))
    assert "not a study" in refusal(api.post("/sites", json=[1]))
    assert "x.yaml: line 2" in refusal(api.post("/sites/import", files={"file": ("../x.yaml", b"a: [\n")}))
    assert api.rows() == before


def test_an_edit_leaves_the_rest_and_bulky_parts_stay_on_the_server(api):
    site = ok(patch(api, api.create_site(), site={"water_depth_m": DEPTHS}))
    assert "water_depth_m" not in site["study"]["site"]
    edited = ok(patch(api, site, spacing=None, losses={"availability": 0.03}, site={"exclusions": [box(0, 0, 9, 9)]}))
    assert (edited["version"], edited["attachments"]) == (3, {"water_depth_m": site["attachments"]["water_depth_m"]})
    assert {"spacing", "losses"} & set(edited["assumed"]) == {"spacing"}
    stored = exported(api, site)
    assert (stored["site"]["water_depth_m"], stored["wind"], len(stored["site"]["exclusions"])) == (DEPTHS, WIND, 1)


def test_every_featured_example_opens_and_its_study_can_be_sent_back_unchanged(api):
    examples = [it for it in ok(api.get("/examples"))["items"] if it["group"] == "featured"]
    assert {"horns-rev-1", "iea37-16"} <= {example["key"] for example in examples}
    for example in examples:
        site = ok(api.post(f"/examples/{example['key']}/open"))
        parts = {key: part for key, part in site["study"].items() if key not in ("format", "crs")}
        again = ok(patch(api, site, **parts))
        assert (again["study"], again["attachments"]) == (site["study"], site["attachments"])
    refusal(api.post("/examples/nowhere/open"), 404)


def test_of_simultaneous_edits_exactly_one_wins(make_api, database_url):
    api = make_api(database_url=database_url)
    site = api.create_site()
    for path in (f"/sites/{site['id']}", f"/sites/{site['id']}/layouts/{site['layout_id']}"):
        with ThreadPoolExecutor(6) as pool:
            edits = [pool.submit(api.patch, path, json={"version": 1, "name": f"Edit {n}"}) for n in range(6)]
        winner, *losers = sorted((edit.result() for edit in edits), key=lambda answer: answer.status_code)
        assert ok(api.get(path)) == ok(winner)
        assert all("changed elsewhere" in refusal(loser, 409) for loser in losers)
        refusal(api.delete(path, params={"version": 1}), 409)


def test_layouts_follow_a_change_of_turbine_types(api):
    site = api.create_site(document(layout=[{"x": 500, "y": 500, "hub_height_m": 50}]))
    site = ok(patch(api, site, turbine_types={"large": LARGE, "small": SMALL}))
    assert "does not suit the layout 'Start'" in refusal(patch(api, site, turbine_types={"large": LARGE}))
    ok(patch(api, site, turbine_types={"large": LARGE}, retype={"small": "large"}))
    assert exported(api, site)["layout"] == [{"x": 500, "y": 500, "type": "large"}]
    assert exported(api, site)["wind"]["height_m"] == WIND["height_m"]
    assert ok(api.get(f"/sites/{site['id']}/layouts/{site['layout_id']}"))["version"] == 2


def test_a_deleted_site_is_out_of_sight_until_it_is_restored(api):
    site = api.create_site()
    run, before = api.start_run(site, evaluations=50), exported(api, site)
    ok(api.delete(f"/sites/{site['id']}"))
    assert "Restore it" in refusal(api.get(f"/sites/{site['id']}/layouts"), 404)
    assert [ok(api.get("/sites", params={"deleted": deleted}))["total"] for deleted in (False, True)] == [0, 1]
    ok(api.post(f"/sites/{site['id']}/restore"))
    assert exported(api, site) == before
    assert api.get_run(site, run)["state"] == "cancelled"


def test_a_copy_has_all_layouts_and_goes_its_own_way(api):
    site = api.create_site()
    ok(api.post(f"/sites/{site['id']}/layouts", json={"name": "Second", "turbines": layout((1, 1))}))
    copy = ok(api.post(f"/sites/{site['id']}/copy"))
    ok(patch(api, site, spacing={"minimum_d": 9}))
    assert [it["name"] for it in ok(api.get(f"/sites/{copy['id']}/layouts"))["items"]] == ["Start", "Second"]
    assert exported(api, copy)["spacing"] == {"minimum_d": 3}


def test_cards_come_in_pages_and_follow_edits(api):
    first, second = api.create_site(), api.create_site(document(site={"boundary": box(0, 0, 2000, 1000)}))
    page = ok(api.get("/sites", params={"limit": 1}))
    (card,) = page["items"]
    assert (page["total"], card["id"]) == (2, second["id"])
    assert card["thumbnail"]["turbines"][2] == [0.25, 0.3]
    assert card["figures"]["net_aep_gwh"] == pytest.approx(wakefield.evaluate(study()).net_aep_gwh)
    assert ok(api.get("/sites", params={"offset": 1}))["items"][0]["figures"]["turbine_count"] == 4
    ok(api.patch(f"/sites/{first['id']}/layouts/{first['layout_id']}", json={"version": 1, "turbines": []}))
    card = ok(api.get("/sites"))["items"][0]
    assert (card["id"], card["figures"]["turbine_count"]) == (first["id"], 0)
    assert "limit: " in refusal(api.get("/sites", params={"limit": 10**30}))


def test_a_name_stays_text_in_a_download_header(api):
    site = api.create_site(document(name='../Höhe "1"\r\nX-Evil: 1'))
    headers = api.get(f"/sites/{site['id']}/study").headers
    assert headers["content-disposition"].startswith('attachment; filename="_Hohe _1_X-Evil_ 1.yaml"; filename*=')


def fitted(fit, points):
    u, v = ((np.asarray(points) - fit["origin"]) / fit["scale"]).T
    return sum(np.outer(u**i * v**j, (cx, cy)) for i, j, cx, cy in fit["terms"])


@pytest.mark.parametrize(
    ("crs", "origin"),
    [("EPSG:25832", (4e5, 61e5)), ("EPSG:31467", (35e5, 55e5)), ("EPSG:3857", (2e6, 11e6)), ("EPSG:2263", (1e6, 2e5))],
)
def test_the_projection_agrees_with_pyproj_to_a_centimetre(api, crs, origin):
    projection = api.create_site(document(crs, origin))["projection"]
    points = origin + np.random.default_rng(1).uniform(-20_000, 20_000, (50, 2))
    lonlat = np.column_stack(Transformer.from_crs(crs, "EPSG:4326", always_xy=True).transform(*points.T))
    assert np.abs(fitted(projection["from_lonlat"], lonlat) - points).max() < 0.01
    assert np.abs(fitted(projection["to_lonlat"], points) - lonlat).max() < 1e-7


def test_the_library_of_turbine_types(api):
    entry = ok(api.post("/turbine-types", json={"name": "Ours", "type": SMALL}))
    path = f"/turbine-types/{entry['id']}"
    ok(api.patch(path, json={"version": 1, "type": LARGE}))
    refusal(api.patch(path, json={"version": 1, "name": "Stale"}), 409)
    assert "type: give exactly one" in refusal(api.patch(path, json={"version": 2, "type": SMALL | LARGE}))
    (listed,) = ok(api.get("/turbine-types"))["items"]
    assert (listed["name"], listed["type"]["rotor_diameter_m"]) == ("Ours", 130)
    ok(api.delete(path))
    refusal(api.get(path), 404)
