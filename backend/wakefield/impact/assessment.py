"""The planner's view: noise and shadow at every home, and the homes that are most affected."""

from dataclasses import dataclass

import numpy as np

from wakefield.impact.homes import Homes, homes_of
from wakefield.impact.limits import noise_warnings, too_loud
from wakefield.impact.noise import level_of, total_energy
from wakefield.impact.scene import Scene
from wakefield.impact.shadow import GUIDELINE_HOURS_PER_YEAR, GUIDELINE_MINUTES_PER_DAY, shadow_totals
from wakefield.impact.spot import SpotImpact, impact_at
from wakefield.impact.terrain import Ground
from wakefield.impact.zones import Band, Convert, noise_zones, shadow_zones
from wakefield.siting import whole_farm
from wakefield.study import Study
from wakefield.study.impact import AreaKind, NoiseLimits, or_defaults
from wakefield.study.values import Flags, Floats, Integers

LISTED_HOMES = 20
NO_SHADOW = "Shadow needs the site's place on earth, and its crs is 'local'."


@dataclass(frozen=True)
class HomeImpact:
    """One home, at a point in the study's crs. Existing turbines count in every figure."""

    name: str
    own_index: int | None
    """Its place in the study's `impact.homes`, unless it is from the map."""
    x: float
    y: float
    area: AreaKind
    noise_dba: float
    noise_limit_dba: float
    too_loud: bool
    """Whether the planned turbines are to blame for a level above the limit."""
    shadow_hours_per_year: float | None
    shadow_max_minutes_per_day: int | None
    too_shaded: bool
    nearest_turbine_m: float


@dataclass(frozen=True)
class Assessment:
    """Counts are of all homes. Listed are the 20 closest to their noise limit, then the 20 with the most shadow."""

    home_count: int
    too_loud_count: int
    too_shaded_count: int
    noise_limit_dba: NoiseLimits
    noise_margin_db: float
    ground: Ground
    homes: tuple[HomeImpact, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class ImpactMaps:
    """Noise in dB(A), and shadow in hours a year."""

    noise: list[Band]
    shadow: list[Band]


def impact_of(study: Study, point: tuple[float, float]) -> SpotImpact:
    """What the study's layout means for a point in its crs."""
    scene = Scene.of(study, whole_farm(study))
    return impact_at(scene, study.frame.to_metres([point])[0], or_defaults(study.impact).noise_margin_db)


def impact_maps(scene: Scene, convert: Convert) -> ImpactMaps:
    shadow = [] if scene.terrain.frame.is_local else shadow_zones(scene, convert)
    return ImpactMaps(noise_zones(scene, convert), shadow)


def impact_warnings(study: Study) -> list[str]:
    return [*noise_warnings(study, whole_farm(study)), *([NO_SHADOW] if study.frame.is_local else [])]


def assess(study: Study) -> Assessment:
    """What the study's layout means for the homes around it."""
    scene, homes = Scene.of(study, whole_farm(study)), homes_of(study)
    impact = or_defaults(study.impact)
    level_dba, loud = level_of(total_energy(scene, homes.receivers_m)), too_loud(scene, homes)
    hours, minutes, shaded = _shadow(scene, homes)
    by_noise = np.lexsort((homes.limit_dba - level_dba, ~loud))[:LISTED_HOMES]
    by_shadow = np.argsort(-hours, kind="stable")[: min(LISTED_HOMES, np.count_nonzero(hours))]
    listed = list(dict.fromkeys([*by_noise.tolist(), *by_shadow.tolist()])) if len(scene) else []
    points = study.frame.rounded_from_metres(homes.positions_m[listed]).tolist()
    rows = (
        HomeImpact(
            name=homes.names[home],
            own_index=home if home < len(impact.homes) else None,
            x=x,
            y=y,
            area=homes.areas[home],
            noise_dba=float(level_dba[home]),
            noise_limit_dba=float(homes.limit_dba[home]),
            too_loud=bool(loud[home]),
            shadow_hours_per_year=None if study.frame.is_local else float(hours[home]),
            shadow_max_minutes_per_day=None if study.frame.is_local else int(minutes[home]),
            too_shaded=bool(shaded[home]),
            nearest_turbine_m=float(scene.sight(homes.positions_m[home])[0].min()),
        )
        for home, (x, y) in zip(listed, points, strict=True)
    )
    return Assessment(
        home_count=len(homes),
        too_loud_count=int(loud.sum()),
        too_shaded_count=int(shaded.sum()),
        noise_limit_dba=impact.limits,
        noise_margin_db=impact.noise_margin_db,
        ground=scene.terrain.quality(np.vstack([homes.positions_m[listed], scene.positions_m[~scene.existing]])),
        homes=tuple(rows),
        warnings=tuple(impact_warnings(study)),
    )


def _shadow(scene: Scene, homes: Homes) -> tuple[Floats, Integers, Flags]:
    """Hours a year, minutes on the worst day, and whether either is above the guideline."""
    hours, minutes = np.zeros(len(homes)), np.zeros(len(homes), dtype=np.int64)
    if len(homes) and not scene.terrain.frame.is_local:
        hours, minutes = shadow_totals(scene, homes.positions_m)
    return hours, minutes, (hours > GUIDELINE_HOURS_PER_YEAR) | (minutes > GUIDELINE_MINUTES_PER_DAY)
