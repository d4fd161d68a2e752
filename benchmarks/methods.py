"""The named optimisers against `auto`, and against the findings of their papers. About eight minutes on two cores."""

import argparse
import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import wakefield
from benchmarks.measure import print_table, reference
from wakefield.examples.benchmarks import horns_rev_1
from wakefield.examples.built_farms import LO_FARMS, built_farm
from wakefield.examples.middelgrunden import middelgrunden
from wakefield.formats.turbines.catalogue import catalogue_type
from wakefield.optimizers import METHODS, Optimization, OptimizeRequest, Progress, run_optimization
from wakefield.study import Study

PATTERNS = ("slanted", "hexagonal", "spiral", "honeycomb")
_MODES = ("continuous", "binary", "array", "tile")
_BAYREUTH_TURBINES = 30
_SEEDS = (1, 2, 3)
# Lo's number of directions (section 2.7).
_LO_DIRECTIONS = 120

Row = list[object]


def north_bayreuth() -> Study:
    return wakefield.load_study(reference("cases/north-bayreuth.yaml"))


def afresh(study: Study, method: str, seconds: float, **settings: Any) -> Optimization:
    """From an empty site, so that a method's own result shows even where the built layout is better."""
    count = len(study.layout) or _BAYREUTH_TURBINES
    return wakefield.optimize(study.with_layout([]), method, seconds=seconds, turbines=count, settings=settings)


def equal_time(seconds: float) -> None:
    print(f"Yield after wakes in GWh, with at most {seconds:g} s for each method and site. Methods that move turbines")
    print(f"start from the built layout; north-bayreuth has none, and gets {_BAYREUTH_TURBINES} turbines.")
    print("A dash means that the method found no place for so many.\n")
    sites = {"Horns Rev 1": horns_rev_1(), "Middelgrunden": middelgrunden(), "north-bayreuth": north_bayreuth()}
    moving = ("auto", "local-search", "cma-es", "genetic", "particle-swarm")
    best_named = dict.fromkeys(sites, 0.0)

    def yield_gwh(study: Study, method: str, settings: dict[str, Any]) -> float:
        if study.layout and method in moving and settings.get("mode") != "array":
            found = wakefield.optimize(study, method, seconds=seconds, settings=settings)
        else:
            found = afresh(study, method, seconds, **settings)
        return 0.0 if found.note else found.evaluation.aep_gwh

    def rows() -> Iterator[Row]:
        yield ["As built", *(f"{wakefield.evaluate(s).aep_gwh:.2f}" if s.layout else "" for s in sites.values())]
        for method in [name for name in METHODS if name != "auto"]:
            has_modes = "mode" in METHODS[method].settings.model_fields
            for mode in _MODES if has_modes else [None]:
                found = {name: yield_gwh(s, method, {"mode": mode} if mode else {}) for name, s in sites.items()}
                best_named.update({name: max(best_named[name], found[name]) for name in sites})
                label = f"`{method}`" + (f", {mode}" if mode else "")
                yield [label, *(f"{each:.2f}" if each else "-" for each in found.values())]
        auto = {name: yield_gwh(study, "auto", {}) for name, study in sites.items()}
        yield ["`auto`", *(f"{each:.2f}" for each in auto.values())]
        yield ["`auto` over the best other", *(_gain(auto[name], best_named[name]) for name in sites)]

    print_table(["Method", *sites], rows())


def lo_study(seconds: float) -> None:
    print(f"Lo's study: each pattern with the thesis's parameters, then local search for at most {seconds:g} s.")
    print(f"Yield after wakes against the built layout, by PARK at {_LO_DIRECTIONS} directions.")
    print("A star marks a local search that ran out of time before its own stop rule ended it.\n")
    farms = {name: built_farm(name) for name in LO_FARMS}

    def row(name: str, built: Study) -> Row:
        study = built.replace(model=built.model.replace(directions=_LO_DIRECTIONS))
        built_gwh, cells = wakefield.evaluate(study).aep_gwh, []
        for pattern in PATTERNS:
            first = afresh(study, pattern, seconds, search="none")
            second = wakefield.optimize(first.study, "local-search", seconds=seconds)
            gains = " → ".join(_gain(each.evaluation.aep_gwh, built_gwh) for each in (first, second))
            cells.append("no fit" if first.note else gains + "*" * (second.seconds >= seconds))
        auto = wakefield.optimize(study, seconds=seconds)
        return [name, f"{built_gwh:,.1f}", *cells, _gain(auto.evaluation.aep_gwh, built_gwh)]

    print_table(["Farm", "Built, GWh", *PATTERNS, "auto"], (row(*farm) for farm in farms.items()))
    print("Lo found the spiral the best pattern, the patterns on average below the built layout, and after local")
    print("search +0.2 to +1.4 %.\n")
    print_table(["Farm", "Inputs"], ([name, study.description] for name, study in farms.items()))


