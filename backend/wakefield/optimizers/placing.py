"""What the methods share that lay turbines out afresh, rather than move those of the start."""

import math

import numpy as np
import shapely

from wakefield.compiled import kernel
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.region import Regions, cell_of, nearest_edge
from wakefield.optimizers.repair import repair
from wakefield.optimizers.space import Design, Space
from wakefield.study.values import Flags, Floats, Integers

_MOST_CELLS_LOOKED_AT = 500_000


def inside(space: Space, kind: int, points_m: Floats) -> Floats:
    """Those of the points that lie in a kind's area, in their order."""
    flags = np.empty(len(points_m), dtype=bool)
    _mark_inside(space.rules.regions, int(space.rules.area_of[kind]), np.ascontiguousarray(points_m), flags)
    return points_m[flags]


@kernel
def _mark_inside(regions: Regions, area: int, points_m: Floats, flags: Flags) -> None:
    for at in range(len(points_m)):
        x, y = points_m[at, 0], points_m[at, 1]
        depth_m = regions.centre_depth_m[area, cell_of(regions, x, y)]
        flags[at] = (depth_m if abs(depth_m) > 0.71 * regions.cell_m else nearest_edge(regions, area, x, y)[0]) >= 0


def grid_in_area(space: Space, kind: int, cell_m: float, most: int) -> tuple[Floats, float]:
    """The centres of a square grid that lie in a kind's area, row by row from the south-west, and the cell size.

    Cells grow where there would be more than about `most`. A patch too small to hold a centre gets one point.
    """
    area = space.areas[kind]
    west, south, east, north = area.bounds
    cell_m = max(cell_m, math.sqrt(area.area / most), math.sqrt(area.envelope.area / _MOST_CELLS_LOOKED_AT))
    x, y = np.meshgrid(np.arange(west + cell_m / 2, east, cell_m), np.arange(south + cell_m / 2, north, cell_m))
    centres_m = inside(space, kind, np.column_stack([x.ravel(), y.ravel()]))
    patches = shapely.get_parts(area)
    with_centre = shapely.STRtree(np.asarray(shapely.points(centres_m))).query(patches, predicate="intersects")[0]
    lone_m = shapely.get_coordinates(shapely.point_on_surface(np.delete(patches, with_centre)))
    return np.concatenate([centres_m, lone_m]), cell_m


def widest_kind(space: Space, kinds: Integers) -> int:
    """The one of these kinds that needs the most room."""
    return int(kinds[space.rules.diameter_m[kinds].argmax()])


def with_start_kinds(problem: Problem, design: Design) -> Design | None:
    """A lawful design of one kind, with the start's kinds in its place. Mixed kinds may have to give way a little."""
    kinds = problem.start.kinds
    if design.size != len(kinds):
        return None
    if (design.kinds == kinds).all():
        return design
    return repair(problem.space, Design(design.positions_m, kinds), problem.rng)
