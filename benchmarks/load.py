"""A server under load, and what a second worker gains.

Run `python -m benchmarks.load` with the frontend built, and Postgres and Redis installed. Everything, the crowd
included, runs on this machine, with accounts on. It ends with status 1 if a target is missed.
"""

import argparse
import asyncio
import os
import shutil
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import httpx
import numpy as np
from prometheus_client.parser import text_string_to_metric_families

from benchmarks.browser import SERVICES
from benchmarks.crowd import Crowd
from benchmarks.measure import print_table
from benchmarks.resident import publish
from benchmarks.services import Postgres, Process, Redis, free_port, postgres_programs, wait_for
from wakefield.examples.benchmarks import horns_rev_1
from wakefield.examples.onshore import village
from wakefield.settings import Settings
from wakefield.store.credentials import issue
from wakefield.store.migrations import open_database
from wakefield.store.users import add_user
from wakefield.study import Turbine

RESIDENTS, PLANNERS = 50, 5
TARGET_MS, TARGET_GAIN = 300, 1.7

_WAKEFIELD = (sys.executable, "-m", "wakefield")
_OFF = {f"{service}_url": "" for service in SERVICES}
_START_S, _TURNS = 3, 3


class Server(Process):
    """A warm server with one user, as whom `api` asks."""

    def __init__(self, folder: Path, **services: str) -> None:
        self.folder, self.settings = folder, {**_OFF, **services, "data_dir": folder, "warm_up": True}
        with closing(open_database(Settings.load(**self.settings).database)) as database, database.transaction() as db:
            _, token = issue(db, add_user(db, "planner", os.urandom(12).hex()), "token", "Benchmark", 1)
        port = free_port()
        super().__init__([*_WAKEFIELD, "serve", "--accounts", "--port", port], folder / "server.log", self.settings)
        self.url, self.headers = f"http://127.0.0.1:{port}", {"Authorization": f"Bearer {token}"}
        self.api = httpx.Client(base_url=f"{self.url}/api/v1", headers=self.headers, timeout=240, trust_env=False)

    def is_ready(self) -> bool:
        with suppress(httpx.TransportError):
            return bool(self.call("GET", "/ready")["status"] == "ok")
        return False

    def call(self, method: str, path: str, body: object = None) -> Any:
        return self.api.request(method, path, json=body).raise_for_status().json()

    def figure(self, name: str) -> float:
        families = text_string_to_metric_families(self.api.get("/metrics").text)
        return next((sample.value for it in families for sample in it.samples if sample.name == name), np.nan)

    def optimise(self, **request: float) -> str:
        """Start to optimise Horns Rev 1, and give the run's path."""
        runs = f"/sites/{self.call('POST', '/sites', horns_rev_1().document())['id']}/runs"
        return f"{runs}/{self.call('POST', runs, {'kind': 'optimize', 'request': request})['id']}"

    def finish(self, run_path: str) -> Any:
        while not (run := self.call("GET", run_path))["finished_at"]:
            time.sleep(1)
        assert run["state"] != "failed", run["error"]
        return run

    def worker(self, core: int | None = None) -> Process:
        pinned = () if core is None else ("taskset", "--cpu-list", core)
        return Process([*pinned, *_WAKEFIELD, "worker"], self.folder / "worker.log", self.settings)


@contextmanager
def _folder() -> Iterator[Path]:
    with TemporaryDirectory(prefix="wakefield-load-") as folder:
        yield Path(folder)


