"""How net yield and LCOE answer to one input at a time (after Wade 2018, section 5.1)."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from wakefield.analysis.variants import Tick, changed, scaled, with_speeds_times, with_wind
from wakefield.economics import Appraisal
from wakefield.economics.model import Phase
from wakefield.energy.conditions import prepare
from wakefield.energy.wakes.model import Rotor
from wakefield.measurement import measure
from wakefield.optimizers.wind_table import with_wind_table
from wakefield.study import Farm, Study
from wakefield.study.wind import shear_of

SPEED_STEP = 0.05

Variant = Callable[[int], Study]
"""The study with an input lowered (−1) or raised (+1)."""


@dataclass(frozen=True)
class Swing:
    """The figures with one input lowered, and with it raised."""

    name: str
    change: str
    net_aep_gwh: tuple[float, float]
    lcoe_per_mwh: tuple[float, float] | None


def tornado(study: Study, farm: Farm, tick: Tick) -> list[Swing]:
    """The inputs that have an effect on this study, the wind speed first."""
    base = measure(study, farm, kept=True)
    swings: list[Swing] = []
    for name, change, variant in _physical_inputs(study, farm):
        tick()
        low, high = (measure(variant(sign), farm, kept=True) for sign in (-1, 1))
        lcoe = _pair(*(each.appraisal.lcoe_per_mwh if each.appraisal else None for each in (low, high)))
        if not swings or not all(math.isclose(each.net_aep_gwh, base.net_aep_gwh) for each in (low, high)):
            swings.append(Swing(name, change, (low.net_aep_gwh, high.net_aep_gwh), lcoe))
    if base.appraisal is not None and base.appraisal.lcoe_per_mwh is not None:
        for name, change, (lowered, raised) in _money_inputs(base.appraisal):
            if lowered != raised:
                swings.append(Swing(name, change, (base.net_aep_gwh, base.net_aep_gwh), _pair(lowered, raised)))
    return swings


def _pair(low: float | None, high: float | None) -> tuple[float, float] | None:
    return None if low is None or high is None else (low, high)


def _physical_inputs(study: Study, farm: Farm) -> Iterator[tuple[str, str, Variant]]:
    prepared, sectors = prepare(study, farm.kinds), study.wind.sectors
    # The decay that follows from the ground differs between hub heights, and a study can give only one.
    mean_rotor = prepared.conditions.rotors[farm.kind_index[~farm.existing]].mean(axis=0)
    climate, rotor = prepared.climate, Rotor(*mean_rotor.tolist())
    yield "Wind speed", "±5 %", lambda sign: with_speeds_times(study, 1 + SPEED_STEP * sign)
    if sectors is not None:
        shapes = {sign: changed(sectors, weibull_k=scaled(sectors.weibull_k, 1 + 0.1 * sign)) for sign in (-1, 1)}
        yield "Weibull shape", "±10 %", lambda sign: with_wind(study, sectors=shapes[sign])

    def turned(sign: int) -> Study:
        return with_wind_table(study, climate.direction_deg + 15 * sign, climate.speed_ms, climate.probability)

    yield "Wind direction", "±15°", turned
    yield _shear(study)
    if prepared.wake.uses_turbulence:
        yield (
            "Turbulence",
            "±25 %",
            lambda sign: with_wind(study, turbulence_intensity=rotor.turbulence * (1 + sign / 4)),
        )
    else:
        models = {sign: changed(study.model, wake_decay=rotor.decay * (1 + sign / 4)) for sign in (-1, 1)}
        yield "Wake decay", "±25 %", lambda sign: changed(study, model=models[sign])


def _shear(study: Study) -> tuple[str, str, Variant]:
    shear = shear_of(study.wind, study.site.kind)
    if shear.roughness_m is not None:
        shears = {sign: changed(shear, roughness_m=shear.roughness_m * (1 + sign / 2)) for sign in (-1, 1)}
        return "Roughness", "±50 %", lambda sign: with_wind(study, shear=shears[sign])
    shears = {sign: changed(shear, exponent=(shear.exponent or 0) + 0.05 * sign) for sign in (-1, 1)}
    return "Shear exponent", "±0.05", lambda sign: with_wind(study, shear=shears[sign])


def _money_inputs(appraisal: Appraisal) -> Iterator[tuple[str, str, list[float | None]]]:
    lcoe, finance = appraisal.lcoe_per_mwh or 0.0, appraisal.finance
    phases: dict[Phase, str] = {"investment": "Investment", "operation": "Operating costs"}
    for phase, name in phases.items():
        part = appraisal.levelising[phase] * appraisal.bill.total(phase)
        yield name, "±10 %", [lcoe - 0.1 * part, lcoe + 0.1 * part]
    if finance is not None:
        rates = [changed(finance, discount_rate=finance.discount_rate + step) for step in (-0.01, 0.01)]
        yield "Discount rate", "±1 point", [replace(appraisal, finance=each).lcoe_per_mwh for each in rates]
        lives = [changed(finance, lifetime_years=max(finance.lifetime_years + step, 1)) for step in (-5, 5)]
        yield "Lifetime", "±5 years", [replace(appraisal, finance=each).lcoe_per_mwh for each in lives]
