"""Runs, and the tasks that workers do for them."""

from datetime import datetime
from typing import Any
from uuid import UUID

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from wakefield.store.tables.base import Id, Row, Stamp

ACTIVE = ("queued", "running")
"""The states of a run or task that has not ended."""
ENDED = ("succeeded", "cancelled", "failed")


class RunRow(Row):
    """A request with a frozen copy of its study, in `parts` and `turbines`, and what became of it."""

    __tablename__ = "runs"
    __table_args__ = (UniqueConstraint("site_id", "idempotency_key"),)

    id: Mapped[Id]
    site_id: Mapped[UUID] = mapped_column(ForeignKey("sites.id"))
    user_id: Mapped[UUID | None] = mapped_column(ForeignKey("users.id"))
    idempotency_key: Mapped[str | None]
    kind: Mapped[str]
    lane: Mapped[str]
    request: Mapped[dict[str, Any]]
    parts: Mapped[dict[str, Any]]
    turbines: Mapped[list[Any]] = mapped_column(deferred=True)
    layout_id: Mapped[UUID]
    wakefield_version: Mapped[str]
    state: Mapped[str] = mapped_column(default="queued", index=True)
    cancel_requested: Mapped[bool] = mapped_column(default=False)
    result: Mapped[dict[str, Any] | None]
    layout_ids: Mapped[list[Any]] = mapped_column(default=list)
    error: Mapped[str | None]
    created_at: Mapped[Stamp]
    started_at: Mapped[datetime | None]
    finished_at: Mapped[datetime | None]

    tasks: Mapped[list["TaskRow"]] = relationship(order_by="TaskRow.number", lazy="selectin")


class TaskRow(Row):
    """One worker's share of a run. Most runs have one; an optimisation has one for each start."""

    __tablename__ = "tasks"

    run_id: Mapped[UUID] = mapped_column(ForeignKey("runs.id"), primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    request: Mapped[dict[str, Any]]
    state: Mapped[str] = mapped_column(default="queued", index=True)
    attempt: Mapped[int] = mapped_column(default=0)
    """Counts up each time a worker takes the task. Only the worker of the latest attempt may write."""
    losses: Mapped[int] = mapped_column(default=0)
    """How often its worker fell silent."""
    sent_at: Mapped[datetime | None]
    heartbeat_at: Mapped[datetime | None]
    fraction: Mapped[float] = mapped_column(default=0.0)
    stage: Mapped[str] = mapped_column(default="")
    progress: Mapped[dict[str, Any] | None]
    """The last report, which is also the checkpoint to resume from."""
    outcome: Mapped[dict[str, Any] | None] = mapped_column(deferred=True)
    error: Mapped[str | None]
