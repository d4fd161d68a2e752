"""Maps of noise and shadow, as zones between contour lines."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from wakefield.impact.noise import energy_of, noise_dba, transmission
from wakefield.impact.scene import Scene
from wakefield.impact.shadow import GUIDELINE_HOURS_PER_YEAR, REACH_D, shadow_totals
from wakefield.study.values import Floats

NOISE_LEVELS_DBA = (35, 40, 45, 50)
SHADOW_LEVELS_HOURS = (1, 10, GUIDELINE_HOURS_PER_YEAR, 100)

_CELLS = 40_000
_FINEST_CELL_M = 20.0
_EVERY_DAYS = 3
# Existing turbines farther than this from the planned ones count, but do not widen the map.
_VICINITY_M = 3000

Convert = Callable[[Floats], Floats]
"""From (n, 2) metres to the coordinates that a map is wanted in."""


@dataclass(frozen=True)
class Band:
    """Where a figure is at least `level`, and below the next zone's. `polygons` are those of a GeoJSON MultiPolygon."""

    level: float
    polygons: list[list[list[tuple[float, float]]]]


def noise_zones(scene: Scene, convert: Convert) -> list[Band]:
    """Zones in dB(A)."""
    distance_m = np.geomspace(100, 20_000, 200)
    as_one_turbine = energy_of(scene.sound_power_dba).sum() * transmission(distance_m)
    reach_m = distance_m[np.count_nonzero(as_one_turbine[:-1] > energy_of(NOISE_LEVELS_DBA[0]))]
    return _zones(scene, reach_m, lambda points_m: noise_dba(scene, points_m), NOISE_LEVELS_DBA, convert)


def shadow_zones(scene: Scene, convert: Convert) -> list[Band]:
    """Zones in hours a year, from every third day."""
    reach_m = 1.02 * REACH_D * scene.rotor_diameter_m.max(initial=0)

    def hours(points_m: Floats) -> Floats:
        return shadow_totals(scene, points_m, _EVERY_DAYS)[0]

    return _zones(scene, reach_m, hours, SHADOW_LEVELS_HOURS, convert)


def _zones(
    scene: Scene, reach_m: float, figure: Callable[[Floats], Floats], levels: Sequence[float], convert: Convert
) -> list[Band]:
    from contourpy import contour_generator

    if not len(scene):
        return []
    low_m, high_m = _extent_m(scene) + np.array([[-reach_m], [reach_m]])
    cell_m = max(_FINEST_CELL_M, float(np.sqrt(np.prod(high_m - low_m) / _CELLS)))
    x, y = np.meshgrid(*(np.arange(low, high + cell_m, cell_m) for low, high in zip(low_m, high_m, strict=True)))
    values = figure(np.column_stack([x.ravel(), y.ravel()])).reshape(x.shape)
    contours = contour_generator(x, y, values, fill_type="OuterOffset")
    zones = []
    filled: list[Any] = contours.multi_filled([*levels, np.inf])
    for level, (points, offsets) in zip(levels, filled, strict=True):
        parts = [np.split(ring_points, ends[1:-1]) for ring_points, ends in zip(points, offsets, strict=True)]
        polygons = [shapely.Polygon(shell, holes).simplify(cell_m / 25) for shell, *holes in parts]
        zones.append(Band(level, [_rings(polygon, convert) for polygon in polygons if polygon.area > cell_m**2 / 4]))
    return zones


def _extent_m(scene: Scene) -> Floats:
    planned = shapely.multipoints(scene.positions_m[~scene.existing | scene.existing.all()])
    near_m = scene.positions_m[shapely.dwithin(planned, shapely.points(scene.positions_m), _VICINITY_M)]
    return np.array([near_m.min(axis=0), near_m.max(axis=0)])


def _rings(polygon: shapely.Geometry, convert: Convert) -> list[list[tuple[float, float]]]:
    rings = shapely.get_rings(shapely.orient_polygons(polygon))
    return [[(x, y) for x, y in convert(shapely.get_coordinates(ring)).tolist()] for ring in rings]
