"""Cable design beside OptiWindNet, the price of a full evaluation, and what optimising for the cost of energy gains."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from optiwindnet.api import EWRouter, WindFarmNetwork

import wakefield
from benchmarks.measure import median_seconds, print_table
from wakefield.cables import quick_network
from wakefield.cables.design import CableRequest, design_cables
from wakefield.energy import annual_yield
from wakefield.examples.benchmarks import horns_rev_1
from wakefield.measurement import measure
from wakefield.study import Farm, Study

_TURBINES_A_FEEDER = 8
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
    best = design_cables(study, CableRequest(method="best", seconds=10))
    yield "`best`, given 10 s", f"{best.length_m.sum():,.0f}", "", ""


def _evaluations(study: Study) -> Iterator[tuple[str, str, str, str]]:
    farm, bare = Farm.of(study), study.replace(cables=None, costs=None, finance=None)
    pairs = {
        "In an optimiser, one thread": (
            lambda: annual_yield(bare, farm, threads=1),
            lambda: (appraisal := measure(study, farm, 1).appraisal) and appraisal.lcoe_per_mwh,
        ),
        "`wakefield.evaluate`, all threads": (lambda: wakefield.evaluate(bare), lambda: wakefield.evaluate(study)),
    }
    for name, (wakes, full) in pairs.items():
        wakes_s, full_s = median_seconds(wakes, 201), median_seconds(full, 201)
        yield name, f"{1000 * wakes_s:.2f}", f"{1000 * full_s:.2f}", f"{full_s / wakes_s:.2f}"


def _layouts(study: Study) -> Iterator[tuple[str, str, str, str]]:
    for name, objective in (("As built", None), ("For yield", "aep"), ("For the cost of energy", "lcoe")):
        found = wakefield.optimize(study, objective=objective, evaluations=_EVALUATIONS).study if objective else study
        result = wakefield.evaluate(found)
        assert result.cables is not None
        yield name, f"{result.net_aep_gwh:.2f}", f"{result.cables.length_m:,.0f}", f"{result.finance.lcoe_per_mwh:.2f}"


def main() -> None:
    study = horns_rev_1()
    print_table(("Cables of Horns Rev 1, 8 turbines a feeder", "Length (m)", "ms", "Speed-up"), _cable_methods(study))
    print_table(("Horns Rev 1", "Wakes (ms)", "With cables, losses and LCOE (ms)", "Ratio"), _evaluations(study))
    print_table(("Layout of Horns Rev 1", "Net GWh", "Cable (m)", "EUR/MWh"), _layouts(study))


if __name__ == "__main__":
    main()
