"""Timing, memory and tables for the benchmark scripts."""

import os
import resource
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from statistics import median


def reference(relative: str) -> Path:
    """A file of the reference data, which is not part of the project."""
    folder = Path(os.environ.get("WAKEFIELD_REFERENCE_DATA", Path(__file__).parents[2] / "shared"))
    if not (folder / relative).exists():
        sys.exit(f"This benchmark needs {relative}. Set WAKEFIELD_REFERENCE_DATA to the folder that holds it.")
    return folder / relative


def median_seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The median time of some calls, after one that warms caches and compiles."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return median(times)


def peak_memory_mb() -> float:
    """The most memory that this process has held so far."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table, each row as soon as it is known."""
    print(f"| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()
