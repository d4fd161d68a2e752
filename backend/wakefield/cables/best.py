"""The final design: OptiWindNet's genetic search, then its exact solver (Pillai et al. 2017, section 2.1).

OptiWindNet chooses which turbines are linked. The paths are ours, because its detours touch turbines and each other.
"""

import logging
from collections.abc import Callable
from typing import Any

import numpy as np
import shapely

from wakefield.cables.geometry import as_positions
from wakefield.cables.ground import obstacles_of
from wakefield.cables.heuristics import designed, improved
from wakefield.cables.kept import is_lawful, kept_parents
from wakefield.cables.network import Network, cheapest, lay
from wakefield.cables.task import W_PER_MW, Task
from wakefield.compiled import working_seconds
from wakefield.study import Study
from wakefield.study.values import Floats, Integers

_log = logging.getLogger(__name__)

# A solver cannot be interrupted, so it is run in rounds.
_GENETIC_S_PER_TURBINE = 0.02
_LONGEST_ROUND_S = 10.0
_SHORTEST_ROUND_S = 0.3
_GAP = 0.001
_FEWEST_TURBINES = 3
_MOST_TURBINES = 500
_MOST_OBSTACLES = 50
_OBSTACLE_SLACK_M = 5.0

Watcher = Callable[[float, Network], bool]
"""Is told the share of the time that is spent and the best network so far, and answers whether to stop."""


def best_network(study: Study, task: Task, seconds: float, watch: Watcher) -> Network:
    """The cheapest network found in about so many seconds. It is never dearer than the hybrid's, or one kept."""
    start_s, kept = working_seconds(), kept_parents(task)
    best = _cheapest(task, [designed(task, "hybrid").parent, *([] if kept is None else [kept])])
    if task.count < _FEWEST_TURBINES:
        return best
    if task.count > _MOST_TURBINES:
        return best.warned(f"OptiWindNet is used for at most {_MOST_TURBINES} turbines, so this is the hybrid design.")
    solver, rounds = _Solver(study, task), 0
    while not watch(min((working_seconds() - start_s) / seconds, 1.0), best) and not solver.is_finished:
        left_s = seconds - (working_seconds() - start_s)
        if rounds and left_s < _SHORTEST_ROUND_S:
            break
        rounds += 1
        parent = solver.solve(min(max(left_s, min(seconds, 1.0)), _LONGEST_ROUND_S), seed=rounds)
        if parent is not None:
            best = _cheapest(task, [best.parent, parent])
    if rounds and not solver.has_solved:
        return best.warned("OptiWindNet found no network for this layout, so this is the hybrid design.")
    return best


def _cheapest(task: Task, parents: list[Integers]) -> Network:
    return cheapest(lay(task, one, "best") for parent in parents for one in (parent, improved(task, parent)))


class _Solver:
    """Genetic rounds for as long as they shorten the network, and then exact ones, each from the network before."""

    def __init__(self, study: Study, task: Task) -> None:
        self.has_solved = self.is_finished = False
        self._study, self._task = study, task
        self._farm: Any = None
        self._exact, self._shortest_m = False, np.inf

    def solve(self, seconds: float, seed: int) -> Integers | None:
        from optiwindnet.api import HGSRouter, MILPRouter
        from optiwindnet.converting import S_from_G

        exact = self._exact
        try:
            self._farm = self._farm or _wind_farm(self._study, self._task)
            genetic = HGSRouter(min(seconds, _GENETIC_S_PER_TURBINE * self._task.count), max_retries=2, seed=seed)
            self._farm.optimize(router=MILPRouter("ortools.cp_sat", seconds, mip_gap=_GAP) if exact else genetic)
            parent = _parents(self._task, S_from_G(self._farm.G))
        except Exception:  # It declines some layouts and rules, each with an error of another kind.
            _log.debug("OptiWindNet declined a layout", exc_info=True)
            self._exact, self.is_finished = True, exact
            return None
        length_m = self._farm.length()
        self._exact = exact or length_m > self._shortest_m - 1
        self.is_finished = exact and self._farm.G.graph.get("relgap", 1) <= _GAP
        self.has_solved, self._shortest_m = True, min(length_m, self._shortest_m)
        return parent if is_lawful(self._task, parent) else None


def _wind_farm(study: Study, task: Task) -> Any:
    from optiwindnet.api import NetworkConstraints, WindFarmNetwork

    nodes_m = as_positions(task.points)
    rating: dict[str, Any] = {"cables": int(min(task.capacity_w // task.power_w[0], task.count))}
    if np.ptp(task.power_w):
        rating = {"cables": task.capacity_w / W_PER_MW, "turbine_powers": task.power_w / W_PER_MW, "power_unit": "MW"}
    topology = "radial" if task.cables.max_connections == 2 else "branched"
    return WindFarmNetwork(
        turbinesC=nodes_m[: task.count].copy(),
        substationsC=nodes_m[task.count :].copy(),
        constraints=NetworkConstraints(topology=topology, max_substation_feeders=task.cables.max_feeders),
        **rating,
        **_outlines(obstacles_of(study, task.cables), nodes_m),
    )


def _outlines(obstacles: shapely.STRtree, nodes_m: Floats) -> dict[str, Any]:
    """The largest obstacles amid the nodes, simplified and clear of them, and a border round it all."""
    nodes = shapely.MultiPoint(nodes_m)
    amid = obstacles.geometries.take(obstacles.query(nodes.convex_hull, predicate="intersects"))
    shrunk = shapely.get_parts(shapely.simplify(shapely.buffer(amid, -2 * _OBSTACLE_SLACK_M), _OBSTACLE_SLACK_M))
    filled = shapely.get_parts(shapely.union_all([shapely.Polygon(part.exterior) for part in shrunk]))
    clear = [shape for shape in filled if shape.area and not shapely.dwithin(shape, nodes, 1)]
    largest = sorted(clear, key=lambda shape: -shape.area)[:_MOST_OBSTACLES]
    if not largest:
        return {}
    border = shapely.GeometryCollection([nodes, *largest]).envelope.buffer(500, join_style="mitre")
    corners = [shapely.get_coordinates(shape.exterior)[:-1] for shape in (border, *largest)]
    return {"borderC": corners[0], "obstacleC_": corners[1:]}


def _parents(task: Task, graph: Any) -> Integers:
    """From OptiWindNet's graph, in which the substations are the negative nodes."""
    parent = np.full(task.count, -1)
    reached = list(range(task.count - len(task.points), 0))
    for node in reached:
        for child in graph.adj.get(node, ()):
            if child >= 0 and parent[child] < 0:
                parent[child] = node % len(task.points)
                reached.append(child)
    return parent
