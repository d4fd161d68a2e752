"""A worker process, as `WorkerProcesses` starts it. It takes tasks from Celery, or else straight from the database."""

import logging
import os
import signal
import sys
import time
from threading import Thread
from typing import cast

from wakefield.jobs.execution import Executor
from wakefield.jobs.kind import Lane, all_kinds
from wakefield.jobs.startup import configure_logging, warm_up_kernels
from wakefield.settings import Settings
from wakefield.store.database import Database

_POLL_S = 0.2
# Long jobs yield the processor to those who are waiting for an answer.
_LONG_JOB_NICENESS = 10


def main(lane: Lane) -> None:
    # Ctrl+C and service managers signal the whole group. The parent answers them, by closing the pipe.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    if not (given := sys.stdin.buffer.readline()):
        return
    settings = Settings.model_validate_json(given)
    configure_logging(settings)
    executor = Executor(settings, Database(settings.database))
    Thread(target=_leave_with_parent, args=(executor,), daemon=True).start()
    all_kinds()
    if lane == "long" and hasattr(os, "nice"):
        os.nice(_LONG_JOB_NICENESS)
    if settings.warm_up and lane == "long":
        Thread(target=warm_up_kernels, daemon=True).start()
    if settings.broker_url:
        from wakefield.jobs.broker import consume

        consume(settings, lane, executor)
        return
    while True:
        if not executor.work(lane=lane):
            time.sleep(_POLL_S)


def _leave_with_parent(executor: Executor) -> None:
    os.read(sys.stdin.fileno(), 1)
    try:
        executor.hand_back()
    except Exception:
        logging.getLogger(__name__).exception("The task could not be handed back; it will be recovered")
    os._exit(0)


if __name__ == "__main__":
    main(cast(Lane, sys.argv[1]))
