"""A run from its acceptance to its end."""

import logging
from dataclasses import asdict
from importlib.metadata import version
from typing import Any
from uuid import UUID

from pydantic import BaseModel, TypeAdapter
from sqlalchemy import select
from sqlalchemy.orm import Session

from wakefield.errors import InputError
from wakefield.jobs.kind import all_kinds
from wakefield.settings import Settings
from wakefield.store.access import Caller, lock_site
from wakefield.store.credentials import digest
from wakefield.store.database import OUTAGES, lock
from wakefield.store.errors import ConflictError, TooManyError
from wakefield.store.layouts import add_layout, find_layout, study_of
from wakefield.store.parts import read_study
from wakefield.store.runs import count_active_runs, runs_of
from wakefield.store.sites import changed_paths, update_site
from wakefield.store.tables.accounts import UserRow
from wakefield.store.tables.base import now
from wakefield.store.tables.runs import ACTIVE, RunRow, TaskRow
from wakefield.store.tables.sites import SiteRow
from wakefield.store.tasks import Claim, fresh_tasks, silent_tasks, write_task

logger = logging.getLogger(__name__)


def submit_run(
    session: Session,
    settings: Settings,
    caller: Caller,
    site: SiteRow,
    kind_name: str,
    request: BaseModel,
    layout_id: UUID | None = None,
    idempotency_key: str | None = None,
) -> RunRow:
    """Check a request and queue it, with the study as it is now. A key that was used before gives that run again."""
    kind = all_kinds()[kind_name]
    key = digest(f"{caller.id} {idempotency_key}") if idempotency_key else None
    run = RunRow(site_id=site.id, user_id=caller.id, idempotency_key=key, kind=kind.name, request=_document(request))
    if earlier := _earlier(session, run, layout_id):
        return earlier
    layout = find_layout(session, site, layout_id)
    kind.check(study_of(session, site, layout), request, settings)
    run.lane, run.wakefield_version = kind.lane, version("wakefield")
    run.parts, run.layout_id, run.turbines = site.parts, layout.id, layout.turbines
    run.tasks = [TaskRow(number=number, request=_document(part)) for number, part in enumerate(kind.split(request))]
    if caller.id is not None:
        lock(session, session.get_one(UserRow, caller.id))
    lock_site(session, caller, site, "editor")
    if earlier := _earlier(session, run, layout_id):
        return earlier
    if count_active_runs(session, caller.id, kind.lane) >= settings.runs_per_user:
        raise TooManyError(f"You have {settings.runs_per_user} runs under way. Wait for one to end, or stop one.")
    session.add(run)
    session.flush()
    return run


def _document(request: BaseModel) -> dict[str, Any]:
    return request.model_dump(mode="json", by_alias=True)


def _earlier(session: Session, run: RunRow, layout_id: UUID | None) -> RunRow | None:
    if not run.idempotency_key:
        return None
    earlier = session.scalar(select(RunRow).filter_by(site_id=run.site_id, idempotency_key=run.idempotency_key))
    if earlier and (
        (earlier.kind, earlier.request) != (run.kind, run.request) or layout_id not in (None, earlier.layout_id)
    ):
        raise ConflictError("This Idempotency-Key was used for another request. Use a new key for each run.")
    return earlier


def cancel_run(session: Session, run: RunRow) -> None:
    """Ask a run to stop. A waiting task that has a checkpoint still goes to a worker, which keeps its best."""
    site = _lock_run(session, run)
    if run.state not in ACTIVE:
        return
    run.cancel_requested = True
    for task in fresh_tasks(session, run):
        if task.state == "queued" and task.progress is None:
            task.state = "cancelled"
    _end_if_done(session, site, run)


def cancel_runs_of(session: Session, site: SiteRow) -> None:
    for run in session.scalars(runs_of(site, active=True)).all():
        cancel_run(session, run)


def end_task(session: Session, claim: Claim, **values: Any) -> None:
    """Store how a task ended, unless the claim is void. The last task of a run ends the run."""
    run = session.get_one(RunRow, claim.run_id)
    site = _lock_run(session, run)
    if write_task(session, claim, **values):
        _end_if_done(session, site, run)


