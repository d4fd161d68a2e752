"""The same study under other assumptions. A variant may step just past the limits that a study file must keep."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from wakefield.energy import annual_yield
from wakefield.study import Farm, Study
from wakefield.study.values import Value
from wakefield.study.wind import Distribution

Part = TypeVar("Part", bound=Value)

Tick = Callable[[], None]
"""Called before each evaluation of a long task. It raises to end the task."""


def changed(value: Part, **changes: Any) -> Part:
    return value.model_copy(update=changes)


def with_wind(study: Study, **changes: Any) -> Study:
    return changed(study, wind=changed(study.wind, **changes))


def with_speeds_times(study: Study, factor: float) -> Study:
    """Every wind speed multiplied by a factor. Time slots are dropped, since neither yield nor LCOE depends on them."""
    wind: Distribution = study.wind
    if wind.table is not None:
        return with_wind(study, slots=(), table=changed(wind.table, speed_ms=scaled(wind.table.speed_ms, factor)))
    assert wind.sectors is not None
    sectors = changed(wind.sectors, weibull_a_ms=scaled(wind.sectors.weibull_a_ms, factor))
    return with_wind(study, slots=(), sectors=sectors)


def scaled(values: tuple[float, ...], factor: float) -> tuple[float, ...]:
    return tuple(factor * value for value in values)


def planned_aep_gwh(study: Study, farm: Farm) -> float:
    """The planned turbines' yield after wakes."""
    return float(np.sum(annual_yield(study, farm).aep_gwh[~farm.existing]))
