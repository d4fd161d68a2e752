"""From the rows of a data sheet to a curve, and estimates for what a data sheet leaves out."""

import math
from collections.abc import Sequence

import numpy as np

from wakefield.errors import InputError
from wakefield.study.turbines import STANDARD_AIR_KG_M3, Curve
from wakefield.study.validation import validated
from wakefield.study.values import Floats

STEP_MS = 0.001
"""The width that a jump in a curve is given."""
_USUAL_THRUST = 0.8
# Electrical power as a share of an ideal rotor's at the same thrust. The V80's curves give 0.76 to 0.83.
_SHARE_OF_IDEAL = 0.8
_USUAL_POWER_COEFFICIENT = 0.44


def build_curve(speed_ms: Floats, power_kw: Floats, thrust: Floats, places: Sequence[str] | None = None) -> Curve:
    """A curve from rows that may fall or repeat, which `places` names in messages. Power below 0 counts as 0."""
    if len(speed_ms) < 2:
        raise InputError("the curve needs at least two speeds.")
    names = places or [f"point {number}" for number in range(1, len(speed_ms) + 1)]
    given = list(zip(names, speed_ms.tolist(), power_kw.clip(0).tolist(), thrust.tolist(), strict=True))
    rows: list[tuple[float, float, float]] = []
    for place, speed, power, coefficient in given[:: -1 if (np.diff(speed_ms) <= 0).all() else 1]:
        if rows and speed <= rows[-1][0]:
            before = rows[-1]
            if (speed, power, coefficient) == before:
                continue
            if speed < before[0] or (power == 0) == (before[1] == 0):
                raise InputError(f"{place}: {speed:g} m/s comes after {before[0]:g} m/s. Speeds must rise.")
            # A jump at cut-in or cut-out, written as two rows.
            if power == 0:
                speed += STEP_MS
            else:
                rows[-1] = (max(speed - STEP_MS, 0), *before[1:])
        if not 0 <= coefficient <= 5:
            raise InputError(f"{place}: {coefficient:g} is no thrust coefficient. They lie between 0 and about 1.")
        rows.append((speed, power, coefficient))
    keys = ("speed_ms", "power_kw", "thrust_coefficient")
    columns = zip(keys, zip(*rows, strict=True), strict=True)
    return validated(Curve, {key: [round(value, 9) for value in values] for key, values in columns})


def wind_power_kw(speed_ms: Floats, rotor_diameter_m: float, air_kg_m3: float = STANDARD_AIR_KG_M3) -> Floats:
    """The power in the wind that passes a rotor: ½ ρ A u³."""
    return air_kg_m3 / 2 * math.pi * rotor_diameter_m**2 / 4 * speed_ms**3 / 1000


def beats_betz(speed_ms: Floats, power_kw: Floats, rotor_diameter_m: float) -> bool:
    """Whether a curve takes more than 16/27 of the wind's power. Near cut-in, rounding alone may do so."""
    return bool((power_kw > 16 / 27 * wind_power_kw(speed_ms, rotor_diameter_m))[speed_ms > 4].any())


def estimate_thrust(speed_ms: Floats, power_kw: Floats, rotor_diameter_m: float) -> Floats:
    """Thrust coefficients from a power curve, by momentum theory: Cp = 4a(1 − a)² and Ct = 4a(1 − a).

    Up to the speed of best efficiency, Ct is the usual 0.8, and it never exceeds that. It is 0 at rest.
    """
    efficiency = power_kw / wind_power_kw(speed_ms.clip(0.1), rotor_diameter_m)
    induction = np.linspace(0, 1 / 3, 200)
    ideal, thrust = 4 * induction * (1 - induction) ** 2, 4 * induction * (1 - induction)
    estimate = np.interp(efficiency / _SHARE_OF_IDEAL, ideal, thrust).clip(max=_USUAL_THRUST)
    estimate[speed_ms <= speed_ms[efficiency.argmax()]] = _USUAL_THRUST
    return np.where(power_kw > 0, estimate, 0).round(4)


def estimate_curve(rated_power_kw: float, rotor_diameter_m: float, cut_in_ms: float, cut_out_ms: float) -> Curve:
    """A usual power coefficient up to the rated power, with the knee rounded as turbulence rounds it."""
    speed_ms = np.append(np.arange(cut_in_ms, cut_out_ms, 0.5), cut_out_ms)
    available_kw = wind_power_kw(speed_ms, rotor_diameter_m) * _USUAL_POWER_COEFFICIENT
    power_kw = available_kw * (1 - (cut_in_ms / speed_ms) ** 6)
    power_kw = (power_kw / (1 + (power_kw / rated_power_kw) ** 8) ** (1 / 8)).round()
    return build_curve(speed_ms, power_kw, estimate_thrust(speed_ms, power_kw, rotor_diameter_m))
