"""Every objective as yield less a price, so that one move can be judged on its own.

Near a given layout, an objective changes with yield and with cost in a fixed ratio. Costs are converted to GWh a year
at that ratio: a price for each kind at each place, and one for each metre of each cable of the present network.
"""

import math
from typing import NamedTuple

import numpy as np

from wakefield.compiled import leaf
from wakefield.optimizers.region import CELLS, Regions
from wakefield.study.values import Floats, Integers


class Prices(NamedTuple):
    """In GWh a year."""

    spot: Floats
    """(placeable kinds, cells), at the centres of the regions' cells."""
    parent: Integers
    """(turbines,): where each turbine's cable leads. A turbine, or −1, −2, … for a substation. Empty without cables."""
    per_metre: Floats
    """(turbines,)."""
    substations_m: Floats


def free_of_charge(kinds: int) -> Prices:
    return Prices(np.zeros((kinds, CELLS * CELLS)), np.empty(0, dtype=np.int64), np.empty(0), np.empty((0, 2)))


@leaf
def spot_price(prices: Prices, regions: Regions, x: float, y: float, kind: int) -> float:
    """The price of a turbine at a point, without its cables."""
    east = min(max((x - regions.west) / regions.cell_m - 0.5, 0.0), CELLS - 1.001)
    north = min(max((y - regions.south) / regions.cell_m - 0.5, 0.0), CELLS - 1.001)
    cell, right, up, spot = int(north) * CELLS + int(east), east - int(east), north - int(north), prices.spot
    lower = spot[kind, cell] + right * (spot[kind, cell + 1] - spot[kind, cell])
    upper = spot[kind, cell + CELLS] + right * (spot[kind, cell + CELLS + 1] - spot[kind, cell + CELLS])
    return float(lower + up * (upper - lower))


@leaf
def cable_price(prices: Prices, positions_m: Floats, turbine: int, x: float, y: float) -> float:
    """The price of the cables that end at a turbine, were it at this point."""
    price = 0.0
    for child in range(len(prices.parent)):
        parent = prices.parent[child]
        if child == turbine or parent == turbine:
            ends, end = (prices.substations_m, -1 - parent) if parent < 0 else (positions_m, child + parent - turbine)
            price += prices.per_metre[child] * math.sqrt((ends[end, 0] - x) ** 2 + (ends[end, 1] - y) ** 2)
    return price
