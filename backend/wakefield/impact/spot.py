"""Everything that the turbines mean for one spot."""

from dataclasses import dataclass

import numpy as np

from wakefield.errors import InputError
from wakefield.impact.noise import noise_dba
from wakefield.impact.scene import Scene
from wakefield.impact.shadow import ShadowPeriod, shadow_at
from wakefield.impact.terrain import Ground
from wakefield.study.extent import MAX_EXTENT_M, is_near
from wakefield.study.values import Floats


@dataclass(frozen=True)
class SpotImpact:
    """Existing turbines count in every figure. Shadow is null where the site has no place on earth."""

    noise_dba: float
    noise_margin_db: float
    existing_noise_dba: float | None
    """From the existing turbines alone, if there are any."""
    shadow_hours_per_year: float | None
    shadow_max_minutes_per_day: int | None
    shadow_days_per_year: int | None
    shadow_periods: tuple[ShadowPeriod, ...]
    nearest_turbine: str
    nearest_turbine_m: float
    nearest_turbine_bearing_deg: float
    ground: Ground


def impact_at(scene: Scene, point_m: Floats, noise_margin_db: float) -> SpotImpact:
    """Noise, shadow and the nearest turbine at a point. No error repeats the point, which may be someone's home."""
    if not len(scene):
        raise InputError("The layout has no turbine. Place some first.")
    if not is_near(scene.terrain.frame, point_m[None]).all():
        raise InputError(
            f"The spot is more than {MAX_EXTENT_M // 1000} km from the site. "
            "Check its coordinate system, and that x (longitude, easting) comes before y (latitude, northing)."
        )
    existing = scene.select(scene.existing)
    shadow = None if scene.terrain.frame.is_local else shadow_at(scene, point_m)
    distance_m, bearing_deg = scene.sight(point_m)
    nearest = int(distance_m.argmin())
    return SpotImpact(
        noise_dba=float(noise_dba(scene, point_m[None])[0]),
        noise_margin_db=noise_margin_db,
        existing_noise_dba=float(noise_dba(existing, point_m[None])[0]) if len(existing) else None,
        shadow_hours_per_year=shadow.hours_per_year if shadow else None,
        shadow_max_minutes_per_day=shadow.max_minutes_per_day if shadow else None,
        shadow_days_per_year=shadow.days_per_year if shadow else None,
        shadow_periods=shadow.periods if shadow else (),
        nearest_turbine=scene.names[nearest],
        nearest_turbine_m=float(distance_m[nearest]),
        nearest_turbine_bearing_deg=float(bearing_deg[nearest]),
        ground=scene.terrain.quality(np.vstack([point_m, scene.positions_m[~scene.existing]])),
    )
