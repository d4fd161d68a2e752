"""Quick answers from the distance fields: what each rule costs, and how the area follows one rule's setback."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.siting.fields import Field, Lattice, cells_in, distance_field, lattice_over
from wakefield.siting.potential import M2_PER_HA, Setback, Siting
from wakefield.study.memo import memoized
from wakefield.study.values import Flags

_FAR_M = np.float32(1e6)


@dataclass(frozen=True)
class RuleCost:
    """The land that one rule takes from the drawn area."""

    name: str
    excluded_ha: float
    regained_ha: float
    """What no other rule excludes."""


class Screening:
    """A site's rules for one size of turbine, on a grid."""

    def __init__(self, siting: Siting, cell_m: float) -> None:
        self.siting = siting
        self.lattice: Lattice = lattice_over(*(0, 0, 1, 1) if siting.drawn.is_empty else siting.drawn.bounds, cell_m)
        self.drawn = cells_in(self.lattice, siting.drawn)

    def distances_m(self, setback: Setback) -> Field:
        """To the rule's objects; very far where the rule is waived."""
        field = distance_field(self.lattice, setback.objects)
        if setback.rule.waived_in_wind_areas:
            return np.where(cells_in(self.lattice, self.siting.designated), _FAR_M, field)
        return field

    def _barred(self) -> list[tuple[str, Flags]]:
        limits = [(limit.name, ~cells_in(self.lattice, limit.land)) for limit in self.siting.limits]
        rules = [(each.rule.name, self.distances_m(each) < each.distance_m) for each in self.siting.exclusions]
        return [(name, cells & self.drawn) for name, cells in limits + rules]

    def costs(self) -> list[RuleCost]:
        """For the limits, and then for the excluding rules in their order."""
        barred, hectares = self._barred(), self.lattice.hectares
        only_once = sum((cells.astype(np.uint8) for _, cells in barred), np.uint8(0)) == 1
        return [RuleCost(name, hectares(cells), hectares(cells & only_once)) for name, cells in barred]

    def slider(self, moved: tuple[Setback, ...]) -> "Slider":
        """Set every rule but the given ones, which will share one setback."""
        return _slider(self, moved)


class Slider:
    """The area as it follows one setback, while all others stay."""

    def __init__(self, screening: Screening, moved: tuple[Setback, ...]) -> None:
        siting, self._lattice = screening.siting, screening.lattice
        self._overhang_m, self._min_patch_ha = siting.overhang_m, siting.min_patch_ha
        open_cells = np.all([screening.drawn, *(cells_in(self._lattice, each.land) for each in siting.limits)], axis=0)
        half_cell_m = np.float32(self._lattice.cell_m / 2)
        self._clearance_m = np.where(open_cells, half_cell_m, -half_cell_m)
        for setback in siting.exclusions:
            if setback not in moved:
                self._clearance_m = np.minimum(self._clearance_m, screening.distances_m(setback) - setback.distance_m)
        self._distances_m = np.min([screening.distances_m(setback) for setback in moved], axis=0)

    def _margin_m(self, setback_m: float) -> Field:
        """Positive on the cells that are left."""
        from scipy.ndimage import label

        margin_m = np.minimum(self._clearance_m, self._distances_m - np.float32(setback_m + self._overhang_m))
        if self._min_patch_ha:
            patch, _ = label(margin_m >= 0)
            small = np.bincount(patch.ravel()) * self._lattice.cell_m**2 < self._min_patch_ha * M2_PER_HA
            margin_m[small[patch] & (patch > 0)] = -1
        return np.asarray(margin_m)

    def hectares(self, setback_m: float) -> float:
        return self._lattice.hectares(self._margin_m(setback_m) >= 0)

    def outline(self, setback_m: float) -> BaseGeometry:
        """A preview in metres, good to a fraction of a cell."""
        from contourpy import contour_generator

        contours = contour_generator(
            self._lattice.x_m, self._lattice.y_m, self._margin_m(setback_m), fill_type="ChunkCombinedOffsetOffset"
        )
        (corners,), (rings,), (polygons,) = contours.filled(0, np.inf)
        if corners is None:
            return shapely.MultiPolygon()
        patches = shapely.from_ragged_array(shapely.GeometryType.POLYGON, corners, (rings, polygons))
        return shapely.multipolygons(patches)


_slider = memoized(size=4)(Slider)
screening_of = memoized(size=8)(Screening)
