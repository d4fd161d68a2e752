"""What an optimiser can aim for."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from wakefield.economics import Appraisal, OffGridError, required
from wakefield.energy import annual_yield
from wakefield.errors import InputError
from wakefield.measurement import measure
from wakefield.study import Farm, Study

ObjectiveName = Literal["aep", "efficiency", "lcoe", "npv", "irr", "payback"]

_UNPRICED = -1e30


@dataclass(frozen=True)
class Rating:
    """How good a farm is."""

    score: float
    """Higher is better, for every objective, and it is defined for every farm."""
    value: float | None
    """The objective's figure in its own unit, where there is one."""


UNCABLED = Rating(1e6 * _UNPRICED, None)
"""Of a mix of types that the study's cables cannot carry."""


@dataclass(frozen=True)
class Objective:
    """An entry of the registry. `rate` takes a study, a farm with its neighbours, and a number of threads."""

    title: str
    unit: str
    higher_is_better: bool
    rate: Callable[[Study, Farm, int | None], Rating]
    needs_costs: bool = False


def _aep(study: Study, farm: Farm, threads: int | None) -> Rating:
    aep_gwh = float(annual_yield(study, farm, threads=threads).aep_gwh[~farm.existing].sum())
    return Rating(aep_gwh, aep_gwh)


def _efficiency(study: Study, farm: Farm, threads: int | None) -> Rating:
    energy = annual_yield(study, farm, threads=threads)
    no_wake_gwh = float(energy.no_wake_aep_gwh[~farm.existing].sum())
    share = float(energy.aep_gwh[~farm.existing].sum()) / no_wake_gwh if no_wake_gwh else 1.0
    return Rating(share, share)


def _priced(judge: Callable[[Appraisal], Rating], *, sells: bool = True) -> Callable[[Study, Farm, int | None], Rating]:
    """Rate by money. Farms that cannot be priced come last, by how many of their turbines are off the depth grid."""

    def rate(study: Study, farm: Farm, threads: int | None) -> Rating:
        if required(study)[1].tariff_per_mwh is None and sells:
            raise InputError("This objective needs a tariff. Give finance.tariff_per_mwh, or optimise for lcoe.")
        measured = measure(study, farm, threads)
        if measured.appraisal is not None:
            return judge(measured.appraisal)
        if isinstance(measured.setback, OffGridError):
            return Rating(_UNPRICED * (1 + measured.setback.count), None)
        if measured.setback is not None:
            raise measured.setback
        return Rating(_UNPRICED, None)

    return rate


def _lcoe(appraisal: Appraisal) -> Rating:
    lcoe = appraisal.lcoe_per_mwh
    return Rating(_UNPRICED if lcoe is None else -lcoe, lcoe)


def _npv(appraisal: Appraisal) -> Rating:
    return Rating(appraisal.npv or 0.0, appraisal.npv)


def _irr(appraisal: Appraisal) -> Rating:
    irr = appraisal.irr
    return Rating(_cover(appraisal) - 2 if irr is None else irr, irr)


def _payback(appraisal: Appraisal) -> Rating:
    years = appraisal.payback_years
    return Rating(_cover(appraisal) - 2 - appraisal.cash_flow.years if years is None else -years, years)


def _cover(appraisal: Appraisal) -> float:
    """The share of its costs that a farm earns back, which ranks those without a return below those with one."""
    assert appraisal.finance is not None
    flow, rate = appraisal.cash_flow, appraisal.finance.discount_rate
    return flow.present_revenue(rate) / max(flow.present_costs(rate), 1.0)


OBJECTIVES: dict[ObjectiveName, Objective] = {
    "aep": Objective("Yield", "GWh", True, _aep),
    "efficiency": Objective("Efficiency", "fraction", True, _efficiency),
    "lcoe": Objective("Cost of energy", "per MWh", False, _priced(_lcoe, sells=False), needs_costs=True),
    "npv": Objective("Net present value", "currency", True, _priced(_npv), needs_costs=True),
    "irr": Objective("Internal rate of return", "fraction", True, _priced(_irr), needs_costs=True),
    "payback": Objective("Payback", "years", False, _priced(_payback), needs_costs=True),
}
