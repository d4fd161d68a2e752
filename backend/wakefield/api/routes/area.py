"""A site's potential area. Geometry is GeoJSON in the study's crs, except in the download."""

import json
from typing import Annotated

from fastapi import APIRouter, Depends, Query, Response
from pydantic import BaseModel

from wakefield.api.dependencies import SiteStudy
from wakefield.api.wire import download, download_responses
from wakefield.siting import area
from wakefield.siting.geojson import MEDIA_TYPE, GeoJson, in_study_crs
from wakefield.siting.potential import M2_PER_HA
from wakefield.siting.screening import RuleCost
from wakefield.siting.spot import SpotVerdict, explain_spot
from wakefield.study import Kind
from wakefield.study.rules import MAX_SETBACK_M

router = APIRouter(prefix="/sites/{site_id}/area", tags=["Potential area"])


def _kind(
    study: SiteStudy, type: Annotated[str | None, Query(max_length=200, description="By default the first.")] = None
) -> Kind:
    return area.chosen_kind(study, type)


ChosenKind = Annotated[Kind, Depends(_kind)]
RuleIndex = Annotated[int, Query(ge=0, description="The place of an excluding rule among the site's, from 0.")]
Coordinate = Annotated[float, Query(ge=-1e9, le=1e9)]


class Land(BaseModel):
    area_ha: float
    geometry: GeoJson


class Zone(Land):
    """The part of the potential area in which a rule asks for a check."""

    rule: str


class AreaRead(BaseModel):
    figures: area.PotentialArea
    geometry: GeoJson
    zones: list[Zone]


class AreaCurve(BaseModel):
    """Pairs of a setback in metres and the hectares that it leaves."""

    points: list[tuple[float, float]]


class RuleCosts(BaseModel):
    rules: list[RuleCost]


@router.get("")
def get_area(study: SiteStudy, kind: ChosenKind) -> AreaRead:
    """Where a turbine type may stand, by exact geometry. Where no land is left, `figures.no_land` says why."""
    figures, land = area.potential_area(study, kind)
    zones = [
        Zone(rule=rule, area_ha=round(zone.area / M2_PER_HA, 2), geometry=in_study_crs(study.frame, zone))
        for rule, zone in area.zones_to_check(study, kind)
    ]
    return AreaRead(figures=figures, geometry=in_study_crs(study.frame, land), zones=zones)


@router.get("/file", response_class=Response, responses=download_responses(MEDIA_TYPE))
def export_area(study: SiteStudy, kind: ChosenKind) -> Response:
    """The potential area as RFC 7946 GeoJSON, one feature a patch."""
    return download(json.dumps(area.area_geojson(study, kind)), f"{study.name} - area.geojson", MEDIA_TYPE)


@router.get("/rules")
def get_rule_costs(study: SiteStudy, kind: ChosenKind) -> RuleCosts:
    """The land that each excluding rule takes, counted on the site's grid."""
    return RuleCosts(rules=area.rule_costs(study, kind))


@router.get("/curve")
def get_area_curve(study: SiteStudy, kind: ChosenKind, rule: RuleIndex = 0) -> AreaCurve:
    """The area against one rule's setback, such as the distance to homes, counted on the site's grid."""
    return AreaCurve(points=area.area_curve(study, kind, rule))


@router.get("/preview")
def preview_area(
    study: SiteStudy, kind: ChosenKind, setback_m: Annotated[float, Query(ge=0, le=MAX_SETBACK_M)], rule: RuleIndex = 0
) -> Land:
    """The area if one rule had another setback. Quick enough for a slider, and as fine as the site's grid."""
    slider = area.setback_slider(study, kind, rule)
    return Land(area_ha=slider.hectares(setback_m), geometry=in_study_crs(study.frame, slider.outline(setback_m)))


@router.get("/spot")
def get_spot(study: SiteStudy, kind: ChosenKind, x: Coordinate, y: Coordinate) -> SpotVerdict:
    """Whether a turbine may stand on a spot, and which objects and rules are against it."""
    return explain_spot(study, kind, x, y)
