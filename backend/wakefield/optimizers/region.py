"""Allowed areas in a form that kernels can ask: how deep inside is this point, and where is the nearest edge?

A square grid lies over the areas. Each cell lists the few edges that can be the nearest to any point in it, so the
answer is exact, and as quick for an outline of 50,000 corners as for one of four.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.compiled import kernel, leaf
from wakefield.study.values import Floats, Integers

CELLS = 128
_PADDING = 0.15


class Regions(NamedTuple):
    """Several areas on one grid of CELLS × CELLS, row by row from the south-west."""

    west: float
    south: float
    cell_m: float
    edges: Floats
    """(all edges, 5): start, run to the end, and 1 / length². The inside is on the left."""
    listed: Integers
    """The edges of every cell, one list after the other."""
    first: Integers
    """(areas, cells + 1): where each cell's list starts."""
    centre_depth_m: Floats
    """(areas, cells)."""


def index_regions(areas: Sequence[BaseGeometry]) -> Regions:
    """Index areas, in metres, none of them empty."""
    west, south, east, north = shapely.total_bounds(areas)
    side_m = max(east - west, north - south) * (1 + 2 * _PADDING)
    west, south = (west + east - side_m) / 2, (south + north - side_m) / 2
    edges = [_edges(area) for area in areas]
    listed: list[Integers] = []
    first = []
    for offset, own in zip(np.cumsum([0, *map(len, edges)]), edges, strict=False):
        its_listed, its_first = np.arange(len(own)), np.array([0, len(own)])
        for level in range(1, CELLS.bit_length()):
            its_listed, its_first = _halve_cells(own, its_listed, its_first, 2**level, west, south, side_m / 2**level)
        first.append(its_first + sum(map(len, listed)))
        listed.append(its_listed + offset)
    depth_m = np.empty((len(areas), CELLS * CELLS))
    regions = Regions(
        west, south, side_m / CELLS, np.concatenate(edges), np.concatenate(listed), np.array(first), depth_m
    )
    for area in range(len(areas)):
        depth_m[area] = nearest_edges(regions, area, cell_centres(regions))[:, 0]
    return regions


def cell_centres(regions: Regions) -> Floats:
    """(cells, 2)."""
    row, column = np.divmod(np.arange(CELLS * CELLS), CELLS)
    return np.column_stack([column + 0.5, row + 0.5]) * regions.cell_m + (regions.west, regions.south)


def pull_inside(regions: Regions, area: int, points_m: Floats) -> Floats:
    """The points, with those outside the area moved onto its nearest edge."""
    found = nearest_edges(regions, area, np.ascontiguousarray(points_m, dtype=float))
    return np.where(found[:, :1] < 0, found[:, 1:], points_m)


@leaf
def cell_of(regions: Regions, x: float, y: float) -> int:
    """The cell of a point, or the nearest cell to it."""
    column = int(min(max((x - regions.west) / regions.cell_m, 0.0), CELLS - 1.0))
    row = int(min(max((y - regions.south) / regions.cell_m, 0.0), CELLS - 1.0))
    return row * CELLS + column


@leaf
def nearest_edge(regions: Regions, area: int, x: float, y: float) -> tuple[float, float, float]:
    """How deep inside the area a point is (negative outside), and the nearest point of its edge."""
    cell = cell_of(regions, x, y)
    least, side, edge_x, edge_y = np.inf, 0.0, x, y
    for entry in range(regions.first[area, cell], regions.first[area, cell + 1]):
        foot_x, foot_y, left = _foot(regions.edges, regions.listed[entry], x, y)
        # Two edges that meet at the nearest corner tie. The one that faces the point more squarely knows its side.
        key = (x - foot_x) ** 2 + (y - foot_y) ** 2 - 1e-7 * left * left * regions.edges[regions.listed[entry], 4]
        if key < least:
            least, side, edge_x, edge_y = key, left, foot_x, foot_y
    distance = math.sqrt((x - edge_x) ** 2 + (y - edge_y) ** 2)
    on_rim = not (0 < cell % CELLS < CELLS - 1 and 0 < cell // CELLS < CELLS - 1)
    return -distance if side < 0 or on_rim else distance, edge_x, edge_y


@leaf
def inside_or_on_edge(regions: Regions, area: int, x: float, y: float) -> tuple[float, float]:
    """The point itself if it is in the area, and else the nearest point that is."""
    if regions.centre_depth_m[area, cell_of(regions, x, y)] > regions.cell_m:
        return x, y
    depth, edge_x, edge_y = nearest_edge(regions, area, x, y)
    return (x, y) if depth >= 0 else (edge_x, edge_y)


@kernel
def nearest_edges(regions: Regions, area: int, points_m: Floats) -> Floats:
    """(n, 3): `nearest_edge` for each of n points."""
    found = np.empty((len(points_m), 3))
    for at in range(len(points_m)):
        found[at, 0], found[at, 1], found[at, 2] = nearest_edge(regions, area, points_m[at, 0], points_m[at, 1])
    return found


@leaf
def _foot(edges: Floats, edge: int, x: float, y: float) -> tuple[float, float, float]:
    """The nearest point of an edge, and a number that is positive on its left."""
    east, north, run_x, run_y = x - edges[edge, 0], y - edges[edge, 1], edges[edge, 2], edges[edge, 3]
    along = min(max((east * run_x + north * run_y) * edges[edge, 4], 0.0), 1.0)
    return edges[edge, 0] + along * run_x, edges[edge, 1] + along * run_y, run_x * north - run_y * east


def _halve_cells(
    edges: Floats, listed: Integers, first: Integers, cells: int, west: float, south: float, cell_m: float
) -> tuple[Integers, Integers]:
    """The lists of a grid that is twice as fine, each a part of its parent's."""
    kept, kept_first = np.empty(4 * len(listed), dtype=np.int64), np.zeros(cells * cells + 1, dtype=np.int64)
    _filter_lists(edges, listed, first, cells, west, south, cell_m, np.empty(len(edges)), kept, kept_first)
    return kept[: kept_first[-1]], kept_first


@leaf
def _filter_lists(
    edges: Floats,
    listed: Integers,
    first: Integers,
    cells: int,
    west: float,
    south: float,
    cell_m: float,
    distance: Floats,
    kept: Integers,
    kept_first: Integers,
) -> None:
    count = 0
    for cell in range(cells * cells):
        row, column = cell // cells, cell % cells
        x, y = west + (column + 0.5) * cell_m, south + (row + 0.5) * cell_m
        parent = row // 2 * (cells // 2) + column // 2
        least = np.inf
        for entry in range(first[parent], first[parent + 1]):
            foot_x, foot_y, _ = _foot(edges, listed[entry], x, y)
            distance[listed[entry]] = math.sqrt((x - foot_x) ** 2 + (y - foot_y) ** 2)
            least = min(least, distance[listed[entry]])
        for entry in range(first[parent], first[parent + 1]):
            if distance[listed[entry]] <= least + 1.415 * cell_m:
                kept[count] = listed[entry]
                count += 1
        kept_first[cell + 1] = count


def _edges(area: BaseGeometry) -> Floats:
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(area)))
    corners, ring = shapely.get_coordinates(rings, return_index=True)
    runs = np.diff(corners, axis=0)
    squared = (runs**2).sum(axis=1)
    real = (ring[1:] == ring[:-1]) & (squared > 0)
    return np.column_stack([corners[:-1][real], runs[real], 1 / squared[real]])
