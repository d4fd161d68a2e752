"""A frozen proposal with what it takes to answer for any spot. It needs neither the site nor its study."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from pydantic import BaseModel

from wakefield.errors import InputError
from wakefield.impact.scene import Scene
from wakefield.impact.skyline import Skyline, skyline_at
from wakefield.impact.spot import SpotImpact, impact_at
from wakefield.impact.terrain import Terrain
from wakefield.publishing.proposal import Alternative, Proposal
from wakefield.study.frame import Frame
from wakefield.study.grid import Grid
from wakefield.study.impact import AreaKind, NoiseLimits
from wakefield.study.values import Floats

_AT_HOME_M = 75.0


@dataclass(frozen=True)
class SpotAnswer:
    """What one alternative means for one spot. Its kind of area is that of the home there, or else residential."""

    impact: SpotImpact
    area: AreaKind
    noise_limit_dba: float
    skyline: Skyline


class Surroundings(BaseModel):
    """The ground and the homes. They go into answers, and are never sent themselves."""

    crs: str
    centre: tuple[float, float]
    elevation_m: Grid | None
    homes_m: list[tuple[float, float]]
    areas: list[AreaKind]
    limit_dba: NoiseLimits
    noise_margin_db: float


class Snapshot(BaseModel):
    proposal: Proposal
    surroundings: Surroundings

    def answer(self, alternative: int, longitude: float, latitude: float) -> SpotAnswer:
        """For the alternative with this index. Nothing of the spot is kept."""
        if not 0 <= alternative < len(self._scenes):
            raise InputError(f"alternative must be from 0 to {len(self._scenes) - 1}.")
        scene, surroundings = self._scenes[alternative], self.surroundings
        point_m = scene.terrain.frame.from_lonlat([(longitude, latitude)])[0]
        impact = impact_at(scene, point_m, surroundings.noise_margin_db)
        distance_m = np.hypot(*(self._homes_m - point_m).T)
        at_home = distance_m.min(initial=np.inf) <= _AT_HOME_M
        area: AreaKind = surroundings.areas[int(distance_m.argmin())] if at_home else "residential"
        return SpotAnswer(impact, area, surroundings.limit_dba.of(area), skyline_at(scene, point_m))

    @cached_property
    def _homes_m(self) -> Floats:
        return np.array(self.surroundings.homes_m, dtype=float).reshape(-1, 2)

    @cached_property
    def _scenes(self) -> list[Scene]:
        frame = Frame(self.surroundings.crs, self.surroundings.centre)
        terrain = Terrain(frame, self.surroundings.elevation_m, self.proposal.kind == "offshore")
        return [_scene(terrain, alternative) for alternative in self.proposal.alternatives]


def _scene(terrain: Terrain, alternative: Alternative) -> Scene:
    turbines = alternative.turbines
    return Scene(
        terrain=terrain,
        names=tuple(turbine.name for turbine in turbines),
        positions_m=terrain.frame.from_lonlat([(turbine.longitude, turbine.latitude) for turbine in turbines]),
        hub_height_m=np.array([turbine.hub_height_m for turbine in turbines]),
        rotor_diameter_m=np.array([turbine.rotor_diameter_m for turbine in turbines]),
        sound_power_dba=np.array([turbine.sound_power_dba for turbine in turbines]),
        existing=np.array([turbine.existing for turbine in turbines]),
    )
