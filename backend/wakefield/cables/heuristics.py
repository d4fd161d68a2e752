"""Which turbine is linked to which, by Planar Open Savings, Esau-Williams or their hybrid (Wade 2018, 3.3.2)."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from wakefield.cables.candidates import NEIGHBOURS, choose_neighbours, estimate_spans, sort_by_span
from wakefield.cables.geometry import Records
from wakefield.cables.network import Network, cheapest, lay, loads_w
from wakefield.cables.savings import improve, join_feeders
from wakefield.cables.sweep import packed, sliced
from wakefield.cables.task import Task
from wakefield.cables.tree import LINK, NODE, NOWHERE, SUBSTATION_LOAD_W, cost_of
from wakefield.study.cables import Heuristic
from wakefield.study.values import Integers

_NEAR_SUBSTATIONS = 3
_SHUNNED_M = 1e6
_AS_FORESEEN = 1.02


def designed(task: Task, method: Heuristic) -> Network:
    """A laid network.

    Turbines on the very edge of an obstacle leave no way between them and it, so links round it can wall each other in.
    The farm is then connected again, with as few of those as may be.
    """
    network = cheapest(_networks(task, method))
    if network.stuck and len(task.ground.corners):
        return cheapest([network, *_networks(replace(task, roundabout_m=_SHUNNED_M), method)])
    return network


def _networks(task: Task, method: Heuristic) -> Iterator[Network]:
    """The most promising draft, laid. If that needs long detours that were not foreseen, then the next as well."""
    links = candidate_links(task)
    for nodes, needs_improving in _drafts(task, links, method):
        if needs_improving:
            improve(nodes, links, task.prices, task.capacity_w / 3)
        network = lay(task, nodes["parent"][: task.count].copy(), method)
        yield network
        if not network.stuck and network.length_m.sum() < _AS_FORESEEN * nodes["span"].sum():
            return


def _drafts(task: Task, links: Records, method: Heuristic) -> list[tuple[Records, bool]]:
    """Networks that keep the limit on feeders, the cheapest first, and whether each is to be improved."""
    children, hybrid = 1 if method == "pos" else task.max_children, method == "hybrid"
    drafts = [_joined(task, links, children, strings_first=hybrid)]
    if hybrid:
        drafts.append(nodes_with(task, sliced(task, children), children))
    drafts.sort(key=lambda nodes: cost_of(nodes, task.count, task.prices))
    lawful = [(nodes, hybrid) for nodes in drafts if nodes["room"].min() >= 0]
    return lawful or [(nodes_with(task, packed(task, children), children), True)]


def improved(task: Task, parent: Integers) -> Integers:
    """The network after every move and exchange that makes it cheaper."""
    nodes = nodes_with(task, parent, task.max_children)
    improve(nodes, candidate_links(task), task.prices, task.capacity_w)
    return nodes["parent"][: task.count].copy()


def _joined(task: Task, links: Records, children: int, *, strings_first: bool) -> Records:
    """From a feeder for each turbine. The hybrid first makes strings of the smallest cable, and then joins those."""
    nodes = _nodes(task, links[np.arange(task.count), (links["to"] >= task.count).argmax(axis=1)], children)
    if strings_first:
        nodes["room"][: task.count] = 1
        join_feeders(nodes, links, task.prices, task.prices[0, 0])
        nodes["room"][: task.count] += children - 1
    join_feeders(nodes, links, task.prices, task.capacity_w)
    return nodes


def candidate_links(task: Task) -> Records:
    """A row for each turbine: links to its neighbours and its nearest substations, the shortest first."""
    substations = len(task.points) - task.count
    links = np.empty((task.count, NEIGHBOURS + min(substations, _NEAR_SUBSTATIONS)), LINK)
    choose_neighbours(task.points, links)
    nearest = task.substation_distances_m.argsort(axis=1)
    links["to"][:, NEIGHBOURS:] = task.count + nearest[:, :_NEAR_SUBSTATIONS]
    sort_by_span(_with_spans(task, links))
    return links


def nodes_with(task: Task, parent: Integers, children: int) -> Records:
    """The nodes of a network without loops."""
    links = np.empty((task.count, 1), LINK)
    links["to"][:, 0] = parent
    return _nodes(task, _with_spans(task, links)[:, 0], children)


def _with_spans(task: Task, links: Records) -> Records:
    estimate_spans(task.points, task.ground, task.crossing_m, task.roundabout_m, links)
    return links


def _nodes(task: Task, links: Records, children: int) -> Records:
    nodes = np.zeros(len(task.points), NODE)
    turbines, substations = nodes[: task.count], nodes[task.count :]
    nodes["at"] = task.points
    turbines["parent"], turbines["span"], turbines["aim"] = links["to"], links["span"], links["aim"]
    turbines["room"], substations["room"] = children, task.max_feeders
    substations["parent"], substations["head"], substations["load"] = NOWHERE, len(nodes) - 1, SUBSTATION_LOAD_W
    nodes["room"] -= np.bincount(links["to"], minlength=len(nodes))
    turbines["load"] = loads_w(task, links["to"].copy())
    return nodes
