"""From a bill and a yield to the figures by which a project is judged."""

from dataclasses import dataclass
from functools import cached_property

from wakefield.economics.bill import Bill
from wakefield.economics.finance import CashFlow, annuity_factor
from wakefield.economics.model import Phase
from wakefield.study.money import Costs, Finance, NrelCosts


@dataclass(frozen=True, eq=False)
class Appraisal:
    """A figure is None where it is undefined, or where the study lacks what it needs."""

    costs: Costs
    finance: Finance | None
    bill: Bill
    net_mwh: float
    tariff_per_mwh: float | None
    """The mean over the energy that is sold."""

    @cached_property
    def cash_flow(self) -> CashFlow:
        return CashFlow(
            investment=self.bill.total("investment"),
            revenue_per_year=(self.tariff_per_mwh or 0.0) * self.net_mwh,
            operation_per_year=self.bill.total("operation"),
            decommissioning=self.bill.total("decommissioning"),
            years=self.finance.lifetime_years if self.finance else 1,
        )

    @property
    def levelising(self) -> dict[Phase, float]:
        """What an amount of 1 in each phase adds to the cost of a MWh. Empty where that cost is undefined."""
        if self.net_mwh < 1e-9:
            return {}
        yearly = 1 / self.net_mwh
        if isinstance(self.costs, NrelCosts):
            return {"investment": self.costs.fixed_charge_rate * yearly, "operation": yearly}
        if self.finance is None:
            return {}
        rate, years = self.finance.discount_rate, self.finance.lifetime_years
        once = yearly / annuity_factor(rate, years)
        return {"investment": once, "operation": yearly, "decommissioning": once * (1 + rate) ** -years}

    @property
    def lcoe_per_mwh(self) -> float | None:
        """Discounted costs over discounted energy. The `nrel` model spreads its investment by its fixed charge rate."""
        weights = self.levelising
        return sum(weights[phase] * amount for (_, phase), amount in self.bill.items.items()) if weights else None

    @property
    def npv(self) -> float | None:
        return self.cash_flow.npv(self.finance.discount_rate) if self.finance and self._sells else None

    @property
    def irr(self) -> float | None:
        return self.cash_flow.irr() if self._sells else None

    @property
    def payback_years(self) -> float | None:
        return self.cash_flow.payback_years(self.finance.discount_rate) if self.finance and self._sells else None

    @property
    def _sells(self) -> bool:
        return self.tariff_per_mwh is not None
