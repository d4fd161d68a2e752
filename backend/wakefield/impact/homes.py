"""The homes around a site: those on its map, and those that the planner added."""

from dataclasses import dataclass

import numpy as np
import shapely

from wakefield.impact.noise import RECEIVER_HEIGHT_M
from wakefield.impact.terrain import Terrain
from wakefield.siting import homes as mapped
from wakefield.study import Study
from wakefield.study.frame import Frame
from wakefield.study.grid import Grid
from wakefield.study.impact import AreaKind, Impact, or_defaults
from wakefield.study.memo import memoized
from wakefield.study.values import Floats

_SAME_HOME_M = 3.0
_AREAS: dict[str, AreaKind] = {"outside": "mixed", "settlement": "residential", "care": "quiet"}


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
    """The planner's homes, then the mapped ones. A mapped home's kind of area follows from the land it stands on."""
    offshore = study.site.kind == "offshore"
    return _joined(mapped.homes(study), or_defaults(study.impact), study.frame, study.site.elevation_m, offshore)


@memoized(size=8)
def _joined(on_map: mapped.Homes, impact: Impact, frame: Frame, grid: Grid | None, offshore: bool) -> Homes:
    own_m = frame.to_metres([(home.x, home.y) for home in impact.homes])
    tree = shapely.STRtree(np.asarray(shapely.points(own_m)))
    replaced = tree.query(shapely.points(on_map.positions_m), predicate="dwithin", distance=_SAME_HOME_M)[0]
    kept = np.setdiff1d(np.arange(len(on_map.labels)), replaced)
    names = [home.name or f"Home {number}" for number, home in enumerate(impact.homes, start=1)]
    areas = (*(home.area for home in impact.homes), *(_AREAS[on_map.areas[index]] for index in kept))
    return Homes(
        receivers_m=Terrain(frame, grid, offshore).raised(
            np.vstack([own_m, on_map.positions_m[kept]]), RECEIVER_HEIGHT_M
        ),
        names=(*names, *(on_map.labels[index] for index in kept)),
        areas=areas,
        limit_dba=np.array(list(map(impact.limits.of, areas)), dtype=float),
    )
