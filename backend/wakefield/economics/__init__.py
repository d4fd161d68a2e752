"""Costs and finance."""

from wakefield.economics.appraisal import Appraisal
from wakefield.economics.bill import Cabling, OffGridError, bill_for, cable_cost_per_m, required, spot_cost
from wakefield.economics.finance import annuity_factor, mean_tariff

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
]
