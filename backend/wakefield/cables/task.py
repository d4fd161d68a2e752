"""What is to be cabled, and under which rules."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wakefield.cables.geometry import Points, as_points
from wakefield.cables.ground import Ground, ground_for
from wakefield.cables.substations import substations_for
from wakefield.errors import InputError
from wakefield.study import Farm, Study
from wakefield.study.cables import Cables, CableType
from wakefield.study.memo import memoized
from wakefield.study.values import Floats, Integers

W_PER_MW = 1_000_000
UNLIMITED = 10**6
_DEAREST_CROSSING_M = 1e7


class OverloadError(InputError):
    """Turbines that the study's cables and feeders cannot carry."""


@dataclass(frozen=True, eq=False)
class Task:
    """Nodes are the planned turbines, in their order, followed by the substations."""

    cables: Cables
    turbines: Integers
    """The place of each planned turbine in the farm."""
    farm_names: tuple[str, ...]
    points: Points
    power_w: Integers
    types: Integers
    """The places in `cables.types` of those that no cheaper one can replace, smallest first."""
    prices: Floats
    """For each of these, a capacity in W and the price of a metre, laid, as a share of the dearest."""
    crossing_m: float
    """The length of cable that costs as much as crossing a pipeline."""
    ground: Ground
    shut_in: list[int]
    """Nodes that stand inside an obstacle."""
    standing: Points
    """Existing turbines, of which cables keep clear."""
    roundabout_m: float = 0.0
    """A penalty on each link between turbines that has to go round an obstacle."""

    @property
    def count(self) -> int:
        return len(self.turbines)

    @property
    def capacity_w(self) -> float:
        return float(self.prices[-1, 0])

    @property
    def max_feeders(self) -> int:
        return self.cables.max_feeders or UNLIMITED

    @property
    def max_children(self) -> int:
        return (self.cables.max_connections or UNLIMITED) - 1

    @cached_property
    def substation_distances_m(self) -> Floats:
        """(turbines, substations)."""
        return np.asarray(np.abs(self.points[: self.count, None] - self.points[self.count :]))

    def name(self, node: int) -> str:
        if node < self.count:
            return f"turbine {self.farm_names[self.turbines[node]]}"
        return f"substation {node - self.count + 1}"


def task_of(study: Study, farm: Farm) -> Task:
    """The task for a farm's planned turbines. Raises `InputError` where no network can meet the study's rules."""
    cables = study.cables
    if cables is None:
        raise InputError("The study has no cables. Add at least one type, with capacity_mw and cost_per_m.")
    turbines = np.flatnonzero(~farm.existing)
    positions_m, power_w = farm.positions_m[turbines], np.rint(1000 * farm.rated_power_kw[turbines]).astype(np.int64)
    power_w = np.maximum(power_w, 1)
    types, prices, dearest = _worthwhile(cables.types, study.costs.cable_laying_per_m if study.costs else 0.0)
    capacity_w = prices[-1, 0]
    if len(turbines) and power_w.max() > capacity_w:
        raise OverloadError(
            f"The largest cable has a capacity of {capacity_w / W_PER_MW:g} MW, too small for turbine "
            f"{farm.names[turbines[power_w.argmax()]]} with {power_w.max() / W_PER_MW:g} MW. Add a larger cable type."
        )
    feeders = _fewest_feeders(power_w, capacity_w) if cables.max_feeders else 1
    standing_m = farm.positions_m[farm.existing]
    substations_m = substations_for(study, cables, positions_m, standing_m, -(-feeders // (cables.max_feeders or 1)))
    if len(turbines) and cables.max_feeders and feeders > cables.max_feeders * len(substations_m):
        raise OverloadError(
            f"These turbines need at least {feeders} feeders of {capacity_w / W_PER_MW:g} MW, and max_feeders allows "
            f"{cables.max_feeders * len(substations_m)}. Allow more, or add a substation or a larger cable type."
        )
    nodes_m = np.concatenate([positions_m, substations_m])
    ground, shut_in = ground_for(study, cables, nodes_m)
    crossing_m = min(cables.crossing_cost / (dearest * prices[0, 1]), _DEAREST_CROSSING_M)
    points, standing = as_points(nodes_m), as_points(standing_m)
    return Task(cables, turbines, farm.names, points, power_w, types, prices, crossing_m, ground, shut_in, standing)


def _fewest_feeders(power_w: Integers, capacity_w: float) -> int:
    """A lower bound, which is exact where all turbines are alike."""
    if not len(power_w):
        return 0
    return int(max(np.ceil(power_w.sum() / capacity_w), np.ceil(len(power_w) / (capacity_w // power_w.min()))))


@memoized()
def _worthwhile(types: tuple[CableType, ...], laying_per_m: float) -> tuple[Integers, Floats, float]:
    """The types worth using, their capacities and relative prices, and the price of the dearest."""
    chosen: list[int] = []
    for index in sorted(range(len(types)), key=lambda at: (types[at].cost_per_m, -types[at].capacity_mw)):
        if not chosen or types[index].capacity_mw > types[chosen[-1]].capacity_mw:
            chosen.append(index)
    capacity_w = [round(types[at].capacity_mw * W_PER_MW) for at in chosen]
    laid = np.array([types[at].cost_per_m + laying_per_m for at in chosen]) + 1e-6  # Even free cable is better short.
    return np.array(chosen), np.column_stack([capacity_w, np.maximum(laid / laid[-1], 1e-3)]), float(laid[-1])
