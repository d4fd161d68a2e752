"""Turbines in their landscape: all that noise, shadow and the skyline depend on."""

from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Self

import numpy as np

from wakefield.impact.terrain import Terrain
from wakefield.study import Farm, Kind, Study
from wakefield.study.values import Flags, Floats

ASSUMED_SOUND_POWER_DBA = 105.0


def sound_power_dba(kind: Kind) -> float:
    return kind.type.sound_power_dba or ASSUMED_SOUND_POWER_DBA


@dataclass(frozen=True, eq=False)
class Scene:
    """n turbines, planned and existing. Every array has one entry, or one row, for each."""

    terrain: Terrain
    names: tuple[str, ...]
    positions_m: Floats
    hub_height_m: Floats
    rotor_diameter_m: Floats
    sound_power_dba: Floats
    existing: Flags

    @classmethod
    def of(cls, study: Study, farm: Farm) -> Self:
        power_dba = np.array([sound_power_dba(kind) for kind in farm.kinds], dtype=float)[farm.kind_index]
        sizes_m = (farm.hub_height_m, farm.rotor_diameter_m)
        return cls(Terrain.of(study), farm.names, farm.positions_m, *sizes_m, power_dba, farm.existing)

    def __len__(self) -> int:
        return len(self.names)

    def select(self, chosen: Flags) -> "Scene":
        """Only the chosen turbines, in their order."""
        figures = (self.positions_m, self.hub_height_m, self.rotor_diameter_m, self.sound_power_dba)
        names = tuple(compress(self.names, chosen))
        positions_m, height_m, diameter_m, power_dba = (values[chosen] for values in figures)
        return Scene(self.terrain, names, positions_m, height_m, diameter_m, power_dba, self.existing[chosen])

    @cached_property
    def hubs_m(self) -> Floats:
        """(n, 3): where the hubs are."""
        return self.terrain.raised(self.positions_m, self.hub_height_m)

    def sight(self, point_m: Floats) -> tuple[Floats, Floats]:
        """Each tower's distance from a point in metres, and its bearing in degrees clockwise from north."""
        east_m, north_m = (self.positions_m - point_m).T
        return np.hypot(east_m, north_m), np.degrees(np.arctan2(east_m, north_m)) % 360
