"""One wind state: what the farm produces in it, and its wakes as they would look from above."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.energy.conditions import Prepared, prepare
from wakefield.energy.curves import power_and_thrust
from wakefield.energy.wakes.batch import open_batch
from wakefield.energy.wakes.model import Rotor, empty_solution
from wakefield.study import Farm, Study
from wakefield.study.values import Floats
from wakefield.study.wind import shear_of

DEFICITS = (0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4)
"""The shares of the wind speed at which zones begin."""

# In rotor diameters: how far a wake is followed, and the finest cells. It changes slowly along the wind.
_LENGTH_D, _HALF_WIDTH_D = 100, 8
_CELL_ALONG_D, _CELL_ACROSS_D = 1, 1 / 8
_MOST_CELLS = 400_000
_MOST_SHARP_ROTORS = 150
_BESIDE_ROTOR_M = 0.5


@dataclass(frozen=True, eq=False)
class Flow:
    """A farm in a steady wind. The power is that of the planned turbines."""

    power_mw: float
    no_wake_power_mw: float
    zones_m: dict[float, BaseGeometry]
    """For each of `DEFICITS`, where wakes take at least that share of the speed. Each is at its own hub's height."""


def flow_at(study: Study, farm: Farm, direction_deg: float, speed_ms: float) -> Flow:
    """The flow for wind from a direction measured from true north, at a speed at the wind's own height."""
    if not len(farm):
        return Flow(0.0, 0.0, dict.fromkeys(DEFICITS, shapely.MultiPolygon()))
    prepared, angle = prepare(study, farm.kinds), np.radians(direction_deg % 360)
    shear = shear_of(study.wind, study.site.kind)
    ratios = np.array([shear.speed_ratio(study.wind.height_m, kind.hub_height_m) for kind in farm.kinds])
    free_ms = ratios.clip(0)[:, None] * speed_ms
    power_kw, thrust = _operate(prepared, farm, angle, free_ms)
    free_kw = np.array([power_and_thrust(kind.type, ms)[0][0] for kind, ms in zip(farm.kinds, free_ms, strict=True)])
    turn = np.array([[-np.sin(angle), np.cos(angle)], [-np.cos(angle), -np.sin(angle)]])
    turned = farm.moved(farm.positions_m @ turn)
    along_m, across_m = _grid(turned)
    zones = _zones(along_m, across_m, _deficit(prepared, turned, thrust, along_m, across_m))
    return Flow(
        power_mw=float(power_kw[~farm.existing].sum()) / 1000,
        no_wake_power_mw=float(free_kw[farm.kind_index[~farm.existing]].sum()) / 1000,
        zones_m={level: shapely.transform(zone, lambda points_m: points_m @ turn.T) for level, zone in zones.items()},
    )


def _operate(prepared: Prepared, farm: Farm, angle: float, free_ms: Floats) -> tuple[Floats, Floats]:
    """Each turbine's power in kW, and its thrust coefficient."""
    conditions = prepared.conditions._replace(
        direction_rad=np.array([angle]), hours=np.ones((1, 1)), free_speed_ms=free_ms
    )
    solution = empty_solution(1, len(farm), len(farm.kinds), thrust_speeds=1)
    batch = open_batch(conditions, farm.positions_m - farm.positions_m[0], 0, 1)
    prepared.wake.solve(conditions, farm.kind_index, batch, solution)
    return solution.energy_kwh[0], solution.thrust[0, :, 0]


def _grid(turned: Farm) -> tuple[Floats, Floats]:
    """Lines along and across the wind. They leave out what no wake reaches, so far-flung turbines cost no detail."""
    (along_m, across_m), diameter_m = turned.positions_m.T, turned.rotor_diameter_m
    rotors_m = [along_m - _BESIDE_ROTOR_M, along_m + _BESIDE_ROTOR_M] if len(turned) <= _MOST_SHARP_ROTORS else []
    unit_m = float(np.median(diameter_m))
    while True:
        rows_m = _covering(along_m, along_m + _LENGTH_D * diameter_m, _CELL_ALONG_D * unit_m)
        rows_m = np.unique(np.concatenate([rows_m, *rotors_m]))
        half_m = _HALF_WIDTH_D * diameter_m
        columns_m = _covering(across_m - half_m, across_m + half_m, _CELL_ACROSS_D * unit_m)
        if len(rows_m) * len(columns_m) <= _MOST_CELLS:
            return rows_m, columns_m
        unit_m *= 1.25


def _covering(starts_m: Floats, ends_m: Floats, step_m: float) -> Floats:
    """The multiples of a step that lie in any of some stretches, or next to one."""
    steps = np.arange(np.floor(starts_m.min() / step_m), np.ceil(ends_m.max() / step_m) + 1) * step_m
    begun, ended = np.sort(starts_m).searchsorted(steps + step_m, "right"), np.sort(ends_m).searchsorted(steps - step_m)
    return np.asarray(steps[begun > ended])


def _deficit(prepared: Prepared, turned: Farm, thrust: Floats, along_m: Floats, across_m: Floats) -> Floats:
    """(along, across). Each point is probed as a disc as wide as a cell, or a wake's edge would look stepped."""
    squares, disc_m = np.zeros((len(along_m), len(across_m))), float(np.diff(across_m).min())
    for (its_along_m, its_across_m), kind, its_thrust in zip(
        turned.positions_m, turned.kind_index, thrust, strict=True
    ):
        rotor, (offset_m, slope) = Rotor(*prepared.conditions.rotors[kind]), prepared.conditions.cones[kind]
        length_m = 2 * rotor.radius_m * _LENGTH_D
        half_m = min(offset_m + slope * length_m, 2 * rotor.radius_m * _HALF_WIDTH_D)
        rows = slice(*along_m.searchsorted([its_along_m, its_along_m + length_m]))
        columns = slice(*across_m.searchsorted([its_across_m - half_m, its_across_m + half_m]))
        r, x = np.meshgrid(np.abs(across_m[columns] - its_across_m), along_m[rows] - its_along_m)
        shares = prepared.wake.probe(rotor, its_thrust, min(disc_m, rotor.radius_m) / 2, x.ravel(), r.ravel())
        squares[rows, columns] += shares.reshape(x.shape) ** 2
    return np.sqrt(squares)


def _zones(along_m: Floats, across_m: Floats, deficit: Floats) -> dict[float, BaseGeometry]:
    from contourpy import contour_generator

    contours = contour_generator(along_m, across_m, deficit.T, fill_type="ChunkCombinedOffsetOffset")
    zones: dict[float, BaseGeometry] = dict.fromkeys(DEFICITS, shapely.MultiPolygon())
    for level in DEFICITS:
        if deficit.max() > level:
            points, rings, outers = (np.asarray(chunks[0]) for chunks in contours.filled(level, np.inf))
            offsets = rings.astype(np.int64), outers.astype(np.int64)
            patches = shapely.from_ragged_array(shapely.GeometryType.POLYGON, points, offsets)
            plain = shapely.get_parts(shapely.simplify(patches, np.diff(across_m).min() / 3, preserve_topology=False))
            zones[level] = shapely.MultiPolygon(list(plain))
    return zones
