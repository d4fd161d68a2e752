"""Real processes on loopback: the server and Celery workers."""

import sys
from contextlib import ExitStack, suppress

import httpx
import pytest

from benchmarks.services import Process, free_port, wait_for
from tests.support.api import ApiCalls


class Client(ApiCalls, httpx.Client):
    def wait_for_end(self, site, run):
        return wait_for(lambda: (now := self.get_run(site, run))["finished_at"] and now, "the end of the run")


class Server(Process):
    """`wakefield serve` at `url`, with a client as `api`. It keeps its port and data when it is started again."""

    def __init__(self, folder, program=("-m", "wakefield"), **settings):
        port = free_port()
        defaults = {"data_dir": folder / "data", "warm_up": False}
        super().__init__(
            [sys.executable, *program, "serve", "--port", port], folder / "server.log", defaults | settings
        )
        self.url = f"http://127.0.0.1:{port}"
        self.api = Client(
            base_url=f"{self.url}/api/v1",
            headers={"X-Requested-With": "wakefield"},
            limits=httpx.Limits(max_keepalive_connections=0),
            timeout=240,
            trust_env=False,
        )

    def is_ready(self):
        with suppress(httpx.TransportError):
            return self.api.get("/health")


@pytest.fixture
def processes():
    """`processes(process)` starts one, and kills what is left of it after the test."""
    with ExitStack() as stack:
        yield stack.enter_context


@pytest.fixture
def start_server(tmp_path, processes):
    """`start_server(static_dir=..., accounts=True)` gives a running `Server` with these settings."""
    return lambda **settings: processes(Server(tmp_path, **settings))


@pytest.fixture
def start_worker(tmp_path, processes):
    """`start_worker(database_url=..., broker_url=...)` gives a running `wakefield worker`."""

    def start(*options, **settings):
        command = [sys.executable, "-m", "wakefield", "worker", *options]
        return processes(Process(command, tmp_path / "worker.log", {"warm_up": False} | settings))

    return start
