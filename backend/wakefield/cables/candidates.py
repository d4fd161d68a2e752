"""The links that the heuristics choose from."""

import math

from wakefield.cables.geometry import CLEARANCE_M, Points, Records, distance, grazes
from wakefield.cables.ground import Ground, survey, way_round
from wakefield.cables.tree import NOWHERE
from wakefield.compiled import leaf

NEIGHBOURS = 16
"""The two nearest turbines in each eighth of the compass. Unlike the nearest 16, they join distant groups too."""


@leaf
def choose_neighbours(points: Points, links: Records) -> None:
    """Fill the first `NEIGHBOURS` columns of `links`, which has a row for each turbine."""
    for turbine in range(len(links)):
        for slot in range(NEIGHBOURS):
            links[turbine, slot].to, links[turbine, slot].span = NOWHERE, math.inf
        for other in range(len(links)):
            east, north = (points[other] - points[turbine]).real, (points[other] - points[turbine]).imag
            slot = 8 * (east > 0) + 4 * (north > 0) + 2 * (abs(east) > abs(north))
            near, far, square = links[turbine, slot], links[turbine, slot + 1], east * east + north * north
            if square < far.span and other != turbine:
                far.to, far.span = other, square
                if square < near.span:
                    far.to, far.span, near.to, near.span = near.to, near.span, other, square
        for slot in range(0, NEIGHBOURS, 2):
            near, far = links[turbine, slot], links[turbine, slot + 1]
            start, length_m = points[turbine], math.sqrt(far.span)
            if far.to != NOWHERE and grazes(start, points[far.to], length_m, points[near.to], CLEARANCE_M):
                far.to = NOWHERE


@leaf
def estimate_spans(points: Points, ground: Ground, crossing_m: float, roundabout_m: float, links: Records) -> None:
    """Give each link its length round the obstacle in its way, plus `crossing_m` for each pipeline that it crosses.

    One between two turbines that has an obstacle in its way counts as `roundabout_m` longer.
    """
    for turbine in range(len(links)):
        for slot in range(links.shape[1]):
            link = links[turbine, slot]
            if link.to == NOWHERE:
                link.span = math.inf
                continue
            start, end = points[turbine], points[link.to]
            obstacle, crossings = survey(ground, start, end)
            corner = end if obstacle < 0 else way_round(ground, obstacle, start, end)
            link.span = distance(start, corner) + distance(corner, end) + crossings * crossing_m
            link.aim = corner
            if obstacle >= 0 and link.to < len(links):
                link.span, link.aim = link.span + roundabout_m, end


@leaf
def sort_by_span(links: Records) -> None:
    for turbine in range(len(links)):
        row = links[turbine]
        for slot in range(1, len(row)):
            span, to, aim, place = row[slot].span, row[slot].to, row[slot].aim, slot
            while place and row[place - 1].span > span:
                row[place] = row[place - 1]
                place -= 1
            row[place].span, row[place].to, row[place].aim = span, to, aim
