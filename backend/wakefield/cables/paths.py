"""Finding a free way for one link, among obstacles, turbines and the pieces of cable that are laid."""

import math

import numpy as np

from wakefield.cables.geometry import CLEARANCE_M, Points, Records, crosses, distance, grazes
from wakefield.cables.ground import Ground, survey
from wakefield.compiled import leaf
from wakefield.study.values import Integers

_TOUCHING_M = 0.005
_MOST_WORK = 300_000_000
_OPEN, _CHECKED, _CLOSED = 0, 1, 2

PIECE = np.dtype([("start", "c16"), ("end", "c16"), ("length_m", "f8")])
WAYPOINT = np.dtype(
    [
        ("at", "c16"),
        ("outward", "c16"),
        ("inside_m", "f8"),  # The free room along its ray, in either direction.
        ("outside_m", "f8"),
        ("travelled_m", "f8"),  # From the start, if its last step is free.
        ("proven_m", "f8"),  # The same by steps that are known to be free.
        ("remaining_m", "f8"),
        ("previous", "i8"),
        ("state", "i8"),
        ("turn", "i8"),  # How many waypoints were closed when it was closed, or last checked.
    ]
)


@leaf
def _is_free(points: Points, ground: Ground, pieces: Records, laid: int, start: complex, end: complex) -> bool:
    length_m = distance(start, end)
    for index in range(laid):
        piece = pieces[index]
        if (
            crosses(start, end, piece.start, piece.end)
            or grazes(start, end, length_m, piece.end, _TOUCHING_M)
            or grazes(piece.start, piece.end, piece.length_m, end, _TOUCHING_M)
        ):
            return False
    for node in range(len(points)):
        if grazes(start, end, length_m, points[node], CLEARANCE_M):
            return False
    return survey(ground, start, end)[0] < 0


@leaf
def lay_straight(points: Points, ground: Ground, parent: Integers, order: Integers, pieces: Records, laid: int) -> int:
    """Lay each link of `order` that can run straight, and strike it out with −1. Returns the new number of pieces."""
    for place in range(len(order)):
        start, end = points[order[place]], points[parent[order[place]]]
        if _is_free(points, ground, pieces, laid, start, end):
            pieces[laid].start, pieces[laid].end, pieces[laid].length_m = start, end, distance(start, end)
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
def _check(points: Points, ground: Ground, pieces: Records, ways: Records, target: int) -> int:
    """Find the shortest free step to a waypoint from those that are closed. Returns how many steps were tried."""
    way, tried = ways[target], 0
    for index in range(len(ways)):
        source = ways[index]
        if source.state == _CLOSED and source.turn >= way.turn:
            travelled_m = source.travelled_m + distance(source.at, way.at)
            if travelled_m < way.proven_m:
                tried += 1
                if _is_free(points, ground, pieces, len(pieces), source.at, way.at):
                    way.proven_m, way.previous = travelled_m, index
    way.state, way.travelled_m = _CHECKED, way.proven_m
    return tried


@leaf
def search(points: Points, ground: Ground, pieces: Records, ways: Records) -> bool:
    """A* from waypoint 0 to waypoint 1. A step is checked only when it is about to be taken, as most never are."""
    for index in range(len(ways)):
        way = ways[index]
        way.travelled_m = way.proven_m = math.inf
        way.remaining_m, way.state, way.turn = distance(way.at, ways[1].at), _OPEN, 0
    ways[0].travelled_m, ways[0].state = 0.0, _CHECKED
    turn, work = 0, 0
    while work < _MOST_WORK:
        best = _most_promising(ways)
        if best < 0:
            return False
        way, work = ways[best], work + len(ways)
        if way.state == _OPEN:
            work += len(pieces) * _check(points, ground, pieces, ways, best)
            way.turn = turn
        elif best == 1:
            return True
        else:
            way.state, way.turn, turn = _CLOSED, turn, turn + 1
            for index in range(len(ways)):
                travelled_m = way.travelled_m + distance(way.at, ways[index].at)
                if ways[index].state != _CLOSED and travelled_m < ways[index].travelled_m:
                    ways[index].travelled_m, ways[index].state = travelled_m, _OPEN
    return False
