"""A finished network: every link with its path, load and cable type."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from wakefield.cables.geometry import Points, as_positions
from wakefield.cables.ground import survey
from wakefield.cables.routing import route
from wakefield.cables.task import Task
from wakefield.compiled import leaf
from wakefield.study.cables import CableMethod
from wakefield.study.values import Floats, Integers
from wakefield.study.violations import TOLERANCE_M


@dataclass(frozen=True, eq=False)
class Network:
    """Arrays have one entry for each planned turbine, which describes the link that leaves it."""

    task: Task
    method: CableMethod
    parent: Integers
    """Among the task's nodes."""
    bends: dict[int, Points]
    length_m: Floats
    load_w: Integers
    type_index: Integers
    """In the study's cable types."""
    cost_per_m: Floats
    """Of the cable itself, without laying."""
    crossings: int
    """Of pipelines."""
    stuck: int
    """How many links found no free way."""
    warnings: tuple[str, ...]

    @property
    def substations_m(self) -> Floats:
        return as_positions(self.task.points[self.task.count :])

    @property
    def to(self) -> Integers:
        """Where each link leads: a turbine by its place in the farm, or substation −1, −2, …"""
        substations = -1 - np.arange(len(self.task.points) - self.task.count)
        return np.concatenate([self.task.turbines, substations])[self.parent]

    @property
    def crossing_cost(self) -> float:
        return self.crossings * self.task.cables.crossing_cost

    @property
    def cost(self) -> float:
        """Of the cables and their crossings, without laying."""
        return float(self.length_m @ self.cost_per_m) + self.crossing_cost

    def warned(self, warning: str) -> "Network":
        return replace(self, warnings=(*self.warnings, warning))


@leaf
def add_up(parent: Integers, power_w: Integers, load_w: Integers) -> None:
    """Add each turbine's power to every link on its way to the substation."""
    for turbine in range(len(parent)):
        node = turbine
        while node < len(parent):
            load_w[node] += power_w[turbine]
            node = parent[node]


def loads_w(task: Task, parent: Integers) -> Integers:
    load_w = np.zeros(task.count, dtype=np.int64)
    add_up(parent, task.power_w, load_w)
    return load_w


def lay(task: Task, parent: Integers, method: CableMethod) -> Network:
    """Find paths for the links to `parent`, and give each the cheapest type that carries its load."""
    routes = route(np.concatenate([task.points, task.standing]), parent, task.ground)
    length_m = np.abs(task.points[: task.count] - task.points[parent])
    for turbine, detour_m in routes.detours_m.items():
        length_m[turbine] += detour_m
    load_w = loads_w(task, parent)
    type_index = task.types[np.searchsorted(task.prices[:, 0], load_w)]
    cost_per_m = np.array([cable.cost_per_m for cable in task.cables.types], dtype=float)[type_index]
    crossings = _crossings(task, parent, routes.bends) if task.cables.pipelines else 0
    stuck, warnings = len(routes.stuck), _warnings(task, routes.stuck)
    return Network(
        task, method, parent, routes.bends, length_m, load_w, type_index, cost_per_m, crossings, stuck, warnings
    )


def cheapest(networks: Iterable[Network]) -> Network:
    """Laid, and with its crossings of pipelines. One in which all links found a way comes before any other."""

    def rank(network: Network) -> tuple[int, float]:
        prices, crossing_m = network.task.prices, network.crossings * network.task.crossing_m
        laid = prices[np.searchsorted(prices[:, 0], network.load_w), 1] @ network.length_m
        return network.stuck, laid + crossing_m * prices[0, 1]

    first, *others = networks
    return min(first, *others, key=rank) if others else first


def _crossings(task: Task, parent: Integers, bends: dict[int, Points]) -> int:
    paths = ([task.points[at], *bends.get(at, ()), task.points[parent[at]]] for at in range(task.count))
    return sum(survey(task.ground, start, end)[1] for path in paths for start, end in pairwise(path))


def _warnings(task: Task, stuck: list[int]) -> tuple[str, ...]:
    warnings = [f"Cables may run through the excluded area in which {task.name(node)} stands." for node in task.shut_in]
    warnings += [f"No free way was found for the cable of {task.name(node)}, so it runs straight." for node in stuck]
    for turbine, substation in zip(*(task.substation_distances_m <= TOLERANCE_M).nonzero(), strict=True):
        warnings.append(f"Move {task.name(turbine)}: it stands on the same spot as substation {substation + 1}.")
    return tuple(warnings)
