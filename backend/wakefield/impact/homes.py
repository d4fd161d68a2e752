"""The homes around a site: those on its map, and those that the planner added."""

from dataclasses import dataclass

import numpy as np

from wakefield.impact.noise import RECEIVER_HEIGHT_M
from wakefield.impact.terrain import Terrain
from wakefield.study import Study
from wakefield.study.impact import AreaKind, or_defaults
from wakefield.study.values import Floats

SAME_HOME_M = 3.0


@dataclass(frozen=True, eq=False)
class Homes:
    """n homes, each as one point: the middle of the building."""

    receivers_m: Floats
    """(n, 3): where noise is measured."""
    names: tuple[str, ...]
    areas: tuple[AreaKind, ...]
    limit_dba: Floats

    def __len__(self) -> int:
        return len(self.names)

    @property
    def positions_m(self) -> Floats:
        return self.receivers_m[:, :2]


def homes_of(study: Study) -> Homes:
    impact = or_defaults(study.impact)
    positions_m = study.frame.to_metres([(home.x, home.y) for home in impact.homes])
    names = tuple(home.name or f"Home {number}" for number, home in enumerate(impact.homes, start=1))
    areas = tuple(home.area for home in impact.homes)
    limit_dba = np.array([impact.limit_dba(area) for area in areas])
    return Homes(Terrain.of(study).raised(positions_m, RECEIVER_HEIGHT_M), names, areas, limit_dba)
