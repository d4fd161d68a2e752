"""Taking the land near objects out of an area, so that all that is left holds against exact distances."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.siting.survey import Selection
from wakefield.study.osm import Shapes

_SLACK_M = 0.002
_FEW = 50


def polygons_of(shape: BaseGeometry | Shapes) -> Shapes:
    """The polygons in any geometry, or in an array of them."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return np.asarray(parts[shapely.area(parts) > 0])


def as_patches(shape: BaseGeometry | Shapes, least_m2: float = 0) -> shapely.MultiPolygon:
    """The polygons of at least some size, as one geometry."""
    polygons = polygons_of(shape)
    return shapely.MultiPolygon(list(polygons[shapely.area(polygons) >= least_m2]))


def keep_away(area: BaseGeometry, objects: Selection, setback_m: float) -> BaseGeometry:
    """The part of an area that is at least `setback_m` from every object.

    In a village, the zones of a few houses cover those of all the others, so a sample goes first. After that, each
    round measures exact distances, and takes out a slightly wider zone around whatever is still too near.
    """
    if setback_m <= _SLACK_M:
        touching = objects.shapes[np.unique(objects.tree.query(polygons_of(area), predicate="intersects")[1])]
        return _less(area, touching[shapely.area(touching) > 0])
    margin_m = max(0.2, 0.0006 * setback_m)
    if not area.is_empty:
        near = objects.shapes[objects.tree.query(area.envelope.buffer(setback_m, join_style="mitre"))]
        if len(sample := _one_in_each_cell(near, setback_m / 2)) < len(near) / 2 and len(near) > _FEW:
            area = _less(area, shapely.buffer(sample, setback_m, quad_segs=4))
    while len(too_near := _within(objects, area, setback_m - _SLACK_M)):
        area = _less(area, _zones(too_near, setback_m, margin_m))
        margin_m *= 2
    return area


def _within(objects: Selection, area: BaseGeometry, distance_m: float) -> Shapes:
    found = objects.tree.query(polygons_of(area), predicate="dwithin", distance=distance_m)[1]
    return np.asarray(objects.shapes[np.unique(found)])


def _one_in_each_cell(shapes: Shapes, cell_m: float) -> Shapes:
    column, row = np.floor(shapely.bounds(shapes)[:, :2] / cell_m).T
    return shapes[np.unique(column + 1j * row, return_index=True)[1]]


def _zones(shapes: Shapes, setback_m: float, margin_m: float) -> Shapes:
    """Buffers whose chords stay outside the true arcs. GEOS makes a chord up to 1.5 times as long as asked for."""
    radius_m = setback_m + margin_m
    chord_rad = 2 * math.acos(setback_m / radius_m) / 1.5
    return np.asarray(shapely.buffer(shapes, radius_m, quad_segs=math.ceil(math.pi / 2 / chord_rad)))


def _less(area: BaseGeometry, zones: Shapes) -> BaseGeometry:
    return as_patches(area.difference(shapely.union_all(zones))) if len(zones) else area
