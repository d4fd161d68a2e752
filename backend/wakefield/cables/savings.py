"""Savings heuristics: joining feeders (Wade 2018, appendix A), and improving the result move by move."""

from wakefield.cables.geometry import Records
from wakefield.cables.tree import NOWHERE, head_of, is_clear, move, price_per_m, saving_of
from wakefield.compiled import leaf
from wakefield.study.values import Floats

_WORTHWHILE = 1e-3


@leaf
def _best_move(
    nodes: Records, links: Records, prices: Floats, hook: int, shed_w: float, limit_w: float, floor: float, check: bool
) -> tuple[float, int, int]:
    """The move with a new link at `hook` that saves most, and more than `floor`: its saving, cut and link.

    With `shed_w`, at least so much must leave the feeder. Crossings are looked for only with `check`.
    """
    best_cut, best_slot, count = NOWHERE, NOWHERE, len(links)
    head, cut = head_of(nodes, hook), hook
    while cut < count:
        if nodes[cut].load >= shed_w:
            longest = nodes[cut].span - floor / price_per_m(prices, nodes[cut].load)
            for slot in range(links.shape[1]):
                link = links[hook, slot]
                if link.span >= longest or (shed_w > 0 and link.to < count and head_of(nodes, link.to) == head):
                    continue
                saving = saving_of(nodes, prices, cut, hook, link.to, link.span, limit_w)
                if saving > floor and (not check or is_clear(nodes, count, nodes[hook].at, link.aim, cut)):
                    floor, best_cut, best_slot = saving, cut, slot
        cut = nodes[cut].parent
    return floor, best_cut, best_slot


@leaf
def join_feeders(nodes: Records, links: Records, prices: Floats, limit_w: float) -> None:
    """Replace feeders by links to other turbines, the greatest saving first, until none saves anything.

    A turbine's `saving` is an upper bound, which is made exact when it comes to the top.
    """
    count, joined = len(links), True
    while joined:  # A link that a feeder was in the way of may be clear by now.
        joined = False
        for turbine in range(count):
            nodes[turbine].head = head_of(nodes, turbine)
            nodes[turbine].saving = nodes[nodes[turbine].head].span * prices[-1, 1]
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
            saving, cut, slot = _best_move(nodes, links, prices, hook, nodes[head].load, limit_w, _WORTHWHILE, True)
            nodes[hook].saving = 0.0 if cut == NOWHERE else saving
            if cut != NOWHERE and saving >= next_most:
                link = links[hook, slot]
                move(nodes, cut, hook, link.to, link.span, link.aim)
                joined, new_head = True, head_of(nodes, hook)
                for turbine in range(count):
                    if nodes[turbine].head == head:
                        nodes[turbine].head, nodes[turbine].saving = new_head, nodes[new_head].span * prices[-1, 1]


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
            found = _best_move(nodes, links, prices, other, nodes[head].load - capacity_w, capacity_w, floor, True)
            if found[1] != NOWHERE and is_clear(nodes, count, nodes[hook].at, link.aim, found[1]):
                floor, second_cut, second_hook, second_slot = found[0], found[1], other, found[2]
    if second_cut != NOWHERE:
        second = links[second_hook, second_slot]
        cut, hook, parent, span, aim = second_hook, second_cut, second.to, second.span, second.aim
    move(nodes, hook, cut, parent, span, aim)  # The second move, or else the first one undone.
    return second_cut != NOWHERE


@leaf
def _improve_at(nodes: Records, links: Records, prices: Floats, hook: int) -> bool:
    """Make the first move, or pair of moves, that starts with a shorter link at `hook` and saves something."""
    count, capacity_w, cut = len(links), prices[-1, 0], hook
    while cut < count:
        for slot in range(links.shape[1]):
            link = links[hook, slot]
            if link.span >= nodes[cut].span:
                continue
            saving = saving_of(nodes, prices, cut, hook, link.to, link.span, 2 * capacity_w)
            if saving <= _WORTHWHILE:
                continue
            head = nodes[link.to].head
            if link.to < count and head != nodes[hook].head and nodes[head].load + nodes[cut].load > capacity_w:
                if _exchange(nodes, links, prices, cut, hook, slot, saving):
                    return True
            elif is_clear(nodes, count, nodes[hook].at, link.aim, cut):
                move(nodes, cut, hook, link.to, link.span, link.aim)
                return True
        cut = nodes[cut].parent
    return False


@leaf
def improve(nodes: Records, links: Records, prices: Floats) -> None:
    """Move and exchange branches until a whole round of the turbines saves nothing."""
    count, hook, idle = len(links), 0, 0
    while idle < count:
        if idle == 0:
            for turbine in range(count):
                nodes[turbine].head = head_of(nodes, turbine)
        idle = 0 if _improve_at(nodes, links, prices, hook) else idle + 1
        hook = (hook + 1) % count
