"""The path of each link: straight where it can be, and otherwise round obstacles, turbines and the cables laid so far.

Cables bend at waypoints, which lie on rays out of the obstacles' corners and out of each turbine. A waypoint that is
used gives way to one inside it and one outside, so that cables which take the same corner run side by side.
"""

import math
from dataclasses import dataclass

import numpy as np

from wakefield.cables.geometry import CLEARANCE_M, Points, Records
from wakefield.cables.ground import Ground
from wakefield.cables.paths import PIECE, WAYPOINT, lay_straight, search
from wakefield.study.values import Integers

_LANE_M = 2.0
_NARROWEST_LANE_M = 0.03
_OUT_OF_REACH = complex(math.inf, 0)
_CORNER_MARGIN_M = 10.0
_MOST_RETRIES = 8
_LINKS_TO_RETRY = 2000
_MOST_FAILURES = 40
_LONG_DETOUR = 0.03
"""As a share of the whole network."""
# Turned by an odd angle, so that the waypoints of a regular farm do not line up.
_RING = np.exp(1j * (0.4 + np.arange(4) * np.pi / 2))


@dataclass(frozen=True, eq=False)
class Routes:
    bends: dict[int, Points]
    """For each turbine whose link is not straight, the points between its ends."""
    detours_m: dict[int, float]
    """What they add to its length."""
    stuck: list[int]
    """Turbines whose link found no free way, and runs straight."""

    @property
    def rank(self) -> tuple[int, float]:
        return len(self.stuck), sum(self.detours_m.values())


def route(points: Points, parent: Integers, ground: Ground) -> Routes:
    """Paths for all links, the short ones first. Those that are walled in, or led far round, go first the next time."""
    straight_m = np.abs(points[: len(parent)] - points[parent])
    order, long_m = np.argsort(straight_m, kind="stable"), _LONG_DETOUR * straight_m.sum()
    best = routes = _attempt(points, parent, ground, [], order)
    first: list[int] = []
    failures = 0
    for _ in range(min(_MOST_RETRIES, _LINKS_TO_RETRY // max(len(parent), 1))):
        hindered = routes.stuck or [at for at, detour_m in routes.detours_m.items() if detour_m > long_m]
        failures += len(routes.stuck)
        if not hindered or failures > _MOST_FAILURES or (not best.stuck and routes is not best):
            break
        first = list(dict.fromkeys(hindered + first))
        routes = _attempt(points, parent, ground, first, order[~np.isin(order, first)])
        best = min(best, routes, key=lambda one: one.rank)
    return best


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
        self.routes = Routes({}, {}, [])
        self._points, self._parent, self._ground = points, parent, ground
        self._pieces, self._laid = np.empty(2 * len(parent), PIECE), 0
        self._ways, self._way_count = np.empty(0, WAYPOINT), 0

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
        new["start"], new["end"], new["length_m"] = path[:-1], path[1:], np.abs(path[1:] - path[:-1])
        self.routes.detours_m[turbine] = new["length_m"].sum() - abs(path[-1] - path[0])
        self._laid += len(new)
        for step in steps[1:-1]:
            self._split(step)

    def _split(self, used: int) -> None:
        self._ways = _with_room(self._ways, self._way_count + 1)
        at, outward, inside_m, outside_m, *rest = self._ways[used].item()
        in_m, out_m = min(_LANE_M / 2, inside_m / 3), min(_LANE_M, outside_m / 3)
        inner = at - in_m * outward if in_m > _NARROWEST_LANE_M else _OUT_OF_REACH
        outer = at + out_m * outward if out_m > _NARROWEST_LANE_M else _OUT_OF_REACH
        self._ways[used] = (inner, outward, inside_m - in_m, in_m, *rest)
        self._ways[self._way_count] = (outer, outward, out_m, outside_m - out_m, *rest)
        self._way_count += 1


def _with_room(records: Records, size: int) -> Records:
    if size <= len(records):
        return records
    larger = np.empty(2 * size, records.dtype)
    larger[: len(records)] = records
    return larger


def _waypoints(points: Points, ground: Ground) -> Records:
    """Two for the ends of a link, then those at the corners, then four round each node."""
    ways = np.zeros(2 + len(ground.corners) + len(_RING) * len(points), WAYPOINT)
    corners, rings = ways[2 : 2 + len(ground.corners)], ways[2 + len(ground.corners) :]
    corners["outward"] = ground.corners["outward"]
    corners["inside_m"] = _CORNER_MARGIN_M + np.arange(len(corners)) * 0.618 % 0.5  # Uneven, for the same reason.
    corners["at"] = ground.corners["at"] + corners["outward"] * (corners["inside_m"] + 0.5)
    rings["outward"].reshape(-1, len(_RING))[:] = _RING
    rings["inside_m"] = CLEARANCE_M / 2
    rings["at"] = np.repeat(points, len(_RING)) + 2 * CLEARANCE_M * rings["outward"]
    ways["outside_m"] = math.inf
    return ways
