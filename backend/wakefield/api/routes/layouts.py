"""A site's layouts, and what they yield."""

from datetime import datetime
from uuid import UUID

from fastapi import APIRouter
from pydantic import Field

from wakefield.api.dependencies import Db, EditedSite, LayoutStudy, SiteStudy, ViewedLayout, ViewedSite
from wakefield.api.wire import Page, Paging, Read, Version, VersionQuery
from wakefield.evaluation import Evaluation, evaluate
from wakefield.store import layouts
from wakefield.store.changes import with_turbines
from wakefield.study import Turbine
from wakefield.study.study import Layout
from wakefield.study.values import Name, Value

router = APIRouter(prefix="/sites/{site_id}", tags=["Layouts"])


class LayoutRead(Read):
    """Turbines in the study's crs. Each names its type."""

    id: UUID
    name: str
    version: int
    turbines: list[Turbine]
    run_id: UUID | None = Field(description="The run that made it.")
    source_id: UUID | None = Field(description="The layout that its run started from. That may be deleted by now.")
    created_at: datetime
    updated_at: datetime


class LayoutCreate(Value):
    name: Name
    turbines: Layout = ()


class LayoutUpdate(Value):
    """What is left out stays."""

    version: Version
    name: Name | None = None
    turbines: Layout | None = None


class Turbines(Value):
    """A layout that need not be stored."""

    turbines: Layout


@router.get("/layouts")
def list_layouts(site: ViewedSite, session: Db, paging: Paging) -> Page[LayoutRead]:
    """The oldest comes first."""
    return paging.of_query(session, layouts.layouts_of(site))


@router.post("/layouts", status_code=201)
def create_layout(site: EditedSite, layout: LayoutCreate, session: Db) -> LayoutRead:
    """A layout may break the site's rules, but no two turbines may share a spot."""
    return LayoutRead.model_validate(layouts.add_layout(session, site, layout.name, layout.turbines))


@router.get("/layouts/{layout_id}")
def get_layout(layout: ViewedLayout) -> LayoutRead:
    return LayoutRead.model_validate(layout)


@router.patch("/layouts/{layout_id}")
def update_layout(site: EditedSite, layout_id: UUID, edit: LayoutUpdate, session: Db) -> LayoutRead:
    """Rename a layout, or replace its turbines."""
    layout = layouts.update_layout(session, site, layout_id, edit.version, edit.name, edit.turbines)
    return LayoutRead.model_validate(layout)


@router.delete("/layouts/{layout_id}", status_code=204)
def delete_layout(site: EditedSite, layout_id: UUID, session: Db, version: VersionQuery = None) -> None:
    """A site's last layout cannot be deleted."""
    layouts.delete_layout(session, site, layout_id, version)


@router.get("/layouts/{layout_id}/evaluation")
def evaluate_layout(study: LayoutStudy) -> Evaluation:
    """Yield, losses, broken rules and money, for the site as it is now."""
    return evaluate(study)


@router.post("/evaluation")
def evaluate_turbines(study: SiteStudy, layout: Turbines) -> Evaluation:
    """Evaluate any turbines on this site. Nothing is stored, and it is quick enough to follow a drag."""
    return evaluate(with_turbines(study, layout.turbines))
