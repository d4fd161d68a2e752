"""Creating, changing and deleting sites."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy.orm import Session

from wakefield.errors import naming
from wakefield.store.access import Caller
from wakefield.store.changes import changed, storable, with_turbines
from wakefield.store.database import lock, require_version
from wakefield.store.layouts import add_layout, begin_edit, layouts_of, study_of
from wakefield.store.parts import write_study
from wakefield.store.tables.base import now
from wakefield.store.tables.sites import LayoutRow, SiteRow
from wakefield.study import Study

FIRST_LAYOUT = "Start"


def create_site(session: Session, caller: Caller, study: Study) -> SiteRow:
    """A new site of the caller's, whose first layout is that of the study."""
    site = _add_site(session, caller, study.with_layout(()))
    add_layout(session, site, FIRST_LAYOUT, study.layout)
    return site


def copy_site(session: Session, caller: Caller, site: SiteRow) -> SiteRow:
    """A new site of the caller's with the same study and layouts, but without runs and shares."""
    lock(session, site)
    copy = _add_site(session, caller, changed(study_of(session, site), {"name": f"{site.name[:190]} (copy)"}))
    for layout in session.scalars(layouts_of(site)).all():
        times = {"created_at": layout.created_at, "updated_at": layout.updated_at}
        session.add(LayoutRow(site_id=copy.id, name=layout.name, turbines=layout.turbines, **times))
    return copy


def _add_site(session: Session, caller: Caller, study: Study) -> SiteRow:
    site = SiteRow(owner_id=caller.id, name=study.name, parts={})
    session.add(site)
    session.flush()
    write_study(session, site, study)
    return site


def update_site(
    session: Session,
    site: SiteRow,
    version: int | None,
    changes: Mapping[str, Any],
    retype: Mapping[str, str] | None = None,
) -> None:
    """Apply `changes` as `changed` does, if the site is still at `version` and all its layouts stay valid.

    `retype` gives the turbines of one type another, on that type's usual tower, in every layout.
    """
    begin_edit(session, site)
    require_version("This site", site.version, version)
    before = study_of(session, site)
    study = changed(before, changes)
    with naming("retype"):
        for old, new in (retype or {}).items():
            before.type_name(old)
            study.type_name(new)
    for layout in session.scalars(layouts_of(site)).all():
        _refit(layout, study, retype or {})
    write_study(session, site, study, unchanged=site.parts.keys() - changed_paths(site, changes))
    site.version += 1


def changed_paths(site: SiteRow, changes: Mapping[str, Any]) -> set[str]:
    """The paths of the parts that these changes replace."""
    inner = changes.get("site", {})
    if isinstance(inner, Mapping):
        return {*changes, *(f"site.{key}" for key in inner)}
    return {*changes, *(path for path in site.parts if path.startswith("site."))}


def _refit(layout: LayoutRow, study: Study, retype: Mapping[str, str]) -> None:
    retyped = [
        turbine | {"type": retype[turbine["type"]], "hub_height_m": None} if turbine["type"] in retype else turbine
        for turbine in layout.turbines
    ]
    with naming(f"This change does not suit the layout '{layout.name}'"):
        turbines = storable(with_turbines(study, retyped))
    if turbines != layout.turbines:
        layout.turbines, layout.version = turbines, layout.version + 1


def delete_site(session: Session, site: SiteRow, version: int | None) -> None:
    """Put a site out of sight. Nothing of it is lost."""
    lock(session, site)
    require_version("This site", site.version, version)
    site.deleted_at = now()


def restore_site(session: Session, site: SiteRow) -> None:
    lock(session, site)
    site.deleted_at = None
