"""The cost of energy and the worth of a project (Lo 2020, section 2.4, with the annuity of Herzog 2022, eq. 12).

The investment is paid at the start, everything else at the end of its year. All is in real terms and before tax.
"""

import math
from dataclasses import dataclass

import numpy as np

from wakefield.study.values import Floats

_LOWEST_RETURN = -0.999
_HIGHEST_RETURN = 1e9


def annuity_factor(discount_rate: float, years: int) -> float:
    """What a payment of 1 at the end of each year is worth now."""
    if abs(discount_rate) < 1e-12:
        return float(years)
    return -math.expm1(-years * math.log1p(discount_rate)) / discount_rate


@dataclass(frozen=True)
class CashFlow:
    """The same amount in and out each year, between an investment and the cost of taking the farm down."""

    investment: float
    revenue_per_year: float
    operation_per_year: float
    decommissioning: float
    years: int

    @property
    def surplus_per_year(self) -> float:
        return self.revenue_per_year - self.operation_per_year

    def present_costs(self, discount_rate: float) -> float:
        running = self.operation_per_year * annuity_factor(discount_rate, self.years)
        return self.investment + running + self.decommissioning * (1 + discount_rate) ** -self.years

    def present_revenue(self, discount_rate: float) -> float:
        return self.revenue_per_year * annuity_factor(discount_rate, self.years)

    def npv(self, discount_rate: float) -> float:
        return self.present_revenue(discount_rate) - self.present_costs(discount_rate)

    def irr(self) -> float | None:
        """The highest rate at which the net present value is zero, where there is one and something is invested."""
        from scipy.optimize import brentq, minimize_scalar

        if not 0 < self.surplus_per_year < _HIGHEST_RETURN * self.investment:
            return None
        low, high = 0.0, 1 + self.surplus_per_year / self.investment
        if self.npv(0) <= 0:
            low = max(_LOWEST_RETURN, 1e-200 ** (1 / self.years) - 1)  # Lower rates overflow.
            if self.npv(low) <= 0:  # A dear decommissioning: the value rises with the rate before it falls.
                bounds = (math.log1p(low), math.log1p(high))
                peak = minimize_scalar(lambda at: -math.asinh(self.npv(math.expm1(at))), bounds=bounds).x
                low = math.expm1(peak)
        return float(brentq(self.npv, low, high, maxiter=500)) if self.npv(low) > 0 else None

    def payback_years(self, discount_rate: float) -> float | None:
        """When the discounted surplus has repaid the investment, if the project pays within its lifetime."""
        if self.surplus_per_year <= 0 or self.npv(discount_rate) < 0:
            return None
        plain_years = self.investment / self.surplus_per_year
        if discount_rate == 0:
            return plain_years
        if plain_years * discount_rate >= 1:  # Only by rounding, on the very edge of paying.
            return float(self.years)
        return -math.log1p(-plain_years * discount_rate) / math.log1p(discount_rate)

    def by_year(self) -> Floats:
        """What is gained in each year, from year 0, in which the farm is built."""
        flows = np.full(self.years + 1, self.surplus_per_year)
        flows[0] = -self.investment
        flows[-1] -= self.decommissioning
        return flows


def mean_tariff(tariffs: tuple[float, ...], slot_energy: Floats) -> float:
    """The price that a MWh fetches, given prices and the farm's yield for equal parts of the day."""
    if not slot_energy.sum() > 0:
        return sum(tariffs) / len(tariffs)
    hourly = np.repeat(tariffs, 24 // len(tariffs))
    return float(np.average(hourly, weights=np.repeat(slot_energy, 24 // len(slot_energy))))
