"""Worker processes that are replaced when they die, and that end with the process that started them."""

import logging
import os
import signal
import subprocess
import sys
import time
from contextlib import closing, suppress

from wakefield.jobs.kind import LANES, Lane
from wakefield.jobs.services import require_broker
from wakefield.jobs.startup import configure_logging
from wakefield.settings import Settings
from wakefield.store.migrations import open_database

_EXIT_S = 10
_RESTART_PAUSE_S = 1.0

logger = logging.getLogger(__name__)


class WorkerProcesses:
    """Each reads its settings from a pipe, and takes the closing of that pipe as the order to leave."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._processes: dict[Lane, list[subprocess.Popen[bytes]]] = {lane: [] for lane in LANES}
        self._paused_until = 0.0

    def keep(self, lane: Lane, count: int) -> None:
        """See to it that a lane has at least so many workers."""
        processes = self._processes[lane]
        for process in [process for process in processes if process.poll() is not None]:
            logger.warning("Worker process %d ended with status %d", process.pid, process.returncode)
            _dismiss(process)
            processes.remove(process)
            self._paused_until = time.monotonic() + _RESTART_PAUSE_S
        while len(processes) < count and time.monotonic() >= self._paused_until:
            processes.append(_start(lane, self._settings))

    def close(self) -> None:
        """Let every worker hand back its task, and wait for it to end."""
        processes = [process for lane in LANES for process in self._processes[lane]]
        for process in processes:
            _dismiss(process)
        for process in processes:
            try:
                process.wait(_EXIT_S)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()


def _start(lane: Lane, settings: Settings) -> subprocess.Popen[bytes]:
    command = [sys.executable, "-P", "-m", "wakefield.jobs.worker", lane]
    # Runs spread their own work over the cores, where OpenBLAS's waiting threads would spin in their way.
    environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}
    process = subprocess.Popen(command, stdin=subprocess.PIPE, bufsize=0, env=environment)
    assert process.stdin is not None
    with suppress(OSError):
        process.stdin.write(settings.model_dump_json().encode() + b"\n")
    return process


def _dismiss(process: subprocess.Popen[bytes]) -> None:
    assert process.stdin is not None
    process.stdin.close()


def supervise(settings: Settings, long_workers: int) -> None:
    """Keep Celery workers running, one of them for short jobs, until a signal says to stop."""
    require_broker(settings)
    configure_logging(settings)
    open_database(settings.database).close()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    logger.info("Starting workers: %d for long runs and 1 for short ones", long_workers)
    with closing(WorkerProcesses(settings)) as workers, suppress(KeyboardInterrupt):
        while True:
            workers.keep("long", long_workers)
            workers.keep("short", 1)
            time.sleep(_RESTART_PAUSE_S)
