"""Shadow flicker in the astronomical worst case: the sun always shines, and every rotor always turns and faces it.

A rotor is an upright disc. A minute counts once, however many rotors shade a spot in it.
"""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from wakefield.compiled import core_count, kernel, spread
from wakefield.impact.scene import Scene
from wakefield.impact.sun import BUCKETS, DAYS, MINUTES_PER_DAY, SunPath, sun_path, year_start
from wakefield.study.values import Floats, Integers

RECEIVER_HEIGHT_M = 2.0
GUIDELINE_HOURS_PER_YEAR = 30
GUIDELINE_MINUTES_PER_DAY = 30
REACH_D = 681 / 45
"""A blade covers a fifth of the sun out to 681 times its mean width, which is assumed to be 1/45 of the diameter."""


@dataclass(frozen=True)
class ShadowPeriod:
    """An unbroken spell of moving shadow in the reference year, 2025."""

    start: datetime
    minutes: int


@dataclass(frozen=True)
class Shadow:
    """Moving shadow at one spot."""

    hours_per_year: float
    max_minutes_per_day: int
    days_per_year: int
    periods: tuple[ShadowPeriod, ...]


def shadow_at(scene: Scene, point_m: Floats) -> Shadow:
    """The year's shadow 2 m above the ground at a point."""
    longitude_deg, latitude_deg = _place(scene)
    marks = _count(_rotors(scene), sun_path(longitude_deg, latitude_deg), _receivers(scene, point_m[None]))[2]
    shaded = marks == 0
    by_day = shaded.reshape(DAYS, MINUTES_PER_DAY).sum(axis=1)
    spells = np.flatnonzero(np.diff(shaded, prepend=False, append=False)).reshape(-1, 2).tolist()
    midnight = year_start(longitude_deg)
    periods = tuple(ShadowPeriod(midnight + timedelta(minutes=start), end - start) for start, end in spells)
    return Shadow(int(by_day.sum()) / 60, int(by_day.max()), int(np.count_nonzero(by_day)), periods)


def shadow_totals(scene: Scene, points_m: Floats, every_days: int = 1) -> tuple[Floats, Integers]:
    """Hours a year and minutes on the worst day at (n, 2) points. A map can do with every few days."""
    sun = sun_path(*_place(scene)) if every_days == 1 else sun_path(*_place(scene), every_days)
    rotors, receivers_m = _rotors(scene), _receivers(scene, points_m)
    parts = spread(lambda batch: _count(rotors, sun, batch), np.array_split(receivers_m, core_count()))
    minutes, worst_day = (np.concatenate([part[column] for part in parts]) for column in (0, 1))
    return minutes * DAYS / len(range(every_days // 2, DAYS, every_days)) / 60, worst_day


def _place(scene: Scene) -> tuple[float, float]:
    """The site's centre. One sun serves the whole site: 10 km away it stands a tenth of a degree elsewhere."""
    frame = scene.terrain.frame
    longitude_deg, latitude_deg = frame.to_lonlat([frame.centre_m])[0].tolist()
    return longitude_deg, latitude_deg


def _rotors(scene: Scene) -> Floats:
    return np.column_stack([scene.hubs_m, scene.rotor_diameter_m / 2])


def _receivers(scene: Scene, points_m: Floats) -> Floats:
    return scene.terrain.raised(points_m, RECEIVER_HEIGHT_M)


def _count(rotors: Floats, sun: SunPath, receivers_m: Floats) -> tuple[Integers, Integers, Integers]:
    """Shaded minutes in all and on the worst day; and for each minute, the last receiver that it shades, or −1."""
    minutes, worst_day = np.zeros((2, len(receivers_m)), dtype=np.int64)
    marks = np.full(DAYS * MINUTES_PER_DAY, -1, dtype=np.int64)
    _shade(rotors, sun, receivers_m, marks, np.zeros(DAYS, dtype=np.int64), minutes, worst_day)
    return minutes, worst_day, marks


@kernel
def _shade(
    rotors: Floats,
    sun: SunPath,
    receivers_m: Floats,
    marks: Integers,
    by_day: Integers,
    minutes: Integers,
    worst_day: Integers,
) -> None:
    for receiver in range(len(receivers_m)):
        for rotor in range(len(rotors)):
            east, north = rotors[rotor, 0] - receivers_m[receiver, 0], rotors[rotor, 1] - receivers_m[receiver, 1]
            up, radius = rotors[rotor, 2] - receivers_m[receiver, 2], rotors[rotor, 3]
            distance = math.sqrt(east * east + north * north)
            if distance > 2 * radius * REACH_D:
                continue
            # Only a sun within the rotor's own part of the compass can be behind it.
            bearing = math.atan2(east, north) / (2 * math.pi) + 1
            half_width = math.asin(radius / max(distance, radius)) / (2 * math.pi)
            for turned in range(int((bearing - half_width) * BUCKETS), int((bearing + half_width) * BUCKETS) + 1):
                for at in range(sun.first[turned % BUCKETS], sun.first[turned % BUCKETS + 1]):
                    along = east * sun.east[at] + north * sun.north[at]
                    aside, above = east * sun.north[at] - north * sun.east[at], along * sun.slope[at] - up
                    if aside**2 + above**2 <= radius**2 and along > 0 and marks[sun.minute[at]] != receiver:
                        marks[sun.minute[at]] = receiver
                        by_day[sun.minute[at] // MINUTES_PER_DAY] += 1
        for day in range(DAYS):
            minutes[receiver] += by_day[day]
            worst_day[receiver] = max(worst_day[receiver], by_day[day])
            by_day[day] = 0
