"""The network while it is designed, and the one move that changes it.

Nodes are the turbines followed by the substations. Each turbine has one link, to its parent. The move cuts the link
of one turbine, and hangs the branch that came loose from a new link at any of that branch's turbines.
"""

import math

import numpy as np

from wakefield.cables.geometry import Records, crosses
from wakefield.compiled import leaf
from wakefield.study.values import Floats

NOWHERE = -1
SUBSTATION_LOAD_W = 2**60

NODE = np.dtype(
    [
        ("at", "c16"),
        ("aim", "c16"),  # Where its link heads: its parent, or the corner that a feeder goes round.
        ("span", "f8"),  # The estimated length of its link, with pipeline crossings converted to metres.
        ("parent", "i8"),
        ("load", "i8"),  # In W, so that sums are exact.
        ("room", "i8"),  # How many more links may lead to it.
        ("head", "i8"),  # The turbine whose feeder carries its power.
        ("saving", "f8"),
    ]
)
LINK = np.dtype([("aim", "c16"), ("span", "f8"), ("to", "i8")])


@leaf
def price_per_m(prices: Floats, load_w: int) -> float:
    """`prices` has rows of a capacity in W and a price, both rising. An overload is priced as the last."""
    row = 0
    while row < len(prices) - 1 and prices[row, 0] < load_w:
        row += 1
    price: float = prices[row, 1]
    return price


@leaf
def _change(nodes: Records, prices: Floats, turbine: int, load_w: int) -> float:
    node = nodes[turbine]
    change: float = node.span * (price_per_m(prices, load_w) - price_per_m(prices, node.load))
    return change


@leaf
def saving_of(nodes: Records, prices: Floats, cut: int, hook: int, to: int, span: float, limit_w: float) -> float:
    """What the move saves, changes of cable type included; −infinity if it makes a loop or breaks a limit."""
    load_w, losing, gaining = nodes[cut].load, nodes[cut].parent, to
    if load_w > limit_w or (nodes[to].room < 1 and to != losing) or (nodes[hook].room < 1 and hook != cut):
        return -math.inf
    saving: float = (nodes[cut].span - span) * price_per_m(prices, load_w)
    # A parent carries more than its child, so climbing from the lighter side finds where the two ways join.
    while losing != gaining and min(nodes[losing].load, nodes[gaining].load) < SUBSTATION_LOAD_W:
        if nodes[losing].load < nodes[gaining].load:
            saving -= _change(nodes, prices, losing, nodes[losing].load - load_w)
            losing = nodes[losing].parent
        elif gaining == cut or nodes[gaining].load + load_w > limit_w:
            return -math.inf
        else:
            saving -= _change(nodes, prices, gaining, nodes[gaining].load + load_w)
            gaining = nodes[gaining].parent
    while hook != cut:
        saving -= _change(nodes, prices, hook, load_w - nodes[hook].load)
        hook = nodes[hook].parent
    return saving


@leaf
def _carry(nodes: Records, node: int, load_w: int) -> None:
    while nodes[node].parent != NOWHERE:
        nodes[node].load += load_w
        node = nodes[node].parent


@leaf
def move(nodes: Records, cut: int, hook: int, to: int, span: float, aim: complex) -> None:
    """Cut the link of `cut`, and link `hook`, which is `cut` or behind it, to `to`."""
    total_w = load_w = nodes[cut].load
    _carry(nodes, nodes[cut].parent, -total_w)
    _carry(nodes, to, total_w)
    while True:
        node = nodes[hook]
        parent, old_span, old_load_w = node.parent, node.span, node.load
        nodes[parent].room += 1
        nodes[to].room -= 1
        node.parent, node.span, node.aim, node.load = to, span, aim, load_w
        if hook == cut:
            return
        hook, to, span, aim, load_w = parent, hook, old_span, node.at, total_w - old_load_w


@leaf
def is_clear(nodes: Records, count: int, start: complex, end: complex, cut: int) -> bool:
    """Whether a new link would cross none but that of `cut`."""
    for other in range(count):  # noqa: SIM110  Numba compiles no generators here.
        if crosses(start, end, nodes[other].at, nodes[other].aim) and other != cut:
            return False
    return True


@leaf
def head_of(nodes: Records, turbine: int) -> int:
    """The turbine whose feeder carries this one's power. A substation is its own head."""
    while nodes[turbine].parent != NOWHERE and nodes[nodes[turbine].parent].parent != NOWHERE:
        turbine = nodes[turbine].parent
    return turbine


@leaf
def cost_of(nodes: Records, count: int, prices: Floats) -> float:
    cost = 0.0
    for turbine in range(count):
        cost += nodes[turbine].span * price_per_m(prices, nodes[turbine].load)
    return cost
