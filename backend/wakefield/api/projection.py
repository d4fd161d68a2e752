"""A site's coordinate system in a form that any client can apply: two polynomials, fitted around the site.

A client thereby needs no projection library, and agrees with the server on every system and datum shift.
"""

import numpy as np
import shapely
from pydantic import BaseModel, Field

from wakefield.study import Study
from wakefield.study.frame import Frame
from wakefield.study.geometry import MultiPolygon, Polygon, shape_of
from wakefield.study.memo import memoized
from wakefield.study.values import Floats

_DEGREE = 6
_SAMPLES = 17
_MARGIN_M = 30_000


class Fit(BaseModel):
    """With (u, v) = (point − origin) / scale, the result is the sum of (cx, cy) · uⁱ · vʲ. Valid for |u|, |v| ≤ 1."""

    origin: tuple[float, float]
    scale: tuple[float, float]
    terms: list[tuple[int, int, float, float]] = Field(description="Each is (i, j, cx, cy).")


class Projection(BaseModel):
    """Between the study's coordinates and WGS 84 degrees, up to 30 km beyond the boundary."""

    to_lonlat: Fit
    from_lonlat: Fit


def projection_of(study: Study) -> Projection | None:
    """None for a `local` study, which has no place on earth."""
    return None if study.frame.is_local else _projection(study.frame, study.site.boundary)


@memoized(size=64)
def _projection(frame: Frame, boundary: Polygon | MultiPolygon) -> Projection:
    reach_m = np.abs(frame.to_metres(shapely.get_coordinates(shape_of(boundary)))).max() + _MARGIN_M
    steps_m = np.linspace(-reach_m, reach_m, _SAMPLES)
    points_m = np.stack(np.meshgrid(steps_m, steps_m), axis=-1).reshape(-1, 2)
    points, lonlat = frame.from_metres(points_m), frame.to_lonlat(points_m)
    centre = lonlat[len(lonlat) // 2, 0]
    lonlat[:, 0] = centre + (lonlat[:, 0] - centre + 180) % 360 - 180
    known = np.isfinite(points + lonlat).all(axis=1)
    return Projection(to_lonlat=_fit(points[known], lonlat[known]), from_lonlat=_fit(lonlat[known], points[known]))


def _fit(source: Floats, target: Floats) -> Fit:
    origin, scale = (source.min(axis=0) + source.max(axis=0)) / 2, np.ptp(source, axis=0) / 2
    u, v = ((source - origin) / scale).T
    powers = [(i, j) for i in range(_DEGREE + 1) for j in range(_DEGREE + 1 - i)]
    factors = np.linalg.lstsq(np.column_stack([u**i * v**j for i, j in powers]), target)[0]
    terms = [(i, j, cx, cy) for (i, j), (cx, cy) in zip(powers, factors.tolist(), strict=True)]
    return Fit(origin=origin.tolist(), scale=scale.tolist(), terms=terms)
