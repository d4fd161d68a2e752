"""A first network that keeps the limit on feeders, for when the savings heuristics do not."""

import numpy as np

from wakefield.cables.task import Task
from wakefield.errors import InputError
from wakefield.study.values import Floats, Integers


def swept(task: Task) -> Integers:
    """Each turbine's parent: full strings, each in its own slice of the view from a substation."""
    distance_m = np.abs(task.points[: task.count, None] - task.points[task.count :])
    order = _round_the_substations(task, distance_m)
    strings = _packed(task, order) or _packed(task, sorted(order, key=lambda entry: -task.power_w[entry[0]]))
    if strings is None:
        raise InputError(
            f"No way was found to share these turbines among {task.max_feeders} feeders a substation. "
            "Raise max_feeders, or add a substation or a larger cable type."
        )
    parent = np.empty(task.count, dtype=np.int64)
    for substation, members in strings:
        outward = np.array(members)[np.argsort(distance_m[members, substation], kind="stable")]
        parent[outward] = [task.count + substation, *outward[:-1]]
    return parent


def _round_the_substations(task: Task, distance_m: Floats) -> list[tuple[int, int]]:
    """Turbines with their substations, in the order of their bearings from the widest gap on."""
    share_w = task.max_feeders * (task.capacity_w // task.power_w.min()) * task.power_w.min()
    room_w = np.full(distance_m.shape[1], share_w)
    nearest_two = np.sort(distance_m, axis=1)[:, :2]
    home = np.empty(task.count, dtype=np.int64)
    for turbine in np.argsort(nearest_two[:, 0] - nearest_two[:, -1], kind="stable"):  # Those with most to lose first.
        home[turbine] = np.lexsort((distance_m[turbine], room_w < task.power_w[turbine]))[0]
        room_w[home[turbine]] -= task.power_w[turbine]
    order: list[tuple[int, int]] = []
    for substation in np.unique(home).tolist():
        members = np.flatnonzero(home == substation)
        bearing = np.angle(task.points[members] - task.points[task.count + substation])
        members, bearing = members[np.argsort(bearing, kind="stable")], np.sort(bearing)
        start = np.diff(bearing, prepend=bearing[-1] - 2 * np.pi).argmax()
        order += [(turbine, substation) for turbine in np.roll(members, -start).tolist()]
    return order


def _packed(task: Task, order: list[tuple[int, int]]) -> list[tuple[int, list[int]]] | None:
    """Put each turbine on the first feeder with room, at its own substation if it can be."""
    substations = len(task.points) - task.count
    feeders: list[list[list[int]]] = [[] for _ in range(substations)]
    loads_w: list[list[int]] = [[] for _ in range(substations)]
    for turbine, home in order:
        power_w = int(task.power_w[turbine])
        for substation in (home, *range(substations)):
            loads = loads_w[substation]
            place = next((at for at, load in enumerate(loads) if load + power_w <= task.capacity_w), len(loads))
            if place < task.max_feeders:
                break
        else:
            return None
        if place == len(loads):
            loads.append(0)
            feeders[substation].append([])
        loads[place] += power_w
        feeders[substation][place].append(turbine)
    return [(substation, members) for substation, strings in enumerate(feeders) for members in strings]
