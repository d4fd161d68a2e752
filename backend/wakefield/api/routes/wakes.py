"""The wakes of some turbines in one wind state, for a map."""

from typing import Annotated

from fastapi import APIRouter
from pydantic import BaseModel, Field

from wakefield.api.dependencies import SiteStudy
from wakefield.energy.flow import flow_at
from wakefield.siting import whole_farm
from wakefield.siting.geojson import GeoJson, in_study_crs
from wakefield.store.changes import with_turbines
from wakefield.study.study import Layout
from wakefield.study.turbines import Speed
from wakefield.study.values import Value
from wakefield.study.wind import Direction

router = APIRouter(prefix="/sites/{site_id}", tags=["Layouts"])


class WakesRequest(Value):
    turbines: Layout
    direction_deg: Annotated[Direction, Field(description="Where the wind comes from, clockwise from true north.")]
    speed_ms: Annotated[Speed, Field(description="At the height of the site's wind.")]


class WakeZone(BaseModel):
    """Where wakes take at least the share `deficit` of the wind speed. Each zone lies within the one before it."""

    deficit: float
    geometry: GeoJson = Field(description="A MultiPolygon in the study's crs.")


class Wakes(BaseModel):
    """The power is that of the planned turbines. Existing ones cast wakes too."""

    power_mw: float
    no_wake_power_mw: float
    zones: list[WakeZone]


@router.post("/wakes")
def trace_wakes(study: SiteStudy, asked: WakesRequest) -> Wakes:
    """The wakes of any turbines on this site in a steady wind. Nothing is stored."""
    flow = flow_at(study, whole_farm(with_turbines(study, asked.turbines)), asked.direction_deg, asked.speed_ms)
    zones = [WakeZone(deficit=level, geometry=in_study_crs(study.frame, zone)) for level, zone in flow.zones_m.items()]
    return Wakes(power_mw=flow.power_mw, no_wake_power_mw=flow.no_wake_power_mw, zones=zones)
