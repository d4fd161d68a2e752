"""Finding runs."""

from uuid import UUID

from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session

from wakefield.store.errors import NotFoundError
from wakefield.store.tables.runs import ACTIVE, RunRow
from wakefield.store.tables.sites import SiteRow


def runs_of(site: SiteRow, *, kind: str | None = None, active: bool | None = None) -> Select[RunRow]:
    """A site's runs, the newest first."""
    query = select(RunRow).where(RunRow.site_id == site.id).order_by(RunRow.created_at.desc(), RunRow.id)
    if kind is not None:
        query = query.where(RunRow.kind == kind)
    if active is not None:
        query = query.where(RunRow.state.in_(ACTIVE) if active else RunRow.state.not_in(ACTIVE))
    return query


def find_run(session: Session, site: SiteRow, run_id: UUID) -> RunRow:
    run = session.scalar(runs_of(site).where(RunRow.id == run_id))
    if run is None:
        raise NotFoundError("This site has no such run.")
    return run


def count_runs(session: Session) -> dict[tuple[str, str], int]:
    """By kind and state."""
    query = select(RunRow.kind, RunRow.state, func.count()).group_by(RunRow.kind, RunRow.state)
    return {(kind, state): count for kind, state, count in session.execute(query)}


def count_active_runs(session: Session, user_id: UUID | None, lane: str) -> int:
    query = select(func.count()).where(RunRow.user_id == user_id, RunRow.lane == lane, RunRow.state.in_(ACTIVE))
    return session.scalar(query) or 0
