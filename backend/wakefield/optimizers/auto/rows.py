"""Straight rows with open lanes between them, as shipping and search and rescue ask for."""

import math
from collections.abc import Callable

import numpy as np

from wakefield.optimizers.auto.lane import Rows
from wakefield.optimizers.packing import EMPTY, fill
from wakefield.optimizers.region import nearest_edges
from wakefield.optimizers.space import Design, Space
from wakefield.study.values import Floats

_ON_ROW_M = 0.01
_NEIGHBOURS = 8
_PACKING_TURNS = 90
_SPOTS_PER_GAP = 20


def least_gap_m(space: Space) -> float:
    """Rows are as far apart as the spacing rule keeps two of the largest turbines, across the wind."""
    return float(min(space.study.spacing.axes_d) * space.rules.diameter_m[: space.placeable].max())


def rows_along(points_m: Floats, turn: float) -> Rows:
    """The lines through the points that run at an angle, anticlockwise from east."""
    normal = (-math.sin(turn), math.cos(turn))
    offsets_m = np.sort(points_m @ normal)
    return Rows(normal, offsets_m[np.diff(offsets_m, prepend=-np.inf) > _ON_ROW_M])


def rows_of(space: Space, design: Design, turn: float | None) -> Rows | None:
    """The rows that a design already keeps to, if there are any: at the given turn, or towards a near neighbour."""
    runs_m = design.positions_m - design.positions_m[design.size // 2]
    runs_m = runs_m[np.argsort(np.hypot(*runs_m.T))[: _NEIGHBOURS + 1]]
    turns = np.arctan2(runs_m[:, 1], runs_m[:, 0]).tolist() if turn is None else [turn]
    found = [rows_along(design.positions_m, each) for each in turns]
    wide = [rows for rows in found if (np.diff(rows.offsets_m) >= least_gap_m(space)).all()]
    return min(wide, key=lambda rows: len(rows.offsets_m), default=None)


def pack_rows(
    space: Space, kind: int, limit: int, turn: float | None, cancelled: Callable[[], bool]
) -> tuple[Design, Rows]:
    """`limit` turbines on the closest rows that are allowed, or as many as are found to fit."""
    gap_m, rng = least_gap_m(space) + _ON_ROW_M, np.random.default_rng(0)
    best, best_turn = EMPTY, 0.0
    for each in np.linspace(0, np.pi, _PACKING_TURNS, endpoint=False) if turn is None else [turn] * _PACKING_TURNS:
        axes = np.array([[math.cos(each), math.sin(each)], [-math.sin(each), math.cos(each)]])
        along_m, across_m = axes @ space.spots[kind].T
        shift, step_m = rng.random(), gap_m / _SPOTS_PER_GAP
        places = np.column_stack([(np.round(across_m / gap_m - shift) + shift) * gap_m, np.round(along_m / step_m)])
        points_m = (np.unique(places, axis=0) * (1, step_m))[:, ::-1] @ axes
        inside = nearest_edges(space.rules.regions, int(space.rules.area_of[kind]), points_m)[:, 0] >= 0
        if (design := fill(space, EMPTY, kind, points_m[inside], limit)).size > best.size:
            best, best_turn = design, each
        if best.size == limit or (best.size and cancelled()):
            break
    return best, rows_along(best.positions_m, best_turn)
