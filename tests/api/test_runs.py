from concurrent.futures import ThreadPoolExecutor

import pytest

import wakefield
from benchmarks.services import wait_for
from tests.support.api import ok, refusal
from tests.support.studies import LARGE, document, study


def layouts(api, site):
    return ok(api.get(f"/sites/{site['id']}/layouts"))["items"]


def ask(api, site, key=None, **request):
    headers = {"Idempotency-Key": key} if key else {}
    return api.post(f"/sites/{site['id']}/runs", json={"kind": "optimize", "request": request}, headers=headers)


def cancel(api, site, run):
    return ok(api.post(f"/sites/{site['id']}/runs/{run['id']}/cancel"))


def test_a_run_gives_the_result_of_the_core_as_a_new_layout(api):
    site = api.create_site()
    (start,) = layouts(api, site)
    run = api.run(site, evaluations=200, seed=3)
    expected = wakefield.optimize(study(), evaluations=200, seed=3)
    assert (run["state"], run["fraction"], run["attempts"]) == ("succeeded", 1, 1)
    assert run["result"]["value"] == pytest.approx(expected.value) == run["progress"]["curve"][-1][1]
    assert run["result"]["start_value"] == pytest.approx(expected.start_value)
    api.run(site, evaluations=50)
    kept, new, newer = layouts(api, site)
    assert (kept, new["name"], newer["name"]) == (start, "Optimised", "Optimised 2")
    assert ([new["id"]], new["run_id"], new["source_id"]) == (run["layout_ids"], run["id"], start["id"])
    assert new["turbines"] == [turbine.model_dump() for turbine in expected.study.layout]
    assert ok(api.get(f"/sites/{site['id']}/runs", params={"active": False}))["items"][1] == run


def test_a_count_is_enough_and_an_impossible_request_is_refused_at_once(api):
    site = api.create_site(document(layout=[], spacing={"minimum_d": 12}))
    before = api.rows()
    assert "500 turbines do not fit: room was found for" in refusal(ask(api, site, turbines=500))
    assert "Did you mean 'auto'?" in refusal(ask(api, site, method="atuo"))
    assert "request.seconds: " in refusal(ask(api, site, seconds=-1))
    assert "kind" in refusal(api.post(f"/sites/{site['id']}/runs", json={"kind": "magic"}))
    assert api.rows() == before
    result = api.run(site, turbines=3, evaluations=50)["result"]
    assert (result["turbine_count"], result["start_value"]) == (3, None)


def test_a_run_works_on_the_study_as_it_was_accepted(api, monkeypatch):
    monkeypatch.setattr("wakefield.store.parts._GRACE", -wakefield.store.parts._GRACE)
    monkeypatch.setattr("wakefield.store.parts._STUDIES_IN_MEMORY", 0)
    monkeypatch.setattr("wakefield.store.parts._studies", type(wakefield.store.parts._studies)())
    site = api.create_site()
    run = api.start_run(site, evaluations=50)
    for version, hours in enumerate((1000, 2000), start=1):
        ok(api.patch(f"/sites/{site['id']}", json={"version": version, "model": {"hours_per_year": hours}}))
    api.work()
    assert api.get_run(site, run)["result"]["start_value"] == pytest.approx(wakefield.evaluate(study()).aep_gwh)
    assert len([row for row in api.rows() if row.startswith("parts") and "hours_per_year" in row]) == 1


def test_a_result_brings_back_a_type_that_was_removed_meanwhile(make_api, database_url):
    api = make_api(database_url=database_url)
    site = api.create_site()
    run = api.start_run(site, evaluations=50)
    edit = {"version": 1, "turbine_types": {"large": LARGE}, "retype": {"small": "large"}}
    ok(api.patch(f"/sites/{site['id']}", json=edit))
    api.work()
    run = api.get_run(site, run)
    path = f"/sites/{site['id']}"
    assert list(ok(api.get(path))["study"]["turbine_types"]) == ["large", "small"]
    result = ok(api.get(f"{path}/layouts/{run['layout_ids'][0]}/evaluation"))
    assert result["aep_gwh"] == pytest.approx(run["result"]["value"])


def test_progress_is_live_and_a_stop_keeps_the_best(api):
    site = api.create_site()
    run, waiting = api.start_run(site, seconds=300), api.start_run(site, seconds=300)
    assert cancel(api, site, waiting)["state"] == "cancelled"
    start_gwh = wakefield.evaluate(study()).aep_gwh
    with ThreadPoolExecutor(1) as pool:
        pool.submit(api.work)
        try:
            wait_for(
                lambda: ((api.get_run(site, run)["progress"] or {}).get("value") or 0) > start_gwh + 1e-3, "a gain"
            )
        finally:
            seen = cancel(api, site, run)
    ended = api.get_run(site, run)
    assert (seen["state"], ended["state"], len(ended["layout_ids"])) == ("running", "cancelled", 1)
    assert ended["result"]["value"] >= seen["progress"]["value"]
    assert cancel(api, site, run) == ended


def test_of_several_starts_the_best_is_kept(api):
    site = api.create_site()
    run = api.run(site, evaluations=60, seed=7, starts=3)
    values = [wakefield.optimize(study(), evaluations=60, seed=seed).value for seed in (7, 8, 9)]
    assert len(set(values)) > 1
    assert run["result"]["value"] == max(values) == run["progress"]["value"]
    assert len(layouts(api, site)) == 2


def test_one_idempotency_key_gives_one_run(make_api, database_url):
    api = make_api(database_url=database_url)
    site = api.create_site()
    with ThreadPoolExecutor(4) as pool:
        (run_id,) = set(pool.map(lambda _: ok(ask(api, site, "first", evaluations=50))["id"], range(4)))
    api.work()
    assert ok(ask(api, site, "first", evaluations=50)).items() >= {"id": run_id, "state": "succeeded"}.items()
    assert "another request" in refusal(ask(api, site, "first", evaluations=51), 409)
    assert ok(ask(api, site, "second", evaluations=50))["id"] != run_id


@pytest.mark.usefixtures("quick_hashes")
def test_each_user_has_a_cap(make_api):
    api = make_api(accounts=True, runs_per_user=1)
    ada, ben = api.colleague("ada"), api.colleague("ben")
    site = ada.create_site()
    run = ada.start_run(site)
    assert "under way" in refusal(ask(ada, ada.create_site()), 429)
    ben.start_run(ben.create_site())
    cancel(ada, site, run)
    ada.start_run(site)


def test_an_empty_idempotency_key_is_no_key(api):
    path, body = f"/sites/{api.create_site()['id']}/runs", {"kind": "optimize", "request": {}}
    first, second = (ok(api.post(path, json=body, headers={"Idempotency-Key": ""})) for _ in range(2))
    assert first["id"] != second["id"]


def test_a_bad_request_for_the_cost_of_noise_limits_is_refused_at_once(api):
    site = api.create_site(document(impact={"homes": [{"x": -900, "y": 0}]}))
    asked = {"kind": "noise-cost", "request": {"method": "atuo"}}
    assert "Did you mean 'auto'?" in refusal(api.post(f"/sites/{site['id']}/runs", json=asked))


def test_a_run_says_whether_the_site_has_changed_since(api):
    site = api.create_site()
    run, path = api.run(site, evaluations=5), f"/sites/{site['id']}"
    ok(api.patch(path, json={"version": 1, "name": "Another name"}))
    assert not api.get_run(site, run)["site_changed"]
    ok(api.patch(path, json={"version": 2, "losses": {"availability": 0.05}}))
    assert api.get_run(site, run)["site_changed"]
