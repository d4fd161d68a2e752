"""Sectors and states in any order and any scale, as a study's distribution."""

import numpy as np

from wakefield.energy.climate import weibull_states
from wakefield.errors import InputError
from wakefield.study.validation import validated
from wakefield.study.values import Floats
from wakefield.study.wind import Distribution, Sectors

_MOST_DIRECTIONS, _MOST_SPEEDS = 720, 200
_EDGES_MS = np.arange(0, 40.5, 0.5)
_ROUNDED_DEG = 0.6


def sector_distribution(
    direction_deg: Floats, frequency: Floats, scale_ms: Floats, shape: Floats, calm_share: float = 0
) -> Distribution:
    """Weibulls of equal sectors. Where none is centred on north, they become a table."""
    if np.median(shape) > 5 > np.median(scale_ms):
        raise InputError(f"a Weibull A of {np.median(scale_ms):.3g} and a k of {np.median(shape):.3g} look swapped.")
    order = np.argsort(direction_deg % 360)
    direction_deg = direction_deg[order] % 360
    turn_deg = direction_deg - np.linspace(0, 360, len(order), endpoint=False)
    if np.ptp(turn_deg) > 2 * _ROUNDED_DEG:
        shown = ", ".join(f"{direction:g}" for direction in direction_deg[:16])
        raise InputError(f"the sectors at {shown}° do not divide the circle equally. Is one missing or given twice?")
    if not frequency.sum() > 0:
        raise InputError("the frequencies are all zero.")
    empty = (frequency == 0) & (scale_ms * shape == 0)
    columns = {
        "frequency": (frequency / frequency.sum()).round(9),
        "weibull_a_ms": np.where(empty, 1, scale_ms).round(6),
        "weibull_k": np.where(empty, 2, shape).round(6),
    }
    calms = {"calm_share": round(calm_share, 6)} if calm_share else {}
    sectors = validated(Sectors, {key: values[order].tolist() for key, values in columns.items()} | calms)
    if abs(turn_deg[0]) <= _ROUNDED_DEG or len(order) == 1:
        return Distribution(sectors=sectors)
    grid = np.meshgrid(direction_deg, (_EDGES_MS[:-1] + _EDGES_MS[1:]) / 2, indexing="ij")
    return state_distribution(grid[0].ravel(), grid[1].ravel(), weibull_states(sectors, _EDGES_MS)[1].ravel())


def state_distribution(direction_deg: Floats, speed_ms: Floats, probability: Floats) -> Distribution:
    """A table from a list of states. Those with the same direction and speed add up."""
    directions, row = np.unique(direction_deg.round(6) % 360, return_inverse=True)
    speeds, column = np.unique(speed_ms.round(6), return_inverse=True)
    if len(directions) > _MOST_DIRECTIONS or len(speeds) > _MOST_SPEEDS:
        raise InputError(
            f"the table has {len(directions):,} directions and {len(speeds):,} speeds; "
            f"the limits are {_MOST_DIRECTIONS} and {_MOST_SPEEDS}."
        )
    table = np.zeros((len(directions), len(speeds)))
    np.add.at(table, (row, column), probability)
    document = {"direction_deg": directions, "speed_ms": speeds, "probability": table.round(10)}
    return validated(Distribution, {"table": {key: values.tolist() for key, values in document.items()}})
