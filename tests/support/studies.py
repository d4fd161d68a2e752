"""Small studies to start from."""

import copy

import shapely
from shapely.geometry import mapping

from wakefield.study import Study

SMALL = {
    "rotor_diameter_m": 80,
    "hub_height_m": 80,
    "sound_power_dba": 104,
    "curve": {
        "speed_ms": [3, 5, 8, 12, 15, 25],
        "power_kw": [0, 150, 700, 1850, 2000, 2000],
        "thrust_coefficient": [0.8, 0.8, 0.8, 0.6, 0.25, 0.05],
    },
}
LARGE = {
    "rotor_diameter_m": 130,
    "hub_height_m": 120,
    "sound_power_dba": 106,
    "cubic": {"rated_power_kw": 3400, "cut_in_ms": 3, "rated_ms": 10, "cut_out_ms": 25, "thrust_coefficient": 0.8},
}
WIND = {
    "height_m": 80,
    "shear": {"exponent": 0.15},
    "turbulence_intensity": 0.1,
    "sectors": {
        "frequency": [0.06, 0.06, 0.1, 0.08, 0.12, 0.26, 0.22, 0.1],
        "weibull_a_ms": [7, 7, 7.5, 7.5, 8, 9.5, 9, 8],
        "weibull_k": [2.1, 2.2, 2.3, 2.2, 2.1, 2.3, 2.2, 2.0],
    },
}


def box(west, south, east, north):
    return mapping(shapely.box(west, south, east, north))


def layout(*points, type="small"):
    return [{"x": float(x), "y": float(y), "type": type} for x, y in points]


def steady_wind(direction_deg=270, speed_ms=8, **keys):
    table = {"direction_deg": [direction_deg], "speed_ms": [speed_ms], "probability": [[1]]}
    return {"height_m": 80, "shear": {"exponent": 0}, "table": table, **keys}


def document(crs="local", origin=(0, 0), **changes):
    """Four turbines in a square of 2 km whose south-western corner is `origin`, with top-level keys replaced."""
    x, y = origin
    study = {
        "format": "wakefield-study/1",
        "name": "Test site",
        "crs": crs,
        "site": {"kind": "onshore", "boundary": box(x, y, x + 2000, y + 2000)},
        "turbine_types": {"small": SMALL},
        "wind": WIND,
        "model": {"wake": "park", "wake_decay": 0.06},
        "spacing": {"minimum_d": 3},
        "layout": layout((x + 500, y + 500), (x + 900, y + 500), (x + 500, y + 900), (x + 900, y + 900)),
    }
    return copy.deepcopy(study | changes)


def study(**changes):
    return Study.model_validate(document(**changes))
