"""Costs and finance."""

import numpy as np

from wakefield.economics.appraisal import Appraisal
from wakefield.economics.bill import Cabling, OffGridError, bill_for, cable_cost_per_m, required, spot_cost
from wakefield.economics.finance import CashFlow, annuity_factor, mean_tariff
from wakefield.economics.voyages import sailed_m

__all__ = [
    "Appraisal",
    "Cabling",
    "OffGridError",
    "annuity_factor",
    "bill_for",
    "cable_cost_per_m",
    "mean_tariff",
    "required",
    "spot_cost",
    "warm_up",
]


def warm_up() -> None:
    """Compile the kernel, and load the root finder."""
    sailed_m(np.ones((2, 2)), 2)
    CashFlow(investment=1, revenue_per_year=1, operation_per_year=0, decommissioning=0, years=2).irr()
