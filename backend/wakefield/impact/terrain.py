"""Ground heights: from the site's elevation grid, or flat without one."""

from dataclasses import dataclass
from typing import Literal, Self

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.study import Study
from wakefield.study.frame import Frame
from wakefield.study.grid import Grid, cells_of
from wakefield.study.memo import memoized
from wakefield.study.values import Floats

Ground = Literal["flat", "measured", "estimated"]
"""Whether heights come from no grid, all from the grid, or partly from beyond it."""


@dataclass(frozen=True, eq=False)
class Terrain:
    """The ground around a site. Points are (n, 2) arrays in the frame's metres."""

    frame: Frame
    grid: Grid | None
    offshore: bool

    @classmethod
    def of(cls, study: Study) -> Self:
        return cls(study.frame, study.site.elevation_m, study.site.kind == "offshore")

    def height_m(self, points_m: Floats) -> Floats:
        """Offshore, what the grid lacks or has below zero is sea. On land its edge continues; gaps get its median."""
        grid = self.grid
        if grid is None:
            return np.zeros(len(points_m))
        points = self.frame.from_metres(points_m)
        if self.offshore:
            return np.asarray(np.fmax(grid.sample(points), 0))
        far_corner = (grid.x + (grid.columns - 1) * grid.step_x, grid.y + (grid.rows - 1) * grid.step_y)
        return np.nan_to_num(grid.sample(points.clip((grid.x, grid.y), far_corner)), nan=_median_m(grid))

    def raised(self, points_m: Floats, above_ground_m: float | Floats) -> Floats:
        """(n, 3): the points with their heights."""
        return np.column_stack([points_m, self.height_m(points_m) + above_ground_m])

    def lowest_m(self, land: BaseGeometry) -> float:
        """A height that the ground does not fall below on some land."""
        grid = self.grid
        if grid is None or self.offshore:
            return 0.0
        outline = self.frame.from_metres(shapely.get_coordinates(land.convex_hull.segmentize(100)))
        at = ((outline - (grid.x, grid.y)) / (grid.step_x, grid.step_y)).clip(0, (grid.columns - 1, grid.rows - 1))
        (west, south), (east, north) = at.min(axis=0).astype(int), at.max(axis=0).astype(int) + 2
        return float(np.nan_to_num(cells_of(grid)[south:north, west:east], nan=_median_m(grid)).min())

    def quality(self, points_m: Floats) -> Ground:
        if self.grid is None:
            return "flat"
        return "measured" if np.isfinite(self.grid.sample(self.frame.from_metres(points_m))).all() else "estimated"


@memoized(size=8)
def _median_m(grid: Grid) -> float:
    known = cells_of(grid)[np.isfinite(cells_of(grid))]
    return float(np.median(known)) if known.size else 0.0
