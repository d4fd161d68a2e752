"""Layouts from lattices, which win on open sites where the wind has few directions.

A lattice is six genes: its turn, the logarithms of its aspect and of its cell's size, its shear, and its offset along
both axes. The points deepest inside the area become turbines, and those that overhang are pulled onto the edge.
"""

import math
from typing import NamedTuple

import numpy as np

from wakefield.compiled import leaf
from wakefield.optimizers.auto.estimate import Ledger, open_ledger, tally
from wakefield.optimizers.auto.lane import Lane
from wakefield.optimizers.auto.prices import Prices, spot_price
from wakefield.optimizers.auto.surrogate import Surrogate
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.region import cell_of, nearest_edge
from wakefield.optimizers.rules import Rules, has_room
from wakefield.optimizers.space import Design
from wakefield.study.values import Floats

TURN, ASPECT, SIZE, SHEAR = range(4)
_LOW = np.array([0.0, -1.2, -0.12, -0.5, 0.0, 0.0])
_HIGH = np.array([np.pi, 1.2, 0.15, 0.5, 1.0, 1.0])
_MUTATION = np.array([0.1, 0.1, 1.0, 0.3, 2.0, 2.0])
# Where cables cost money, a farm may be better off in a part of its site.
_SMALLEST_PRICED_SIZE = -0.7
_OVERHANG = 0.8
_CROWDED_SHARE = 0.1
_MOST_POINTS = 200_000
_PAIR_STATES_PER_BATCH = 2e7
_LARGEST_BATCH = 250
_GENERATIONS = 4


class Field(NamedTuple):
    """What is the same for all lattices of a search."""

    area: int
    movable: int
    centre_m: tuple[float, float]
    half_size_m: tuple[float, float]
    step_m: float
    """The side of a square cell at which about the right number of points fit."""
    row_gap_m: float
    """Above zero, turbines stay on the lattice's rows, and these are at least so far apart."""
    cable_gwh_per_m: float


