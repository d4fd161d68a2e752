"""Where the sun stands in each minute of a year."""

from datetime import UTC, datetime, timedelta
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wakefield.study.values import Floats, Integers

LOWEST_SUN_DEG = 3.0
MINUTES_PER_DAY = 1440
DAYS = 365
BUCKETS = 1440
_NEW_YEAR = datetime(2025, 1, 1, tzinfo=UTC)


class SunPath(NamedTuple):
    """The minutes in which the sun is above 3°, sorted by its bearing."""

    east: NDArray[np.float32]
    north: NDArray[np.float32]
    """The unit vector along the ground towards the sun."""
    slope: NDArray[np.float32]
    """The tangent of its apparent elevation."""
    minute: NDArray[np.int32]
    """Counted from `year_start`, so that days end at the place's own midnight."""
    first: Integers
    """(BUCKETS + 1,): where each equal part of the compass begins, clockwise from north."""


def year_start(longitude_deg: float) -> datetime:
    """The mean solar midnight with which the reference year begins at a longitude, to the minute."""
    return _NEW_YEAR - timedelta(minutes=round(4 * longitude_deg))


@lru_cache(maxsize=16)
def sun_path(longitude_deg: float, latitude_deg: float, every_days: int = 1) -> SunPath:
    """The sun's path over a place, on each day or on every so many."""
    days = np.arange(every_days // 2, DAYS, every_days)
    minute = (days[:, None] * MINUTES_PER_DAY + np.arange(MINUTES_PER_DAY)).ravel()
    unix_time_s = year_start(longitude_deg).timestamp() + 60 * (minute + 0.5)
    times_s, greenwich_hour_angle, declination = _ephemeris()
    hour_angle = np.interp(unix_time_s, times_s, greenwich_hour_angle) + np.radians(longitude_deg)
    bearing, elevation = _in_the_sky(hour_angle, np.interp(unix_time_s, times_s, declination), latitude_deg)
    up = np.flatnonzero(elevation > np.radians(LOWEST_SUN_DEG))
    bucket = (bearing[up] / (2 * np.pi) * BUCKETS).astype(np.int16) % BUCKETS
    order = up[np.argsort(bucket, kind="stable")]
    return SunPath(
        east=np.sin(bearing[order]).astype(np.float32),
        north=np.cos(bearing[order]).astype(np.float32),
        slope=np.tan(elevation[order]).astype(np.float32),
        minute=minute[order].astype(np.int32),
        first=np.append(0, np.bincount(bucket, minlength=BUCKETS).cumsum()),
    )


def _in_the_sky(hour_angle: Floats, declination: Floats, latitude_deg: float) -> tuple[Floats, Floats]:
    """Bearing and apparent elevation in radians. Refraction is Sæmundsson's, as in NREL's SPA, at 10 °C."""
    sine, cosine = np.sin(np.radians(latitude_deg)), np.cos(np.radians(latitude_deg))
    polar, equatorial = np.sin(declination), np.cos(declination)
    meridian = equatorial * np.cos(hour_angle)
    bearing = np.arctan2(-equatorial * np.sin(hour_angle), cosine * polar - sine * meridian) % (2 * np.pi)
    true_deg = np.degrees(np.arcsin((sine * polar + cosine * meridian).clip(0, 1)))
    refraction_deg = 1.02 / 60 / np.tan(np.radians(true_deg + 10.3 / (true_deg + 5.11)))
    return bearing, np.radians(np.minimum(true_deg + refraction_deg, 89.999))


@cache
def _ephemeris() -> tuple[Floats, Floats, Floats]:
    """Unix times through the year, with the sun's hour angle at Greenwich and its declination in radians.

    Both change so evenly that four values a day from NREL's SPA stand for all its minutes.
    """
    from pvlib import spa

    times_s = _NEW_YEAR.timestamp() + 86_400 * np.arange(-1, DAYS + 1.25, 0.25)
    sidereal_deg, ascension_deg, declination_deg = spa.solar_position(times_s, 0, 0, 0, 0, 0, 69, 0, sst=True)
    return times_s, np.unwrap(np.radians(sidereal_deg - ascension_deg)), np.radians(declination_deg)
