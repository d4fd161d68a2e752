"""The time and memory of one evaluation, beside PyWake and FLORIS: `python -m benchmarks.wakes`."""

from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np

from benchmarks.farms import horns_rev_table, tenfold
from benchmarks.measure import median_seconds, peak_memory_mb, print_table
from benchmarks.peers import PYWAKE_MODELS, floris_yield, pywake_yield
from wakefield import evaluate
from wakefield.compiled import core_count

_OWN, _LARGE = "Wakefield", "Wakefield, 800 turbines"
_CALLS_A_TURN = {_OWN: 201, "PyWake": 1, "FLORIS": 1, _LARGE: 5}
_TURNS = 7


def _yield_gwh(program: str, wake: str) -> Callable[[], float]:
    study = tenfold(horns_rev_table(wake)) if program == _LARGE else horns_rev_table(wake)
    if program == "PyWake":
        by_turbine = pywake_yield(study)
        return lambda: float(by_turbine().sum())
    if program == "FLORIS":
        return floris_yield(study)
    positions = np.array([(turbine.x, turbine.y) for turbine in study.layout])
    return lambda: evaluate(study, positions).aep_gwh


def _alone(program: str, wake: str) -> tuple[float, float]:
    """GWh and peak megabytes."""
    return _yield_gwh(program, wake)(), peak_memory_mb()


def _seconds(programs: list[str], wake: str) -> list[float]:
    """The programs take turns, so that they share any noise."""
    runs = {program: _yield_gwh(program, wake) for program in programs}
    turns = [[median_seconds(run, _CALLS_A_TURN[name]) for name, run in runs.items()] for _ in range(_TURNS)]
    return list(np.median(turns, axis=0))


def _rows() -> Iterator[list[str]]:
    # A process for each step, so that its memory is its own.
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for wake in PYWAKE_MODELS:
            programs = list(_CALLS_A_TURN) if wake == "park" else [_OWN, "PyWake"]
            times_s = pool.submit(_seconds, programs, wake).result()
            for program, seconds in zip(programs, times_s, strict=True):
                gwh, megabytes = pool.submit(_alone, program, wake).result()
                figures = f"{1000 * seconds:,.1f}", f"{seconds / times_s[0]:,.0f}", f"{megabytes:,.0f}", f"{gwh:,.4f}"
                yield [f"`{wake}`" if program == _OWN else "", program, *figures]


def main() -> None:
    print(f"Horns Rev 1: 80 turbines, 360 directions, 23 speeds, {core_count()} cores\n")
    print_table(["Wake", "Program", "Time (ms)", "Times Wakefield's", "Peak memory (MB)", "Yield (GWh)"], _rows())


if __name__ == "__main__":
    main()
