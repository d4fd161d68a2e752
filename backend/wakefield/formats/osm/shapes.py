"""The geometry of ways and of multipolygon relations."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.study.osm import Shapes, Tags, mended
from wakefield.study.values import Floats

_LINES = {
    "highway": None,
    "railway": None,
    "barrier": None,
    "power": ("line", "minor_line", "cable"),
    "waterway": ("river", "canal", "stream", "ditch", "drain"),
    "natural": ("coastline", "cliff", "ridge", "tree_row"),
    "man_made": ("pipeline", "embankment", "dyke"),
}
_ALWAYS_AREAS = {"building", "landuse"}


def is_area(tags: Tags) -> bool:
    """Whether a closed way with these tags encloses something, as a pond does and a roundabout does not."""
    if "area" in tags:
        return tags["area"] != "no"
    is_line = any(key in tags and (values is None or tags[key] in values) for key, values in _LINES.items())
    return not is_line or bool(tags.keys() & _ALWAYS_AREAS)


def shapes_of_ways(paths: list[Floats], may_be_area: list[bool]) -> Shapes:
    """A polygon for each closed path that may be an area, a point for a single corner, and otherwise a line."""
    sizes, corners = np.array([len(path) for path in paths]), np.concatenate(paths)
    last = np.cumsum(sizes) - 1
    areas = np.array(may_be_area) & (sizes >= 4) & (corners[last] == corners[last - sizes + 1]).all(axis=1)
    shapes = np.empty(len(paths), dtype=object)
    shapes[sizes == 1] = shapely.points(corners[last[sizes == 1]])
    way = np.repeat(np.arange(len(paths)), sizes)
    for chosen, build in ((areas, shapely.linearrings), (~areas & (sizes > 1), shapely.linestrings)):
        if chosen.any():
            build(corners[chosen[way]], indices=way[chosen[way]], out=shapes)
    shapes[areas] = shapely.polygons(shapes[areas])
    return mended(shapes)


def assemble(paths: list[Floats], has_all_members: bool) -> tuple[BaseGeometry, bool]:
    """The area inside a relation's rings, holes kept, and whether it is whole.

    Roles are often wrong, so they are not read: land belongs to the area where it lies inside an odd number of rings.
    Where members are missing, the rings that do close still enclose their area, and the rest stays as lines.
    """
    lines = shapely.get_parts(shapely.line_merge(shapely.MultiLineString([path for path in paths if len(path) > 1])))
    ends = np.array([shapely.get_coordinates(line)[[0, -1]] for line in lines]).reshape(-1, 2)
    is_closed = len(ends) > 0 and not (np.unique(ends, axis=0, return_counts=True)[1] % 2).any()
    rings = lines if is_closed else lines[shapely.is_closed(lines)]
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(rings)]))
    corners, ring = shapely.get_coordinates(rings, return_index=True)
    start, end = corners[:-1][ring[1:] == ring[:-1]], corners[1:][ring[1:] == ring[:-1]]
    inside = [_crossings(start, end, *face.representative_point().coords[0]) % 2 == 1 for face in faces]
    parts = [*faces[np.array(inside, dtype=bool)], *([] if is_closed else lines[~shapely.is_closed(lines)])]
    return shapely.union_all(parts), is_closed and has_all_members


def _crossings(start: Floats, end: Floats, x: float, y: float) -> int:
    """How many edges a ray from a point to the east crosses."""
    level = (start[:, 1] > y) != (end[:, 1] > y)
    start, run = start[level], (end - start)[level]
    return int((start[:, 0] + (y - start[:, 1]) * run[:, 0] / run[:, 1] > x).sum())
