"""Turbine types whose figures are taken from publications rather than from a package."""

import numpy as np

from wakefield.formats.turbines.curves import build_curve, estimate_curve
from wakefield.study.turbines import STANDARD_AIR_KG_M3, TurbineType

# From 3 to 25 m/s.
_V80_POWER_KW = [0, 66.6, 154, 282, 460, 696, 996, 1341, 1661, 1866, 1958, 1988, 1997, 1999, *[2000] * 9]
_V80_THRUST_PER_MILLE = [
    *(0, 818, 806, 804, 805, 806, 807, 793, 739, 709, 409, 314),
    *(249, 202, 167, 140, 119, 102, 88, 77, 67, 60, 53),
]

# Hub height and rotor diameter in m, cut-in and cut-out in m/s: Herzog (2022), table 9, where the MM82's rotor is
# misprinted as 100 m. The rated power in kW, last, is not in that table: it goes by the type's name or class.
HERZOG_TYPES = {
    "D6-1000": (91.5, 62, 2.5, 23, 1000),
    "E-70 E4": (113, 71, 2.5, 34, 2300),
    "E-82 E2": (138, 82, 2, 34, 2300),
    "GE 1.5sl": (100, 77, 3.5, 25, 1500),
    "MD77": (111.5, 77, 3, 20, 1500),
    "MM82": (120, 82, 3.5, 25, 2050),
    "MM92": (100, 92, 3, 24, 2050),
    "NM 60/1000": (80, 60, 3, 20, 1000),
    "Test Turbine": (150, 150, 4, 15, 5000),
    "W5200/750": (45, 52, 3.5, 20, 750),
}


def v80() -> TurbineType:
    return TurbineType(
        rotor_diameter_m=80,
        hub_height_m=70,
        curve=build_curve(np.arange(3.0, 26), np.array(_V80_POWER_KW), np.array(_V80_THRUST_PER_MILLE) / 1000),
        air_density_kg_m3=STANDARD_AIR_KG_M3,
        source="Vestas V80 as at Horns Rev 1, with the figures of PyWake 2.6 (DTU, MIT licence)",
    )


def herzog_type(name: str) -> TurbineType:
    hub_height_m, diameter_m, cut_in_ms, cut_out_ms, rated_kw = HERZOG_TYPES[name]
    return TurbineType(
        rotor_diameter_m=diameter_m,
        hub_height_m=hub_height_m,
        curve=estimate_curve(rated_kw, diameter_m, cut_in_ms, cut_out_ms),
        air_density_kg_m3=STANDARD_AIR_KG_M3,
        source="Sizes, cut-in and cut-out from Herzog (2022), table 9. Rated power and curves are estimates",
        estimated=("power_kw", "thrust_coefficient"),
    )
