"""Every wake model beside the measurements at Horns Rev 1 and Lillgrund, in the conditions of PyWake's validation."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from scipy.ndimage import gaussian_filter1d
from shapely.geometry import mapping

from benchmarks.measure import reference
from wakefield.energy import annual_yield
from wakefield.energy.curves import power_and_thrust
from wakefield.energy.wakes import WAKE_MODELS
from wakefield.examples.benchmarks import horns_rev_1
from wakefield.study import Farm, Study
from wakefield.study.study import FORMAT
from wakefield.study.values import Floats

_STEP_DEG = 0.5
_DIRECTIONS_DEG = np.arange(_STEP_DEG / 2, 360, _STEP_DEG)
_LILLGRUND_SIGMA_DEG = 3.3
_G2 = 6
"""The turbine at Horns Rev 1 at which the wind's direction was measured."""


@dataclass(frozen=True)
class Comparison:
    """Power as a share of that in the free wind, at each of some places or directions, and by wake model."""

    at: Floats
    measured: Floats
    standard_error: Floats
    sharp: dict[str, Floats]
    """With the wind's direction taken as exact."""
    blurred: dict[str, Floats]
    """With the uncertainty of the measured direction."""


def _steady_study(points: Any, turbine_type: Any, wake: str, speed_ms: float, turbulence: float) -> Study:
    """An offshore farm with a wake model's defaults, in one speed from every direction."""
    count = len(_DIRECTIONS_DEG)
    table = {"direction_deg": _DIRECTIONS_DEG.tolist(), "speed_ms": [speed_ms], "probability": [[1 / count]] * count}
    document = {
        "format": FORMAT,
        "crs": "local",
        "site": {"kind": "offshore", "boundary": mapping(shapely.MultiPoint(points).buffer(1).envelope)},
        "turbine_types": {"only": turbine_type},
        "wind": {"height_m": turbine_type["hub_height_m"], "turbulence_intensity": turbulence, "table": table},
        "model": {"wake": wake, "directions": "as_given"},
        "layout": [{"x": x, "y": y} for x, y in points],
    }
    return Study.model_validate(document)


def horns_rev() -> Comparison:
    """The mean of the six inner rows, turbine by turbine from the west, for 270° ± 2.5° and 8 m/s."""
    place, power, deviation, samples = _columns("Hornsrev1_WFdata_wd270_InnerRowMean.dat")
    built = horns_rev_1()
    points = np.array([(turbine.x, turbine.y) for turbine in built.layout])
    sigma_deg = np.hypot(0.00035 * np.linalg.norm(points - points[_G2], axis=1) + 2.1, 2.5)
    sharp: dict[str, Floats] = {}
    blurred: dict[str, Floats] = {}
    for wake in WAKE_MODELS:
        shares = _shares(_steady_study(points.tolist(), built.turbine_types["V80"].document(), wake, 8, 0.056))
        for results, by_direction in ((sharp, shares), (blurred, _blurred(shares, sigma_deg))):
            along_rows = _in_sector(by_direction, 270, 2.5).reshape(10, 8)[:, 1:7].mean(axis=1)
            results[wake] = along_rows / along_rows[0]
    return Comparison(place, power / power[0], deviation / np.sqrt(samples) / power[0], sharp, blurred)


def lillgrund() -> Comparison:
    """The whole farm in sectors of 3°, at 9 m/s."""
    from py_wake.validation.lillgrund import ct_curve, power_curve, wt_x, wt_y

    directions_deg, efficiency, error = _columns("Lillgrund_WFdata_WFeff.dat")
    curve = {"speed_ms": power_curve[:, 0], "power_kw": power_curve[:, 1], "thrust_coefficient": ct_curve[:, 1]}
    turbine_type = {
        "rotor_diameter_m": 92.6,
        "hub_height_m": 65,
        "curve": {key: row.tolist() for key, row in curve.items()},
    }
    sharp: dict[str, Floats] = {}
    blurred: dict[str, Floats] = {}
    for wake in WAKE_MODELS:
        shares = _shares(_steady_study(list(zip(wt_x, wt_y, strict=True)), turbine_type, wake, 9, 0.048))
        smooth = _blurred(shares, np.full(len(wt_x), _LILLGRUND_SIGMA_DEG))
        for results, by_direction in ((sharp, shares), (blurred, smooth)):
            results[wake] = np.array([_in_sector(by_direction, centre, 1.5).mean() for centre in directions_deg])
    return Comparison(directions_deg, efficiency, error, sharp, blurred)


def _columns(name: str) -> Floats:
    return np.loadtxt(reference(f"data/validation/wakes/{name}")).T


def _shares(study: Study) -> Floats:
    """(directions, turbines): power as a share of that in the free wind."""
    farm, table = Farm.of(study), study.wind.table
    assert table is not None
    free_kw = power_and_thrust(farm.kinds[0].type, np.array(table.speed_ms))[0]
    return np.asarray(annual_yield(study, farm, by_state=True).power_kw[:, :, 0] / free_kw)


def _blurred(shares: Floats, sigma_deg: Floats) -> Floats:
    turbines = zip(shares.T, sigma_deg, strict=True)
    return np.column_stack([gaussian_filter1d(own, sigma / _STEP_DEG, mode="wrap") for own, sigma in turbines])


def _in_sector(shares: Floats, centre_deg: float, half_width_deg: float) -> Floats:
    return np.asarray(shares[np.abs((_DIRECTIONS_DEG - centre_deg + 180) % 360 - 180) < half_width_deg].mean(axis=0))
