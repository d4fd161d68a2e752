"""The potential area as a planner is shown it."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError
from wakefield.siting import allowed_area, why_no_land
from wakefield.siting.coverage import coverage_warnings, missing_data
from wakefield.siting.geojson import GeoJson, feature_collection, in_degrees
from wakefield.siting.potential import M2_PER_HA, SLIVER_M2, Siting, siting_of
from wakefield.siting.screening import RuleCost, Slider, screening_of, slider_of
from wakefield.siting.setbacks import as_patches, polygons_of
from wakefield.study import Kind, Study, kind_of
from wakefield.study.memo import memoized

_CURVE_STEPS = 40
_CURVE_REACH_M = 2000


@dataclass(frozen=True)
class PotentialArea:
    """Where the tower of one turbine type may stand."""

    type: str
    area_ha: float
    site_ha: float
    """The boundary less the drawn exclusions."""
    patches: int
    no_land: str | None
    """Why nothing is left, if that is so."""
    warnings: tuple[str, ...]


def chosen_kind(study: Study, type_name: str | None) -> Kind:
    """The named turbine type, or else the study's first."""
    return kind_of(study, type_name or next(iter(study.turbine_types)))


def _siting(study: Study, kind: Kind) -> Siting:
    if missing := missing_data(study.site):
        raise InputError(missing)
    return siting_of(study, kind)


def potential_area(study: Study, kind: Kind) -> tuple[PotentialArea, BaseGeometry]:
    """The figures, and the area in metres, by exact geometry. That no land is left is an answer here, and no error."""
    siting, no_land = _siting(study, kind), why_no_land(study, kind)
    area = shapely.MultiPolygon() if no_land else as_patches(allowed_area(study, kind), SLIVER_M2)
    notes = study.site.osm.notes if study.site.osm else ()
    warnings = (*coverage_warnings(study, kind), *_idle_rules(siting), *notes)
    area_ha, site_ha = (round(shape.area / M2_PER_HA, 2) for shape in (area, siting.drawn))
    return PotentialArea(kind.name, area_ha, site_ha, len(area.geoms), no_land, warnings), area


def _idle_rules(siting: Siting) -> list[str]:
    """A misspelt tag would otherwise pass for free land."""
    idle = [setback.rule for setback in siting.setbacks if setback.rule.tags and not len(setback.objects.rows)]
    return [f"No object near the site has the tags of the rule '{rule.name}'. Check their spelling." for rule in idle]


def zones_to_check(study: Study, kind: Kind) -> list[tuple[str, BaseGeometry]]:
    """For each rule that asks for a check somewhere in the potential area, its name and that land."""
    return [] if why_no_land(study, kind) else _zones_to_check(_siting(study, kind))


@memoized(size=8)
def _zones_to_check(siting: Siting) -> list[tuple[str, BaseGeometry]]:
    zones: list[tuple[str, BaseGeometry]] = []
    for setback in siting.setbacks:
        if setback.rule.effect == "check" and len(setback.objects.rows):
            zone = as_patches(siting.area.difference(siting.less(siting.area, setback)), SLIVER_M2)
            if not zone.is_empty:
                zones.append((setback.rule.name, zone))
    return zones


def area_geojson(study: Study, kind: Kind) -> GeoJson:
    """RFC 7946: one feature for each patch, the largest first, with the rules to check on it."""
    patches = sorted(polygons_of(potential_area(study, kind)[1]), key=lambda patch: -patch.area)
    zones = zones_to_check(study, kind)
    features = []
    for patch in patches:
        checks = "; ".join(name for name, zone in zones if zone.intersects(patch))
        properties = {"turbine_type": kind.name, "area_ha": round(patch.area / M2_PER_HA, 4), "check": checks}
        features.append((in_degrees(study.frame, patch), properties))
    is_real = study.site.osm and not study.site.osm.invented
    return feature_collection(features) | ({"attribution": "© OpenStreetMap contributors, ODbL"} if is_real else {})


def rule_costs(study: Study, kind: Kind) -> list[RuleCost]:
    """The land that each rule takes, as counted on the site's grid."""
    siting = _siting(study, kind)
    return screening_of(siting, study.site.grid_m).costs() if siting.limits or siting.exclusions else []


def setback_slider(study: Study, kind: Kind, rule: int) -> Slider:
    """The area as it follows the setback of the site's rule with this index."""
    siting = _siting(study, kind)
    if not 0 <= rule < len(siting.setbacks) or siting.setbacks[rule].rule.effect != "exclude":
        raise InputError(f"The site has no excluding rule with the index {rule}. Rules are counted from 0.")
    return slider_of(screening_of(siting, study.site.grid_m), siting.setbacks[rule])


def area_curve(study: Study, kind: Kind, rule: int) -> list[tuple[float, float]]:
    """Setbacks in metres, and the hectares left at each, from none out to 2000 m or the rule's own setback."""
    slider = setback_slider(study, kind, rule)
    own_m = study.site.listed_rules[rule].setback_m(kind.tip_height_m, kind.rotor_diameter_m)
    setbacks_m = np.linspace(0, max(_CURVE_REACH_M, 200 * np.ceil(own_m / 200)), _CURVE_STEPS + 1).tolist()
    return [(setback_m, slider.hectares(setback_m)) for setback_m in setbacks_m]
