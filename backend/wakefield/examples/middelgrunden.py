"""Middelgrunden, off Copenhagen, with the figures of the FUSED-Wake example (DTU Wind Energy, MIT licence)."""

import shapely
from shapely.geometry import mapping

from wakefield.examples import Example
from wakefield.study import Study
from wakefield.study.study import FORMAT

# From north to south, in UTM zone 32, in metres from (730,000, 6,170,000).
_EAST_M = (459, 499, 535, 568, 597, 624, 647, 666, 683, 696, 705, 712, 715, 714, 711, 704, 693, 680, 663, 642)
_NORTH_M = (
    *(9565, 9386, 9207, 9027, 8847, 8665, 8484, 8302, 8120, 7937),
    *(7755, 7572, 7389, 7206, 7023, 6840, 6658, 6475, 6293, 6111),
)
_SECTORS = {
    "frequency": (7, 5, 5, 9, 9, 8, 14, 10, 9, 11, 8, 4),
    "weibull_a_ms": (7.54, 6.77, 6.86, 7.27, 8.02, 7.44, 7.34, 6.74, 6.87, 7.07, 6.76, 5.92),
    "weibull_k": (2.01, 2.32, 3.09, 2.19, 3.00, 2.73, 2.21, 2.32, 2.76, 2.72, 2.42, 2.05),
}
# The Bonus 2 MW, from 3 to 25 m/s.
_POWER_KW = (0, 43, 133, 237, 401, 623, 886, 1190, 1502, 1740, 1891, 1962, 1988, 1996, 1999, *[2000] * 8)
_THRUST_PER_MILLE = (
    *(0, 857, 858, 810, 853, 870, 811, 756, 679, 584, 511, 439),
    *(383, 338, 301, 271, 246, 225, 207, 192, 179, 168, 158),
)
_MARGIN_M = 500


def middelgrunden() -> Study:
    """Twenty turbines on an arc, in a boundary drawn 500 m round it."""
    points = [(730_000 + east, 6_170_000 + north) for east, north in zip(_EAST_M, _NORTH_M, strict=True)]
    boundary = shapely.LineString(points).buffer(_MARGIN_M, cap_style="square").simplify(10)
    thrust = [per_mille / 1000 for per_mille in _THRUST_PER_MILLE]
    curve = {"speed_ms": list(range(3, 26)), "power_kw": _POWER_KW, "thrust_coefficient": thrust}
    document = {
        "format": FORMAT,
        "name": "Middelgrunden",
        "description": (
            "Positions, turbine and wind from FUSED-Wake (DTU). Stand-ins: the boundary, the spacing rule, and the "
            "wind, which gives about 65 GWh a year where Pillai et al. (2017) report 96."
        ),
        "crs": "EPSG:32632",
        "site": {"kind": "offshore", "boundary": mapping(shapely.set_precision(boundary, 1))},
        "turbine_types": {"Bonus 2 MW": {"rotor_diameter_m": 76, "hub_height_m": 64, "curve": curve}},
        "wind": {"height_m": 64, "turbulence_intensity": 0.1, "sectors": _SECTORS, "assumed": True},
        "spacing": {"minimum_d": 2.3},
        "layout": [{"x": x, "y": y, "name": f"M-{number:02}"} for number, (x, y) in enumerate(points, start=1)],
    }
    return Study.model_validate(document)


EXAMPLES = [
    Example("built-middelgrunden", "Middelgrunden", "20 turbines, 40 MW", "offshore", middelgrunden, "built", rank=60)
]
