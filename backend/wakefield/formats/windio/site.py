"""The shapes of a windIO plant: boundary, exclusions, layouts, substations and bathymetry."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely

from wakefield.errors import InputError, naming
from wakefield.formats.geometry.layers import require_within_limits
from wakefield.formats.rasters.raster import Raster
from wakefield.formats.rasters.xyz import from_points
from wakefield.formats.windio.includes import number, numbers, section
from wakefield.study.study import MAX_TURBINES
from wakefield.study.values import Floats

_CIRCLE_CORNERS = 360
_MOST_ITEMS = 5000


def points_of(coordinates: Any) -> Floats:
    """The (n, 2) points of a mapping with `x` and `y`."""
    x, y = (numbers(section(coordinates), axis).ravel() for axis in "xy")
    if x.shape != y.shape or not (np.abs([x, y]) <= 1e9).all():
        raise InputError("x and y need the same count of finite numbers.")
    return np.column_stack([x, y])


def listed(items: Any) -> list[Any]:
    """What may be one item, a list of them, or absent, as a list."""
    found = items if isinstance(items, list) else [] if items is None else [items]
    if len(found) > _MOST_ITEMS:
        raise InputError(f"a list has more than the limit of {_MOST_ITEMS:,} entries.")
    return found


def outlines(site: Mapping[str, Any], key: str) -> list[shapely.Polygon]:
    """The polygons, or the circle, of `boundaries` or `exclusions`."""
    polygons, corners = [], 0
    with naming(key):
        for coordinates in listed(section(site, key).get("polygons")):
            ring = points_of(coordinates)
            require_within_limits(vertices=(corners := corners + len(ring)))
            if len(ring) < 3:
                raise InputError("a polygon needs three or more corners.")
            polygons.append(shapely.Polygon(ring))
        if circle := section(site, key, "circle"):
            centre = shapely.Point(number(section(circle, "center"), "x"), number(section(circle, "center"), "y"))
            # The edges touch the circle, so that a turbine on it is inside.
            radius_m = number(circle, "radius") / np.cos(np.pi / _CIRCLE_CORNERS)
            polygons.append(centre.buffer(radius_m, quad_segs=_CIRCLE_CORNERS // 4))
    return [polygon for polygon in polygons if not polygon.is_empty]


def substations(farm: Mapping[str, Any]) -> Floats:
    found = [np.empty((0, 2))]
    with naming("electrical_substations"):
        for item in listed(farm.get("electrical_substations")):
            found.append(
                points_of(section(item, "electrical_substation", "coordinates") or section(item, "coordinates"))
            )
            require_within_limits(features=sum(map(len, found)))
    return np.vstack(found)


def layouts(farm: Mapping[str, Any]) -> dict[str, Mapping[str, Any]]:
    """Version 2 has one layout or a list of them; the older dialect has them by name."""
    given = farm.get("layouts")
    is_named = isinstance(given, Mapping) and "coordinates" not in given
    numbered = given.items() if is_named and given else enumerate(listed(given), start=1)
    return {str(name): section(layout) for name, layout in numbered}


def layout_points(layout: Mapping[str, Any]) -> Floats:
    with naming("layouts"):
        points = points_of(layout.get("coordinates"))
        if len(points) > MAX_TURBINES:
            raise InputError(f"there are {len(points):,} turbines; the limit is {MAX_TURBINES:,}.")
        return points


def stated_crs(site: Mapping[str, Any], *placed: Mapping[str, Any]) -> str | None:
    """The coordinate system that the boundary and some layouts name."""
    boundaries = section(site, "boundaries")
    holders = [*listed(boundaries.get("polygons")), section(boundaries, "circle", "center")]
    holders += [layout.get("coordinates") for layout in placed]
    stated = {crs for holder in holders if isinstance(crs := section(holder).get("crs"), str)}
    if len(stated) > 1:
        raise InputError("the layout and the boundary are in different coordinate systems. Give them the same crs.")
    return stated.pop() if stated else None


def bathymetry(site: Mapping[str, Any]) -> Raster | None:
    """Depths at points, or on the grid of an included NetCDF file."""
    given = section(site, "bathymetry") or section(site, "Bathymetry")
    if not given:
        return None
    with naming("bathymetry"):
        depth_m = numbers(given, "depth")
        if depth_m.ndim == 2:
            x, y = numbers(given, "x").ravel(), numbers(given, "y").ravel()
            cells = depth_m.T if section(given, "depth").get("dims") == ["x", "y"] else depth_m
            if cells.shape == (len(y), len(x)):
                return Raster.of(x, y, cells)
        elif len(points := points_of(given.get("coordinates", given))) == depth_m.size:
            return from_points(points[:, 0], points[:, 1], depth_m.ravel())
        raise InputError("depth needs one value for each position.")
