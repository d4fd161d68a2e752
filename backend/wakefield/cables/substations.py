"""Where the substations stand: as the site gives them, or amid clusters of the turbines (Pillai et al. 2017, 2.1)."""

import numpy as np
import shapely

from wakefield.cables.geometry import Points, as_points, as_positions
from wakefield.cables.ground import obstacles_of
from wakefield.study import Study
from wakefield.study.cables import Cables
from wakefield.study.frame import Frame
from wakefield.study.geometry import MultiPolygon, Point, Polygon, shape_of
from wakefield.study.memo import memoized
from wakefield.study.values import Floats

_ROOM_M = 100.0
_MOST_ROUNDS = 30
# Places to try, nearest first: a sunflower that thins out towards its rim, 25 km away.
_STEPS = np.arange(400)
_OFFSETS_M = (20 * np.sqrt(_STEPS) + 25_000 * (_STEPS / len(_STEPS)) ** 3) * np.exp(2.39996j * _STEPS)


def substations_for(study: Study, cables: Cables, positions_m: Floats, standing_m: Floats, needed: int) -> Floats:
    """(substations, 2) in metres. Where the site has none, the study's count of them is placed, or else `needed`."""
    if study.site.substations or not len(positions_m):
        return _given(study.frame, study.site.substations)
    planned, taken = as_points(positions_m), as_points(np.concatenate([positions_m, standing_m]))
    land, obstacles = _land(study.frame, study.site.boundary), obstacles_of(study, cables)
    for centre in _centres(planned, min(cables.substation_count or needed, len(planned))):
        taken = np.append(taken, _free_spot(centre, taken, land, obstacles))
    return as_positions(taken[len(positions_m) + len(standing_m) :])


@memoized()
def _given(frame: Frame, substations: tuple[Point, ...]) -> Floats:
    return frame.to_metres([(point.x, point.y) for point in substations])


@memoized()
def _land(frame: Frame, boundary: Polygon | MultiPolygon) -> shapely.STRtree:
    return shapely.STRtree([frame.shape_to_metres(shape_of(boundary))])


def _centres(points: Points, count: int) -> Points:
    """k-means, started from equal slices across the farm's long axis, so that one farm always gives one answer."""
    if count == 1:
        return np.array([points.mean()])
    offsets = points - points.mean()
    along = (offsets * np.exp(-0.5j * np.angle((offsets**2).sum()))).real
    centres = np.array([points[part].mean() for part in np.array_split(np.argsort(along), count)])
    for _ in range(_MOST_ROUNDS):
        members = np.abs(points[:, None] - centres).argmin(axis=1)[:, None] == np.arange(count)
        sizes = members.sum(axis=0)
        before, centres = centres, np.where(sizes > 0, points @ members / sizes.clip(1), centres)
        if np.array_equal(before, centres):
            break
    return centres


def _free_spot(centre: complex, taken: Points, land: shapely.STRtree, obstacles: shapely.STRtree) -> complex:
    """The nearest place that has room and is in no obstacle; inside the boundary, if there is one like that."""
    for tried in (8, len(_OFFSETS_M)):
        spots = centre + _OFFSETS_M[:tried]
        points = shapely.points(as_positions(spots))
        merit = 4 * (np.abs(spots[:, None] - taken).min(axis=1) >= _ROOM_M) + 2
        merit[obstacles.query(points, predicate="intersects")[0]] -= 2
        merit[land.query(points, predicate="intersects")[0]] += 1
        if merit.max() == 7:
            break
    return complex(spots[merit.argmax()])
