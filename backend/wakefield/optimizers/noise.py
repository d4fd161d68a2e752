"""A study's noise limits in the form that the kernels keep. Every simplification errs on the quiet side."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError
from wakefield.impact.homes import homes_of
from wakefield.impact.limits import allowance
from wakefield.impact.noise import energy_of, total_energy, transmission
from wakefield.impact.scene import Scene, sound_power_dba
from wakefield.optimizers.rules import Noise
from wakefield.study import Farm, Kind, Study
from wakefield.study.impact import or_defaults
from wakefield.study.values import Flags, Floats

_STEP_M = 5.0
_FARTHEST_M = 30_000.0
# Against the rounding of positions.
_MARGIN = float(energy_of(-0.002))
# What the homes that are watched give up, so that those between them need not be.
_SLACK = float(energy_of(-0.04))
_FEW_HOMES = 64


def noise_rule(study: Study, kinds: Sequence[Kind], areas: Sequence[BaseGeometry], fixed: Farm) -> Noise:
    """For the placeable kinds and their areas, beside the turbines that stay."""
    if not or_defaults(study.impact).limits_are_kept or not len(homes := homes_of(study)):
        nobody, count = np.empty(0), len(kinds)
        return Noise(nobody, nobody, nobody, np.empty((count, 0)), np.ones(count), np.zeros((count, 2)))
    scene = Scene.of(study, fixed)
    allowed = allowance(scene, homes) - total_energy(scene.select(~scene.existing), homes.receivers_m)
    if allowed.min() <= 0:
        home = int(allowed.argmin())
        raise InputError(
            f"The locked turbines alone break the noise limit of {homes.limit_dba[home]:g} dB(A) at "
            f"{homes.names[home]}. Unlock or move them, or raise the limit."
        )
    land = shapely.union_all(areas)
    lowest_hubs_m = scene.terrain.lowest_m(land) + np.array([kind.hub_height_m for kind in kinds])
    gap_m = np.maximum(lowest_hubs_m[:, None] - homes.receivers_m[:, 2], 0)
    nearest_m = _least_distance_m(land, homes.positions_m)
    watched = np.flatnonzero(_to_watch(homes.positions_m, allowed, nearest_m, gap_m))
    # Those most likely to be too loud come first, since the kernels stop at the first that is.
    watched = watched[np.argsort(allowed[watched] / transmission(nearest_m[watched]), kind="stable")]
    power = energy_of([sound_power_dba(kind) for kind in kinds])
    return Noise(
        home_x=homes.positions_m[watched, 0],
        home_y=homes.positions_m[watched, 1],
        allowance=allowed[watched] * _MARGIN * (_SLACK if len(watched) < len(homes) else 1),
        gap_m=np.ascontiguousarray(gap_m[:, watched]),
        step_m=np.full(len(kinds), _STEP_M),
        # The curve is convex, so the straight lines between these values lie above it.
        energy=np.outer(power, transmission(np.arange(0, _FARTHEST_M, _STEP_M, dtype=float))),
    )


def _least_distance_m(land: BaseGeometry, points_m: Floats) -> Floats:
    tolerance_m = 10.0
    return np.maximum(shapely.distance(land.simplify(tolerance_m), shapely.points(points_m)) - tolerance_m, 0)


def _to_watch(points_m: Floats, allowed: Floats, nearest_m: Floats, gap_m: Floats) -> Flags:
    """Some of the homes, such that all keep their limits while these keep theirs with `_SLACK` to spare.

    A home inside a triangle of watched ones is a weighted mean of its corners. The same mean of their squared
    distances to any turbine exceeds its own by a constant. Sound is convex in the squared distance, so by Jensen's
    inequality the home's level is at most the corners' mean level, times what that constant changes at the least
    distance. Homes for which this proves nothing become corners themselves.
    """
    from scipy.spatial import ConvexHull, Delaunay, QhullError

    watched = np.full(len(points_m), len(points_m) <= _FEW_HOMES)
    try:
        watched[ConvexHull(points_m).vertices] = True
    except QhullError:
        return np.ones_like(watched)
    while not watched.all():
        mesh, rest = Delaunay(points_m[watched]), np.flatnonzero(~watched)
        triangle = mesh.find_simplex(points_m[rest])
        corners = np.flatnonzero(watched)[mesh.simplices[triangle]]
        affine = mesh.transform[triangle]
        weights = np.einsum("nij,nj->ni", affine[:, :2], points_m[rest] - affine[:, 2])
        weights = np.column_stack([weights, 1 - weights.sum(axis=1)])
        apart = ((points_m[corners] - points_m[rest, None]) ** 2).sum(axis=2) + gap_m[:, corners] ** 2
        farther = np.maximum((weights * apart).sum(axis=2) - gap_m[:, rest] ** 2, 0)
        squared = nearest_m[rest] ** 2 + gap_m[:, rest] ** 2
        gain = (transmission(np.sqrt(squared)) / transmission(np.sqrt(squared + farther))).max(axis=0)
        risk = gain * _SLACK * (weights * allowed[corners]).sum(axis=1) / allowed[rest]
        risk[(triangle < 0) | np.isnan(risk)] = np.inf
        if risk.max() <= 1:
            break
        by_risk = np.argsort(-risk, kind="stable")[: np.count_nonzero(risk > 1)]
        watched[rest[by_risk[np.unique(triangle[by_risk], return_index=True)[1]]]] = True
    return watched
