"""The server's part in runs: getting waiting tasks to workers, and recovering those whose worker fell silent."""

import gc
import logging
import time
from threading import Event, Thread
from typing import Literal

from wakefield.jobs.kind import LANES
from wakefield.jobs.lifecycle import recover_task
from wakefield.jobs.processes import WorkerProcesses
from wakefield.jobs.startup import warm_up_kernels
from wakefield.settings import Settings
from wakefield.store.database import Database
from wakefield.store.tasks import count_tasks

_ROUND_S = 0.25
_SHORT_WORKERS = 2

Status = Literal["ok", "warming_up", "runs_held_up"]

logger = logging.getLogger(__name__)


class Dispatcher:
    """A background thread. Any number of servers may each have one on the same database."""

    def __init__(self, settings: Settings, database: Database) -> None:
        self._settings, self._database = settings, database
        self._workers = WorkerProcesses(settings)
        self._sender = None
        if settings.broker_url:
            from wakefield.jobs.broker import Sender

            self._sender = Sender(settings, database)
        self._stopping, self._warm = Event(), Event()
        self._in_touch_since: float | None = None
        self._complaint = ""
        self._thread = Thread(target=self._keep_going, name="dispatcher", daemon=True)

    @property
    def status(self) -> Status:
        if self._complaint:
            return "runs_held_up"
        return "warming_up" if self._settings.warm_up and not self._warm.is_set() else "ok"

    def start(self) -> None:
        self._thread.start()
        if self._settings.warm_up:
            Thread(target=self._warm_up, name="warm-up", daemon=True).start()

    def stop(self) -> None:
        """Local workers hand back their tasks, which go on from their checkpoints at the next start."""
        self._stopping.set()
        self._thread.join()
        self._workers.close()
        if self._sender:
            self._sender.close()

    def _warm_up(self) -> None:
        warm_up_kernels()
        # What is loaded by now stays. Walking it in each full collection would halt all requests for a quarter second.
        gc.freeze()
        self._warm.set()

    def _keep_going(self) -> None:
        while not self._stopping.wait(_ROUND_S):
            try:
                self._recover()
                self._dispatch()
                if self._complaint:
                    logger.info("Runs are no longer held up")
                self._complaint = ""
            except Exception as error:
                complaint = f"{type(error).__name__}: {error}".splitlines()[0]
                if complaint != self._complaint:
                    logger.warning("Runs are held up, and will be tried again: %s", complaint)
                self._complaint = complaint

    def _recover(self) -> None:
        since, self._in_touch_since = self._in_touch_since or time.monotonic(), None
        with self._database.transaction() as session:
            session.connection()
            # After an outage of the database, living workers get time to be heard again.
            if time.monotonic() - since > self._settings.heartbeat_timeout_s / 3:
                recover_task(session, self._settings)
        self._in_touch_since = since

    def _dispatch(self) -> None:
        if self._sender:
            self._sender.send_waiting()
            return
        most = {"long": self._settings.local_workers, "short": min(self._settings.local_workers, _SHORT_WORKERS)}
        with self._database.transaction() as session:
            for lane in LANES:
                # One stands by, once the kernels are on disk for it to load. Others start when there is work.
                wanted = max(count_tasks(session, lane), self._warm.is_set())
                self._workers.keep(lane, min(wanted, most[lane]))
