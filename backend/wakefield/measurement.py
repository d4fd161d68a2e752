"""A farm's yield, cables and money, without the checks and the presentation: what an optimiser's loop needs."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from wakefield.cables import Network, flow_order, losses_gwh_per_m, quick_network
from wakefield.economics import Appraisal, Cabling, annuity_factor, bill_for, cable_cost_per_m, mean_tariff, required
from wakefield.energy import Yield, annual_yield
from wakefield.energy.wakes.model import NO_CABLES
from wakefield.errors import InputError
from wakefield.study import Farm, Study
from wakefield.study.values import Floats, Integers

MWH_PER_GWH = 1000


@dataclass(frozen=True, eq=False)
class Measurement:
    """Totals are those of the planned turbines."""

    energy: Yield
    aep_gwh: float
    net_aep_gwh: float
    network: Network | None
    link_losses_gwh_per_m: Floats
    cable_loss: float
    """The share of the yield that the cables lose."""
    appraisal: Appraisal | None
    setback: InputError | None
    """Why the farm has no cables or no price, although its study asks for them."""


def measure(study: Study, farm: Farm, threads: int | None = None, *, kept: bool = False) -> Measurement:
    """Measure a farm with its neighbours. With `kept`, cables that the study keeps for this layout are used."""
    planned = ~farm.existing
    network, appraisal, setback = None, None, None
    if study.cables and planned.any():
        try:
            network = quick_network(study, farm, kept=kept)
        except InputError as error:
            setback = error
    cables = flow_order(network, len(farm)) if network else NO_CABLES
    energy = annual_yield(study, farm, by_state=_needs_slots(study), cables=cables, threads=threads)
    aep_gwh = float(energy.aep_gwh[planned].sum())
    per_metre, cable_loss = np.empty(0), 0.0
    if network is not None:
        per_metre = losses_gwh_per_m(network, energy.squared_flow, study.model.hours_per_year)
        cable_loss = min(float(per_metre @ network.length_m) / aep_gwh, 1.0) if aep_gwh > 0 else 0.0
    net_gwh = aep_gwh * _kept_share(study) * (1 - cable_loss)
    if study.costs and planned.any() and setback is None:
        net_mwh = MWH_PER_GWH * net_gwh
        try:
            bill = bill_for(study, study.costs, farm, _cabling(network) if network else None, net_mwh)
            appraisal = Appraisal(study.costs, study.finance, bill, net_mwh, _tariff(study, farm, energy))
        except InputError as error:
            setback = error
    return Measurement(energy, aep_gwh, net_gwh, network, per_metre, cable_loss, appraisal, setback)


def _kept_share(study: Study) -> float:
    return float(math.prod(1 - fraction for _, fraction in study.losses))


def _cabling(network: Network) -> Cabling:
    substations = len(network.substations_m)
    return Cabling(network.length_m, network.cost_per_m, network.parent, substations, network.crossing_cost)


def _needs_slots(study: Study) -> bool:
    return bool(study.wind.slots and study.finance and isinstance(study.finance.tariff_per_mwh, tuple))


def _tariff(study: Study, farm: Farm, energy: Yield) -> float | None:
    tariff = study.finance.tariff_per_mwh if study.finance else None
    if not isinstance(tariff, tuple):
        return tariff
    if not study.wind.slots:
        return mean_tariff(tariff, np.ones(1))
    farm_kw = (~farm.existing).astype(float) @ energy.power_kw
    return mean_tariff(tariff, (energy.slot_hours * farm_kw).sum(axis=(1, 2)))


class Margins(NamedTuple):
    """What small changes to a measured farm are worth, as present values."""

    costs: float
    """All that it costs, less the part that grows with each MWh."""
    investment: float
    revenue_per_gwh: float
    """Of 1 GWh a year after wakes, less the costs that grow with it. The tariff counts as 0 where there is none."""
    discounted_mwh_per_gwh: float
    """The energy that is sold of 1 GWh a year after wakes."""
    parent: Integers
    """For each turbine of the farm, where its cable leads: a turbine, or substation −1, −2, … Empty without cables."""
    link_cost_per_m: Floats
    """For each turbine; its losses are valued at the cost of energy. 0 for an existing one."""
    substations_m: Floats


def margins(study: Study, farm: Farm, measured: Measurement) -> Margins:
    """The margins of a measurement that has an appraisal."""
    (_, finance), appraisal, network = required(study), measured.appraisal, measured.network
    assert appraisal is not None
    years = annuity_factor(finance.discount_rate, finance.lifetime_years)
    flow, per_mwh = appraisal.cash_flow, appraisal.bill.per_mwh
    costs = flow.present_costs(finance.discount_rate) - years * per_mwh * appraisal.net_mwh
    mwh_per_gwh = years * MWH_PER_GWH * _kept_share(study) * (1 - measured.cable_loss)
    revenue = ((appraisal.tariff_per_mwh or 0.0) - per_mwh) * mwh_per_gwh
    parent, link_cost, substations_m = np.empty(0, dtype=np.int64), np.empty(0), np.empty((0, 2))
    if network is not None:
        parent, link_cost, substations_m = np.full(len(farm), -1), np.zeros(len(farm)), network.substations_m
        lost = measured.link_losses_gwh_per_m * (costs / measured.aep_gwh if measured.aep_gwh > 0 else 0.0)
        parent[~farm.existing] = network.to
        link_cost[~farm.existing] = cable_cost_per_m(study, network.cost_per_m) + lost
    return Margins(costs, flow.investment, revenue, mwh_per_gwh, parent, link_cost, substations_m)
