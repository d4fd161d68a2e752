"""What one more turbine would add on each cell of a grid, by the quick stand-in for the wake model."""

import math
from typing import NamedTuple

import numpy as np

from wakefield.compiled import kernel, leaf, spread
from wakefield.optimizers.auto.estimate import Ledger, open_ledger, tally, worth
from wakefield.optimizers.auto.prices import Prices, spot_price
from wakefield.optimizers.auto.pricing import Pricing
from wakefield.optimizers.auto.surrogate import Surrogate, build_surrogate
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.placing import grid_in_area
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.rules import Rules, has_room, is_quiet, total_sound
from wakefield.optimizers.space import Design
from wakefield.study.values import Floats

# Shared among the kinds, so that looking at every cell takes a fraction of a second.
_MOST_CELLS = 24_000
_MOST_CELLS_OF_A_KIND = 8000
_SAME_GWH = 1e-9


class Link(NamedTuple):
    """A new turbine is joined to the nearest of some ends by the cheapest cable, at a price in GWh a year."""

    ends_m: Floats
    per_metre: float


class Cells:
    """A grid over the area of each kind."""

    def __init__(self, problem: Problem, kinds: list[int], cell_m: float) -> None:
        self._space, self._surrogate, self._pricing = problem.space, build_surrogate(problem.space), Pricing(problem)
        most = min(_MOST_CELLS_OF_A_KIND, _MOST_CELLS // len(kinds))
        self._points_m = {kind: grid_in_area(problem.space, kind, cell_m, most)[0] for kind in kinds}

    def best(self, design: Design, budget: Budget) -> list[tuple[int, Floats]]:
        """Each kind that still has room, with the cell where a turbine adds most. Of equal cells, the first."""
        space = self._space
        kind, points_m = next(iter(self._points_m.items()))
        prices = self._pricing.near(design if design.size else Design(points_m[:1], np.array([kind])), budget)
        ledger = open_ledger(space, self._surrogate, design)
        tally(self._surrogate, ledger)
        sound = total_sound(space.rules.noise, design.positions_m, design.kinds, design.size)
        cables = prices.per_metre[prices.per_metre > 0]
        ends_m = np.concatenate([prices.substations_m, ledger.positions_m[ledger.weight > 0]])
        link = Link(ends_m, float(cables.min()) if len(cables) and len(ends_m) else 0.0)

        def scan(kind: int) -> int:
            own = ledger._replace(sight=ledger.sight.copy(), own_squares=ledger.own_squares.copy())
            return _best_cell(self._surrogate, own, space.rules, sound, prices, link, self._points_m[kind], kind)

        cells = zip(self._points_m, spread(scan, self._points_m), strict=True)
        return [(kind, self._points_m[kind][cell]) for kind, cell in cells if cell >= 0]


@kernel
def _best_cell(
    surrogate: Surrogate,
    ledger: Ledger,
    rules: Rules,
    sound: Floats,
    prices: Prices,
    link: Link,
    points_m: Floats,
    kind: int,
) -> int:
    """The lawful cell with the most yield, less what it takes from the others and less its price; or −1."""
    best, most_gwh = -1, -np.inf
    for cell in range(len(points_m)):
        x, y = points_m[cell, 0], points_m[cell, 1]
        if has_room(rules, ledger.positions_m, ledger.kinds, -1, x, y, kind) and is_quiet(
            rules.noise, sound, x, y, kind
        ):
            gain_gwh = worth(surrogate, ledger, -1, x, y, kind, 0) - spot_price(prices, rules.regions, x, y, kind)
            gain_gwh -= _link_price(link, x, y)
            if best < 0 or gain_gwh > most_gwh + _SAME_GWH:
                best, most_gwh = cell, gain_gwh
    return best


@leaf
def _link_price(link: Link, x: float, y: float) -> float:
    if link.per_metre == 0:
        return 0.0
    squared = np.inf
    for end in range(len(link.ends_m)):
        squared = min(squared, (link.ends_m[end, 0] - x) ** 2 + (link.ends_m[end, 1] - y) ** 2)
    return link.per_metre * math.sqrt(squared)
