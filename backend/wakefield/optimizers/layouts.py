"""Between a study's layout and an optimiser's design."""

from collections import Counter
from contextlib import suppress

import numpy as np

from wakefield.errors import InputError
from wakefield.optimizers.space import Design, Space
from wakefield.siting import allowed_area
from wakefield.study import Farm, Kind, Study, Turbine, kind_of
from wakefield.study.values import Flags, Integers


def free_turbines(farm: Farm) -> Flags:
    """Those that an optimiser may move."""
    return ~(farm.locked | farm.existing)


def placeable_kinds(study: Study, farm: Farm, type_name: str | None, mix: bool) -> tuple[list[Kind], Integers]:
    """The kinds that may be placed, the one to add first; and the index among them of each free turbine.

    The kind to add is the type asked for, or the layout's commonest on its commonest tower, or the study's first type.
    """
    free = [farm.kinds[index] for index in farm.kind_index[free_turbines(farm)]]
    planned = Counter(farm.kind_index[~farm.existing].tolist())
    if type_name is None and planned:
        types = Counter(farm.kinds[index].name for index in planned.elements())
        first = farm.kinds[max(planned, key=lambda index: (types[farm.kinds[index].name], planned[index]))]
    else:
        first = kind_of(study, type_name or next(iter(study.turbine_types)))
    offered = _kinds_with_land(study) if mix else []
    leading = offered[:1] if offered and not planned and type_name is None else [first]
    distinct = {(kind.name, kind.hub_height_m): kind for kind in [*leading, *free, *offered]}
    places = {key: place for place, key in enumerate(distinct)}
    return list(distinct.values()), np.array([places[kind.name, kind.hub_height_m] for kind in free], dtype=np.int64)


def _kinds_with_land(study: Study) -> list[Kind]:
    kinds = []
    for name, turbine_type in study.turbine_types.items():
        for hub_height_m in (turbine_type.hub_height_m, *turbine_type.hub_heights_m):
            kind = kind_of(study, name, hub_height_m)
            with suppress(InputError):
                if not allowed_area(study, kind).is_empty:
                    kinds.append(kind)
    return kinds


def layout_of(space: Space, design: Design) -> tuple[Turbine, ...]:
    """The study's layout with the design in place of its free turbines. Added turbines come last."""
    study = space.study
    points = study.frame.rounded_from_metres(design.positions_m).tolist()
    placed = iter(zip(points, design.kinds.tolist(), strict=True))

    def turbine(point: list[float], kind_index: int, name: str | None = None) -> Turbine:
        kind = space.kinds[kind_index]
        tower = None if kind.hub_height_m == kind.type.hub_height_m else kind.hub_height_m
        return Turbine(x=point[0], y=point[1], type=kind.name, name=name, hub_height_m=tower)

    layout = []
    for before in study.layout:
        if before.locked or before.existing:
            layout.append(before)
        elif (place := next(placed, None)) is not None:
            layout.append(turbine(*place, before.name))
    return (*layout, *(turbine(*place) for place in placed))


def in_order_of(given: Design, design: Design) -> Design:
    """The design, sorted so that each given turbine keeps its kind if it can, and moves as little as it can."""
    from scipy.optimize import linear_sum_assignment

    before = slice(min(given.size, design.size))
    cost = ((given.positions_m[before, None] - design.positions_m) ** 2).sum(axis=2)
    cost += (given.kinds[before, None] != design.kinds) * cost.max(initial=1.0) * design.size
    matched = linear_sum_assignment(cost)[1]
    order = np.append(matched, np.setdiff1d(np.arange(design.size), matched))
    return Design(design.positions_m[order], design.kinds[order])
