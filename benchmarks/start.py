"""How soon the command answers and the app is served, beside importing their frameworks alone.

Run `python -m benchmarks.start` after a first `make run`.
"""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import httpx

from benchmarks.browser import NO_SERVICES
from benchmarks.measure import median_seconds, print_table
from benchmarks.services import free_port

_ROOT = Path(__file__).parents[1]
_REPEATS = 5


def _python_seconds(*arguments: str) -> float:
    return median_seconds(partial(subprocess.run, [sys.executable, *arguments], capture_output=True, check=True))


def _make_run_seconds(data_dir: str) -> float:
    port, start = free_port(), time.perf_counter()
    command = ["make", "run", f"PORT={port}", f"WAKEFIELD_DATA_DIR={data_dir}"]
    with (
        httpx.Client(trust_env=False, timeout=60) as client,
        subprocess.Popen(
            command,
            cwd=_ROOT,
            env=os.environ | NO_SERVICES,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        ) as make,
    ):
        while make.poll() is None:
            with suppress(httpx.ConnectError):
                client.get(f"http://127.0.0.1:{port}").raise_for_status()
                seconds = time.perf_counter() - start
                os.killpg(make.pid, signal.SIGTERM)
                make.communicate()  # The pipe closes when the server and its workers have ended.
                return seconds
            time.sleep(0.02)
    sys.exit("'make run' ended before it served its page.")


def main() -> None:
    with TemporaryDirectory() as folder:
        served_s = median(_make_run_seconds(folder) for _ in range(_REPEATS))
    times = [
        ("`wakefield --help`", _python_seconds("-m", "wakefield", "--help"), "typer"),
        ("`make run`, to the first page", served_s, "fastapi, sqlalchemy.orm, numba"),
    ]
    rows = (
        (name, f"{seconds:.2f}", f"`import {peer}`", f"{seconds / _python_seconds('-c', f'import {peer}'):.1f}")
        for name, seconds, peer in times
    )
    print_table(("Start", "Seconds", "Peer", "Times the peer's"), rows)


if __name__ == "__main__":
    main()
