"""What an optimiser can aim for."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from wakefield.energy import annual_yield
from wakefield.study import Farm, Study

ObjectiveName = Literal["aep", "efficiency", "lcoe", "npv", "irr", "payback"]


@dataclass(frozen=True)
class Rating:
    """How good a farm is."""

    score: float
    """Higher is better, for every objective, and it is defined for every farm."""
    value: float | None
    """The objective's figure in its own unit, where there is one."""


@dataclass(frozen=True)
class Objective:
    """An entry of the registry. `rate` takes a study, a farm with its neighbours, and a number of threads."""

    title: str
    unit: str
    higher_is_better: bool
    rate: Callable[[Study, Farm, int | None], Rating]
    needs_costs: bool = False


def _aep(study: Study, farm: Farm, threads: int | None) -> Rating:
    aep_gwh = float(annual_yield(study, farm, threads=threads).aep_gwh[~farm.existing].sum())
    return Rating(aep_gwh, aep_gwh)


def _efficiency(study: Study, farm: Farm, threads: int | None) -> Rating:
    energy = annual_yield(study, farm, threads=threads)
    no_wake_gwh = float(energy.no_wake_aep_gwh[~farm.existing].sum())
    share = float(energy.aep_gwh[~farm.existing].sum()) / no_wake_gwh if no_wake_gwh else 1.0
    return Rating(share, share)


OBJECTIVES: dict[ObjectiveName, Objective] = {
    "aep": Objective("Yield", "GWh", True, _aep),
    "efficiency": Objective("Efficiency", "fraction", True, _efficiency),
}
