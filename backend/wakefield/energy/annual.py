"""A farm's yield over a year, after wakes."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from wakefield.compiled import core_count, spread
from wakefield.energy.conditions import Prepared, prepare
from wakefield.energy.plateau import Shortcut
from wakefield.energy.wakes.model import Conditions, Solution, WakeModel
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
    """(directions, speeds): hours a year in each wind state. One speed may stand for several that yield the same."""
    slot_hours: Floats
    """(slots, directions, speeds): the same for each equal part of the day; empty where the wind has no slots."""
    power_kw: Floats
    """(directions, turbines, speeds), where it was asked for."""
    warnings: tuple[str, ...]


def annual_yield(study: Study, farm: Farm, *, by_state: bool = False, threads: int | None = None) -> Yield:
    """The yield of a farm in the study's wind. With `by_state`, also each turbine's power in each wind state."""
    prepared = prepare(study, farm.kinds or (kind_of(study, next(iter(study.turbine_types))),))
    slots, shortcut = prepared.climate.slot_probability, prepared.shortcut
    if shortcut and (solution := _solve_by(shortcut, prepared.wake, farm, by_state, threads)):
        hours, slots = shortcut.conditions.hours, slots @ shortcut.merge
    else:
        hours, solution = prepared.conditions.hours, solve(prepared, farm, by_state=by_state, threads=threads)
    return Yield(
        aep_gwh=solution.energy_kwh.sum(axis=0) / KWH_PER_GWH,
        no_wake_aep_gwh=prepared.no_wake_kwh[farm.kind_index] / KWH_PER_GWH,
        hours=hours,
        slot_hours=slots * (study.model.hours_per_year / max(len(slots), 1)),
        power_kw=solution.power_kw,
        warnings=prepared.warnings,
    )


def solve(prepared: Prepared, farm: Farm, *, by_state: bool, threads: int | None = None) -> Solution:
    """Run the wake model in every wind state."""
    return _sweep(prepared.wake, prepared.conditions, farm, prepared.conditions.hours.shape[1] * by_state, threads)


def _solve_by(shortcut: Shortcut, wake: WakeModel, farm: Farm, by_state: bool, threads: int | None) -> Solution | None:
    solution = _sweep(wake, shortcut.conditions, farm, shortcut.merge.shape[1] if by_state else 1, threads)
    return solution if shortcut.holds(solution.power_kw[:, :, 0], farm.kind_index) else None


def _sweep(wake: WakeModel, conditions: Conditions, farm: Farm, recorded: int, threads: int | None) -> Solution:
    """Work through blocks of directions, and record the power at the first so many speeds.

    The result does not depend on how the directions are divided.
    """
    (directions, speeds), count = conditions.hours.shape, len(farm)
    solution = Solution(np.empty((directions, count)), np.empty((directions, count, recorded)), np.empty((0, 0, 0)))
    if count:
        positions_m = np.ascontiguousarray(farm.positions_m - farm.positions_m[0])
        workers = max(1, min(threads or core_count(), directions * count * speeds // _STATES_PER_THREAD))
        blocks = min(directions, workers * (1 + directions * count * count // (8 * workers * _MOST_MARK_BYTES)))
        ranges = list(pairwise(directions * block // blocks for block in range(blocks + 1)))

        def work(worker: int) -> None:
            for start, stop in ranges[worker::workers]:
                wake.solve(conditions, farm.kind_index, open_batch(conditions, positions_m, start, stop), solution)

        spread(work, range(workers))
    return solution
