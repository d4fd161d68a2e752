"""Runs: work that takes too long for one request."""

from typing import Annotated, Any
from uuid import UUID

from fastapi import APIRouter, Header, Query

from wakefield.api.dependencies import AppSettings, CurrentCaller, Db, EditedSite, ViewedSite
from wakefield.api.run_shapes import KindName, RunCreate, RunRead, present_run
from wakefield.api.wire import Page, Paging
from wakefield.jobs import lifecycle
from wakefield.store.runs import find_run, runs_of

router = APIRouter(prefix="/sites/{site_id}/runs", tags=["Runs"])


@router.post("", status_code=202)
def start_run(
    site: EditedSite,
    body: RunCreate,
    caller: CurrentCaller,
    session: Db,
    settings: AppSettings,
    idempotency_key: Annotated[
        str | None, Header(max_length=200, description="Sending a request again with the same key gives the same run.")
    ] = None,
) -> RunRead:
    """Queue a run on the site as it is now. Ask for it until its `state` is neither `queued` nor `running`."""
    asked: Any = body.root
    run = lifecycle.submit_run(
        session, settings, caller, site, asked.kind, asked.request, asked.layout_id, idempotency_key
    )
    return present_run(run, site)


@router.get("")
def list_runs(
    site: ViewedSite,
    session: Db,
    paging: Paging,
    kind: KindName | None = None,
    active: Annotated[
        bool | None, Query(description="Only those that have not ended, or only those that have.")
    ] = None,
) -> Page[RunRead]:
    """The newest comes first."""
    runs, total = paging.rows(session, runs_of(site, kind=kind, active=active))
    return paging.page([present_run(run, site) for run in runs], total)


@router.get("/{run_id}")
def get_run(site: ViewedSite, run_id: UUID, session: Db) -> RunRead:
    return present_run(find_run(session, site, run_id), site)


@router.post("/{run_id}/cancel")
def cancel_run(site: EditedSite, run_id: UUID, session: Db) -> RunRead:
    """Ask a run to stop. An optimisation keeps its best layout so far. A run that has ended stays as it is."""
    run = find_run(session, site, run_id)
    lifecycle.cancel_run(session, run)
    return present_run(run, site)
