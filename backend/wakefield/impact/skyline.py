"""What is seen from one spot, with the earth's curvature and the hills in between, but no trees or buildings."""

from dataclasses import dataclass

import numpy as np

from wakefield.impact.scene import Scene
from wakefield.impact.terrain import Terrain
from wakefield.study.values import Floats

EYE_HEIGHT_M = 1.6
EARTH_RADIUS_M = 6_371_000 / (1 - 0.13)
"""As light sees it: air bends a ray by 0.13 of the earth's own curvature, the surveyors' standard value."""

_HORIZON_STEPS_M = np.geomspace(60, 30_000, 110)
_SIGHT_STEPS = np.linspace(0, 1, 101)[1:-1]
# Closer than this, a grid's own roughness would pass for a hill.
_NEAREST_HILL_M = 60.0


@dataclass(frozen=True)
class SeenTurbine:
    """A turbine from the spot. Something h above its foot is seen at the angle atan((foot_m + h) / distance_m)."""

    name: str
    existing: bool
    distance_m: float
    bearing_deg: float
    hub_height_m: float
    rotor_diameter_m: float
    foot_m: float
    """Above the level of the eye, less what the earth's curvature takes."""
    hidden_m: float
    """How much of it, from the foot up, is behind the horizon or a hill."""


@dataclass(frozen=True)
class Skyline:
    """The turbines, and the horizon's elevation in degrees at each whole degree clockwise from north."""

    turbines: tuple[SeenTurbine, ...]
    horizon_deg: tuple[float, ...]


def skyline_at(scene: Scene, point_m: Floats) -> Skyline:
    """The view of someone who stands at a point."""
    terrain = scene.terrain
    eye_m = float(terrain.height_m(point_m[None])[0]) + EYE_HEIGHT_M
    offsets_m = scene.positions_m - point_m
    distance_m, bearing_deg = scene.sight(point_m)
    foot_m = terrain.height_m(scene.positions_m) - eye_m - _drop_m(distance_m)
    if terrain.grid is None:
        touch_m = np.clip(distance_m, 1.0, _horizon_distance_m(EYE_HEIGHT_M))
        slope = (-EYE_HEIGHT_M - _drop_m(touch_m)) / touch_m
    else:
        slope = _steepest(terrain, point_m, eye_m, offsets_m[:, None] * _SIGHT_STEPS[:, None])
    hidden_m = (slope * distance_m - foot_m).clip(0, scene.hub_height_m + scene.rotor_diameter_m / 2)
    figures = np.column_stack([distance_m, bearing_deg, scene.hub_height_m, scene.rotor_diameter_m, foot_m, hidden_m])
    rows = zip(scene.names, scene.existing.tolist(), figures.round(2).tolist(), strict=True)
    turbines = tuple(SeenTurbine(name, existing, *row) for name, existing, row in rows)
    return Skyline(turbines, tuple(_horizon_deg(terrain, point_m, eye_m).round(3).tolist()))


def _drop_m(distance_m: Floats) -> Floats:
    return distance_m**2 / (2 * EARTH_RADIUS_M)


def _horizon_distance_m(height_m: float) -> float:
    return float(np.sqrt(2 * EARTH_RADIUS_M * height_m))


def _horizon_deg(terrain: Terrain, point_m: Floats, eye_m: float) -> Floats:
    if terrain.grid is None:
        return np.full(360, -np.degrees(_horizon_distance_m(EYE_HEIGHT_M) / EARTH_RADIUS_M))
    bearings = np.radians(np.arange(360))
    offsets_m = np.column_stack([np.sin(bearings), np.cos(bearings)])[:, None] * _HORIZON_STEPS_M[:, None]
    return np.degrees(np.arctan(_steepest(terrain, point_m, eye_m, offsets_m)))


def _steepest(terrain: Terrain, point_m: Floats, eye_m: float, offsets_m: Floats) -> Floats:
    """For (rays, steps, 2) offsets from the point: the steepest slope from the eye to the ground along each ray."""
    distance_m = np.hypot(offsets_m[..., 0], offsets_m[..., 1])
    heights_m = terrain.height_m((point_m + offsets_m).reshape(-1, 2)).reshape(distance_m.shape)
    slopes = (heights_m - eye_m - _drop_m(distance_m)) / np.maximum(distance_m, 1.0)
    return np.asarray(slopes.max(axis=1, where=distance_m >= _NEAREST_HILL_M, initial=-1000.0))
