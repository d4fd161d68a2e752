"""What lies in a cable's way: obstacles that it must go round, and pipelines that cost money to cross."""

from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from wakefield.cables.geometry import Points, Records, as_points, cuts, distance, side
from wakefield.compiled import leaf
from wakefield.errors import InputError
from wakefield.study import Study
from wakefield.study.cables import Cables, Pipeline
from wakefield.study.extent import MAX_EXTENT_M
from wakefield.study.frame import Frame
from wakefield.study.geometry import MultiPolygon, Polygon, shape_of
from wakefield.study.memo import memoized
from wakefield.study.values import Floats
from wakefield.study.violations import TOLERANCE_M

_RUN_EDGES = 16
_MARGIN_M = 0.01 + 0.01j  # Round the box of a run: `cuts` also counts an edge that misses a piece by a rounding error.
_MOST_CORNERS = 1000
_CORNERS_OF_ANY_OBSTACLE = 12
PIPELINE = -1

_RUN = np.dtype([("low", "c16"), ("high", "c16"), ("first", "i8"), ("last", "i8"), ("owner", "i8")])
_CORNER = np.dtype([("at", "c16"), ("outward", "c16"), ("owner", "i8")])


class Ground(NamedTuple):
    """Outlines and pipelines, cut into short runs of `vertices` that each have a bounding box."""

    vertices: Points
    runs: Records
    """Each has the number of its obstacle as its owner, or `PIPELINE`."""
    corners: Records
    """The convex corners of the obstacles, which is where a cable may bend."""


OPEN_GROUND = Ground(np.empty(0, complex), np.empty(0, _RUN), np.empty(0, _CORNER))


def obstacles_of(study: Study, cables: Cables) -> shapely.STRtree:
    """The exclusions and the holes of the boundary, in metres, less the margin in which a turbine may still stand."""
    return _obstacles(study.frame, study.site.boundary, study.site.exclusions, cables.avoid_exclusions)[0]


def ground_for(study: Study, cables: Cables, positions_m: Floats) -> tuple[Ground, list[int]]:
    """The ground between some points, and those of them that are shut in by an obstacle, which is then left out."""
    obstacles, filled = _obstacles(study.frame, study.site.boundary, study.site.exclusions, cables.avoid_exclusions)
    shut_in: dict[int, int] = {}
    if len(filled):
        points = shapely.points(positions_m)
        for point, obstacle in filled.query(points, predicate="intersects").T.tolist():
            shut_in.setdefault(obstacle, point)
        for obstacle in list(shut_in):
            holes = map(shapely.Polygon, obstacles.geometries[obstacle].interiors)
            if any(shapely.contains_xy(hole, *positions_m.T).all() for hole in holes):
                del shut_in[obstacle]
    return _ground(study.frame, obstacles, tuple(sorted(shut_in)), cables.pipelines), list(shut_in.values())


@memoized()
def _obstacles(
    frame: Frame, boundary: Polygon | MultiPolygon, exclusions: tuple[Polygon | MultiPolygon, ...], avoid: bool
) -> tuple[shapely.STRtree, shapely.STRtree]:
    """The obstacles, and the same with their holes filled."""
    inside = shape_of(boundary)
    holes = shapely.union_all([shapely.Polygon(part.exterior) for part in shapely.get_parts(inside)]) - inside
    shapes = [holes, *map(shape_of, exclusions)] if avoid else []
    barred = frame.shape_to_metres(shapely.union_all(shapes)).buffer(-1.1 * TOLERANCE_M, join_style="mitre")
    parts = [part for part in shapely.get_parts(barred) if not part.is_empty]
    return shapely.STRtree(parts), shapely.STRtree([shapely.Polygon(part.exterior) for part in parts])


