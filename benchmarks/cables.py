"""Cable design beside OptiWindNet, the price of a full evaluation, and what optimising for the cost of energy gains."""

import os
import time
from collections.abc import Callable, Iterator
from functools import partial
from unittest.mock import patch

import numpy as np
from optiwindnet.api import EWRouter, WindFarmNetwork

import wakefield
from benchmarks.farms import horns_rev_table
from benchmarks.measure import median_seconds, print_table
from wakefield.cables import quick_network
from wakefield.cables.design import CableRequest, design_cables
from wakefield.compiled import core_count
from wakefield.examples.benchmarks import horns_rev_1
from wakefield.examples.middelgrunden import middelgrunden
from wakefield.study import Farm, Study

_TURBINES_A_FEEDER = 8
_MOVES = 300
_EVALUATIONS = 2000


def _cable_methods(priced: Study) -> Iterator[tuple[str, str, str, str]]:
    study = priced.replace(cables={"types": [{"capacity_mw": 2 * _TURBINES_A_FEEDER, "cost_per_m": 400}]})
    farm = Farm.of(study)
    substations_m = study.frame.to_metres([(point.x, point.y) for point in study.site.substations])

    def peer() -> float:
        network = WindFarmNetwork(_TURBINES_A_FEEDER, np.array(farm.positions_m), substations_m)
        network.optimize(router=EWRouter(method="esau_williams"))
        return float(network.length())

    peer_s = median_seconds(peer, 9)
    yield "OptiWindNet, Esau-Williams", f"{peer():,.0f}", f"{1000 * peer_s:.1f}", "1"
    for method in ("pos", "esau-williams", "hybrid"):
        design = partial(quick_network, study, farm, method)
        seconds = median_seconds(design, 101)
        yield f"`{method}`", f"{design().length_m.sum():,.0f}", f"{1000 * seconds:.2f}", f"{peer_s / seconds:.0f}"
    start = time.perf_counter()
    best = design_cables(study, farm, CableRequest(method="best", seconds=10))
    yield "`best`, given 10 s", f"{best.length_m.sum():,.0f}", f"{1000 * (time.perf_counter() - start):,.0f}", ""


def _evaluations() -> Iterator[tuple[str, str, str, str]]:
    """Every call has other positions, so nothing can be remembered. The two kinds take turns, to share any noise."""
    bare = horns_rev_table()
    full = bare.replace(**{part: {"preset": "horns-rev-1"} for part in ("cables", "costs", "finance")})
    built = np.array([(turbine.x, turbine.y) for turbine in bare.layout])
    moved = built + np.random.default_rng(1).uniform(-30, 30, (_MOVES, *built.shape))
    assert wakefield.evaluate(full).finance.lcoe_per_mwh is not None
    for threads in sorted({1, core_count()}, reverse=True):
        with patch.dict(os.environ, WAKEFIELD_THREADS=str(threads)):
            times = [[_seconds(partial(wakefield.evaluate, one, at)) for one in (bare, full)] for at in moved]
        wakes_s, full_s = np.median(times, axis=0)
        yield str(threads), f"{1000 * wakes_s:.2f}", f"{1000 * full_s:.2f}", f"{full_s / wakes_s:.2f}"


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _layouts(study: Study) -> Iterator[tuple[str, str, str, str]]:
    for name, objective in (("As built", None), ("For yield", "aep"), ("For the cost of energy", "lcoe")):
        found = wakefield.optimize(study, objective=objective, evaluations=_EVALUATIONS).study if objective else study
        result = wakefield.evaluate(found)
        assert result.cables is not None
        yield name, f"{result.net_aep_gwh:.2f}", f"{result.cables.length_m:,.0f}", f"{result.finance.lcoe_per_mwh:.2f}"


def _lifecycle_items() -> Iterator[tuple[str, str]]:
    """For comparison with table 3 of Pillai et al. 2017, which has no transmission."""
    study, preset = middelgrunden(), {"preset": "lifecycle"}
    costs = preset | {"port_distance_m": 5000, "substation": 0, "export_length_m": 0, "transmission_per_mw": 0}
    priced = study.replace(site=study.site.replace(water_depth_m=5), costs=costs, finance=preset, cables=preset)
    for item in wakefield.evaluate(priced).finance.items:
        yield item.name, f"{item.amount / 1e6:.1f}"


def main() -> None:
    study = horns_rev_1()
    print_table(("Cables of Horns Rev 1, 8 turbines a feeder", "Length (m)", "ms", "Speed-up"), _cable_methods(study))
    print_table(("Threads", "Wakes (ms)", "With cables, losses and LCOE (ms)", "Ratio"), _evaluations())
    print_table(("Layout of Horns Rev 1", "Net GWh", "Cable (m)", "EUR/MWh"), _layouts(study))
    print_table(("Middelgrunden by the `lifecycle` preset", "M EUR"), _lifecycle_items())


if __name__ == "__main__":
    main()
