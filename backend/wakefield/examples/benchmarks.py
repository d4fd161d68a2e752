"""The two farms that layout optimisers are compared on, with the figures that PyWake and windIO give for them."""

import math
from typing import Any

import shapely
from shapely.geometry import mapping

from wakefield.examples import Example
from wakefield.formats.turbines.published import v80
from wakefield.study import Study
from wakefield.study.study import FORMAT

# Horns Rev 1 is ten columns of eight. These are the positions of the westernmost, in UTM zone 32.
_FIRST_COLUMN_X = (423974, 424042, 424111, 424179, 424247, 424315, 424384, 424452)
_FIRST_COLUMN_Y = (6151447, 6150891, 6150335, 6149779, 6149224, 6148668, 6148112, 6147556)
_COLUMN_STEP_M = 560
# Per cent of the time, and the Weibull A and k, of twelve sectors.
_HORNS_REV_SECTORS = (
    (3.597152, 9.176929, 2.392578),
    (3.948682, 9.782334, 2.447266),
    (5.167395, 9.531809, 2.412109),
    (7.000154, 9.909545, 2.591797),
    (8.364547, 10.04269, 2.755859),
    (6.43485, 9.593921, 2.595703),
    (8.643194, 9.584007, 2.583984),
    (11.77051, 10.51499, 2.548828),
    (15.15757, 11.39895, 2.470703),
    (14.73792, 11.68746, 2.607422),
    (10.01205, 11.63732, 2.626953),
    (5.165975, 10.08803, 2.326172),
)
_IEA37_PER_MILLE = (25, 24, 29, 36, 63, 65, 100, 122, 63, 38, 39, 83, 213, 46, 32, 22)
_IEA37_RADIUS_M = 1300


def horns_rev_1() -> Study:
    """As built, inside the outline of its own turbines."""
    rows = list(zip(_FIRST_COLUMN_X, _FIRST_COLUMN_Y, strict=True))
    points = [(x + column * _COLUMN_STEP_M, y) for column in range(10) for x, y in rows]
    outline = shapely.MultiPoint(points).convex_hull.simplify(2).buffer(2, join_style="mitre")
    frequency, weibull_a_ms, weibull_k = zip(*_HORNS_REV_SECTORS, strict=True)
    document: dict[str, Any] = {
        "format": FORMAT,
        "name": "Horns Rev 1",
        "description": "Positions, turbine and wind from PyWake 2.6 (DTU Wind Energy, MIT licence).",
        "crs": "EPSG:32632",
        "site": {
            "kind": "offshore",
            "boundary": mapping(shapely.set_precision(outline, 0.01)),
            "substations": [{"x": 428950, "y": 6151997}],
            "water_depth_m": 10,
        },
        "turbine_types": {"V80": v80()},
        "wind": {
            "height_m": 70,
            "north": "grid",
            "turbulence_intensity": 0.1,
            "source": "Horns Rev 1, from PyWake 2.6",
            "sectors": {"frequency": frequency, "weibull_a_ms": weibull_a_ms, "weibull_k": weibull_k},
        },
        "model": {"wake": "park", "wake_decay": 0.04, "hours_per_year": 8760},
        "spacing": {"minimum_d": 4},
        **{part: {"preset": "horns-rev-1"} for part in ("cables", "costs", "finance")},
        "layout": [{"x": x, "y": y, "type": "V80"} for x, y in points],
    }
    return Study.model_validate(document)


def iea37_16() -> Study:
    """The smallest farm of the first case study of IEA Wind Task 37, with its example layout of two rings."""
    points = [(0.0, 0.0), *_ring(_IEA37_RADIUS_M / 2, 5), *_ring(_IEA37_RADIUS_M, 10)]
    cubic = {"rated_power_kw": 3350, "cut_in_ms": 4, "rated_ms": 9.8, "cut_out_ms": 25, "thrust_coefficient": 8 / 9}
    table = {
        "direction_deg": [22.5 * sector for sector in range(len(_IEA37_PER_MILLE))],
        "speed_ms": [9.8],
        "probability": [[share / 1000] for share in _IEA37_PER_MILLE],
    }
    document = {
        "format": FORMAT,
        "name": "IEA 37, 16 turbines",
        "description": "Case study 1 of IEA Wind Task 37, with the figures of the windIO examples.",
        "crs": "local",
        "site": {"boundary": mapping(shapely.Polygon(_ring(_IEA37_RADIUS_M, 180)))},
        "turbine_types": {"IEA 3.35 MW": {"rotor_diameter_m": 130, "hub_height_m": 110, "cubic": cubic}},
        "wind": {"height_m": 110, "table": table},
        "model": {"wake": "iea37", "directions": "as_given", "hours_per_year": 8760},
        "spacing": {"minimum_d": 2},
        "layout": [{"x": x, "y": y} for x, y in points],
    }
    return Study.model_validate(document)


def _ring(radius_m: float, count: int) -> list[tuple[float, float]]:
    angles = [2 * math.pi * step / count for step in range(count)]
    return [(round(radius_m * math.cos(angle), 4), round(radius_m * math.sin(angle), 4)) for angle in angles]


EXAMPLES = [
    Example(
        "horns-rev-1",
        "Horns Rev 1",
        "80 turbines in the Danish North Sea, as built. Drag one, or let the optimiser move them all.",
        "offshore",
        horns_rev_1,
        rank=10,
    ),
    Example(
        "iea37-16",
        "IEA 37, 16 turbines",
        "The benchmark that optimisers are compared on: a circle, one wind speed and sixteen directions.",
        "onshore",
        iea37_16,
        rank=40,
    ),
]
