"""Noise and shadow of a layout, for planners. Coordinates are in the study's crs."""

from fastapi import APIRouter

from wakefield.api.dependencies import LayoutStudy
from wakefield.impact.assessment import Assessment, ImpactMaps, assess, impact_maps, impact_of
from wakefield.impact.scene import Scene
from wakefield.impact.spot import SpotImpact
from wakefield.siting import whole_farm
from wakefield.study.geometry import Point

router = APIRouter(prefix="/sites/{site_id}/layouts/{layout_id}/impact", tags=["Noise and shadow"])


@router.post("")
def ask_impact(study: LayoutStudy, spot: Point) -> SpotImpact:
    """Noise, shadow and the nearest turbine at one spot. Nothing is stored."""
    return impact_of(study, (spot.x, spot.y))


@router.get("/homes")
def get_affected_homes(study: LayoutStudy) -> Assessment:
    return assess(study)


@router.get("/maps")
def get_impact_maps(study: LayoutStudy) -> ImpactMaps:
    """Contours of noise and of shadow."""
    return impact_maps(Scene.of(study, whole_farm(study)), study.frame.rounded_from_metres)
