"""A new site from no more than its boundary."""

from typing import Literal

from fastapi import APIRouter
from pydantic import Field

from wakefield.api.dependencies import CurrentCaller, Db
from wakefield.api.site_shapes import SiteRead, present_site
from wakefield.store.sites import create_site
from wakefield.study.geometry import Area
from wakefield.study.values import Name, Value

router = APIRouter(prefix="/sites", tags=["Sites"])


class Starter(Value):
    name: Name
    kind: Literal["onshore", "offshore"]
    boundary: Area = Field(description="In longitude and latitude. The site's crs will be its UTM zone.")


@router.post("/starter", status_code=201)
def create_starter_site(starter: Starter, caller: CurrentCaller, session: Db) -> SiteRead:
    """Make a site whose wind, turbine type and costs are placeholders."""
    from wakefield.examples.starter import starter_study

    study = starter_study(starter.name, starter.kind, starter.boundary)
    return present_site(session, caller, create_site(session, caller, study))