@memoized(size=64)
def _ground(
    frame: Frame, obstacles: shapely.STRtree, left_out: tuple[int, ...], pipelines: tuple[Pipeline, ...]
) -> Ground:
    lines = [(PIPELINE, _course(frame, line, number)) for number, line in enumerate(pipelines, start=1)]
    corners = [np.empty(0, _CORNER)]
    for owner, shape in enumerate(obstacles.geometries):
        if owner not in left_out:
            rings, own_corners = _outline(obstacles, owner, shape)
            lines += [(owner, ring) for ring in rings]
            corners.append(own_corners)
    runs, offset = [], 0
    for owner, line in lines:
        for first in range(0, len(line) - 1, _RUN_EDGES):
            run = line[first : first + _RUN_EDGES + 1]
            low, high = complex(run.real.min(), run.imag.min()), complex(run.real.max(), run.imag.max())
            runs.append((low - _MARGIN_M, high + _MARGIN_M, offset + first, offset + first + len(run) - 1, owner))
        offset += len(line)
    vertices = np.concatenate([np.empty(0, complex), *(line for _, line in lines)])
    return Ground(vertices, np.array(runs, _RUN), np.concatenate(corners))


def _course(frame: Frame, pipeline: Pipeline, number: int) -> Points:
    points_m = frame.to_metres([at[:2] for at in pipeline.coordinates])
    centre = shapely.Point(frame.centre_m)
    if not (np.isfinite(points_m).all() and shapely.LineString(points_m).distance(centre) <= MAX_EXTENT_M):
        raise InputError(
            f"Pipeline {number} is more than {MAX_EXTENT_M // 1000} km from the site. "
            "Give it in the study's crs, x before y."
        )
    return as_points(points_m)


def _rings(shape: shapely.Geometry) -> list[Points]:
    """Closed rings that have the shape on their left."""
    parts = [orient(part) for part in shapely.get_parts(shapely.remove_repeated_points(shape))]
    return [as_points(shapely.get_coordinates(ring)) for ring in shapely.get_rings(parts)]


@memoized(size=256)
def _outline(obstacles: shapely.STRtree, owner: int, shape: shapely.Polygon) -> tuple[list[Points], Records]:
    """An obstacle's rings, and the corners of a shape round it that has no more than its share of them."""
    share = shapely.get_num_coordinates(shape) / _vertex_count(obstacles)
    hull, tolerance_m = shape, 0.5
    while shapely.get_num_coordinates(hull) > max(_CORNERS_OF_ANY_OBSTACLE, _MOST_CORNERS * share) + 1:
        hull = shape.simplify(tolerance_m).buffer(tolerance_m, join_style="mitre")
        tolerance_m *= 2
    corners = []
    for ring in _rings(hull):
        ahead = np.diff(ring) / np.abs(np.diff(ring))
        behind = np.roll(ahead, 1)
        convex = (ahead / behind).imag > 1e-9
        outward = (behind - ahead)[convex]
        corners += [(at, away / abs(away), owner) for at, away in zip(ring[:-1][convex], outward, strict=True)]
    return _rings(shape), np.array(corners, _CORNER)


@memoized()
def _vertex_count(obstacles: shapely.STRtree) -> int:
    return int(shapely.get_num_coordinates(obstacles.geometries).sum())


@leaf
def survey(ground: Ground, start: complex, end: complex) -> tuple[int, int]:
    """An obstacle that a straight piece runs into, or −1, and the number of pipelines that it crosses."""
    obstacle, crossings = -1, 0
    west, east = min(start.real, end.real), max(start.real, end.real)
    south, north = min(start.imag, end.imag), max(start.imag, end.imag)
    for index in range(len(ground.runs)):
        run = ground.runs[index]
        if run.low.real > east or run.high.real < west or run.low.imag > north or run.high.imag < south:
            continue
        for edge in range(run.first, run.last):
            if cuts(start, end, ground.vertices[edge], ground.vertices[edge + 1]):
                if run.owner != PIPELINE:
                    return run.owner, crossings  # The pipelines come first, so all of them are counted.
                crossings += 1
    return obstacle, crossings


@leaf
def way_round(ground: Ground, obstacle: int, start: complex, end: complex) -> complex:
    """Of an obstacle's outermost corners on either side, the one that is less out of the way."""
    left, right, most, least = end, end, 0.0, 0.0
    for index in range(len(ground.corners)):
        corner = ground.corners[index]
        if corner.owner == obstacle:
            aside = side(start, end, corner.at)
            if aside > most:
                left, most = corner.at, aside
            if aside < least:
                right, least = corner.at, aside
    by_left, by_right = distance(start, left) + distance(left, end), distance(start, right) + distance(right, end)
    return left if by_left < by_right else right
