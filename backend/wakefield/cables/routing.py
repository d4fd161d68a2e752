"""The path of each link: straight where it can be, and otherwise round obstacles, turbines and the cables laid so far.

Cables bend at waypoints, which lie on rays out of the obstacles' corners and out of each turbine. A waypoint that is
used gives way to one inside it and one outside, so that cables which take the same corner run side by side.
"""

import math
from dataclasses import dataclass

import numpy as np

from wakefield.cables.geometry import CLEARANCE_M, Points, Records, crosses, distance, grazes
from wakefield.cables.ground import Ground, survey
from wakefield.compiled import leaf
from wakefield.study.values import Integers

_LANE_M = 2.0
_CORNER_MARGIN_M = 8.0
_MOST_STEPS = 20_000
_MOST_ATTEMPTS = 4
# Turned by an odd angle, so that the waypoints of a regular farm do not line up.
_RING = np.exp(1j * (0.4 + np.arange(4) * np.pi / 2))
_OPEN, _CHECKED, _CLOSED = 0, 1, 2

_PIECE = np.dtype([("start", "c16"), ("end", "c16")])
_WAYPOINT = np.dtype(
    [
        ("at", "c16"),
        ("outward", "c16"),
        ("inside_m", "f8"),  # The free room along its ray, in either direction.
        ("outside_m", "f8"),
        ("travelled_m", "f8"),
        ("remaining_m", "f8"),
        ("previous", "i8"),
        ("state", "i8"),
    ]
)


@dataclass(frozen=True, eq=False)
class Routes:
    bends: dict[int, Points]
    """For each turbine whose link is not straight, the points between its ends."""
    stuck: list[int]
    """Turbines whose link found no free way, and runs straight."""


@leaf
def _is_free(points: Points, ground: Ground, pieces: Records, laid: int, start: complex, end: complex) -> bool:
    for piece in range(laid):
        if crosses(start, end, pieces[piece].start, pieces[piece].end):
            return False
    length_m = distance(start, end)
    for node in range(len(points)):
        if grazes(start, end, length_m, points[node]):
            return False
    return survey(ground, start, end)[0] < 0


@leaf
def lay_straight(points: Points, ground: Ground, parent: Integers, order: Integers, pieces: Records, laid: int) -> int:
    """Lay each link of `order` that can run straight, and strike it out with −1. Returns the new number of pieces."""
    for place in range(len(order)):
        start, end = points[order[place]], points[parent[order[place]]]
        if _is_free(points, ground, pieces, laid, start, end):
            pieces[laid].start, pieces[laid].end = start, end
            laid += 1
            order[place] = -1
    return laid


@leaf
def _most_promising(ways: Records) -> int:
    best, least_m = -1, math.inf
    for index in range(len(ways)):
        way = ways[index]
        if way.state != _CLOSED and way.travelled_m + way.remaining_m < least_m:
            best, least_m = index, way.travelled_m + way.remaining_m
    return best


@leaf
def search(points: Points, ground: Ground, pieces: Records, ways: Records) -> bool:
    """A* from waypoint 0 to waypoint 1. A step is checked only when it is about to be taken, as most never are."""
    for index in range(len(ways)):
        way = ways[index]
        way.travelled_m, way.remaining_m, way.state = math.inf, distance(way.at, ways[1].at), _OPEN
    ways[0].travelled_m, ways[0].state = 0.0, _CHECKED
    for _ in range(_MOST_STEPS):
        best = _most_promising(ways)
        if best < 0:
            return False
        way = ways[best]
        if way.state == _OPEN:
            way.state, way.travelled_m = _CHECKED, math.inf
            for index in range(len(ways)):
                if ways[index].state == _CLOSED:
                    travelled_m = ways[index].travelled_m + distance(ways[index].at, way.at)
                    if travelled_m < way.travelled_m and _is_free(
                        points, ground, pieces, len(pieces), ways[index].at, way.at
                    ):
                        way.travelled_m, way.previous = travelled_m, index
        elif best == 1:
            return True
        else:
            way.state = _CLOSED
            for index in range(len(ways)):
                travelled_m = way.travelled_m + distance(way.at, ways[index].at)
                if ways[index].state != _CLOSED and travelled_m < ways[index].travelled_m:
                    ways[index].travelled_m, ways[index].state = travelled_m, _OPEN
    return False


