"""The annealer's inner loop: lift one turbine, try it in a few places, put it down."""

import math
from typing import NamedTuple

from wakefield.compiled import leaf
from wakefield.optimizers.auto.estimate import Ledger, worth
from wakefield.optimizers.auto.prices import Prices, cable_price, spot_price
from wakefield.optimizers.auto.surrogate import Surrogate
from wakefield.optimizers.region import inside_or_on_edge, nearest_edge
from wakefield.optimizers.rules import Rules, add_sound, has_room, is_quiet
from wakefield.study.values import Floats

TRIES = 8
"""Lifting and putting down cost a try each, so a turbine gets several tries at a time."""
DICE = 5
_JUMP_SHARE = 0.08
_EDGE_SHARE = 0.08
_KIND_SHARE = 0.15


class Freedom(NamedTuple):
    """How turbines may move."""

    spots: Floats
    """(placeable kinds, spots, 2), to jump to."""
    kind_choices: int
    """A turbine may become any of the first so many kinds; with 0 it keeps its own."""
    row_normal: tuple[float, float]
    row_offsets_m: Floats
    """The straight rows that turbines keep to, by their distance from the origin along the normal. May be empty."""


class Heat(NamedTuple):
    """How bold the moves are."""

    temperature_gwh: float
    shortest_step_m: float
    longest_step_m: float


@leaf
def visit(
    surrogate: Surrogate,
    rules: Rules,
    prices: Prices,
    freedom: Freedom,
    heat: Heat,
    ledger: Ledger,
    sound: Floats,
    first: int,
    movable: int,
    dice: Floats,
    changes: Floats,
) -> None:
    """Visit turbines in turn, from `first`. `dice` is (visits, TRIES, DICE), uniform in [0, 1).

    `changes`, (visits, TRIES), gets the change in worth of each lawful try, and NaN for the others.
    """
    positions_m, kinds = ledger.positions_m, ledger.kinds
    for turn in range(len(dice)):
        turbine = (first + turn) % movable
        x, y, kind = positions_m[turbine, 0], positions_m[turbine, 1], kinds[turbine]
        present = 0.0
        # Lifting is step −1 and putting down is the last, so that `worth` is compiled into this loop only once.
        for step in range(-1, TRIES + 1):
            book = -1 if step < 0 else 1 if step == TRIES else 0
            to_x, to_y, to_kind = x, y, kind
            if book:
                add_sound(rules.noise, sound, x, y, kind, book)
            else:
                changes[turn, step] = math.nan
                to_x, to_y, to_kind = _propose(rules, freedom, heat, x, y, kind, dice[turn, step])
                if math.isnan(to_x) or not has_room(rules, positions_m, kinds, turbine, to_x, to_y, to_kind):
                    continue
            value = worth(surrogate, ledger, turbine, to_x, to_y, to_kind, book)
            value -= spot_price(prices, rules.regions, to_x, to_y, to_kind)
            value -= cable_price(prices, positions_m, turbine, to_x, to_y)
            if not book:
                changes[turn, step] = value - present
            lucky = not book and value - present > heat.temperature_gwh * math.log(1 - dice[turn, step, 4])
            if book or (lucky and is_quiet(rules.noise, sound, to_x, to_y, to_kind)):
                x, y, kind, present = to_x, to_y, to_kind, value
        positions_m[turbine, 0], positions_m[turbine, 1], kinds[turbine] = x, y, kind


@leaf
def _propose(
    rules: Rules, freedom: Freedom, heat: Heat, x: float, y: float, kind: int, dice: Floats
) -> tuple[float, float, int]:
    """A short step, a step onto the edge, or a jump; now and then as another kind. NaN where it leaves the area."""
    if freedom.kind_choices and dice[3] < _KIND_SHARE:
        kind = int(dice[3] / _KIND_SHARE * freedom.kind_choices)
    area = rules.area_of[kind]
    if dice[0] < _JUMP_SHARE:
        spot = int(dice[1] * freedom.spots.shape[1])
        x, y = freedom.spots[kind, spot, 0], freedom.spots[kind, spot, 1]
    else:
        step_m = heat.shortest_step_m * math.exp(dice[1] * math.log(heat.longest_step_m / heat.shortest_step_m))
        x, y = x + step_m * math.cos(2 * math.pi * dice[2]), y + step_m * math.sin(2 * math.pi * dice[2])
    if len(freedom.row_offsets_m):
        x, y = _onto_row(freedom, x, y)
        return (x, y, kind) if nearest_edge(rules.regions, area, x, y)[0] >= 0 else (math.nan, y, kind)
    if dice[0] > 1 - _EDGE_SHARE:
        depth_m, edge_x, edge_y = nearest_edge(rules.regions, area, x, y)
        return (edge_x, edge_y, kind) if depth_m < heat.longest_step_m else (x, y, kind)
    x, y = inside_or_on_edge(rules.regions, area, x, y)
    return x, y, kind


@leaf
def _onto_row(freedom: Freedom, x: float, y: float) -> tuple[float, float]:
    normal_x, normal_y = freedom.row_normal
    shift_m = math.inf
    for row in range(len(freedom.row_offsets_m)):
        to_row_m = freedom.row_offsets_m[row] - x * normal_x - y * normal_y
        shift_m = to_row_m if abs(to_row_m) < abs(shift_m) else shift_m
    return x + shift_m * normal_x, y + shift_m * normal_y
