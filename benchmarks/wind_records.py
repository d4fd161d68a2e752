"""The time and memory of reading long mast records, beside pandas: `python -m benchmarks.wind_records [YEARS]`."""

import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.measure import peak_memory_mb, print_table

_ROWS_A_YEAR = 52_596
_LIMIT_MB = 1000
_ANEMOMETERS = [f"Spd{height_m}m{boom}" for height_m in (80, 60, 40) for boom in "NS"]
_NAMES = [
    "Timestamp",
    *(f"{name}{figure}" for figure in ("", "Std", "Max") for name in _ANEMOMETERS),
    *(f"Dir{height_m}m{figure}" for height_m in (78, 58, 38) for figure in ("", "Std")),
    *("T2m", "RH2m", "P2m", "Rain", "Battery"),
]


def _write(path: Path, years: int) -> None:
    """A mast's 30 columns, every ten minutes. Each year has the same weather."""
    random = np.random.default_rng(1)
    speed_ms = 8 * random.weibull(2, (_ROWS_A_YEAR, 1)) * np.repeat([1, 0.95, 0.9], 2)
    vanes = np.tile(random.uniform(0, (360, 15), (_ROWS_A_YEAR, 2)), 3)
    air = random.normal((10, 80, 1000, 1, 12.5), (5, 5, 8, 0.2, 0.1), (_ROWS_A_YEAR, 5))
    values = np.hstack([speed_ms, speed_ms / 8, speed_ms * 1.3, vanes, air]).round(3)
    rows = [",".join(map(str, row)) for row in values.tolist()]
    with path.open("w", encoding="utf-8") as file:
        print(",".join(_NAMES), file=file)
        for year in range(years):
            minutes = 10 * np.arange(year * _ROWS_A_YEAR, (year + 1) * _ROWS_A_YEAR)
            stamps = np.datetime_as_string(np.datetime64("2000-01-01T00:00") + minutes)
            file.writelines(f"{stamp},{row}\n" for stamp, row in zip(stamps.tolist(), rows, strict=True))


def _wakefield(path: Path) -> float:
    from wakefield.formats.inspection import inspect_file

    return float(inspect_file(path, {"slot_count": "24"})["mean_speed_ms"])


def _pandas(path: Path) -> float:
    import pandas as pd

    return float(pd.read_csv(path, parse_dates=["Timestamp"])[_ANEMOMETERS[0]].mean())


def _measure(read: Callable[[Path], float], path: Path) -> tuple[float, float, float]:
    """Processor seconds, peak megabytes and the mean speed."""
    start_s = time.process_time()
    mean_ms = read(path)
    return time.process_time() - start_s, peak_memory_mb(), mean_ms


def main() -> None:
    years = int(sys.argv[1]) if len(sys.argv) > 1 else 20
    readers = {"Wakefield: read, screen and fit": _wakefield, "pandas: read only": _pandas}
    # A process for each step, so that its memory is its own.
    with TemporaryDirectory() as folder, ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        path = Path(folder) / "mast.csv"
        pool.submit(_write, path, years).result()
        size_mb = path.stat().st_size / 1e6
        print(f"{years} years: {years * _ROWS_A_YEAR:,} rows, {len(_NAMES)} columns, {size_mb:.0f} MB\n")
        results = [pool.submit(_measure, read, path).result() for read in readers.values()]
    rows = (
        [name, f"{seconds:.1f}", f"{seconds / results[-1][0]:.1f}", f"{megabytes:,.0f}", f"{mean_ms:.4f}"]
        for name, (seconds, megabytes, mean_ms) in zip(readers, results, strict=True)
    )
    print_table(["Program", "Processor time (s)", "Times pandas'", "Peak memory (MB)", "Mean speed (m/s)"], rows)
    if results[0][1] > _LIMIT_MB:
        sys.exit(f"Wakefield needed more than {_LIMIT_MB:,} MB.")


if __name__ == "__main__":
    main()
