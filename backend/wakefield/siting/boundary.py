"""The boundary and the exclusions that the planner drew."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.study import Farm, Study
from wakefield.study.frame import Frame
from wakefield.study.geometry import MultiPolygon, Polygon, shape_of
from wakefield.study.memo import memoized
from wakefield.study.violations import TOLERANCE_M, Violation


@dataclass(frozen=True, eq=False)
class _Outlines:
    """In metres. Where an edge can be read in two ways, a check takes the lenient one and an optimiser the strict."""

    boundary: BaseGeometry
    exclusions: BaseGeometry
    strictly_allowed: BaseGeometry


def drawn_area(study: Study) -> BaseGeometry:
    """The boundary less the exclusions, in metres."""
    return _outlines(study.frame, study.site.boundary, study.site.exclusions).strictly_allowed


def boundary_violations(study: Study, farm: Farm) -> list[Violation]:
    """Planned turbines that stand outside the boundary or inside an exclusion."""
    outlines = _outlines(study.frame, study.site.boundary, study.site.exclusions)
    x, y = farm.positions_m.T
    violations = []
    for index in np.flatnonzero(~shapely.intersects_xy(outlines.boundary, x, y) & ~farm.existing).tolist():
        if (beyond_m := outlines.boundary.distance(shapely.Point(x[index], y[index]))) > TOLERANCE_M:
            message = f"Turbine {farm.names[index]} stands {metres(beyond_m)} outside the boundary."
            violations.append(Violation("boundary", (index,), message))
    if not study.site.exclusions:
        return violations
    for index in np.flatnonzero(shapely.intersects_xy(outlines.exclusions, x, y) & ~farm.existing).tolist():
        if (within_m := outlines.exclusions.boundary.distance(shapely.Point(x[index], y[index]))) > TOLERANCE_M:
            message = f"Turbine {farm.names[index]} stands {metres(within_m)} inside an exclusion."
            violations.append(Violation("exclusion", (index,), message))
    return violations


def metres(length_m: float) -> str:
    return f"{length_m:,.0f} m" if length_m >= 10 else f"{length_m:.1f} m"


@memoized()
def _outlines(
    frame: Frame, boundary: Polygon | MultiPolygon, exclusions: tuple[Polygon | MultiPolygon, ...]
) -> _Outlines:
    inside = frame.shape_readings(shape_of(boundary))
    excluded = frame.shape_readings(shapely.union_all([shape_of(exclusion) for exclusion in exclusions]))
    strictly_allowed = shapely.intersection_all(inside).difference(shapely.union_all(excluded))
    outlines = _Outlines(shapely.union_all(inside), shapely.intersection_all(excluded), strictly_allowed)
    # A prepared geometry builds its index on first use, which two threads must not do at once.
    for shape in (outlines.boundary, outlines.exclusions):
        shapely.prepare(shape)
        for _ in range(2):
            shapely.intersects(shape, shape.representative_point())
    return outlines
