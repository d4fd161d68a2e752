"""How workers take, keep and give back tasks. Each step is one conditional update, so none can happen twice."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from uuid import UUID

from sqlalchemy import Select, func, select, update
from sqlalchemy.orm import Session

from wakefield.store.database import lock
from wakefield.store.tables.base import now
from wakefield.store.tables.runs import ACTIVE, RunRow, TaskRow


@dataclass(frozen=True)
class Claim:
    """One attempt at a task. It is void once the task has ended, or was given to another worker."""

    run_id: UUID
    number: int
    attempt: int


def claim_task(session: Session, *, lane: str | None = None, run_id: UUID | None = None) -> Claim | None:
    """Take a waiting task of a lane or of a run, if there is one. Runs take turns, the oldest first."""
    query = select(RunRow).join(TaskRow).where(TaskRow.state == "queued").order_by(TaskRow.number, RunRow.created_at)
    query = query.where(RunRow.id == run_id if run_id else RunRow.lane == lane).limit(1)
    if (run := session.scalar(query)) is None:
        return None
    lock(session, run)
    task = next((task for task in fresh_tasks(session, run) if task.state == "queued"), None)
    if task is None:
        return None
    task.state, task.attempt, task.heartbeat_at = "running", task.attempt + 1, now()
    run.state, run.started_at = "running", run.started_at or now()
    return Claim(run.id, task.number, task.attempt)


def fresh_tasks(session: Session, run: RunRow) -> list[TaskRow]:
    """The run's tasks as they are now."""
    query = select(TaskRow).where(TaskRow.run_id == run.id).order_by(TaskRow.number)
    return list(session.scalars(query, execution_options={"populate_existing": True}))


def write_task(session: Session, claim: Claim, **values: Any) -> bool:
    """Write to a task, which also counts as a heartbeat. False, with nothing written, if the claim is void."""
    held = update(TaskRow).filter_by(run_id=claim.run_id, number=claim.number, attempt=claim.attempt, state="running")
    return session.scalar(held.values(heartbeat_at=now(), **values).returning(TaskRow.number)) is not None


def is_cancelled(session: Session, run_id: UUID) -> bool:
    return bool(session.scalar(select(RunRow.cancel_requested).where(RunRow.id == run_id)))


def silent_tasks(timeout_s: float) -> Select[TaskRow]:
    """Running tasks whose worker has not been heard from for so long."""
    return select(TaskRow).where(
        TaskRow.state == "running", TaskRow.heartbeat_at < now() - timedelta(seconds=timeout_s)
    )


def waiting_tasks(lane: str) -> Select[TaskRow]:
    query = select(TaskRow).join(RunRow).where(TaskRow.state == "queued", RunRow.lane == lane)
    return query.order_by(TaskRow.number, RunRow.created_at)


def count_tasks(session: Session, lane: str, states: tuple[str, ...] = ACTIVE) -> int:
    query = select(func.count()).select_from(TaskRow).join(RunRow).where(TaskRow.state.in_(states), RunRow.lane == lane)
    return session.scalar(query) or 0
