"""Quick answers from the distance fields: what each rule costs, and how the area follows one rule's setback."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.siting.fields import FAR_M, Field, Lattice, cells_in, depth_field, distance_field, lattice_over
from wakefield.siting.potential import M2_PER_HA, Setback, Siting
from wakefield.study.memo import memoized
from wakefield.study.values import Flags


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
        self.lattice: Lattice = lattice_over((0, 0, 1, 1) if siting.drawn.is_empty else siting.drawn.bounds, cell_m)
        self.drawn = cells_in(self.lattice, siting.drawn)

    def clearance_m(self, setback: Setback) -> Field:
        """By how much each cell keeps a setback; negative where it does not."""
        field = distance_field(self.lattice, setback.objects, setback.distance_m) - np.float32(setback.distance_m)
        if setback.rule.waived_in_wind_areas:
            return np.where(cells_in(self.lattice, self.siting.designated), FAR_M, field)
        return field

    def _barred(self) -> list[tuple[str, Flags]]:
        limits = [(limit.name, ~cells_in(self.lattice, limit.land)) for limit in self.siting.limits]
        rules = [(each.rule.name, self.clearance_m(each) < 0) for each in self.siting.exclusions]
        return [(name, cells & self.drawn) for name, cells in limits + rules]

    def costs(self) -> list[RuleCost]:
        """For the limits, and then for the excluding rules in their order."""
        barred, hectares = self._barred(), self.lattice.hectares
        only_once = sum((cells.astype(np.uint8) for _, cells in barred), np.uint8(0)) == 1
        return [RuleCost(name, hectares(cells), hectares(cells & only_once)) for name, cells in barred]


class Slider:
    """The area as it follows one rule's setback, while all others stay."""

    def __init__(self, screening: Screening, moved: Setback) -> None:
        siting, self._lattice = screening.siting, screening.lattice
        self._screening, self._moved = screening, moved
        lands = [siting.drawn, *(limit.land for limit in siting.limits)]
        self._clearance_m = np.min([depth_field(self._lattice, land) for land in lands], axis=0)
        for setback in siting.exclusions:
            if setback is not moved:
                self._clearance_m = np.minimum(self._clearance_m, screening.clearance_m(setback))

    def _margin_m(self, setback_m: float) -> Field:
        """Positive on the cells that are left."""
        siting = self._screening.siting
        moved = replace(self._moved, distance_m=setback_m + siting.overhang_m)
        margin_m: Field = np.minimum(self._clearance_m, self._screening.clearance_m(moved))
        if siting.min_patch_ha:
            from scipy.ndimage import label

            patch, _ = label(margin_m >= 0)
            small = np.bincount(patch.ravel()) * self._lattice.cell_m**2 < siting.min_patch_ha * M2_PER_HA
            margin_m[small[patch] & (patch > 0)] = -1
        return margin_m

    def hectares(self, setback_m: float) -> float:
        return self._lattice.hectares(self._margin_m(setback_m) >= 0)

    def outline(self, setback_m: float) -> BaseGeometry:
        """A preview in metres, good to a fraction of a cell."""
        from contourpy import contour_generator

        contours = contour_generator(
            self._lattice.x_m, self._lattice.y_m, self._margin_m(setback_m), fill_type="ChunkCombinedOffsetOffset"
        )
        filled: Any = contours.filled(0, np.inf)
        (corners,), (rings,), (polygons,) = filled
        if corners is None:
            return shapely.MultiPolygon()
        patches = shapely.from_ragged_array(shapely.GeometryType.POLYGON, corners, (rings, polygons))
        return shapely.MultiPolygon(list(patches))


slider_of = memoized(size=4)(Slider)
screening_of = memoized(size=8)(Screening)
