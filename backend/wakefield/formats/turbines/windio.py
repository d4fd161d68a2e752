"""Turbines as windIO plant files describe them, in version 2 and in the dialect before it."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from wakefield.errors import InputError, naming
from wakefield.formats.turbines.curves import build_curve, estimate_thrust, wind_power_kw
from wakefield.study.turbines import Cubic, TurbineType
from wakefield.study.validation import validated
from wakefield.study.values import Floats

_TABULATED_MS = np.arange(0, 100, 0.1).round(1)
_RATINGS = {"cut_in_ms": "cutin_wind_speed", "rated_ms": "rated_wind_speed", "cut_out_ms": "cutout_wind_speed"}


def windio_turbine(turbine: Any) -> TurbineType:
    """A turbine given by a power curve, a Cp curve, or its rated power and speeds. windIO's power is in watts."""
    performance = turbine.get("performance") if isinstance(turbine, Mapping) else None
    if not isinstance(performance, Mapping):
        raise InputError("a windIO turbine needs the keys performance, hub_height and rotor_diameter.")
    diameter_m = _required(turbine, "rotor_diameter")
    with naming("performance"):
        form = _performance(performance, diameter_m)
    name = " ".join(str(turbine.get("name", "")).split())[:200]
    sizes = {"rotor_diameter_m": diameter_m, "hub_height_m": _required(turbine, "hub_height")}
    return validated(TurbineType, {**sizes, **form, "source": f"windIO: {name}" if name else "windIO"})


def _performance(performance: Mapping[str, Any], diameter_m: float) -> dict[str, Any]:
    thrust = _pairs(performance, "Ct") if "Ct_curve" in performance else None
    if "power_curve" in performance:
        speed_ms, power_w = _pairs(performance, "power")
        power_kw = power_w / 1000
    elif "Cp_curve" in performance:
        speed_ms, power_kw = _from_efficiency(performance, diameter_m)
    else:
        ratings = {key: _required(performance, name) for key, name in _RATINGS.items()}
        rated_kw = _required(performance, "rated_power") / 1000
        cubic = validated(Cubic, {**ratings, "rated_power_kw": rated_kw, "thrust_coefficient": 0})
        speed_ms = np.union1d(_TABULATED_MS, list(ratings.values()))
        speed_ms = speed_ms[(speed_ms >= cubic.cut_in_ms) & (speed_ms <= cubic.cut_out_ms)]
        if thrust is not None and np.ptp(running := np.interp(speed_ms[1:-1], *thrust)) < 1e-9:
            return {"cubic": cubic.replace(thrust_coefficient=float(running[0]))}
        power_kw = rated_kw * ((speed_ms - cubic.cut_in_ms) / (cubic.rated_ms - cubic.cut_in_ms)).clip(max=1) ** 3
    power = build_curve(speed_ms, power_kw, np.zeros_like(speed_ms))
    low_ms = max(_optional(performance, "cutin_wind_speed") or 0, power.speed_ms[0])
    high_ms = min(_optional(performance, "cutout_wind_speed") or np.inf, power.speed_ms[-1])
    speed_ms = np.unique(np.append(power.speed_ms, [] if thrust is None else thrust[0]).clip(low_ms, high_ms).round(9))
    power_kw = np.interp(speed_ms, power.speed_ms, power.power_kw)
    if thrust is None:
        estimate = estimate_thrust(speed_ms, power_kw, diameter_m)
        return {"curve": build_curve(speed_ms, power_kw, estimate), "estimated": ["thrust_coefficient"]}
    return {"curve": build_curve(speed_ms, power_kw, np.interp(speed_ms, *thrust))}


def _from_efficiency(performance: Mapping[str, Any], diameter_m: float) -> tuple[Floats, Floats]:
    given_ms, coefficient = _pairs(performance, "Cp")
    rated_kw = (_optional(performance, "rated_power") or np.inf) / 1000
    share = _optional(performance, "generator_efficiency") or 1
    # Power is what changes smoothly between the given speeds: Cp falls with the cube of the speed above rated.
    return given_ms, (wind_power_kw(given_ms, diameter_m) * coefficient * share).clip(max=rated_kw)


def _pairs(performance: Mapping[str, Any], quantity: str) -> tuple[Floats, Floats]:
    curve = performance[f"{quantity}_curve"]
    speeds, values = (_numbers(curve, f"{quantity}_{part}") for part in ("wind_speeds", "values"))
    if speeds.ndim != 1 or speeds.shape != values.shape or len(speeds) < 2 or (np.diff(speeds) < 0).any():
        raise InputError(f"{quantity}_curve needs two lists of the same length, with speeds that rise.")
    return speeds, values


def _numbers(holder: Any, key: str) -> Floats:
    given = holder.get(key) if isinstance(holder, Mapping) else None
    try:
        numbers = np.array(given.get("data") if isinstance(given, Mapping) else given, dtype=float)
    except (TypeError, ValueError, OverflowError):
        numbers = np.array(np.nan)
    if not (np.abs(numbers) < 1e12).all():
        raise InputError(f"{key} is missing, or holds something other than numbers.")
    return numbers


def _required(holder: Mapping[str, Any], key: str) -> float:
    number = _numbers(holder, key)
    if number.size != 1:
        raise InputError(f"{key} must be one number.")
    return float(number.item())


def _optional(holder: Mapping[str, Any], key: str) -> float | None:
    return None if holder.get(key) is None else _required(holder, key)
