"""Networks in which each feeder has its own slice of the view from a substation.

Savings heuristics gather round clusters far out, whose long feeders pass other turbines by. Slices avoid that, which
pays most where the substation stands at the edge of the farm.
"""

import math

import numpy as np

from wakefield.cables.geometry import Records, distance
from wakefield.cables.task import OverloadError, Task
from wakefield.compiled import leaf
from wakefield.study.values import Integers

_WIDEST_SLICE = 64
_STOP = np.dtype(
    [
        ("at", "c16"),
        ("power_w", "i8"),
        ("home", "i8"),
        ("out_m", "f8"),  # From its substation.
        ("link_m", "f8"),
        ("total_m", "f8"),  # Of the best slices that end with it.
        ("start", "i8"),  # Of the last of those.
        ("feeder", "i8"),
    ]
)


@leaf
def cut_slices(stops: Records, capacity_w: float) -> None:
    """Divide turbines in the order of their bearings among feeders, by dynamic programming.

    A slice is as long as the tree in which each turbine is linked to the nearest that is further in.
    """
    for first in range(len(stops)):
        load_w, length_m = 0, stops[first - 1].total_m if first else 0.0
        for last in range(first, min(first + _WIDEST_SLICE, len(stops))):
            new = stops[last]
            load_w += new.power_w
            if load_w > capacity_w or new.home != stops[first].home:
                break
            new.link_m, inner_m = math.inf, 0.0
            for other in range(first, last):
                old, apart_m = stops[other], distance(new.at, stops[other].at)
                if old.out_m <= new.out_m:
                    new.link_m = min(new.link_m, apart_m)
                elif apart_m < old.link_m or old.link_m == old.out_m:
                    inner_m, old.link_m = inner_m + apart_m - old.link_m, apart_m
            if new.link_m == math.inf:
                new.link_m = new.out_m
            length_m += new.link_m + inner_m
            if length_m < new.total_m:
                new.total_m, new.start = length_m, first
    start = len(stops)
    for at in range(len(stops) - 1, -1, -1):
        if at < start:
            start = stops[at].start
        stops[at].feeder = start


@leaf
def grow_trees(stops: Records, order: Integers, room: Integers, parent: Integers) -> None:
    """Link each stop to the nearest with room that is before it in `order` and on its feeder, or else to its home."""
    for place in range(len(order)):
        new, least_m = order[place], math.inf
        parent[new] = len(stops) + stops[new].home
        for before in range(place - 1, -1, -1):
            old = order[before]
            if stops[old].feeder != stops[new].feeder:
                break
            if room[old] > 0 and distance(stops[old].at, stops[new].at) < least_m:
                parent[new], least_m = old, distance(stops[old].at, stops[new].at)
        room[parent[new]] -= 1


def sliced(task: Task, children: int) -> Integers:
    """Each turbine's parent, with the slices that need the least cable."""
    apart_m = task.substation_distances_m
    turbines, stops = _by_bearing(task, apart_m.argmin(axis=1))
    cut_slices(stops, task.capacity_w)
    return _trees(task, turbines, stops, children)


def packed(task: Task, children: int) -> Integers:
    """Each turbine's parent, with slices as full as they can be, so as to keep the limit on feeders."""
    turbines, stops = _by_bearing(task, _homes_with_room(task))
    by_power = np.argsort(-stops["power_w"], kind="stable").tolist()
    by_bearing = list(range(task.count))
    if not (_pack(task, stops, by_bearing) or _pack(task, stops, by_power) or _deal(task, stops, by_power)):
        raise OverloadError(
            f"No way was found to share these turbines among {task.max_feeders} feeders a substation. "
            "Raise max_feeders, or add a substation or a larger cable type."
        )
    stops["home"] = stops["feeder"] // task.max_feeders
    stops["out_m"] = task.substation_distances_m[turbines, stops["home"]]
    return _trees(task, turbines, stops, children)


def _by_bearing(task: Task, home: Integers) -> tuple[Integers, Records]:
    """The turbines of one substation after another, each time in the order of their bearings from the widest gap on."""
    offsets = task.points[: task.count] - task.points[task.count + home]
    bearing, rounds = np.angle(offsets), []
    by_bearing = bearing.argsort(kind="stable")
    for substation in range(len(task.points) - task.count):
        if len(members := by_bearing[home[by_bearing] == substation]):
            own = bearing[members]
            start = (own - np.concatenate([own[-1:] - 2 * np.pi, own[:-1]])).argmax()
            rounds += [members[start:], members[:start]]
    turbines, stops = np.concatenate(rounds), np.empty(task.count, _STOP)
    stops["at"], stops["power_w"], stops["home"] = task.points[turbines], task.power_w[turbines], home[turbines]
    stops["out_m"], stops["total_m"] = np.abs(offsets)[turbines], math.inf
    return turbines, stops


def _trees(task: Task, turbines: Integers, stops: Records, children: int) -> Integers:
    among_stops, parent = np.empty_like(turbines), np.empty_like(turbines)
    grow_trees(stops, np.lexsort((stops["out_m"], stops["feeder"])), np.full(len(task.points), children), among_stops)
    parent[turbines] = np.concatenate([turbines, np.arange(task.count, len(task.points))])[among_stops]
    return parent


def _homes_with_room(task: Task) -> Integers:
    """The substation of each turbine, so that none has too many and the sum of the distances is least."""
    apart_m = task.substation_distances_m
    nearest, substations = apart_m.argmin(axis=1), apart_m.shape[1]
    most = max(int(task.max_feeders * (task.capacity_w // task.power_w.mean())), -(-task.count // substations))
    wanted = np.bincount(nearest, minlength=substations)
    if wanted.max() <= most:
        return np.asarray(nearest)
    from scipy.optimize import linear_sum_assignment

    places = np.repeat(np.arange(substations), np.minimum(most, wanted + (wanted - most).clip(0).sum()))
    return np.asarray(places[linear_sum_assignment(apart_m[:, places])[1]])


def _pack(task: Task, stops: Records, order: list[int]) -> bool:
    """Put each stop on the first feeder with room, from those of its own substation on."""
    room_w = [task.capacity_w] * (task.max_feeders * (len(task.points) - task.count))
    powers_w, homes, feeders = stops["power_w"].tolist(), stops["home"].tolist(), stops["feeder"]
    for stop in order:
        own = homes[stop] * task.max_feeders
        tried = [*range(own, len(room_w)), *range(own)]
        feeder = next((at for at in tried if room_w[at] >= powers_w[stop]), None)
        if feeder is None:
            return False
        feeders[stop], room_w[feeder] = feeder, room_w[feeder] - powers_w[stop]
    return True


def _deal(task: Task, stops: Records, order: list[int]) -> bool:
    """Put each stop on the emptiest feeder. Stops of equal power then swap places, so that neighbours share one."""
    load_w = np.zeros(task.max_feeders * (len(task.points) - task.count), dtype=np.int64)
    powers_w, feeders = stops["power_w"], stops["feeder"]
    for stop in order:
        feeders[stop] = load_w.argmin()
        load_w[feeders[stop]] += powers_w[stop]
    for power_w in np.unique(powers_w):
        feeders[powers_w == power_w] = np.sort(feeders[powers_w == power_w])
    return bool(load_w.max() <= task.capacity_w)
