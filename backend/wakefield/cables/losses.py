"""Ohmic and dielectric losses, for each link in each wind state (Wade 2018, 3.3.3; Pillai et al. 2017, 2.2)."""

import math

import numpy as np

from wakefield.cables.network import Network
from wakefield.study.cables import Cables, CableType
from wakefield.study.memo import memoized
from wakefield.study.values import Floats, Integers

# A buried cable is rated by the heat that it can shed, so at its full load it loses about this, whatever its size.
_RATED_LOSS_W_PER_M = 65.0
_THINNEST_OHM_PER_KM = 0.5
_WH_PER_GWH = 1e9


def resistance_ohm_per_km(cable: CableType, voltage_kv: float) -> float:
    """The cable's own resistance, or that of a usual cable with its capacity."""
    if cable.resistance_ohm_per_km is not None:
        return cable.resistance_ohm_per_km
    return min(_RATED_LOSS_W_PER_M / 1000 * (voltage_kv / cable.capacity_mw) ** 2, _THINNEST_OHM_PER_KM)


@memoized()
def _coefficients(cables: Cables) -> Floats:
    """For each type, the W that a metre loses for each kW² that it carries, and the W that it loses regardless.

    Three cores lose 3 R I² = R P² / U² at a power factor of 1, and their insulation 2π f C U² tan δ.
    """
    volts = 1000 * cables.voltage_kv
    per_farad = 2 * math.pi * cables.frequency_hz * volts**2 * cables.loss_tangent
    ohmic = [resistance_ohm_per_km(cable, cables.voltage_kv) / 1000 / cables.voltage_kv**2 for cable in cables.types]
    return np.array([ohmic, [per_farad * cable.capacitance_uf_per_km * 1e-9 for cable in cables.types]])


def flow_order(network: Network, turbines: int) -> Integers:
    """The links as the wake sweep takes them: their ends among all of a farm's turbines, the least loaded first."""
    planned, order = network.task.turbines, network.load_w.argsort()
    return np.column_stack([planned[order], np.append(planned, turbines).take(network.parent[order], mode="clip")])


def losses_gwh_per_m(network: Network, squared_flow: Floats, hours_per_year: float) -> Floats:
    """What a metre of each link loses in a year, given the kW² × hours that leave each turbine of the farm."""
    ohmic, dielectric = _coefficients(network.task.cables)[:, network.type_index]
    return np.asarray((ohmic * squared_flow[network.task.turbines] + dielectric * hours_per_year) / _WH_PER_GWH)
