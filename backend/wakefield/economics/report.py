"""Costs and finance as they are presented."""

from dataclasses import dataclass

import numpy as np

from wakefield.economics.appraisal import Appraisal
from wakefield.economics.model import Phase
from wakefield.errors import InputError


@dataclass(slots=True)
class CostItem:
    """One item of the bill. That of the phase `operation` is paid each year."""

    name: str
    phase: Phase
    amount: float
    per_mwh: float | None
    """Its part of the cost of energy."""


@dataclass(slots=True)
class YearOfCash:
    """What is gained in one year, and the discounted sum up to its end. The farm is built in year 0."""

    year: int
    net: float
    discounted_total: float


@dataclass(frozen=True)
class FinanceFigures:
    """A figure is null where it is undefined, or where the study lacks the costs, finance or tariff that it needs."""

    lcoe_per_mwh: float | None
    npv: float | None
    irr: float | None
    payback_years: float | None
    currency: str | None
    investment: float | None
    operation_per_year: float | None
    decommissioning: float | None
    revenue_per_year: float | None
    items: tuple[CostItem, ...]
    cash_flow: tuple[YearOfCash, ...]
    warnings: tuple[str, ...]
    """What was assumed, or why the farm could not be priced."""


def finance_figures(appraisal: Appraisal | None, setback: InputError | None) -> FinanceFigures:
    if appraisal is None:
        warnings = (str(setback),) if setback else ()
        return FinanceFigures(None, None, None, None, None, None, None, None, None, (), (), warnings)
    flow, weights = appraisal.cash_flow, appraisal.levelising
    return FinanceFigures(
        lcoe_per_mwh=appraisal.lcoe_per_mwh,
        npv=appraisal.npv,
        irr=appraisal.irr,
        payback_years=appraisal.payback_years,
        currency=appraisal.costs.currency,
        investment=flow.investment,
        operation_per_year=flow.operation_per_year,
        decommissioning=flow.decommissioning,
        revenue_per_year=None if appraisal.tariff_per_mwh is None else flow.revenue_per_year,
        items=tuple(
            CostItem(name, phase, amount, amount * weights[phase] if weights else None)
            for (name, phase), amount in appraisal.bill.items.items()
            if amount
        ),
        cash_flow=_years(appraisal),
        warnings=appraisal.bill.warnings,
    )


def _years(appraisal: Appraisal) -> tuple[YearOfCash, ...]:
    if appraisal.finance is None or appraisal.tariff_per_mwh is None:
        return ()
    net = appraisal.cash_flow.by_year()
    totals = np.cumsum(net / (1 + appraisal.finance.discount_rate) ** np.arange(len(net)))
    return tuple(map(YearOfCash, range(len(net)), net.tolist(), totals.tolist()))
