"""Ohmic and dielectric losses, for each link in each wind state (Wade 2018, 3.3.3; Pillai et al. 2017, 2.2)."""

import math

import numpy as np

from wakefield.cables.network import Network
from wakefield.compiled import leaf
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


@leaf
def square_flows(
    power_kw: Floats, hours: Floats, rows: Integers, parent: Integers, order: Integers, flow: Floats, squares: Floats
) -> None:
    """Add to `squares` each link's kW² × hours by speed. `order` has children before their parents."""
    for direction in range(len(hours)):
        for link in order:
            row, to = rows[link], parent[link]
            for speed in range(hours.shape[1]):
                carried = flow[link, speed] + power_kw[direction, row, speed]
                squares[link, speed] += carried * carried * hours[direction, speed]
                flow[to, speed] += carried
                flow[link, speed] = 0.0


def losses_gwh_per_m(network: Network, power_kw: Floats, hours: Floats, hours_per_year: float) -> Floats:
    """What a metre of each link loses in a year, given (directions, turbines, speeds) of power and their hours."""
    task = network.task
    flow, squares = np.zeros((len(task.points), hours.shape[1])), np.zeros((task.count, hours.shape[1]))
    square_flows(power_kw, hours, task.turbines, network.parent, network.load_w.argsort(), flow, squares)
    ohmic, dielectric = _coefficients(task.cables)[:, network.type_index]
    return np.asarray((ohmic * squares.sum(axis=1) + dielectric * hours_per_year) / _WH_PER_GWH)
