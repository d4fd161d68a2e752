"""Real processes, killed at bad moments. Every accepted run ends exactly once, and every acknowledged edit stays."""

import os
import re
import signal
from contextlib import closing
from uuid import UUID

import redis

from benchmarks.services import wait_for
from tests.support.api import ok
from tests.support.studies import document
from wakefield.jobs.broker import Sender
from wakefield.settings import Settings

# On a busy machine a living worker may be taken for lost, which must not use up the attempts.
PATIENT = {"heartbeat_timeout_s": 3, "run_attempts": 100, "threads": 1}


def under_way(server, site, run, after=None):
    """The run once it has a checkpoint, from a later attempt than `after` if that is given."""

    def look():
        now = server.api.get_run(site, run)
        assert now["finished_at"] is None, now
        if now["progress"] and now["progress"]["turbines"]:
            is_later = after and now["attempts"] > after["attempts"] and now["fraction"] > after["fraction"]
            return (after is None or is_later) and now
        return None

    return wait_for(look, "a checkpoint")


def worker_of(log, run, attempt=1, task=0):
    """The process id of an attempt, from the log of our own server or worker."""
    pattern = rf"Task started run_id={run['id']} number={task} attempt={attempt} process=(\d+)"
    return int(wait_for(lambda: re.search(pattern, log.read_text()), "an attempt")[1])


def rename(server, site, name):
    """An edit, sent again while the database is away."""

    def acknowledged():
        answer = server.api.patch(f"/sites/{site['id']}", json={"version": site["version"], "name": name})
        return answer.status_code != 503 and ok(answer)

    return wait_for(acknowledged, "the database")


def assert_each_ended_once(server, site, runs):
    ended = [server.api.wait_for_end(site, run) for run in runs]
    made = [it for it in ok(server.api.get(f"/sites/{site['id']}/layouts"))["items"] if it["run_id"]]
    assert sorted((it["run_id"], [it["id"]]) for it in made) == sorted((run["id"], run["layout_ids"]) for run in ended)
    assert ok(server.api.get(f"/sites/{site['id']}"))["study"] == site["study"]
    return ended


def test_runs_go_through_postgres_redis_and_celery_workers(
    start_server, start_worker, postgres_url, redis_server, overpass
):
    services = {"database_url": postgres_url, "broker_url": redis_server.url, "overpass_url": overpass.url}
    server = start_server(**services)
    site = server.api.create_site()
    run = server.api.start_run(site, evaluations=200)
    with redis.Redis.from_url(redis_server.url) as queue, closing(Sender(Settings(**services), None)) as sender:
        wait_for(lambda: queue.llen("wakefield-long"), "the run's message")
        assert server.api.get_run(site, run)["state"] == "queued"
        for _ in range(3):
            sender.send(UUID(run["id"]), "long")
    worker = start_worker("--concurrency", 2, threads=1, **services)
    ended = server.api.wait_for_end(site, run)
    assert (ended["state"], ended["attempts"]) == ("succeeded", 1)
    assert ended["result"]["value"] > ended["result"]["start_value"]

    # Two starts keep both workers busy, and a short job passes them.
    spread = server.api.start_run(site, seconds=3600, turbines=5, starts=2)
    assert worker_of(worker.log, spread, task=0) != worker_of(worker.log, spread, task=1)
    onshore = server.api.create_site(document("EPSG:25832", (500_000, 5_600_000)))
    assert server.api.wait_for_end(onshore, server.api.start_run(onshore, "osm"))["state"] == "succeeded"
    under_way(server, site, spread)
    ok(server.api.post(f"/sites/{site['id']}/runs/{spread['id']}/cancel"))
    assert assert_each_ended_once(server, site, [run, spread])[0] == ended
    worker.stop()
    assert worker.process.returncode == 0


def test_nothing_is_lost_with_the_worker_the_api_redis_and_the_connections(
    start_server, start_worker, postgres, postgres_url, redis_server
):
    services = {"database_url": postgres_url, "broker_url": redis_server.url, **PATIENT}
    worker, server = start_worker(**services), start_server(**services)
    site = server.api.create_site()
    long = server.api.start_run(site, seconds=3600, turbines=5)
    before = under_way(server, site, long)

    worker.kill()
    worker.start()
    resumed = under_way(server, site, long, after=before)
    assert resumed["progress"]["value"] >= before["progress"]["value"] * (1 - 1e-9)

    site, runs = rename(server, site, "Before the API died"), [server.api.start_run(site, evaluations=200)]
    server.kill()
    server.start()

    runs.append(server.api.start_run(site, evaluations=200))
    redis_server.kill()
    runs.append(server.api.start_run(site, evaluations=200))
    redis_server.start()

    site = rename(server, site, "Before the connections were cut")
    for number in range(3):
        postgres.cut_connections()
        site = rename(server, site, f"After cut {number}")

    ok(server.api.post(f"/sites/{site['id']}/runs/{long['id']}/cancel"))
    ended = assert_each_ended_once(server, site, [long, *runs])
    assert [run["state"] for run in ended] == ["cancelled", "succeeded", "succeeded", "succeeded"]


def test_the_embedded_server_resumes_after_a_kill_and_after_a_clean_stop(start_server):
    server = start_server(local_workers=1, **PATIENT)
    site = server.api.create_site()
    long = server.api.start_run(site, seconds=3600, turbines=5)
    before = under_way(server, site, long)
    site, waiting = rename(server, site, "Acknowledged"), server.api.start_run(site, evaluations=200)
    server.kill()
    server.start()
    before = under_way(server, site, long, after=before)

    # A clean stop hands the task back, so that nobody has to wait for its heartbeat to lapse.
    server.environment["WAKEFIELD_HEARTBEAT_TIMEOUT_S"] = "3600"
    server.restart()
    under_way(server, site, long, after=before)
    ok(server.api.post(f"/sites/{site['id']}/runs/{long['id']}/cancel"))
    assert [run["state"] for run in assert_each_ended_once(server, site, [long, waiting])] == ["cancelled", "succeeded"]


def test_a_run_that_kills_its_worker_every_time_fails_with_a_reason(start_server):
    server = start_server(local_workers=1, heartbeat_timeout_s=3, run_attempts=2)
    site = server.api.create_site()
    run = server.api.start_run(site, seconds=3600)
    for attempt in (1, 2):
        os.kill(worker_of(server.log, run, attempt), signal.SIGKILL)
    ended = server.api.wait_for_end(site, run)
    assert (ended["state"], ended["attempts"], ended["layout_ids"]) == ("failed", 2, [])
    assert "died or fell silent in each of 2 attempts" in ended["error"]