def recover_task(session: Session, settings: Settings) -> bool:
    """Queue again one task whose worker fell silent, or fail it if that keeps happening. False if there is none."""
    task = session.scalar(silent_tasks(settings.heartbeat_timeout_s).limit(1))
    if task is None:
        return False
    claim, losses = Claim(task.run_id, task.number, task.attempt), task.losses + 1
    logger.warning("Task lost its worker", extra={"fields": asdict(claim)})
    if losses < settings.run_attempts:
        end_task(session, claim, state="queued", losses=losses, sent_at=None)
    else:
        error = (
            f"The worker died or fell silent in each of {losses} attempts at this run. "
            "It may have run out of memory; the worker's log may say more."
        )
        end_task(session, claim, state="failed", losses=losses, error=error)
    return True


def _lock_run(session: Session, run: RunRow) -> SiteRow:
    site = session.get_one(SiteRow, run.site_id)
    lock(session, site)
    lock(session, run)
    return site


def _end_if_done(session: Session, site: SiteRow, run: RunRow) -> None:
    tasks = fresh_tasks(session, run)
    if any(task.state in ACTIVE for task in tasks):
        return
    if outcomes := [task.outcome for task in tasks if task.outcome]:
        run.error = _keep_best(session, site, run, outcomes)
    else:
        run.error = next((task.error for task in tasks if task.error), None)
    run.state = "failed" if run.error else "cancelled" if run.cancel_requested else "succeeded"
    run.finished_at = now()
    for task in tasks:
        task.outcome = None


def _keep_best(session: Session, site: SiteRow, run: RunRow, outcomes: list[dict[str, Any]]) -> str | None:
    """Gives the reason if that fails. A fault must end the run, or else its recovery would hold up all others."""
    try:
        with session.begin_nested():
            _store(session, site, run, outcomes[_best_index(run, "result", [each["result"] for each in outcomes])])
    except InputError as error:
        return f"The result could not be saved. {error}"
    except OUTAGES:
        raise
    except Exception as error:
        logger.exception("A result could not be saved", extra={"fields": {"run_id": run.id}})
        return f"A fault in Wakefield kept the result from being saved ({type(error).__name__}). The log has details."
    return None


def _store(session: Session, site: SiteRow, run: RunRow, outcome: dict[str, Any]) -> None:
    if changes := outcome["changes"]:
        for path in changed_paths(site, changes):
            if site.parts.get(path) != run.parts.get(path):
                raise InputError(f"The site's {path} was changed while the run was under way. Start it again.")
        update_site(session, site, None, changes)
    _restore_types(session, site, run, [turbine for _, turbines in outcome["layouts"] for turbine in turbines])
    run.layout_ids = [str(add_layout(session, site, name, turbines, run).id) for name, turbines in outcome["layouts"]]
    run.result = outcome["result"]


def _restore_types(session: Session, site: SiteRow, run: RunRow, turbines: list[dict[str, Any]]) -> None:
    """Bring back the types of a result that were removed from the site while the run was under way."""
    types = study_of(session, site).turbine_types
    if lost := {turbine["type"] for turbine in turbines if turbine.get("type")} - types.keys():
        own = read_study(session, site.id, run.parts).turbine_types
        restored = {name: own[name] for name in own if name in lost}
        update_site(session, site, None, {"turbine_types": {**types, **restored}})


def leading_task(run: RunRow) -> TaskRow:
    """The task whose progress stands for the run."""
    reported = [task for task in run.tasks if task.progress]
    return reported[_best_index(run, "progress", [task.progress for task in reported])] if reported else run.tasks[0]


def _best_index(run: RunRow, model_name: str, documents: list[Any]) -> int:
    if len(documents) == 1:
        return 0
    kind = all_kinds()[run.kind]
    request, model = kind.request.model_validate(run.request), TypeAdapter(getattr(kind, model_name))
    ranks = [kind.rank(request, model.validate_python(document)) for document in documents]
    return ranks.index(max(ranks))
