"""Runs on the wire: one shape for each kind of job, told apart by `kind`."""

import operator
from datetime import datetime
from functools import reduce
from statistics import fmean
from typing import TYPE_CHECKING, Annotated, Any, Literal
from uuid import UUID

from pydantic import BaseModel, Field, RootModel, create_model

from wakefield.jobs.kind import JobKind, all_kinds
from wakefield.jobs.lifecycle import leading_task
from wakefield.store.tables.runs import ACTIVE, RunRow
from wakefield.store.tables.sites import SiteRow
from wakefield.study.values import Value

if TYPE_CHECKING:
    KindName = str
else:
    KindName = Literal[tuple(all_kinds())]

_LABELS = ("name", "description")


class _RunCreate(Value):
    layout_id: UUID | None = Field(default=None, description="By default the layout that was changed last.")


class _Run(BaseModel):
    id: UUID
    state: Literal["queued", "running", "succeeded", "cancelled", "failed"]
    cancel_requested: bool
    fraction: float = Field(description="How much of the work is done, from 0 to 1.")
    stage: str
    attempts: int = Field(description="How often a worker has taken it up.")
    error: str | None
    layout_id: UUID = Field(description="The layout that it started from.")
    layout_ids: list[UUID] = Field(description="The new layouts that it saved.")
    site_changed: bool = Field(description="Whether more of the study than its name and description has changed since.")
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None


def _shapes(kind: JobKind[Any, Any, Any]) -> tuple[type[BaseModel], type[BaseModel]]:
    name = kind.name.title().replace("-", "")
    shared: dict[str, Any] = {"kind": (Literal[kind.name], ...), "request": (kind.request, ...)}
    found: dict[str, Any] = {"progress": (kind.progress | None, ...), "result": (kind.result | None, ...)}
    return (
        create_model(f"{name}RunCreate", __base__=_RunCreate, **shared),
        create_model(f"{name}Run", __base__=_Run, **shared, **found),
    )


_ANY_CREATE, _ANY_RUN = (
    Annotated[reduce(operator.or_, shapes), Field(discriminator="kind")]
    for shapes in zip(*map(_shapes, all_kinds().values()), strict=True)
)


class RunCreate(RootModel[Any]):
    """A request for a run of any kind."""

    root: _ANY_CREATE  # type: ignore[valid-type]


class RunRead(RootModel[Any]):
    """A run of any kind."""

    root: _ANY_RUN  # type: ignore[valid-type]


def present_run(run: RunRow, site: SiteRow) -> RunRead:
    leader = leading_task(run)
    derived = {
        "fraction": fmean(task.fraction if task.state in ACTIVE else 1.0 for task in run.tasks),
        "stage": leader.stage,
        "attempts": max(task.attempt for task in run.tasks),
        "progress": leader.progress,
        "site_changed": any(path not in _LABELS for path, _ in run.parts.items() ^ site.parts.items()),
    }
    stored = {
        name: getattr(run, name) for name in (*_Run.model_fields, "kind", "request", "result") if name not in derived
    }
    return RunRead.model_validate(stored | derived)
