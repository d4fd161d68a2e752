"""The array cables: which turbine is linked to which, by what path and cable, and what is lost on the way."""

import numpy as np

from wakefield.cables.ground import OPEN_GROUND
from wakefield.cables.heuristics import designed
from wakefield.cables.kept import kept_parents
from wakefield.cables.losses import flow_order, losses_gwh_per_m
from wakefield.cables.network import Network, lay
from wakefield.cables.task import OverloadError, Task, task_of
from wakefield.study import Farm, Study
from wakefield.study.cables import Cables, CableType, Heuristic

__all__ = ["Network", "OverloadError", "flow_order", "losses_gwh_per_m", "quick_network", "warm_up"]


def quick_network(study: Study, farm: Farm, method: Heuristic | None = None, *, kept: bool = False) -> Network:
    """Cables for a farm's planned turbines, by the study's heuristic unless another is named.

    With `kept`, a design that the study keeps for this very layout is used instead.
    """
    task = task_of(study, farm)
    method = method or task.cables.method
    if not task.count:
        return lay(task, np.empty(0, dtype=np.int64), method)
    if kept and (parent := kept_parents(task)) is not None:
        return lay(task, parent, "best")
    return designed(task, method)


def warm_up() -> None:
    """Compile the kernels, on a row of turbines in which one feeder has to go round another."""
    cables, ones = Cables(types=(CableType(capacity_mw=2e-3, cost_per_m=1),)), np.ones(4, dtype=np.int64)
    points, prices = np.array([100, 200, 300, 400, 0j]), np.array([[2000.0, 1.0]])
    task = Task(cables, np.arange(4), (), points, 1000 * ones, 0 * ones, prices, 0.0, OPEN_GROUND, [], points[:0])
    designed(task, "hybrid")
