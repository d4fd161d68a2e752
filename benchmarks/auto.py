"""`auto` against the published results: `python -m benchmarks.auto [--seeds 1 2 3] [CASE ...]`.

All cases with three seeds take 26 minutes.
"""

import argparse
import json
from collections.abc import Iterator

from benchmarks.farms import horns_rev_table, tenfold
from benchmarks.measure import peak_memory_mb, print_table, reference
from wakefield import load_study, optimize

_LARGE = "800-turbines"
_SECONDS = {"iea37-16": 60, "iea37-36": 60, "iea37-64": 60, "iea37-borssele": 120, "hornsrev1": 120, _LARGE: 280}


def _rows(cases: list[str], seeds: list[int]) -> Iterator[list[object]]:
    published = json.loads(reference("cases/expected.json").read_text())
    for case in cases:
        study = tenfold(horns_rev_table()) if case == _LARGE else load_study(reference(f"cases/{case}.yaml"))
        results = [
            optimize(study, seconds=_SECONDS[case], seed=seed) for seed in seeds[: 1 if case == _LARGE else None]
        ]
        start, yields = results[0].start_value or 0, [result.evaluation.aep_gwh for result in results]
        best = published.get(case, {}).get("best_published_aep_gwh")
        yield [
            f"`{case}`",
            _SECONDS[case],
            f"{start:,.2f}",
            f"{best:,.2f}" if best else "",
            " / ".join(f"{gwh:,.2f}" for gwh in yields),
            f"{100 * (min(yields) / start - 1):+.2f} %",
            f"{peak_memory_mb():,.0f}",
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(_SECONDS))
    parser.add_argument("--seeds", nargs="+", type=int, default=[1, 2, 3])
    arguments = parser.parse_args()
    header = ["Case", "Seconds", "Start (GWh)", "Best published", "`auto`, by seed", "Least gain", "Peak memory (MB)"]
    print_table(header, _rows(arguments.cases or list(_SECONDS), arguments.seeds))


if __name__ == "__main__":
    main()
