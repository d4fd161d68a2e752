"""A site's layouts. It always has at least one, and each suits its study."""

from collections.abc import Iterable, Mapping
from typing import Any
from uuid import UUID

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from wakefield.errors import InputError
from wakefield.store.changes import storable, with_turbines
from wakefield.store.database import lock, require_version
from wakefield.store.errors import NotFoundError
from wakefield.store.parts import read_study
from wakefield.store.tables.base import now
from wakefield.store.tables.runs import RunRow
from wakefield.store.tables.sites import LayoutRow, SiteRow
from wakefield.study import Study, Turbine

Turbines = Iterable[Turbine | Mapping[str, Any]]


def study_of(session: Session, site: SiteRow, layout: LayoutRow | None = None) -> Study:
    """The site's study, with one of its layouts or with none."""
    study = read_study(session, site.id, site.parts)
    return study if layout is None else with_turbines(study, layout.turbines)


def begin_edit(session: Session, site: SiteRow) -> None:
    """Lock a site for a change to its study or its layouts, so that each change is checked against the last."""
    lock(session, site)
    site.updated_at, site.card = now(), None


def layouts_of(site: SiteRow) -> Select[LayoutRow]:
    """The oldest comes first."""
    return select(LayoutRow).where(LayoutRow.site_id == site.id).order_by(LayoutRow.created_at, LayoutRow.id)


def find_layout(session: Session, site: SiteRow, layout_id: UUID | None = None) -> LayoutRow:
    """One of the site's layouts: by default the one that was changed last."""
    query = select(LayoutRow).where(LayoutRow.site_id == site.id).order_by(LayoutRow.updated_at.desc()).limit(1)
    if layout_id is not None:
        query = query.where(LayoutRow.id == layout_id)
    layout = session.scalar(query, execution_options={"populate_existing": True})
    if layout is None:
        raise NotFoundError("This site has no such layout. It may have been deleted.")
    return layout


def add_layout(session: Session, site: SiteRow, name: str, turbines: Turbines, run: RunRow | None = None) -> LayoutRow:
    """A new layout. One that a run made gets a number if its name is taken."""
    begin_edit(session, site)
    layout = LayoutRow(site_id=site.id, name=name, turbines=storable(with_turbines(study_of(session, site), turbines)))
    if run is not None:
        layout.name, layout.run_id, layout.source_id = _free_name(session, site, name), run.id, run.layout_id
    session.add(layout)
    session.flush()
    return layout


def _free_name(session: Session, site: SiteRow, name: str) -> str:
    taken = set(session.scalars(select(LayoutRow.name).where(LayoutRow.site_id == site.id)))
    names = (name[:190] + (f" {number}" if number > 1 else "") for number in range(1, len(taken) + 2))
    return next(name for name in names if name not in taken)


def update_layout(
    session: Session, site: SiteRow, layout_id: UUID, version: int, name: str | None, turbines: Turbines | None
) -> LayoutRow:
    """Rename a layout, replace its turbines or both, if it is still at `version`."""
    begin_edit(session, site)
    layout = find_layout(session, site, layout_id)
    require_version(f"The layout '{layout.name}'", layout.version, version)
    if turbines is not None:
        layout.turbines = storable(with_turbines(study_of(session, site), turbines))
    layout.name, layout.version, layout.updated_at = name or layout.name, layout.version + 1, now()
    return layout


def delete_layout(session: Session, site: SiteRow, layout_id: UUID, version: int | None) -> None:
    begin_edit(session, site)
    layout = find_layout(session, site, layout_id)
    require_version(f"The layout '{layout.name}'", layout.version, version)
    if session.scalar(layouts_of(site).where(LayoutRow.id != layout.id).limit(1)) is None:
        raise InputError(f"'{layout.name}' is this site's only layout. Add another first, or remove its turbines.")
    session.delete(layout)