def rodrigues_case() -> Study:
    """36 turbines 1 km apart in a square of 5 km. Stand-ins: the turbine's curves, and the wind of Horns Rev 1."""
    corners = [[0, 0], [5000, 0], [5000, 5000], [0, 5000], [0, 0]]
    turbine = catalogue_type("NREL Reference 5MW 126").replace(hub_height_m=100, hub_heights_m=())
    document = {
        "format": "wakefield-study/1",
        "crs": "local",
        "site": {"kind": "offshore", "boundary": {"type": "Polygon", "coordinates": [corners]}},
        "turbine_types": {"5 MW": turbine},
        "wind": horns_rev_1().wind,
        "model": {"wake": "park", "wake_decay": 0.05},
        "spacing": {"minimum_d": 4},
        "layout": [{"x": x, "y": y} for x in range(0, 5001, 1000) for y in range(0, 5001, 1000)],
    }
    return Study.model_validate(document)


def staged_cma_es(seconds: float) -> None:
    print(f"CMA-ES on the case of Rodrigues et al., for {seconds:g} s: efficiency in per cent, and when the staged run")
    print("reached the plain run's result. The paper has 92.49 against 90.90, and 68 % of the time, in its own wind.")
    print(f"{rodrigues_case.__doc__}\n")
    study = rodrigues_case()

    def row(seed: int) -> Row:
        history: list[Progress] = []
        asked = OptimizeRequest(method="cma-es", objective="efficiency", seconds=seconds, seed=seed)
        plain = run_optimization(study, asked.replace(settings={"staged": False}))
        staged = run_optimization(study, asked, history.append)
        reached = next(
            (f"{100 * now.fraction:.0f} %" for now in history if (now.value or 0) >= (plain.value or 0)), None
        )
        values = (plain.start_value, plain.value, staged.value)
        return [seed, *(f"{100 * (value or 0):.2f}" for value in values), reached or "not reached"]

    print_table(["Seed", "Start", "Plain", "Staged", "Share of the time"], map(row, _SEEDS))


def onshore(seconds: float) -> None:
    print("north-bayreuth, filled from nothing. Herzog's greedy runs took up to 45 minutes.\n")
    study = north_bayreuth()
    types = {**study.turbine_types, "E-101": catalogue_type("E-101/3050")}
    types = {name: each.replace(hub_heights_m=()) for name, each in types.items()}
    priced = study.replace(turbine_types=types, costs={"preset": "onshore"}, finance={"preset": "onshore"})

    def row(label: str, site: Study, method: str, **asked: Any) -> tuple[Row, Optimization]:
        start = time.perf_counter()
        found = wakefield.optimize(site, method, **asked)
        taken_s, result = time.perf_counter() - start, found.evaluation
        kinds = np.unique([turbine.type or "" for turbine in found.study.layout], return_counts=True)
        placed = ", ".join(f"{count} {name}" for name, count in zip(*kinds, strict=True))
        return [label, placed, f"{result.aep_gwh:.2f}", len(result.violations), f"{taken_s:.1f}"], found

    def rows() -> Iterator[Row]:
        line, swept = row("`ellipse`", study, "ellipse")
        yield line
        yield row("`auto`, the same count", study, "auto", seconds=seconds, turbines=swept.evaluation.turbine_count)[0]
        yield row("`auto`, the most", study, "auto", seconds=seconds)[0]
        yield row("`greedy`, three types", priced, "greedy")[0]
        yield row("`greedy`, three types, for LCOE", priced, "greedy", objective="lcoe")[0]

    print_table(["Method", "Turbines", "GWh", "Broken rules", "Seconds"], rows())


def _gain(after: float, before: float) -> str:
    return f"{100 * (after / before - 1):+.2f} %"


PARTS: dict[str, tuple[Callable[[float], None], float]] = {
    "equal-time": (equal_time, 4),
    "lo": (lo_study, 5),
    "cma-es": (staged_cma_es, 6),
    "onshore": (onshore, 5),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", choices=PARTS, help="run only this part")
    parser.add_argument("--seconds", type=float, help="the budget of each search, in place of the part's own")
    options = parser.parse_args()
    for method in METHODS:  # Compiling and importing are no part of any figure.
        wakefield.optimize(horns_rev_1(), method, "lcoe" if method == "greedy" else "aep", evaluations=20)
    for name, (part, seconds) in PARTS.items():
        if options.part in (None, name):
            part(options.seconds or seconds)


if __name__ == "__main__":
    main()
