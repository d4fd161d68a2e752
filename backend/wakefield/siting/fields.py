"""Distance fields (Herzog 2022, section 2.2): for each cell of a grid, the distance to the nearest object of a class.

A field depends on neither the turbine nor the setback, so a changed setback is only a comparison. The answers are as
fine as the grid. What is published or checked goes by exact geometry instead.
"""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError
from wakefield.siting.potential import M2_PER_HA
from wakefield.siting.setbacks import polygons_of
from wakefield.siting.survey import Selection
from wakefield.study.memo import memoized
from wakefield.study.osm import Shapes
from wakefield.study.values import Flags, Floats

MAX_CELLS = 7_000_000
FAR_M = np.float32(1e6)
# A search that may give up early is several times quicker, and most setbacks are short.
_REACHES_M = (300.0, 3000.0, math.inf)
Field = NDArray[np.float32]
"""(rows, columns), southern row first."""


@dataclass(frozen=True, eq=False)
class Lattice:
    """The centres of square cells, in metres."""

    x_m: Floats
    y_m: Floats
    cell_m: float

    def hectares(self, cells: Flags) -> float:
        return int(np.count_nonzero(cells)) * self.cell_m**2 / M2_PER_HA


@memoized()
def lattice_over(bounds_m: tuple[float, float, float, float], cell_m: float) -> Lattice:
    """A grid with a rim of cells outside the bounds, so that every outline on it closes."""
    west, south, east, north = bounds_m
    columns, rows = (math.ceil(length_m / cell_m) + 2 for length_m in (east - west, north - south))
    if columns * rows > MAX_CELLS:
        raise InputError(
            f"A grid of {cell_m:g} m has {columns * rows:,} cells on this site; the limit is {MAX_CELLS:,}. "
            "Choose a larger grid_m, or draw a smaller boundary."
        )
    return Lattice(west + (np.arange(columns) - 0.5) * cell_m, south + (np.arange(rows) - 0.5) * cell_m, cell_m)


@memoized(size=32)
def cells_in(lattice: Lattice, area: BaseGeometry) -> Flags:
    """The cells whose centres lie in an area."""
    return _covered(lattice, polygons_of(area))


def _covered(lattice: Lattice, polygons: Shapes) -> Flags:
    """By winding numbers: each edge marks where it crosses the rows of centres, and the marks are summed eastwards."""
    corners, ring = shapely.get_coordinates(shapely.get_rings(shapely.orient_polygons(polygons)), return_index=True)
    start, end = corners[:-1][ring[1:] == ring[:-1]], corners[1:][ring[1:] == ring[:-1]]
    start_row, end_row = np.searchsorted(lattice.y_m, start[:, 1]), np.searchsorted(lattice.y_m, end[:, 1])
    edge, step = _spread(np.abs(end_row - start_row))
    row = np.minimum(start_row, end_row)[edge] + step
    run = (end - start)[edge]
    crossing_m = start[edge, 0] + (lattice.y_m[row] - start[edge, 1]) * run[:, 0] / run[:, 1]
    marks = np.zeros((len(lattice.y_m), len(lattice.x_m) + 1), dtype=np.int16)
    np.add.at(marks, (row, np.searchsorted(lattice.x_m, crossing_m)), np.sign(run[:, 1]).astype(np.int16))
    return np.asarray(marks.cumsum(axis=1, dtype=np.int16)[:, :-1] != 0)


def _spread(counts: NDArray[np.int64]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """For items that each have some entries: every entry's item, and its place among that item's."""
    item = np.repeat(np.arange(len(counts)), counts)
    return item, np.arange(len(item)) - (np.cumsum(counts) - counts)[item]


def distance_field(lattice: Lattice, objects: Selection, reach_m: float) -> Field:
    """Metres from each cell's centre to the nearest object, negative inside one. Past `reach_m` it may say `FAR_M`."""
    return _object_field(lattice, objects, next(tier for tier in _REACHES_M if tier >= reach_m + 2 * lattice.cell_m))


@memoized(size=32)
def _object_field(lattice: Lattice, objects: Selection, reach_m: float) -> Field:
    return _field(lattice, objects.shapes, reach_m)


@memoized(size=8)
def depth_field(lattice: Lattice, area: BaseGeometry) -> Field:
    """Metres from each cell's centre to the edge of an area, positive inside it. Exact only near the edge."""
    return -_field(lattice, polygons_of(area), 2 * lattice.cell_m)


def _field(lattice: Lattice, shapes: Shapes, reach_m: float) -> Field:
    from scipy.spatial import KDTree

    if not len(shapes):
        return np.broadcast_to(FAR_M, (len(lattice.y_m), len(lattice.x_m)))
    tree = KDTree(_outline_points(shapes, lattice.cell_m / 2), leafsize=32, balanced_tree=False)
    centres_m = np.stack(np.meshgrid(lattice.x_m, lattice.y_m), axis=-1)
    distances_m = tree.query(centres_m, distance_upper_bound=reach_m)[0].clip(max=FAR_M).astype(np.float32)
    inside = _covered(lattice, polygons_of(shapes))
    return np.asarray(np.where(inside, -distances_m, distances_m))


def _outline_points(shapes: Shapes, step_m: float) -> Floats:
    """Points along the outlines: at most `step_m` apart, and thinned where corners crowd."""
    points_m = shapely.get_coordinates(shapely.segmentize(shapes, step_m))
    column, row = np.floor(points_m / (step_m / 2)).astype(np.int64).T
    return points_m[np.unique((column << 32) + row, return_index=True)[1]]
