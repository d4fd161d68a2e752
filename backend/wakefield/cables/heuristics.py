"""Which turbine is linked to which, by Planar Open Savings, Esau-Williams or their hybrid (Wade 2018, 3.3.2)."""

import numpy as np

from wakefield.cables.candidates import NEIGHBOURS, choose_neighbours, estimate_spans
from wakefield.cables.geometry import Records
from wakefield.cables.network import loads_w
from wakefield.cables.savings import improve, join_feeders
from wakefield.cables.sweep import packed, sliced
from wakefield.cables.task import Task
from wakefield.cables.tree import LINK, NODE, NOWHERE, SUBSTATION_LOAD_W, cost_of
from wakefield.study.cables import Heuristic
from wakefield.study.values import Integers

_NEAR_SUBSTATIONS = 3


def connect(task: Task, method: Heuristic) -> Integers:
    """The parent of each turbine among the task's nodes."""
    links, children = candidate_links(task), 1 if method == "pos" else task.max_children
    drafts = [_joined(task, links, children, strings_first=method == "hybrid")]
    if method == "hybrid":
        drafts.append(nodes_with(task, sliced(task, children), children))
    lawful = [nodes for nodes in drafts if nodes["room"].min() >= 0]
    if lawful:
        nodes = min(lawful, key=lambda draft: cost_of(draft, task.count, task.prices))
    else:
        nodes = nodes_with(task, packed(task, children), children)
    if method == "hybrid" or not lawful:
        improve(nodes, links, task.prices, task.capacity_w / 3)
    return nodes["parent"][: task.count].copy()


def improved(task: Task, parent: Integers) -> Integers:
    """The network after every move and exchange that makes it cheaper."""
    nodes = nodes_with(task, parent, task.max_children)
    improve(nodes, candidate_links(task), task.prices, task.capacity_w)
    return nodes["parent"][: task.count].copy()


def _joined(task: Task, links: Records, children: int, *, strings_first: bool) -> Records:
    """From a feeder for each turbine. The hybrid first makes strings of the smallest cable, and then joins those."""
    feeders = links[:, NEIGHBOURS:]
    nodes = _nodes(task, feeders[np.arange(task.count), feeders["span"].argmin(axis=1)], children)
    if strings_first:
        nodes["room"][: task.count] = 1
        join_feeders(nodes, links, task.prices, task.prices[0, 0])
        nodes["room"][: task.count] += children - 1
    join_feeders(nodes, links, task.prices, task.capacity_w)
    return nodes


def candidate_links(task: Task) -> Records:
    """A row for each turbine: links to its neighbours, then to its nearest substations."""
    substations = len(task.points) - task.count
    links = np.empty((task.count, NEIGHBOURS + min(substations, _NEAR_SUBSTATIONS)), LINK)
    choose_neighbours(task.points, links)
    nearest = task.substation_distances_m.argsort(axis=1)
    links["to"][:, NEIGHBOURS:] = task.count + nearest[:, :_NEAR_SUBSTATIONS]
    return _with_spans(task, links)


def nodes_with(task: Task, parent: Integers, children: int) -> Records:
    """The nodes of a network without loops."""
    links = np.empty((task.count, 1), LINK)
    links["to"][:, 0] = parent
    return _nodes(task, _with_spans(task, links)[:, 0], children)


def _with_spans(task: Task, links: Records) -> Records:
    estimate_spans(task.points, task.ground, task.crossing_m, links)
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
