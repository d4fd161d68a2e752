"""The potential area: where the tower of one kind of turbine may stand, by exact geometry."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.siting.boundary import drawn_area
from wakefield.siting.coverage import extent_in_metres
from wakefield.siting.setbacks import as_patches, keep_away
from wakefield.siting.survey import Selection, fingerprint, survey_of
from wakefield.study import Kind, Study
from wakefield.study.geometry import shape_of
from wakefield.study.memo import memoized
from wakefield.study.rules import Rule
from wakefield.study.site import Site
from wakefield.study.wind import shear_of

M2_PER_HA = 10_000
SLIVER_M2 = 1.0
_DECIDING_KEYS = {
    *("exclusions", "rules", "layers", "overruled"),
    *("wind_areas", "wind_areas_only", "rotor_inside", "min_patch_ha"),
}


@dataclass(frozen=True, eq=False)
class Setback:
    """A rule, as it applies to one kind of turbine."""

    rule: Rule
    objects: Selection
    distance_m: float


@dataclass(frozen=True, eq=False)
class Limit:
    """Land to which towers are confined, whatever the objects."""

    name: str
    land: BaseGeometry
    complaint: str
    """Ends the sentence "Turbine T1 …"."""


class Siting:
    """A site's rules for a turbine of one size. All geometry is in metres."""

    def __init__(self, study: Study, kind: Kind) -> None:
        site, frame = study.site, study.frame
        self.survey, self.drawn, self.min_patch_ha = survey_of(study), drawn_area(study), site.min_patch_ha
        self.overhang_m = kind.rotor_diameter_m / 2 if site.rotor_inside else 0.0
        self.setbacks = [
            Setback(
                rule,
                self.survey.of_rule(rule),
                rule.setback_m(kind.tip_height_m, kind.rotor_diameter_m) + self.overhang_m,
            )
            for rule in site.listed_rules
        ]
        self.designated = shapely.union_all([frame.shape_to_metres(shape_of(area)) for area in site.wind_areas])
        self.limits = []
        if site.rotor_inside:
            self.limits.append(Limit("Rotor inside", self._inner(self.drawn), "turns its rotor over the site's edge"))
        if site.wind_areas_only:
            complaint = "is not within a designated wind area"
            self.limits.append(Limit("Designated areas only", self._inner(self.designated), complaint))
        if site.osm and not (covered := extent_in_metres(frame, site.osm.extent)).covers(self.drawn):
            self.limits.append(Limit("No map data", covered, "stands where there is no map data"))

    def _inner(self, land: BaseGeometry) -> BaseGeometry:
        return land.buffer(-1.003 * self.overhang_m) if self.overhang_m else land

    @property
    def exclusions(self) -> list[Setback]:
        return [setback for setback in self.setbacks if setback.rule.effect == "exclude"]

    def less(self, area: BaseGeometry, setback: Setback) -> BaseGeometry:
        """The part of an area that one rule leaves."""
        left = keep_away(area, setback.objects, setback.distance_m)
        if setback.rule.waived_in_wind_areas and not self.designated.is_empty:
            return left.union(as_patches(area.intersection(self.designated)))
        return left

    @cached_property
    def patches(self) -> BaseGeometry:
        """The land that the limits and setbacks leave, small patches included."""
        area = shapely.intersection_all([self.drawn, *(limit.land for limit in self.limits)])
        for setback in sorted(self.exclusions, key=lambda setback: -setback.distance_m):
            area = self.less(area, setback)
        return as_patches(area)

    @cached_property
    def area(self) -> BaseGeometry:
        return as_patches(self.patches, max(self.min_patch_ha * M2_PER_HA, SLIVER_M2))


def has_rules(site: Site) -> bool:
    """Whether anything but the boundary and the drawn exclusions decides where turbines may stand."""
    return bool(site.osm or site.rules or site.rotor_inside or site.wind_areas_only or site.min_patch_ha)


@memoized(size=64)
def _site_fingerprint(site: Site) -> str:
    return fingerprint(site.boundary) + fingerprint(site.osm) + site.model_dump_json(include=_DECIDING_KEYS)


@lru_cache(maxsize=16)
def _slot(*key: str | float) -> list[Siting]:
    return []


def siting_of(study: Study, kind: Kind) -> Siting:
    """The same object, with all that it has worked out, for every study with this site and a turbine of this size."""
    slot = _slot(study.crs, _site_fingerprint(study.site), kind.tip_height_m, kind.rotor_diameter_m)
    if not slot:
        slot.append(Siting(study, kind))
    return slot[0]


def kind_refusal(study: Study, kind: Kind) -> str | None:
    """Why this kind may stand nowhere on the site, if that is so. Ends the sentence "The turbine …"."""
    site, wind = study.site, study.wind
    if site.max_tip_height_m is not None and kind.tip_height_m > site.max_tip_height_m:
        return f"reaches {kind.tip_height_m:,.0f} m; this site allows a tip height of {site.max_tip_height_m:,.0f} m"
    if site.min_mean_speed_ms is not None:
        speed_ms = wind.mean_speed_ms * shear_of(wind, site.kind).speed_ratio(wind.height_m, kind.hub_height_m)
        if speed_ms < site.min_mean_speed_ms:
            return f"has a mean wind of {speed_ms:.2f} m/s at its hub; this site needs {site.min_mean_speed_ms:g} m/s"
    return None
