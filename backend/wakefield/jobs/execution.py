"""Doing one task in a worker: with a heartbeat, checkpoints, and patience for a database that is away."""

import logging
import os
import time
from collections.abc import Callable
from dataclasses import asdict
from threading import Event, Thread
from typing import Any, TypeVar
from uuid import UUID

from pydantic import TypeAdapter
from pydantic_core import to_jsonable_python
from sqlalchemy.orm import Session

from wakefield.errors import InputError
from wakefield.jobs.kind import Job, JobKind, Lane, all_kinds
from wakefield.jobs.lifecycle import end_task
from wakefield.settings import Settings
from wakefield.store.changes import with_turbines
from wakefield.store.database import OUTAGES, Database
from wakefield.store.parts import read_study
from wakefield.store.tables.runs import RunRow, TaskRow
from wakefield.store.tasks import Claim, claim_task, is_cancelled, write_task

_BEAT_S = 0.3
_RETRY_S = 0.5

Returned = TypeVar("Returned")
logger = logging.getLogger(__name__)


class Executor:
    """Does tasks one after the other."""

    def __init__(self, settings: Settings, database: Database) -> None:
        self._settings, self._database = settings, database
        self._claim: Claim | None = None
        self._job: Job[Any, Any] | None = None
        self._closed = False

    def work(self, *, lane: Lane | None = None, run_id: UUID | None = None) -> bool:
        """Do one waiting task of a lane or of a run. False if there is none."""
        if self._closed:
            return False
        claim = self._claim = self._patiently(lambda session: claim_task(session, lane=lane, run_id=run_id))
        if claim is None:
            return False
        logger.info("Task started", extra={"fields": asdict(claim) | {"process": os.getpid()}})
        done = Event()
        heart = Thread(target=self._beat, args=(claim, done), name="heartbeat", daemon=True)
        heart.start()
        try:
            ending = self._attempt(claim) | self._checkpoint()
            self._patiently(lambda session: end_task(session, claim, **ending))
        finally:
            done.set()
            heart.join()
            self._claim = self._job = None
        logger.info("Task ended", extra={"fields": asdict(claim) | {"state": ending["state"]}})
        return True

    def hand_back(self) -> None:
        """Take no more tasks, and queue the current one again with its checkpoint. For a worker about to exit."""
        self._closed = True
        if claim := self._claim:
            with self._database.transaction() as session:
                write_task(session, claim, state="queued", sent_at=None, **self._checkpoint())

    def _attempt(self, claim: Claim) -> dict[str, Any]:
        try:
            kind, job = self._patiently(lambda session: self._load(session, claim))
            self._job = job
            if (outcome := kind.work(job)) is None:
                return {"state": "cancelled"}
            stored = {"result": outcome.result, "layouts": outcome.layouts, "changes": outcome.changes}
            return {"state": "succeeded", "outcome": to_jsonable_python(stored, by_alias=True)}
        except InputError as error:
            return {"state": "failed", "error": str(error).replace("\0", "").encode(errors="replace").decode()}
        except Exception as error:
            logger.exception("Task failed", extra={"fields": asdict(claim)})
            fault = f"A fault in Wakefield ended this run ({type(error).__name__}). The worker's log has the details."
            return {"state": "failed", "error": fault}

    def _load(self, session: Session, claim: Claim) -> tuple[JobKind[Any, Any, Any], Job[Any, Any]]:
        run, task = session.get_one(RunRow, claim.run_id), session.get_one(TaskRow, (claim.run_id, claim.number))
        kind = all_kinds()[run.kind]
        return kind, Job(
            study=with_turbines(read_study(session, run.site_id, run.parts), run.turbines),
            request=kind.request.model_validate(task.request),
            settings=self._settings,
            progress=task.progress and TypeAdapter(kind.progress).validate_python(task.progress),
            fraction=task.fraction,
            stage=task.stage,
            stopped=run.cancel_requested,
        )

    def _checkpoint(self) -> dict[str, Any]:
        if (job := self._job) is None:
            return {}
        return {
            "fraction": job.fraction,
            "stage": job.stage,
            "progress": to_jsonable_python(job.progress, by_alias=True),
        }

    def _beat(self, claim: Claim, done: Event) -> None:
        while not done.wait(_BEAT_S):
            try:
                with self._database.transaction() as session:
                    stop = not write_task(session, claim, **self._checkpoint()) or is_cancelled(session, claim.run_id)
            except OUTAGES:
                continue
            if stop and (job := self._job):
                job.stopped = True

    def _patiently(self, step: Callable[[Session], Returned]) -> Returned:
        """Do a step in one transaction, however long the database takes to come back."""
        warned = False
        while True:
            try:
                with self._database.transaction() as session:
                    return step(session)
            except OUTAGES as error:
                if not warned:
                    logger.warning("Waiting for the database: %s", str(error).splitlines()[0])
                warned = True
                time.sleep(_RETRY_S)
