"""Where an optimiser may put turbines of each kind, and what stands there already."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError
from wakefield.optimizers.noise import noise_rule
from wakefield.optimizers.region import cell_centres, index_regions, pull_inside
from wakefield.optimizers.rules import Rules, keeps_rules
from wakefield.siting import allowed_area
from wakefield.study import Farm, Kind, Study
from wakefield.study.spacing import spacing_metric
from wakefield.study.values import Floats, Integers

MAX_KINDS = 64
_MARGIN_M = 0.002
_SPOTS = 24_000
# A crs within this share of true scale is one that people measure spacing in, so the rule must hold there too.
_NEAR_TRUE_SCALE = 0.01


class Design(NamedTuple):
    """The turbines that an optimiser places."""

    positions_m: Floats
    """(n, 2)."""
    kinds: Integers
    """(n,): indices into `Space.kinds`."""

    @property
    def size(self) -> int:
        return len(self.kinds)

    def moved(self, positions_m: Floats) -> "Design":
        return Design(np.ascontiguousarray(positions_m, dtype=float).reshape(-1, 2), self.kinds)


class Space:
    """The allowed areas of the `placeable` kinds, the turbines that stay, and the rules between them all."""

    def __init__(self, study: Study, placeable: Sequence[Kind], fixed: Farm) -> None:
        self.study, self.fixed = study, fixed
        self.placeable = len(placeable)
        """The first so many of `kinds` may be placed. The rest occur only among the fixed turbines."""
        together = Farm.standing(np.zeros((len(placeable), 2)), placeable, [""] * len(placeable)) + fixed
        self.kinds = together.kinds
        if len(self.kinds) > MAX_KINDS:
            raise InputError(f"An optimiser handles {MAX_KINDS} pairs of type and hub height, not {len(self.kinds)}.")
        self._fixed_kinds = together.kind_index[self.placeable :]
        self.areas = [_shrunk(_clear_of_substations(study, kind)) for kind in placeable]
        """By placeable kind, in metres."""
        distinct = list(dict.fromkeys(self.areas))
        area_of = [distinct.index(area) for area in self.areas] + [0] * (len(self.kinds) - self.placeable)
        diameter_m = np.array([kind.rotor_diameter_m for kind in self.kinds], dtype=float)
        self.metric = _strict_metric(study, diameter_m.min())
        """Turbines an offset v apart keep the rule where |metric @ v| is at least the larger rotor diameter."""
        a, b, c, d = self.metric.ravel().tolist()
        noise = noise_rule(study, placeable, distinct, fixed)
        self.rules = Rules(index_regions(distinct), np.array(area_of), diameter_m, (a, b, c, d), noise)

    def with_fixed(self, design: Design) -> tuple[Floats, Integers]:
        """New arrays of positions and kinds as the kernels take them: the design, then the turbines that stay."""
        return (
            np.concatenate([design.positions_m, self.fixed.positions_m]),
            np.concatenate([design.kinds, self._fixed_kinds]),
        )

    def farm(self, design: Design) -> Farm:
        """The whole farm, with the design first."""
        positions_m, kinds = self.with_fixed(design)
        movable = np.zeros(design.size, dtype=bool)
        # Only the kinds in use, because they decide the speed bins, and so the last digits of the yield.
        used, kind_index = np.unique(kinds, return_inverse=True)
        return Farm(
            positions_m=positions_m,
            kinds=tuple(self.kinds[index] for index in used),
            kind_index=kind_index,
            existing=np.concatenate([movable, self.fixed.existing]),
            locked=np.concatenate([movable, self.fixed.locked]),
            names=tuple(f"T{number}" for number in range(1, design.size + 1)) + self.fixed.names,
        )

    def is_lawful(self, design: Design) -> bool:
        return keeps_rules(self.rules, *self.with_fixed(design), design.size)

    def pull_inside(self, points_m: Floats, kind: int) -> Floats:
        """The points, with those outside a kind's area moved onto its nearest edge."""
        return pull_inside(self.rules.regions, int(self.rules.area_of[kind]), points_m)

    @cached_property
    def spots(self) -> Floats:
        """(placeable kinds, spots, 2): points all over each kind's area in random order, a third on its edge."""
        return np.array([self._spots(kind) for kind in range(self.placeable)])

    def _spots(self, kind: int) -> Floats:
        rng, regions = np.random.default_rng(0), self.rules.regions
        touched = regions.centre_depth_m[self.rules.area_of[kind]] > -0.71 * regions.cell_m
        scattered = rng.choice(cell_centres(regions)[touched], _SPOTS)
        scattered += rng.uniform(-0.5, 0.5, scattered.shape) * regions.cell_m
        outline = self.areas[kind].boundary
        corners = shapely.get_coordinates(outline.simplify(regions.cell_m / 10))
        along = shapely.get_coordinates(outline.simplify(0.01).segmentize(outline.length / _SPOTS))
        on_edge = np.concatenate([rng.permutation(corners)[: _SPOTS // 6], rng.permutation(along)])[: _SPOTS // 3]
        return self.pull_inside(rng.permutation(np.concatenate([on_edge, scattered])[:_SPOTS]), kind)


def _clear_of_substations(study: Study, kind: Kind) -> BaseGeometry:
    """Cable costs would pull a turbine right onto a substation, so it is kept a rotor diameter away."""
    area = allowed_area(study, kind)
    for point in map(shapely.Point, study.frame.to_metres([(each.x, each.y) for each in study.site.substations])):
        if area.dwithin(point, kind.rotor_diameter_m):
            area = area.difference(point.buffer(kind.rotor_diameter_m))
    if area.is_empty:
        raise InputError("No land is left for turbines: all of it is within a rotor diameter of a substation.")
    return area


def _shrunk(area: BaseGeometry) -> BaseGeometry:
    inner = area.buffer(-_MARGIN_M, join_style="mitre")
    if inner.is_empty:
        raise InputError("No land is left for turbines: what the rules leave is too narrow to stand on.")
    return inner


def _strict_metric(study: Study, smallest_diameter_m: float) -> Floats:
    scale = study.frame.units_per_metre
    in_crs = scale if 1 - _NEAR_TRUE_SCALE < scale < 1 else 1.0
    return spacing_metric(study) * in_crs / (1 + _MARGIN_M / (min(study.spacing.axes_d) * smallest_diameter_m))