class Lattices:
    """Breeds lattices for turbines of the kinds that `start` has."""

    def __init__(self, lane: Lane, start: Design, prices: Prices, row_gap_m: float = 0, turn: float | None = None):
        self._lane, self._start, self._prices = lane, start, prices
        self._ledger = open_ledger(lane.space, lane.surrogate, start)
        kind = int(np.bincount(start.kinds).argmax())
        area = lane.space.areas[kind]
        west, south, east, north = area.bounds
        rim_m = area.length / 4
        self._field = Field(
            area=int(lane.space.rules.area_of[kind]),
            movable=start.size,
            centre_m=((west + east) / 2, (south + north) / 2),
            half_size_m=((east - west) / 2, (north - south) / 2),
            step_m=(rim_m + math.sqrt(rim_m**2 + start.size * area.area)) / start.size,
            row_gap_m=float(row_gap_m),
            cable_gwh_per_m=float(prices.per_metre.mean()) if prices.per_metre.size else 0.0,
        )
        self._low, self._high = _LOW.copy(), _HIGH.copy()
        if row_gap_m or prices.per_metre.size:
            self._low[SIZE] = _SMALLEST_PRICED_SIZE
        if turn is not None:
            self._low[TURN] = self._high[TURN] = turn
        self._batch = int(np.clip(_PAIR_STATES_PER_BATCH / lane.states_per_estimate(start), 1, _LARGEST_BATCH))

    def breed(self, budget: Budget) -> tuple[Design, Floats] | None:
        """The best of some random lattices, improved for a few generations, and its genes. It may break rules."""
        rng, span = self._lane.rng, self._high - self._low
        best, best_score = self._low, -math.inf
        for generation in range(1 + rng.integers(_GENERATIONS + 1)):
            if budget.exhausted:
                break
            count = math.ceil(min(self._batch, self._lane.estimates_left(budget) / 8))
            if generation == 0 or best_score == -math.inf:
                genes = rng.uniform(self._low, self._high, (count, len(span)))
            else:
                count = max(count // _GENERATIONS, 1)
                reach = _MUTATION * span * np.exp(rng.uniform(-5, -1.5, (count, 1)))
                genes = best + rng.normal(size=reach.shape) * reach
            scores = self._score(genes, budget)
            if scores.max() > best_score:
                best, best_score = genes[scores.argmax()], scores.max()
        if best_score == -math.inf:
            return None
        self._score(best[None], budget)
        return self._start.moved(self._ledger.positions_m[: self._start.size].copy()), best

    def _score(self, genes: Floats, budget: Budget) -> Floats:
        lane, scores, depth_m = self._lane, np.empty(len(genes)), np.empty(self._start.size)
        _score_all(lane.surrogate, lane.space.rules, self._prices, self._field, self._ledger, genes, depth_m, scores)
        lane.count_estimates(budget, len(genes))
        return scores


@leaf
def _score_all(
    surrogate: Surrogate,
    rules: Rules,
    prices: Prices,
    field: Field,
    ledger: Ledger,
    genes: Floats,
    depth_m: Floats,
    scores: Floats,
) -> None:
    """The worth of each lattice, or −infinity where its turbines do not fit. The last one stays in the ledger."""
    positions_m, kinds = ledger.positions_m, ledger.kinds
    for lattice in range(len(genes)):
        scores[lattice] = -math.inf
        link_m = _lay_out(rules, field, ledger, genes[lattice], depth_m)
        if math.isnan(link_m):
            continue
        crowded, price = 0, field.cable_gwh_per_m * link_m * field.movable
        for turbine in range(field.movable):
            x, y = positions_m[turbine, 0], positions_m[turbine, 1]
            crowded += not has_room(rules, positions_m, kinds, turbine, x, y, kinds[turbine])
            price += spot_price(prices, rules.regions, x, y, kinds[turbine])
        if crowded <= (0 if field.row_gap_m else _CROWDED_SHARE * field.movable):
            scores[lattice] = tally(surrogate, ledger) - price


@leaf
def _lay_out(rules: Rules, field: Field, ledger: Ledger, genes: Floats, depth_m: Floats) -> float:
    """Put the movable turbines on a lattice. Gives the distance between neighbours, or NaN if it has too few points."""
    side_m, stretch = field.step_m * math.exp(genes[SIZE]), math.exp(genes[ASPECT] / 2)
    along_m, gap_m, cosine, sine = side_m * stretch, side_m / stretch, math.cos(genes[TURN]), math.sin(genes[TURN])
    overhang_m = 0.0 if field.row_gap_m else _OVERHANG * side_m
    half_x, half_y = field.half_size_m[0] + overhang_m, field.half_size_m[1] + overhang_m
    rows = int((abs(sine) * half_x + abs(cosine) * half_y) / gap_m) + 1
    columns = int((abs(cosine) * half_x + abs(sine) * half_y) / along_m) + 1
    if gap_m < field.row_gap_m or 4 * rows * columns > _MOST_POINTS:
        return math.nan
    for turbine in range(field.movable):
        depth_m[turbine] = -math.inf
    shallowest = 0
    for row in range(-rows, rows):
        v, shift = (row + genes[5] % 1) * gap_m, (genes[4] + (row - math.floor(genes[5])) * genes[SHEAR]) % 1
        for column in range(-columns, columns):
            u = (column + shift) * along_m
            x, y = field.centre_m[0] + u * cosine - v * sine, field.centre_m[1] + u * sine + v * cosine
            depth, x, y = _onto_site(rules, field, ledger, x, y, max(-overhang_m, depth_m[shallowest]))
            if not math.isnan(depth):
                ledger.positions_m[shallowest, 0], ledger.positions_m[shallowest, 1] = x, y
                depth_m[shallowest] = depth
                for turbine in range(field.movable):
                    shallowest = turbine if depth_m[turbine] < depth_m[shallowest] else shallowest
    link_m = min(along_m, math.hypot(gap_m, (genes[SHEAR] - round(genes[SHEAR])) * along_m))
    return link_m if depth_m[shallowest] > -math.inf else math.nan


@leaf
def _onto_site(
    rules: Rules, field: Field, ledger: Ledger, x: float, y: float, least_m: float
) -> tuple[float, float, float]:
    """A point's depth in the area, and its nearest place there. NaN where it is too shallow, or the place is taken."""
    regions = rules.regions
    depth_m = regions.centre_depth_m[field.area, cell_of(regions, x, y)]
    if least_m - regions.cell_m < depth_m < regions.cell_m:
        depth_m, edge_x, edge_y = nearest_edge(regions, field.area, x, y)
        x, y = (edge_x, edge_y) if depth_m < 0 else (x, y)
    fixed_m, fixed_kinds = ledger.positions_m[field.movable :], ledger.kinds[field.movable :]
    free = depth_m > least_m and has_room(rules, fixed_m, fixed_kinds, -1, x, y, ledger.kinds[0])
    return depth_m if free else math.nan, x, y