def route(points: Points, parent: Integers, ground: Ground) -> Routes:
    """Paths for all links, the short ones first. One that finds itself walled in is laid first in the next attempt."""
    order = np.argsort(np.abs(points[: len(parent)] - points[parent]), kind="stable")
    routes = _attempt(points, parent, ground, [], order)
    first: list[int] = []
    for _ in range(_MOST_ATTEMPTS - 1):
        if not routes.stuck:
            break
        first = list(dict.fromkeys(routes.stuck + first))
        routes = _attempt(points, parent, ground, first, order[~np.isin(order, first)])
    return routes


def _attempt(points: Points, parent: Integers, ground: Ground, first: list[int], order: Integers) -> Routes:
    works = _Works(points, parent, ground)
    for turbine in first:
        works.lay_round(turbine)
    for turbine in works.lay_straight(order):
        works.lay_round(turbine)
    return works.routes


class _Works:
    """The cables laid so far, and the waypoints that are left."""

    def __init__(self, points: Points, parent: Integers, ground: Ground) -> None:
        self.routes = Routes({}, [])
        self._points, self._parent, self._ground = points, parent, ground
        self._pieces, self._laid = np.empty(2 * len(parent), _PIECE), 0
        self._ways, self._way_count = np.empty(0, _WAYPOINT), 0

    def lay_straight(self, order: Integers) -> list[int]:
        """Returns the links that cannot run straight."""
        left = order.copy()
        self._pieces = _with_room(self._pieces, self._laid + len(order))
        self._laid = lay_straight(self._points, self._ground, self._parent, left, self._pieces, self._laid)
        return list(left[left >= 0].tolist())

    def lay_round(self, turbine: int) -> None:
        if not self._way_count:
            self._ways = _waypoints(self._points, self._ground)
            self._way_count = len(self._ways)
        ways = self._ways[: self._way_count]
        ways["at"][:2] = self._points[turbine], self._points[self._parent[turbine]]
        if not search(self._points, self._ground, self._pieces[: self._laid], ways):
            self.routes.stuck.append(turbine)
            return
        steps, previous = [1], ways["previous"]
        while steps[0]:
            steps.insert(0, int(previous[steps[0]]))
        path = ways["at"][steps]
        self.routes.bends[turbine] = path[1:-1]
        self._pieces = _with_room(self._pieces, self._laid + len(path))
        new = self._pieces[self._laid : self._laid + len(path) - 1]
        new["start"], new["end"] = path[:-1], path[1:]
        self._laid += len(new)
        for step in steps[1:-1]:
            self._split(step)

    def _split(self, used: int) -> None:
        self._ways = _with_room(self._ways, self._way_count + 1)
        at, outward, inside_m, outside_m, *rest = self._ways[used].item()
        in_m, out_m = min(_LANE_M / 2, inside_m / 3), min(_LANE_M, outside_m / 3)
        self._ways[used] = (at - in_m * outward, outward, inside_m - in_m, in_m, *rest)
        self._ways[self._way_count] = (at + out_m * outward, outward, out_m, outside_m - out_m, *rest)
        self._way_count += 1


def _with_room(records: Records, size: int) -> Records:
    if size <= len(records):
        return records
    larger = np.empty(2 * size, records.dtype)
    larger[: len(records)] = records
    return larger


def _waypoints(points: Points, ground: Ground) -> Records:
    """Two for the ends of a link, then those at the corners, then four round each node."""
    ways = np.zeros(2 + len(ground.corners) + len(_RING) * len(points), _WAYPOINT)
    corners, rings = ways[2 : 2 + len(ground.corners)], ways[2 + len(ground.corners) :]
    corners["outward"] = ground.corners["outward"]
    corners["inside_m"] = _CORNER_MARGIN_M + np.arange(len(corners)) * 0.618 % 0.5  # Uneven, for the same reason.
    corners["at"] = ground.corners["at"] + corners["outward"] * (corners["inside_m"] + 0.5)
    rings["outward"].reshape(-1, len(_RING))[:] = _RING
    rings["inside_m"] = CLEARANCE_M / 2
    rings["at"] = np.repeat(points, len(_RING)) + 2 * CLEARANCE_M * rings["outward"]
    ways["outside_m"] = math.inf
    return ways
