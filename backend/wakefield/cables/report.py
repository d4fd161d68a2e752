"""A network as it is presented."""

from dataclasses import dataclass

import numpy as np
from typing_extensions import TypedDict

from wakefield.cables.geometry import as_positions
from wakefield.cables.network import Network
from wakefield.cables.task import W_PER_MW
from wakefield.study.cables import CableMethod
from wakefield.study.frame import Frame
from wakefield.study.geometry import Point

CableLink = TypedDict(
    "CableLink",
    {"from": int, "to": int, "path": list[list[float]], "type": int, "length_m": float, "load_mw": float},
)
CableLink.__doc__ = """One cable. Turbines are named by their place in the layout, and substations −1, −2, …

`path` is in the study's crs, and `type` is a place in the study's cable types."""


@dataclass(frozen=True)
class CableUse:
    """How much is laid of one of the study's cable types."""

    name: str
    capacity_mw: float
    length_m: float


@dataclass(frozen=True)
class CableDesign:
    """The array cables of a layout. `cost` is that of the cables and their pipeline crossings, without laying."""

    method: CableMethod
    length_m: float
    cost: float
    feeders: int
    pipeline_crossings: int
    types: tuple[CableUse, ...]
    substations: tuple[Point, ...]
    links: tuple[CableLink, ...]
    warnings: tuple[str, ...]


def cable_design(network: Network, frame: Frame) -> CableDesign:
    task, types = network.task, network.task.cables.types
    points = frame.from_metres(as_positions(np.concatenate([task.points, *network.bends.values()])))
    # To a micrometre, which gives a turbine back the coordinates that it came with.
    places = points.round(6 - round(np.log10(frame.units_per_metre))).tolist()
    bends = iter(places[len(task.points) :])
    between = {turbine: [next(bends) for _ in own] for turbine, own in network.bends.items()}
    columns = (task.turbines, network.to, network.parent, network.type_index, network.length_m, network.load_w)
    links: list[CableLink] = [
        {
            "from": start,
            "to": to,
            "path": [places[node], *between.get(node, ()), places[parent]],
            "type": cable,
            "length_m": length_m,
            "load_mw": load_w / W_PER_MW,
        }
        for node, (start, to, parent, cable, length_m, load_w) in enumerate(
            zip(*(column.tolist() for column in columns), strict=True)
        )
    ]
    laid_m = np.bincount(network.type_index, network.length_m, len(types)).tolist()
    return CableDesign(
        method=network.method,
        length_m=float(network.length_m.sum()),
        cost=network.cost,
        feeders=int((network.parent >= task.count).sum()),
        pipeline_crossings=network.crossings,
        types=tuple(CableUse(cable.title, cable.capacity_mw, laid_m[at]) for at, cable in enumerate(types)),
        substations=tuple(Point(x=x, y=y) for x, y in places[task.count : len(task.points)]),
        links=tuple(links),
        warnings=network.warnings,
    )
