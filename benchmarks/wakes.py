"""The time and memory of one evaluation, beside PyWake and FLORIS: `python -m benchmarks.wakes`."""

from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

from benchmarks.farms import horns_rev_table, tenfold
from benchmarks.measure import median_seconds, peak_memory_mb, print_table
from benchmarks.peers import PYWAKE_MODELS, floris_yield, pywake_yield
from wakefield import evaluate
from wakefield.compiled import core_count

_REPEATS = 1001


def _measure(program: str, wake: str, large: bool = False) -> tuple[float, float, float]:
    """Seconds, peak megabytes and GWh."""
    study = tenfold(horns_rev_table(wake)) if large else horns_rev_table(wake)
    run: Callable[[], float]
    if program == "PyWake":
        by_turbine = pywake_yield(study)
        run, repeats = lambda: float(by_turbine().sum()), 5
    elif program == "FLORIS":
        run, repeats = floris_yield(study), 3
    else:
        positions = [(turbine.x, turbine.y) for turbine in study.layout]
        run, repeats = lambda: evaluate(study, positions).aep_gwh, 11 if large else _REPEATS
    return median_seconds(run, repeats), peak_memory_mb(), run()


def _apart(program: str, wake: str, large: bool = False) -> tuple[float, float, float]:
    """In a process of its own, so that its memory is its own."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(partial(_measure, program, wake, large)).result()


def _rows() -> Iterator[list[str]]:
    for wake in PYWAKE_MODELS:
        own_s, own_mb, own_gwh = _apart("Wakefield", wake)
        yield [f"`{wake}`", "Wakefield", f"{1000 * own_s:,.1f}", "1", f"{own_mb:,.0f}", f"{own_gwh:,.4f}"]
        others = [("PyWake", False), *([("FLORIS", False), ("Wakefield", True)] if wake == "park" else [])]
        for program, large in others:
            seconds, megabytes, gwh = _apart(program, wake, large)
            name = f"{program}, 800 turbines" if large else program
            yield ["", name, f"{1000 * seconds:,.0f}", f"{seconds / own_s:,.0f}", f"{megabytes:,.0f}", f"{gwh:,.4f}"]


def main() -> None:
    print(f"Horns Rev 1: 80 turbines, 360 directions, 23 speeds, {core_count()} cores\n")
    print_table(["Wake", "Program", "Time (ms)", "Times Wakefield's", "Peak memory (MB)", "Yield (GWh)"], _rows())


if __name__ == "__main__":
    main()
