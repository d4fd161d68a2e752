"""A site's plane, and the check that its parts lie near it. What was given in another crs lands far away."""

from collections.abc import Sequence

import numpy as np
import shapely

from wakefield.errors import InputError
from wakefield.study.frame import Frame
from wakefield.study.geometry import MultiPolygon, Polygon, shape_of
from wakefield.study.memo import memoized
from wakefield.study.site import Site
from wakefield.study.values import Flags, Floats

MAX_EXTENT_M = 300_000
_MIN_EXTENT_M = 1

Points = Sequence[Sequence[float]]


@memoized(size=64)
def frame_of(crs: str, boundary: Polygon | MultiPolygon) -> Frame:
    """The plane of a site with this boundary."""
    west, south, east, north = shape_of(boundary).bounds
    frame = Frame(crs, ((west + east) / 2, (south + north) / 2))
    if frame.is_in_degrees and 350 < east - west <= 360:
        raise InputError("site.boundary reaches round the earth. Across the 180th meridian, write 180.5 for -179.5")
    corners_m = frame.to_metres(shapely.get_coordinates(shape_of(boundary)))
    if not is_near(frame, corners_m).all() or np.ptp(corners_m, axis=0).max() > MAX_EXTENT_M:
        raise InputError(f"site.boundary is more than {MAX_EXTENT_M // 1000} km across in {crs[:80]}. Check the crs")
    if np.ptp(corners_m, axis=0).max() < _MIN_EXTENT_M:
        raise InputError(f"site.boundary is less than a metre across in {crs[:80]}. For degrees, use EPSG:4326")
    return frame


def is_near(frame: Frame, points_m: Floats) -> Flags:
    """For each point in metres, whether it is within `MAX_EXTENT_M` of the site's centre."""
    offsets_m = points_m - frame.centre_m
    return np.asarray(np.hypot(offsets_m[:, 0], offsets_m[:, 1]) <= MAX_EXTENT_M)


def require_near(frame: Frame, what: str, points: Points) -> None:
    """Raise unless every point, in the study's crs, is near the site."""
    near = is_near(frame, frame.to_metres(points))
    if not near.all():
        raise _too_far(frame, what, points[int(near.argmin())])


@memoized(size=8)
def require_parts_near(frame: Frame, site: Site) -> None:
    """Raise for a misplaced part of a site, which would otherwise exclude nothing."""
    require_near(frame, "substation", [(point.x, point.y) for point in site.substations])
    bounds = [shape_of(exclusion).bounds for exclusion in site.exclusions]
    require_near(frame, "exclusion", np.reshape(bounds, (-1, 2)).tolist())
    for layer in site.layers:
        _require_reach(frame, f"layer '{layer.name}'", layer.corners())
    if site.wind_areas:
        corners = shapely.get_coordinates([shape_of(area) for area in site.wind_areas])
        _require_reach(frame, "wind area", corners.tolist())


def _require_reach(frame: Frame, what: str, corners: Points) -> None:
    """A layer may cover a whole country, so only the box round it has to come near."""
    corners_m = frame.to_metres(corners)
    placed = np.isfinite(corners_m).all(axis=1)
    if not (placed.all() and is_near(frame, np.clip([frame.centre_m], corners_m.min(axis=0), corners_m.max(axis=0)))):
        raise _too_far(frame, what, corners[int(placed.argmin())])


def _too_far(frame: Frame, what: str, point: Sequence[float]) -> InputError:
    return InputError(
        f"the {what} at ({point[0]:.9g}, {point[1]:.9g}) is more than {MAX_EXTENT_M // 1000} km from the site. "
        f"Check that it is in {frame.crs[:80]}, with x before y"
    )