def _proposal(server: Server) -> tuple[str, list[list[float]]]:
    """Twenty turbines around the invented village, published; and spots among them."""
    study = village()
    x, y = study.frame.from_metres([study.frame.centre_m])[0]
    study = study.with_layout(Turbine(x=x + 800 * (at % 5) - 1600, y=y + 600 * (at // 5) - 900) for at in range(20))
    spots = study.frame.to_lonlat(np.random.default_rng(1).uniform(-2500, 2500, (1000, 2)))
    path, spot = publish(server.api, study), dict(zip(("longitude", "latitude"), spots[0].tolist(), strict=True))
    # The planner tries the link first.
    server.call("POST", f"/public/{path.removeprefix('/r/')}/impact", spot)
    return path, spots.tolist()


def _open_horns_rev(server: Server) -> tuple[str, dict[str, Any]]:
    site = server.call("POST", "/sites", horns_rev_1().document())
    layout = f"/sites/{site['id']}/layouts/{site['layout_id']}"
    server.call("GET", f"{layout}/evaluation")
    return site["id"], server.call("GET", layout)


def _holds_the_crowd(title: str, server: Server, seconds: float) -> bool:
    run_path = server.optimise(seconds=3600)
    (page, spots), sites = _proposal(server), [_open_horns_rev(server) for _ in range(PLANNERS)]
    before = wait_for(lambda: server.call("GET", run_path)["progress"], "the optimisation")
    cpu_s, crowd = server.figure("process_cpu_seconds_total"), Crowd(server.url, seconds)

    async def everyone() -> None:
        residents = [crowd.resident(number, page, spots) for number in range(RESIDENTS)]
        planners = [crowd.planner(number, server.headers, *site) for number, site in enumerate(sites)]
        await asyncio.gather(*residents, *planners, crowd.watcher(server.headers, run_path))

    asyncio.run(everyone())
    cpu_s, run = server.figure("process_cpu_seconds_total") - cpu_s, server.call("POST", f"{run_path}/cancel")
    waits_ms = {action: 1000 * np.array(waits) for action, waits in sorted(crowd.waits_s.items())}
    rows = [
        (action, f"{len(ms) / seconds:.1f}", crowd.errors[action], *np.percentile(ms, [50, 95, 99]).round().astype(int))
        for action, ms in waits_ms.items()
    ]
    print_table((title, "Requests a second", "Errors", "Median, ms", "95th percentile, ms", "99th, ms"), rows)
    memory_mb = server.figure("process_resident_memory_bytes") / 1e6
    print(
        f"The server took {cpu_s / seconds:.2f} cores and {memory_mb:.0f} MB."
        f" The optimisation made {run['progress']['evaluations'] - before['evaluations']:,} evaluations meanwhile.\n"
    )
    server.finish(run_path)
    is_quick = all(np.percentile(ms, 95) < TARGET_MS for ms in waits_ms.values())
    return is_quick and not crowd.errors and (run["state"], run["attempts"]) == ("running", 1)


def _warm(server: Server, workers: int) -> None:
    """Give each worker a run, for long enough that a new one has loaded its kernels."""
    warming = [server.optimise(seconds=3600) for _ in range(workers)]
    for path in warming:
        wait_for(lambda: server.call("GET", path)["fraction"] * 3600 > 4, "a warm worker")  # noqa: B023
    for path in warming:
        server.call("POST", f"{path}/cancel")
        server.finish(path)


def _starts_a_minute(server: Server, starts: int, evaluations: int) -> float:
    run = server.finish(server.optimise(evaluations=evaluations, starts=starts))
    took = datetime.fromisoformat(run["finished_at"]) - datetime.fromisoformat(run["created_at"])
    return 60 * starts / took.total_seconds()


def _gains_from_a_second_worker(server: Server, starts: int) -> bool:
    """Each start is a fixed amount of work. With a budget in seconds, two workers would win by definition.

    One worker and two take turns, so that they share any noise.
    """
    (first, second), turns = sorted(os.sched_getaffinity(0))[:2], []
    with server.worker(first):
        _warm(server, 1)
        evaluations = server.finish(server.optimise(seconds=_START_S))["result"]["evaluations"]
        for _ in range(_TURNS):
            alone = _starts_a_minute(server, starts, evaluations)
            with server.worker(second):
                _warm(server, 2)
                turns.append((alone, _starts_a_minute(server, starts, evaluations)))
    a_minute = np.median(turns, axis=0)
    rows = [(count, f"{rate:.1f}", f"{rate / a_minute[0]:.2f}") for count, rate in enumerate(a_minute, start=1)]
    print_table(("Celery workers with one core each", "Starts a minute", "Gain"), rows)
    return bool(a_minute[-1] >= TARGET_GAIN * a_minute[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=30, help="how long each crowd stays")
    parser.add_argument("--starts", type=int, default=8, help="how many starts the workers share; 0 for none")
    options = parser.parse_args()
    # So that what was started is stopped.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    programs, redis_program = postgres_programs(), shutil.which("redis-server")
    if programs is None or redis_program is None:
        sys.exit("This benchmark needs PostgreSQL and Redis.")
    with _folder() as folder, Server(folder) as server:
        met = [_holds_the_crowd("SQLite, local workers", server, options.seconds)]
    with (
        _folder() as folder,
        Postgres(programs, folder) as postgres,
        Redis(redis_program, folder) as redis,
        Server(folder, database_url=postgres.new_database(), broker_url=redis.url) as server,
    ):
        with server.worker():
            met.append(_holds_the_crowd("Postgres, Celery", server, options.seconds))
        met.append(not options.starts or _gains_from_a_second_worker(server, options.starts))
    sys.exit(0 if all(met) else "A target was missed.")


if __name__ == "__main__":
    main()
