"""Real processes on loopback: the server and Celery workers."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, suppress

import httpx
import pytest

from tests.support.api import ApiCalls


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(condition, what, seconds=240):
    """The first true value of `condition()`. The limit is for a hang, and far above what a slow machine needs."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return value


class Process:
    """A command with a process group of its own, and its output in a file."""

    def __init__(self, command, log, settings=None, **options):
        self.command, self.log, self.options = [str(part) for part in command], log, options
        self.environment = {f"WAKEFIELD_{name.upper()}": str(value) for name, value in (settings or {}).items()}
        self.process = None

    def start(self):
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                self.command,
                env=os.environ | self.environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                **self.options,
            )
        wait_for(self._is_up, self.command)
        return self

    def _is_up(self):
        assert self.process.poll() is None, self.log.read_text()
        return self.is_ready()

    def is_ready(self):
        return True

    def stop(self, signal_number=signal.SIGTERM):
        """Signal the first process alone, and wait for it."""
        self.process.send_signal(signal_number)
        self.process.wait(60)

    def kill(self):
        """kill -9 the whole group."""
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def restart(self):
        self.stop()
        self.start()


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
            return self.api.get("/config")


@pytest.fixture
def processes():
    """`processes(process)` starts one, and kills what is left of it after the test."""
    with ExitStack() as stack:

        def start(process):
            stack.callback(lambda: process.process and process.kill())
            return process.start()

        yield start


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
