"""Savings heuristics: joining feeders (Wade 2018, appendix A), and improving the result move by move.

Each turbine has a row of `links`, the shortest first. Its `saving` bounds what a new link at it can save.
At 0 it is not looked at again until its feeder changes.
"""

from wakefield.cables.geometry import Records
from wakefield.cables.tree import NOWHERE, head_of, is_clear, move, price_per_m, saving_of
from wakefield.compiled import leaf
from wakefield.study.values import Floats

_WORTHWHILE = 1e-3


@leaf
def _best_exit(
    nodes: Records, links: Records, prices: Floats, hook: int, shed_w: float, limit_w: float, floor: float
) -> tuple[float, int, int]:
    """The best move that takes at least `shed_w` off a feeder by a new link at `hook`: its saving, cut and link.

    It has to save more than `floor`.
    """
    best_cut, best_slot, count, head, cut = NOWHERE, NOWHERE, len(links), nodes[hook].head, hook
    while cut < count:
        node, price = nodes[cut], price_per_m(prices, nodes[cut].load)
        for slot in range(links.shape[1] if node.load >= shed_w else 0):
            link = links[hook, slot]
            if (node.span - link.span) * price <= floor:
                break
            other = nodes[link.to].head
            if link.to < count and (other == head or nodes[other].load + shed_w > limit_w):
                continue
            saving = saving_of(nodes, prices, cut, hook, link.to, link.span, limit_w)
            if (
                saving > floor
                and head_of(nodes, link.to) != head
                and is_clear(nodes, count, nodes[hook].at, link.aim, cut)
            ):
                floor, best_cut, best_slot = saving, cut, slot
        cut = node.parent
    return floor, best_cut, best_slot


@leaf
def _reopen(nodes: Records, count: int, prices: Floats, head: int) -> None:
    """Look again at the turbines that were on the feeder of `head`, or at all of them."""
    for turbine in range(count):
        if head == NOWHERE or nodes[turbine].head == head:
            nodes[turbine].head = head_of(nodes, turbine)
            nodes[turbine].saving = nodes[nodes[turbine].head].span * prices[-1, 1]


@leaf
def join_feeders(nodes: Records, links: Records, prices: Floats, limit_w: float) -> None:
    """Replace feeders by links to other turbines, the greatest saving first, until none saves anything."""
    count, joined = len(links), True
    while joined:  # A link that a feeder was in the way of may be clear by now.
        joined = False
        _reopen(nodes, count, prices, NOWHERE)
        while True:
            hook, most, next_most = NOWHERE, 0.0, 0.0
            for turbine in range(count):
                if nodes[turbine].saving > most:
                    hook, most, next_most = turbine, nodes[turbine].saving, most
                elif nodes[turbine].saving > next_most:
                    next_most = nodes[turbine].saving
            if hook == NOWHERE:
                break
            head = nodes[hook].head
            saving, cut, slot = _best_exit(nodes, links, prices, hook, nodes[head].load, limit_w, _WORTHWHILE)
            nodes[hook].saving = 0.0 if cut == NOWHERE else saving
            if cut != NOWHERE and saving >= next_most:
                link, joined = links[hook, slot], True
                move(nodes, cut, hook, link.to, link.span, link.aim)
                _reopen(nodes, count, prices, head)


@leaf
def _exchange(nodes: Records, links: Records, prices: Floats, cut: int, hook: int, slot: int, saving: float) -> bool:
    """Make a move that overloads a feeder, if a second one relieves it and the two together save something."""
    count, link, capacity_w = len(links), links[hook, slot], prices[-1, 0]
    parent, span, aim = nodes[cut].parent, nodes[cut].span, nodes[cut].aim
    head = nodes[link.to].head
    move(nodes, cut, hook, link.to, link.span, link.aim)
    floor, second_cut, second_hook, second_slot = _WORTHWHILE - saving, NOWHERE, NOWHERE, NOWHERE
    for other in range(count):
        if nodes[other].head == head:
            found = _best_exit(nodes, links, prices, other, nodes[head].load - capacity_w, capacity_w, floor)
            if found[1] != NOWHERE and is_clear(nodes, count, nodes[hook].at, link.aim, found[1]):
                floor, second_cut, second_hook, second_slot = found[0], found[1], other, found[2]
    if second_cut != NOWHERE:
        second = links[second_hook, second_slot]
        cut, hook, parent, span, aim = second_hook, second_cut, second.to, second.span, second.aim
    move(nodes, hook, cut, parent, span, aim)  # The second move, or else the first one undone.
    return second_cut != NOWHERE


@leaf
def _improve_at(nodes: Records, links: Records, prices: Floats, hook: int, exchange_w: float) -> int:
    """Make the first move, or pair of moves, that starts with a shorter link at `hook` and saves something.

    Returns the node that the link leads to.
    """
    count, capacity_w, cut = len(links), prices[-1, 0], hook
    while cut < count:
        for slot in range(links.shape[1]):
            link, load_w = links[hook, slot], nodes[cut].load
            if link.span >= nodes[cut].span:
                break
            head = nodes[link.to].head
            overloads = link.to < count and head != nodes[hook].head and nodes[head].load + load_w > capacity_w
            if overloads and (load_w > exchange_w or cut == nodes[hook].head):
                continue
            saving = saving_of(nodes, prices, cut, hook, link.to, link.span, 2 * capacity_w)
            if saving > _WORTHWHILE and overloads:
                if _exchange(nodes, links, prices, cut, hook, slot, saving):
                    return int(link.to)
            elif saving > _WORTHWHILE and is_clear(nodes, count, nodes[hook].at, link.aim, cut):
                move(nodes, cut, hook, link.to, link.span, link.aim)
                return int(link.to)
        cut = nodes[cut].parent
    return NOWHERE


@leaf
def improve(nodes: Records, links: Records, prices: Floats, exchange_w: float) -> None:
    """Move branches, and exchange those of up to `exchange_w` between full feeders, for as long as that saves."""
    count, moved = len(links), True
    _reopen(nodes, count, prices, NOWHERE)
    while moved:
        moved = False
        for hook in range(count):
            if nodes[hook].saving > 0:
                nodes[hook].saving = 0.0
                to = _improve_at(nodes, links, prices, hook, exchange_w)
                if to != NOWHERE:
                    moved, source, target = True, nodes[hook].head, nodes[to].head
                    _reopen(nodes, count, prices, source)
                    _reopen(nodes, count, prices, target)
