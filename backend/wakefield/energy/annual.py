"""A farm's yield over a year, after wakes."""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from wakefield.compiled import core_count, spread
from wakefield.energy.conditions import prepare
from wakefield.energy.wakes.batch import borrowed_batch
from wakefield.energy.wakes.model import NO_CABLES, Conditions, Solution, WakeModel, empty_solution
from wakefield.study import Farm, Study, kind_of
from wakefield.study.values import Floats, Integers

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
    squared_flow: Floats
    """(turbines,): the kW² × hours that leave each one by its cable in a year."""
    warnings: tuple[str, ...]


def annual_yield(
    study: Study, farm: Farm, *, by_state: bool = False, cables: Integers = NO_CABLES, threads: int | None = None
) -> Yield:
    """The yield of a farm in the study's wind. With `by_state`, also each turbine's power in each wind state.

    `cables` are as in a `Solution`.
    """
    prepared = prepare(study, farm.kinds or (kind_of(study, next(iter(study.turbine_types))),))
    run = partial(solve, prepared.wake, farm=farm, by_state=by_state, cables=cables, threads=threads)
    slots, shortcut = prepared.climate.slot_probability, prepared.shortcut
    if shortcut and shortcut.holds((solution := run(shortcut.conditions)).least_kw):
        hours, slots = shortcut.conditions.hours, slots @ shortcut.merge
    else:
        hours, solution = prepared.conditions.hours, run(prepared.conditions)
    return Yield(
        aep_gwh=solution.energy_kwh.sum(axis=0) / KWH_PER_GWH,
        no_wake_aep_gwh=prepared.no_wake_kwh[farm.kind_index] / KWH_PER_GWH,
        hours=hours,
        slot_hours=slots * (study.model.hours_per_year / max(len(slots), 1)),
        power_kw=solution.power_kw,
        squared_flow=solution.squared_flow.sum(axis=0),
        warnings=prepared.warnings,
    )


def solve(
    wake: WakeModel,
    conditions: Conditions,
    farm: Farm,
    *,
    by_state: bool = False,
    cables: Integers = NO_CABLES,
    threads: int | None = None,
) -> Solution:
    """Run a wake model in blocks of directions. The result does not depend on how they are divided."""
    (directions, speeds), count = conditions.hours.shape, len(farm)
    solution = empty_solution(directions, count, len(conditions.rotors), power_speeds=speeds * by_state, cables=cables)
    if count:
        positions_m = farm.positions_m - farm.positions_m[0]
        workers = max(1, min(threads or core_count(), directions * count * speeds // _STATES_PER_THREAD))
        blocks = min(directions, workers * (1 + directions * count * count // (8 * workers * _MOST_MARK_BYTES)))
        ranges = list(pairwise(directions * block // blocks for block in range(blocks + 1)))

        def work(worker: int) -> None:
            for start, stop in ranges[worker::workers]:
                with borrowed_batch(conditions, positions_m, start, stop) as batch:
                    wake.solve(conditions, farm.kind_index, batch, solution)

        spread(work, range(workers))
    return solution
