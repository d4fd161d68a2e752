"""The steps of a run, taken one at a time in the orders that crashes bring about."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from uuid import UUID

import pytest

from benchmarks.services import wait_for
from tests.support.api import ok, refusal
from tests.support.studies import layout
from wakefield.errors import InputError
from wakefield.jobs.execution import Executor
from wakefield.jobs.kind import NewLayout, Outcome, all_kinds
from wakefield.jobs.lifecycle import end_task, recover_task
from wakefield.store.tasks import claim_task, write_task

CHECKPOINT = {
    "seconds": 299.99,
    "evaluations": 5000,
    "value": 25.0,
    "turbine_count": 4,
    "turbines": layout((0, 0), (2000, 300), (1700, 2000), (0, 1500)),
    "curve": [[1.0, 24.0], [299.0, 25.0]],
}


def step(api, function, *arguments, **keywords):
    with api.app.state.database.transaction() as session:
        return function(session, *arguments, **keywords)


def lose_worker(api):
    assert step(api, recover_task, api.app.state.settings.model_copy(update={"heartbeat_timeout_s": -1}))


def swap(monkeypatch, **parts):
    monkeypatch.setitem(all_kinds(), "optimize", replace(all_kinds()["optimize"], **parts))


@pytest.mark.parametrize("cancelled", [False, True])
def test_a_run_resumes_from_its_checkpoint_and_its_lost_worker_can_write_no_more(make_api, database_url, cancelled):
    api = make_api(database_url=database_url)
    site = api.create_site()
    run = api.start_run(site, seconds=300)
    lost = step(api, claim_task, lane="long")
    assert step(api, write_task, lost, fraction=0.99, progress=CHECKPOINT)
    lose_worker(api)
    if cancelled:
        ok(api.post(f"/sites/{site['id']}/runs/{run['id']}/cancel"))
    assert not step(api, write_task, lost, fraction=0.0)
    api.work()
    ended = api.get_run(site, run)
    assert (ended["state"], ended["attempts"]) == ("cancelled" if cancelled else "succeeded", 2)
    assert ended["progress"]["curve"][:2] == CHECKPOINT["curve"]
    assert ended["result"]["evaluations"] > 5000
    assert ended["result"]["start_value"] < 24.5 < 25 < ended["result"]["value"]
    before = api.rows()
    step(api, end_task, lost, state="failed", error="Too late")
    assert not Executor(api.app.state.settings, api.app.state.database).work(run_id=UUID(run["id"]))
    assert api.rows() == before


def test_while_the_database_is_away_requests_get_503_and_a_worker_waits(
    make_api, postgres, postgres_url, monkeypatch, caplog
):
    api, name = make_api(database_url=postgres_url), postgres_url.rpartition("/")[2]

    def work(job):
        postgres.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        postgres.cut_connections()
        return Outcome(None, [NewLayout("Found", job.study.layout)])

    swap(monkeypatch, work=work)
    site = api.create_site()
    run = api.start_run(site)
    with ThreadPoolExecutor(1) as pool:
        pool.submit(api.work)
        try:
            wait_for(lambda: "Waiting for the database" in caplog.text, "the worker to notice")
            refusal(api.get("/sites"), 503)
        finally:
            postgres.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
    ended = api.get_run(site, run)
    assert (ended["state"], ended["attempts"], len(ended["layout_ids"])) == ("succeeded", 1, 1)


def test_a_lost_start_does_not_spoil_the_others(make_api):
    api = make_api(run_attempts=1)
    site = api.create_site()
    run = api.start_run(site, evaluations=50, starts=2)
    step(api, claim_task, lane="long")
    api.work()
    assert api.get_run(site, run)["state"] == "running"
    lose_worker(api)
    assert api.get_run(site, run)["state"] == "succeeded"


def test_runs_take_turns_and_short_jobs_have_their_own_lane(make_api, monkeypatch):
    api = make_api(runs_per_user=2)
    site = api.create_site()
    many, one = api.start_run(site, starts=3), api.start_run(site)
    swap(monkeypatch, lane="short")
    short = api.start_run(site)
    taken = [str(step(api, claim_task, lane=lane).run_id) for lane in ("short", "long", "long", "long")]
    assert taken == [short["id"], many["id"], one["id"], many["id"]]


@pytest.mark.parametrize(
    ("error", "reason"), [(InputError("No land is left."), "No land is left."), (KeyError("x"), "fault in Wakefield")]
)
def test_an_error_fails_the_run_with_a_reason(api, monkeypatch, error, reason):
    def work(job):
        raise error

    swap(monkeypatch, work=work)
    run = api.run(api.create_site())
    assert (run["state"], run["attempts"], reason in run["error"]) == ("failed", 1, True)


@pytest.mark.parametrize(
    ("edit", "state"), [({"name": "Other"}, "succeeded"), ({"spacing": {"minimum_d": 5}}, "failed")]
)
def test_a_run_never_overwrites_an_edit_made_meanwhile(api, monkeypatch, edit, state):
    swap(monkeypatch, work=lambda job: Outcome(None, changes={"spacing": {"minimum_d": 7}}))
    site = api.create_site()
    run = api.start_run(site)
    ok(api.patch(f"/sites/{site['id']}", json={"version": 1, **edit}))
    api.work()
    assert api.get_run(site, run)["state"] == state
    stored = ok(api.get(f"/sites/{site['id']}/study", params={"format": "json"}))
    assert stored.items() >= ({"spacing": {"minimum_d": 7}} | edit).items()


def test_a_result_that_cannot_be_stored_ends_its_run_even_in_a_recovery(make_api, database_url, monkeypatch):
    api = make_api(run_attempts=1, database_url=database_url)
    swap(monkeypatch, work=lambda job: Outcome(None, [NewLayout("Found", job.study.layout)]))
    monkeypatch.setattr("wakefield.jobs.lifecycle.add_layout", lambda *_: 1 / 0)
    site = api.create_site()
    run = api.start_run(site, starts=2)
    step(api, claim_task, lane="long")
    api.work()
    lose_worker(api)
    ended = api.get_run(site, run)
    assert (ended["state"], "ZeroDivisionError" in ended["error"]) == ("failed", True)
