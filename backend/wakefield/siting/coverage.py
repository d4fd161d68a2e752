"""What must be read from the map for a site, and where a snapshot falls short of it. No data is not free land."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError
from wakefield.siting.boundary import drawn_area
from wakefield.siting.classes import CLASSES, joined, lacking
from wakefield.study import Kind, Study
from wakefield.study.frame import Frame
from wakefield.study.geometry import shape_of
from wakefield.study.memo import memoized
from wakefield.study.osm import Extent, TagChoice, require_placed
from wakefield.study.rules import MAX_SETBACK_M, Rule
from wakefield.study.site import Site

MAX_SITE_KM2 = 2500
NEAR_REACH_M = 2000.0
FAR_REACH_M = 15_000.0
# Objects are read far enough for a turbine as large as this, so that changing the type needs no new data.
_TIP_HEIGHT_M, _ROTOR_DIAMETER_M = 300.0, 200.0


@dataclass(frozen=True)
class Wanted:
    """The objects to read for a site. Extents are west, south, east and north in degrees."""

    site: Extent
    extent: Extent
    tags: TagChoice
    far_extent: Extent
    far_tags: TagChoice
    area_km2: float
    """Of `extent`."""


def _is_far(rule: Rule) -> bool:
    return rule.objects is not None and CLASSES[rule.objects].far


def wanted_objects(frame: Frame, site: Site) -> Wanted:
    """Every class and whatever else the rules name, out to the largest setback beyond the boundary."""
    around = frame.shape_to_metres(shape_of(site.boundary)).envelope
    if around.area > MAX_SITE_KM2 * 1e6:
        raise InputError(
            f"The site spans {around.area / 1e6:,.0f} km²; map objects are read for at most {MAX_SITE_KM2:,} km². "
            "Draw a smaller boundary."
        )
    rules = [rule for rule in site.listed_rules if rule.layer is None]
    overhang_m = _ROTOR_DIAMETER_M / 2 * site.rotor_inside
    setbacks_m = [rule.setback_m(_TIP_HEIGHT_M, _ROTOR_DIAMETER_M) + overhang_m for rule in rules]
    near_m = max([NEAR_REACH_M, *(m for m, rule in zip(setbacks_m, rules, strict=True) if not _is_far(rule))])
    near, far = (
        around.buffer(min(reach_m, MAX_SETBACK_M) + 1, join_style="mitre")
        for reach_m in (near_m, max([FAR_REACH_M, *setbacks_m]))
    )
    return Wanted(
        site=_extent_of(frame, around),
        extent=_extent_of(frame, near),
        tags=joined([*(each.tags for each in CLASSES.values()), *(rule.tags or {} for rule in rules)]),
        far_extent=_extent_of(frame, far),
        far_tags=joined(each.tags for each in CLASSES.values() if each.far),
        area_km2=near.area / 1e6,
    )


def _extent_of(frame: Frame, shape: BaseGeometry) -> Extent:
    lonlat = frame.to_lonlat(shapely.get_coordinates(shapely.segmentize(shape, 500)))
    if np.ptp(lonlat[:, 0]) > 180:
        raise InputError("The site lies on the 180th meridian, across which map objects cannot be read.")
    west, south = (np.floor(lonlat.min(axis=0) * 1e5) / 1e5).tolist()
    east, north = (np.ceil(lonlat.max(axis=0) * 1e5) / 1e5).tolist()
    return west, south, east, north


@memoized()
def extent_in_metres(frame: Frame, extent: Extent) -> BaseGeometry:
    outline = shapely.segmentize(shapely.box(*extent), 0.01)
    return shapely.make_valid(shapely.transform(outline, lambda lonlat: require_placed(frame.from_lonlat(lonlat))))


def missing_data(site: Site) -> str | None:
    """Why the site's rules cannot be applied to the objects that it has, if that is so."""
    own = {layer.counts_as for layer in site.layers if layer.counts_as}
    for rule in site.listed_rules:
        if rule.layer is None and site.osm is None and rule.objects not in own:
            return f"The rule '{rule.name}' needs OpenStreetMap objects, and the site has none yet. Load them first."
        wanted = CLASSES[rule.objects].tags if rule.objects else rule.tags or {}
        if site.osm and (tags := lacking(site.osm.tags, wanted)):
            return (
                f"The rule '{rule.name}' needs objects with {', '.join(tags[:3])}, which were not read. "
                "Load the OpenStreetMap objects again."
            )
    return None


@memoized()
def _reach_m(frame: Frame, area: BaseGeometry, extent: Extent) -> float:
    """How far an extent reaches beyond an area on its shortest side; -1 where it does not even cover the area."""
    covered = extent_in_metres(frame, extent)
    return float(covered.boundary.distance(area)) if covered.covers(area) or area.is_empty else -1.0


def coverage_warnings(study: Study, kind: Kind) -> list[str]:
    """Where objects that a rule would concern may lie beyond the snapshot."""
    snapshot = study.site.osm
    if snapshot is None:
        return []
    near_m, far_m = (_reach_m(study.frame, drawn_area(study), box) for box in (snapshot.extent, snapshot.far_extent))
    if near_m < 0:
        return [
            "The map data does not cover the whole site. Land without data is excluded, and objects there are "
            "unknown. Load data that reaches further."
        ]
    short = []
    for rule in study.site.listed_rules:
        setback_m, reach_m = (
            rule.setback_m(kind.tip_height_m, kind.rotor_diameter_m),
            far_m if _is_far(rule) else near_m,
        )
        if rule.layer is None and setback_m > reach_m:
            short.append((reach_m, f"'{rule.name}' ({setback_m:,.0f} m)"))
    if not short:
        return []
    return [
        f"The map data ends {min(short)[0]:,.0f} m beyond the boundary, too near for "
        f"{', '.join(name for _, name in short)}. Objects further out are unknown. Load data that reaches further."
    ]
