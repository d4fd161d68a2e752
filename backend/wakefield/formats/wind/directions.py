"""Directions as they are written: in degrees, in radians, or as points of the compass."""

import math
import re

import numpy as np

from wakefield.errors import InputError
from wakefield.study.values import Floats

_POINTS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split()  # noqa: SIM905
_FEWEST_TO_JUDGE = 100


def compass_deg(cell: str) -> float:
    """The direction of a point such as `WSW`, or NaN. The German `O` is east."""
    point = cell.strip().upper().replace("O", "E")
    return _POINTS.index(point) * 22.5 if point in _POINTS else math.nan


def is_compass(cells: list[str]) -> bool:
    """Whether most of the cells are points of the compass, and not all the same one."""
    points = [cell for cell in cells if not math.isnan(compass_deg(cell))]
    return len(points) > len(cells) / 2 and len(set(points)) > 2


def recorded_deg(values: Floats, name: str, notes: list[str]) -> Floats:
    """Where the wind comes from, by a vane's records. What is no direction, such as 999, becomes NaN."""
    if re.search(r"(?<![a-z])rad(ians?)?(?![a-z])", name.lower()):
        values = np.degrees(values).round(6)
    elif re.search(r"(10'?s|tens)( of)? deg", name.lower()):
        values = values * 10
    distinct = np.unique(values[np.abs(values) <= 360])
    west = distinct[(distinct < 0) & (distinct >= -180)]
    if len(west) > 3 and distinct.max() <= 180:  # From -180 to 180. A few values below 0 would be marks for "none".
        values = np.where(np.isin(values, west), values + 360, values)
    direction_deg = np.where((values >= 0) & (values <= 360), values, np.nan)
    known = direction_deg[np.isfinite(direction_deg)]
    if len(known) >= _FEWEST_TO_JUDGE and len(distinct) > 5 and np.quantile(known, 0.9) <= 36 and known.max() <= 99:
        raise InputError(
            f"the directions in '{name}' do not go round the compass. If they are radians, sector "
            "numbers or tens of degrees, convert them to degrees."
        )
    if re.search(r"(?<![a-z])to[ _]dir|towards", name.lower()):
        notes.append(f"The column '{name}' says where the wind goes. It is turned by 180°.")
        return np.asarray((direction_deg + 180) % 360)
    return direction_deg
