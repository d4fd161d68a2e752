"""A study's wind and turbine kinds, made ready for the wake kernels once and kept for every layout."""

import math
from dataclasses import dataclass

import numpy as np

from wakefield.energy.climate import Climate, discretise
from wakefield.energy.curves import highest_thrust, operating_range_ms, pack_curves, power_and_thrust
from wakefield.energy.plateau import Shortcut, find_shortcut
from wakefield.energy.wakes import WAKE_MODELS
from wakefield.energy.wakes.model import Conditions, Rotor, WakeModel
from wakefield.study import Kind, Study
from wakefield.study.assumptions import Model
from wakefield.study.memo import memoized
from wakefield.study.spacing import north_offset_deg
from wakefield.study.turbines import STANDARD_AIR_KG_M3
from wakefield.study.values import Floats
from wakefield.study.wind import Wind, shear_of

_ROUGHNESS_M = {"onshore": 0.05, "offshore": 0.0002}
_TURBULENCE = {"onshore": 0.12, "offshore": 0.07}
_STATION_HEIGHT_M = 20
_FEW_DIRECTIONS = 72
_LEAST_KW_PER_M2 = 0.005


@dataclass(frozen=True, eq=False)
class Prepared:
    """What is the same for every layout of some turbine kinds."""

    wake: WakeModel
    climate: Climate
    conditions: Conditions
    shortcut: Shortcut | None
    no_wake_kwh: Floats
    """(kinds,): a year's yield of a turbine that stands alone."""
    warnings: tuple[str, ...]


def prepare(study: Study, kinds: tuple[Kind, ...]) -> Prepared:
    """The study's wind and wake model for at least one turbine kind."""
    return _prepare(study.wind, study.model, study.site.kind, north_offset_deg(study), kinds)


@memoized(size=32)
def _prepare(wind: Wind, model: Model, site_kind: str, offset_deg: float, kinds: tuple[Kind, ...]) -> Prepared:
    wake = WAKE_MODELS[model.wake]
    shear = shear_of(wind, site_kind)
    ratios = np.array([max(shear.speed_ratio(wind.height_m, kind.hub_height_m), 0.01) for kind in kinds])
    cuts_ms = np.array([operating_range_ms(kind.type) for kind in kinds]) / ratios[:, None]
    climate = discretise(wind, wind.slots, model.directions, offset_deg, tuple(np.unique(cuts_ms).tolist()))
    rotors = [_rotor(wind, model, site_kind, kind) for kind in kinds]
    largest_m = max(rotor.radius_m for rotor in rotors)
    thrusts = [min(highest_thrust(kind.type), 1.0) for kind in kinds]
    conditions = Conditions(
        direction_rad=np.radians(climate.direction_deg),
        hours=climate.probability * model.hours_per_year,
        free_speed_ms=np.outer(ratios, climate.speed_ms),
        curves=pack_curves(tuple(kind.type for kind in kinds)),
        hub_height_m=np.array([kind.hub_height_m for kind in kinds], dtype=float),
        rotors=np.array(rotors),
        cones=np.array([wake.cone(rotor, thrust, largest_m) for rotor, thrust in zip(rotors, thrusts, strict=True)]),
    )
    free_kw = [power_and_thrust(kind.type, conditions.free_speed_ms[index])[0] for index, kind in enumerate(kinds)]
    warnings = _wind_warnings(wind, model, site_kind, kinds) + _turbine_warnings(wind, kinds)
    no_wake_kwh = np.array(free_kw) @ conditions.hours.sum(axis=0)
    return Prepared(wake, climate, conditions, find_shortcut(conditions, kinds), no_wake_kwh, warnings)


def _rotor(wind: Wind, model: Model, site_kind: str, kind: Kind) -> Rotor:
    wake = WAKE_MODELS[model.wake]
    roughness_m = (wind.shear and wind.shear.roughness_m) or _ROUGHNESS_M[site_kind]
    from_ground = 0.5 / max(math.log(kind.hub_height_m / roughness_m), 1.0)
    return Rotor(
        radius_m=kind.rotor_diameter_m / 2,
        decay=(None if wake.fixed_decay else model.wake_decay) or wake.decay or from_ground,
        length_m=(model.wake_length_d or math.inf) * kind.rotor_diameter_m,
        turbulence=_TURBULENCE[site_kind] if wind.turbulence_intensity is None else wind.turbulence_intensity,
    )


def _wind_warnings(wind: Wind, model: Model, site_kind: str, kinds: tuple[Kind, ...]) -> tuple[str, ...]:
    scaled = any(kind.hub_height_m != wind.height_m for kind in kinds)
    warnings = list(wind.notes)
    if wind.assumed:
        warnings.append("The wind is a placeholder, not that of this site.")
    if scaled and wind.shear is None:
        exponent = shear_of(wind, site_kind).exponent
        warnings.append(f"The wind has no shear, so an exponent of {exponent} is assumed to reach the hubs.")
    if scaled and wind.height_m <= _STATION_HEIGHT_M:
        warnings.append(f"The wind is given at {wind.height_m:g} m. Scaled up to a hub, it gives only a rough yield.")
    if WAKE_MODELS[model.wake].uses_turbulence and wind.turbulence_intensity is None:
        warnings.append(f"The wind has no turbulence_intensity, so {_TURBULENCE[site_kind]} is assumed.")
    if model.directions != "as_given" and model.directions < _FEW_DIRECTIONS:
        warnings.append(f"With only {model.directions} directions, wakes between them are missed. Use 360.")
    return tuple(warnings)


def _turbine_warnings(wind: Wind, kinds: tuple[Kind, ...]) -> tuple[str, ...]:
    warnings, density = [], wind.air_density_kg_m3
    unusual_air = density is not None and not math.isclose(density, STANDARD_AIR_KG_M3, rel_tol=0.01)
    for name, turbine_type in {kind.name: kind.type for kind in kinds}.items():
        if (thrust := highest_thrust(turbine_type)) > 1:
            warnings.append(f"The thrust coefficient of '{name}' reaches {thrust:.3g}; it is capped at 1.")
        rated_kw, diameter_m = turbine_type.rated_power_kw, turbine_type.rotor_diameter_m
        if rated_kw < _LEAST_KW_PER_M2 * math.pi * diameter_m**2 / 4:
            warnings.append(f"'{name}' has only {rated_kw:g} kW for a rotor of {diameter_m:g} m. Is its power in MW?")
        if unusual_air and turbine_type.air_density_kg_m3 != density:
            warnings.append(
                f"The air density of {density:g} kg/m³ is not applied to '{name}', "
                "which would need a curve and the air_density_kg_m3 that it holds for."
            )
        if turbine_type.estimated:
            warnings.append(f"The turbine type '{name}' has estimated values: {', '.join(turbine_type.estimated)}.")
    return tuple(warnings)
