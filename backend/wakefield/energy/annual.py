"""A farm's yield over a year, after wakes."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from wakefield.compiled import core_count, spread
from wakefield.energy.conditions import Prepared, prepare
from wakefield.energy.wakes.model import Solution
from wakefield.energy.wakes.pairs import open_batch
from wakefield.study import Farm, Study, kind_of
from wakefield.study.values import Floats

KWH_PER_GWH = 1e6
# Below this many turbines × directions × speeds, waking another thread takes longer than the work.
_STATES_PER_THREAD = 60_000
_MOST_MARK_BYTES = 32_000_000


@dataclass(frozen=True, eq=False)
class Yield:
    """What each turbine of a farm yields, existing ones included."""

    aep_gwh: Floats
    """(turbines,)."""
    no_wake_aep_gwh: Floats
    """(turbines,)."""
    hours: Floats
    """(directions, speeds): hours a year in each wind state."""
    slot_hours: Floats
    """(slots, directions, speeds): the same for each equal part of the day; empty where the wind has no slots."""
    power_kw: Floats
    """(directions, turbines, speeds), where it was asked for."""
    warnings: tuple[str, ...]


def annual_yield(study: Study, farm: Farm, *, by_state: bool = False, threads: int | None = None) -> Yield:
    """The yield of a farm in the study's wind. With `by_state`, also each turbine's power in each wind state."""
    prepared = prepare(study, farm.kinds or (kind_of(study, next(iter(study.turbine_types))),))
    solution = solve(prepared, farm, by_state=by_state, threads=threads)
    slots = prepared.climate.slot_probability
    return Yield(
        aep_gwh=solution.energy_kwh.sum(axis=0) / KWH_PER_GWH,
        no_wake_aep_gwh=prepared.no_wake_kwh[farm.kind_index] / KWH_PER_GWH,
        hours=prepared.conditions.hours,
        slot_hours=slots * (study.model.hours_per_year / max(len(slots), 1)),
        power_kw=solution.power_kw,
        warnings=prepared.warnings,
    )


def solve(prepared: Prepared, farm: Farm, *, by_state: bool, threads: int | None = None) -> Solution:
    """Run the wake model over blocks of directions. The result does not depend on how they are divided."""
    (directions, speeds), count = prepared.conditions.hours.shape, len(farm)
    nothing = np.empty((0, 0, 0))
    power_kw = np.empty((directions, count, speeds)) if by_state else nothing
    solution = Solution(np.empty((directions, count)), power_kw, nothing)
    if count:
        positions_m = np.ascontiguousarray(farm.positions_m - farm.positions_m[0])
        workers = max(1, min(threads or core_count(), directions * count * speeds // _STATES_PER_THREAD))
        blocks = min(directions, workers * (1 + directions * count * count // (8 * workers * _MOST_MARK_BYTES)))
        ranges = list(pairwise(directions * block // blocks for block in range(blocks + 1)))

        def work(worker: int) -> None:
            for start, stop in ranges[worker::workers]:
                batch = open_batch(prepared.conditions, positions_m, start, stop)
                prepared.wake.solve(prepared.conditions, farm.kind_index, batch, solution)

        spread(work, range(workers))
    return solution
