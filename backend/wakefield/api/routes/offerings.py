"""What this server offers: examples, optimisation methods and outside services."""

from importlib.metadata import version
from typing import Any, Literal

from fastapi import APIRouter
from pydantic import BaseModel, Field

from wakefield.api.dependencies import AppSettings, CurrentCaller, Db
from wakefield.api.site_shapes import SiteRead, present_site
from wakefield.api.wire import Page, Paging, Read
from wakefield.examples import all_examples
from wakefield.optimizers import METHODS, OBJECTIVES
from wakefield.optimizers.objectives import ObjectiveName
from wakefield.store.errors import NotFoundError
from wakefield.store.sites import create_site

router = APIRouter(tags=["Server"])


class Services(BaseModel):
    """Which outside services are switched on."""

    overpass: bool
    open_meteo: bool
    nominatim: bool


class Config(BaseModel):
    version: str
    accounts: bool
    tile_url: str = Field(description="Empty where map tiles are switched off.")
    tile_credit: str
    services: Services


class ExampleRead(Read):
    key: str
    title: str
    summary: str
    kind: Literal["onshore", "offshore"]
    group: Literal["featured", "built"]
    fetches_osm: bool = Field(description="Its OpenStreetMap objects are still to be fetched once it is opened.")


class MethodRead(BaseModel):
    name: str
    title: str
    summary: str
    settings_schema: dict[str, Any] = Field(description="The JSON Schema of the method's `settings`.")


class ObjectiveRead(BaseModel):
    name: ObjectiveName
    title: str
    unit: str
    higher_is_better: bool
    needs_costs: bool


class Methods(BaseModel):
    methods: list[MethodRead]
    objectives: list[ObjectiveRead]


@router.get("/config")
async def get_config(settings: AppSettings) -> Config:
    return Config(
        version=version("wakefield"),
        accounts=settings.accounts,
        tile_url=settings.tile_url,
        tile_credit=settings.tile_credit,
        services=Services(**{name: bool(getattr(settings, f"{name}_url")) for name in Services.model_fields}),
    )


@router.get("/examples")
def list_examples(paging: Paging) -> Page[ExampleRead]:
    return paging.of_list(list(all_examples().values()))


@router.post("/examples/{key}/open", status_code=201)
def open_example(key: str, caller: CurrentCaller, session: Db) -> SiteRead:
    """Make a site of your own from an example."""
    if key not in all_examples():
        raise NotFoundError("There is no such example.")
    return present_site(session, caller, create_site(session, caller, all_examples()[key].build()))


@router.get("/methods")
def get_methods() -> Methods:
    """The optimisation methods with their settings, and the objectives."""
    methods = [
        MethodRead(name=name, title=it.title, summary=it.summary, settings_schema=it.settings.model_json_schema())
        for name, it in METHODS.items()
    ]
    objectives = [ObjectiveRead.model_validate({"name": name, **vars(it)}) for name, it in OBJECTIVES.items()]
    return Methods(methods=methods, objectives=objectives)
