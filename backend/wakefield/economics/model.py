"""What a cost model is given, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from wakefield.study import Kind
from wakefield.study.money import TurbinePrice
from wakefield.study.values import Floats, Integers

Phase = Literal["investment", "operation", "decommissioning"]


class Line(NamedTuple):
    """One item of a bill. `operation` is paid each year, and `decommissioning` at the end of the last."""

    name: str
    phase: Phase
    amount: float | Floats


@dataclass(frozen=True, eq=False)
class Turbines:
    """The turbines to price: those of a farm, or one at each of many places."""

    kinds: tuple[Kind, ...]
    kind_index: Integers
    depth_m: Floats
    sailing_m: Callable[[int], Floats]
    """Each one's share of the way that a vessel sails which serves so many on a trip."""

    def each(self, figure: Callable[[Kind], float]) -> Floats:
        return np.array([figure(kind) for kind in self.kinds], dtype=float)[self.kind_index]

    @property
    def rated_mw(self) -> Floats:
        return self.each(rated_mw)


@dataclass(frozen=True)
class CostModel:
    """Each function takes the study's costs first. Every bill is linear, so that its parts can be priced apart."""

    turbines: Callable[[Any, Turbines], list[Line]]
    """What grows with the turbines, with an amount for each."""
    farm: Callable[[Any, int], list[Line]]
    """What is paid once, given the number of substations."""
    cables: Callable[[Any, Floats, Floats, Floats], list[Line]]
    """An amount for each link, given its length, the price of a metre, and the height of its ends above the seabed."""
    uses_depth: Callable[[Any], bool]
    per_mwh: Callable[[Any], float] = lambda _: 0.0
    """The running cost of each MWh that is sold."""
    overheads: Callable[[Any, list[Line]], list[Line]] = lambda *_: []
    """What is charged as a share of other lines."""


def rated_mw(kind: Kind) -> float:
    return kind.type.rated_power_kw / 1000


def quoted(prices: tuple[TurbinePrice, ...], kind: Kind, otherwise: float) -> float:
    """The price quoted for this type at this hub height, or else for the type at any."""
    by_height = {quote.hub_height_m: quote.price for quote in prices if quote.type == kind.name}
    return by_height.get(kind.hub_height_m, by_height.get(None, otherwise))


def total(lines: list[Line], phase: Phase) -> float | Floats:
    return sum((line.amount for line in lines if line.phase == phase), 0.0)
