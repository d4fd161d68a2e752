"""Networks that a study keeps, so that a long search need not be repeated while its layout stands."""

from hashlib import sha256

import numpy as np

from wakefield.cables.geometry import as_positions
from wakefield.cables.network import Network, loads_w
from wakefield.cables.task import Task
from wakefield.study.cables import MAX_KEPT_DESIGNS, Cables, KeptDesign
from wakefield.study.values import Integers


def _fingerprint(task: Task) -> str:
    """Of the nodes' places to a decimetre, and of the cables that they were chosen for."""
    decimetres = np.floor(10 * as_positions(task.points - task.points[0]) + 0.537)  # Round figures lie off the steps.
    facts = [decimetres.ravel(), task.turbines, task.power_w, task.prices[:, 0]]
    return sha256(np.concatenate(facts).astype("<i8").tobytes()).hexdigest()[:16]


def keeping(network: Network) -> Cables:
    """The study's cables with this network among those kept, in place of the oldest if need be."""
    cables = network.task.cables
    design = KeptDesign(fingerprint=_fingerprint(network.task), to=tuple(network.to.tolist()))
    others = [other for other in cables.kept if other.fingerprint != design.fingerprint]
    return cables.replace(kept=(*others, design)[-MAX_KEPT_DESIGNS:])


def kept_parents(task: Task) -> Integers | None:
    """The network that was kept for this task, if there is one and it still keeps the rules."""
    fingerprint = _fingerprint(task) if task.cables.kept else None
    for design in task.cables.kept:
        if design.fingerprint == fingerprint:
            names = [*task.turbines.tolist(), *range(-1, task.count - len(task.points) - 1, -1)]
            nodes = {name: node for node, name in enumerate(names)}
            parent = np.array([nodes.get(to, -1) for to in design.to], dtype=np.int64)
            return parent if is_lawful(task, parent) else None
    return None


def is_lawful(task: Task, parent: Integers) -> bool:
    """Whether parents from elsewhere lead every turbine to a substation within the limits."""
    if len(parent) != task.count or parent.min() < 0:
        return False
    reached = np.concatenate([parent, np.arange(task.count, len(task.points))])
    for _ in range(task.count.bit_length()):
        reached = reached[reached]
    children = np.bincount(parent, minlength=len(task.points))
    return bool(
        reached.min() >= task.count
        and children[: task.count].max() <= task.max_children
        and children[task.count :].max() <= task.max_feeders
        and loads_w(task, parent).max() <= task.capacity_w
    )
