"""Designing the cables of a study's layout on request, by any method."""

from typing import Annotated

import numpy as np
import shapely
from pydantic import Field

from wakefield.cables import quick_network
from wakefield.cables.best import Watcher, best_network
from wakefield.cables.geometry import as_positions
from wakefield.cables.network import Network
from wakefield.cables.task import Task, task_of
from wakefield.errors import InputError
from wakefield.study import Farm, Study
from wakefield.study.cables import CableMethod
from wakefield.study.values import NUMERIC, Value
from wakefield.study.violations import TOLERANCE_M


class CableSearch(Value):
    """A search for the best cables."""

    seconds: Annotated[float, Field(gt=0, le=3600), NUMERIC] = 10


class CableRequest(CableSearch):
    """A design by any method. Only `best` takes `seconds`."""

    method: CableMethod | None = None


def design_cables(study: Study, farm: Farm, request: CableRequest, watch: Watcher = lambda *_: False) -> Network:
    """For a farm with its neighbours. Without a method, the network that an evaluation has. `best` can be watched."""
    task, method = checked_task(study, farm), request.method
    if method == "best":
        return best_network(study, task, request.seconds, watch)
    return quick_network(study, farm, method, kept=method is None)


def checked_task(study: Study, farm: Farm) -> Task:
    """Raises `InputError` for a layout that cannot be cabled. Two nodes on one spot would crash OptiWindNet."""
    task = task_of(study, farm)
    if not task.count:
        raise InputError("The layout has no planned turbine to cable. Add some, or optimise first.")
    points = np.asarray(shapely.points(as_positions(task.points)))
    one, other = shapely.STRtree(points).query(points, predicate="dwithin", distance=TOLERANCE_M)
    for pair in np.flatnonzero(one < other):
        first, second = task.name(one[pair]), task.name(other[pair])
        raise InputError(f"No cables can be laid, since {first} and {second} stand on the same spot. Move one of them.")
    return task
