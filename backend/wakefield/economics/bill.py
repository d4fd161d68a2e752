"""What a farm costs under the study's cost model."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from wakefield.economics.finance import annuity_factor
from wakefield.economics.itemised import ITEMISED
from wakefield.economics.lifecycle import LIFECYCLE
from wakefield.economics.model import CostModel, Line, Phase, Turbines, total
from wakefield.economics.nrel import NREL
from wakefield.economics.voyages import sailed_m
from wakefield.errors import InputError
from wakefield.study import Farm, Kind, Study
from wakefield.study.grid import Grid
from wakefield.study.money import Costs, Finance, LifecycleCosts
from wakefield.study.values import Floats, Integers

MODELS: dict[str, CostModel] = {"itemised": ITEMISED, "nrel": NREL, "lifecycle": LIFECYCLE}
ASSUMED_DEPTH_M = 25.0


class OffGridError(InputError):
    """Turbines whose foundations cannot be priced, because the depth grid has no value where they stand."""

    count = 1


class Cabling(NamedTuple):
    """The links of a farm, one for each planned turbine."""

    length_m: Floats
    cost_per_m: Floats
    parent: Integers
    """A planned turbine, or a substation, counted on from the last turbine."""
    substations: int
    crossing_cost: float


@dataclass(frozen=True, eq=False)
class Bill:
    """The costs of a farm, by name and phase. Those of operation are for one year."""

    items: dict[tuple[str, Phase], float]
    per_mwh: float
    """The part of the operation that grows with the yield, for each MWh."""
    warnings: tuple[str, ...]

    def total(self, phase: Phase) -> float:
        return sum(amount for (_, when), amount in self.items.items() if when == phase)


def bill_for(study: Study, costs: Costs, farm: Farm, cabling: Cabling | None, net_mwh: float) -> Bill:
    """Price a farm's planned turbines. Raises `OffGridError` where a water depth is needed and missing."""
    model, planned = MODELS[costs.model], np.flatnonzero(~farm.existing)
    positions_m = farm.positions_m[planned]
    depth_m = _depths_m(study, costs, positions_m)
    if len(lost := planned[np.isnan(depth_m)]):
        raise _off_grid([farm.names[index] for index in lost])
    sailing_m = cache(_sailing(study, costs, positions_m, together=True))
    turbines = Turbines(farm.kinds, farm.kind_index[planned], depth_m, sailing_m)
    lines = model.turbines(costs, turbines)
    if cabling is not None:
        heights_m = np.concatenate([depth_m + farm.hub_height_m[planned], np.full(cabling.substations, depth_m.mean())])
        vertical_m = heights_m[: len(planned)] + heights_m[cabling.parent]
        lines += model.cables(costs, cabling.length_m, cabling.cost_per_m, vertical_m)
        lines.append(Line("Pipeline crossings", "investment", cabling.crossing_cost))
    lines += model.farm(costs, cabling.substations if cabling else max(len(study.site.substations), 1))
    lines.append(Line("Operation", "operation", model.per_mwh(costs) * net_mwh))
    lines = [Line(name, phase, _summed(amount)) for name, phase, amount in lines]
    items: dict[tuple[str, Phase], float] = {}
    for name, phase, amount in lines + model.overheads(costs, lines):
        items[name, phase] = items.get((name, phase), 0.0) + float(amount)
    return Bill(items, model.per_mwh(costs), _warnings(study, costs))


def spot_cost(study: Study, kind: Kind, points_m: Floats) -> Floats:
    """The present value of what one more turbine costs at each of (n, 2) points, without its cable's length.

    Vessels are taken to sail full. It is infinite where a water depth is needed and the grid has none.
    """
    costs, finance = required(study)
    depth_m = _depths_m(study, costs, points_m)
    sailing_m = _sailing(study, costs, points_m, together=False)
    turbines = Turbines((kind,), np.zeros(len(points_m), dtype=np.int64), np.nan_to_num(depth_m), sailing_m)
    cost = _present_value(costs, finance, MODELS[costs.model].turbines(costs, turbines))
    return np.where(np.isnan(depth_m), np.inf, cost)


def cable_cost_per_m(study: Study, cost_per_m: Floats) -> Floats:
    """The present value of one more metre of cables with these prices: laid, and with their overheads."""
    costs, finance = required(study)
    metre = np.ones_like(cost_per_m)
    return _present_value(costs, finance, MODELS[costs.model].cables(costs, metre, cost_per_m, 0 * metre))


def required(study: Study) -> tuple[Costs, Finance]:
    """The study's costs and finance, for work that cannot do without."""
    if study.costs is None or study.finance is None:
        missing = " and no ".join(key for key in ("costs", "finance") if getattr(study, key) is None)
        raise InputError(f"The study has no {missing}, so its layouts cannot be priced. Add them, or choose a preset.")
    return study.costs, study.finance


def _summed(amount: float | Floats) -> float:
    return float(amount.sum()) if isinstance(amount, np.ndarray) else amount


def _present_value(costs: Costs, finance: Finance, lines: list[Line]) -> Floats:
    lines = lines + MODELS[costs.model].overheads(costs, lines)
    rate, years = finance.discount_rate, finance.lifetime_years
    running = annuity_factor(rate, years) * total(lines, "operation")
    return np.asarray(total(lines, "investment") + running + (1 + rate) ** -years * total(lines, "decommissioning"))


def _depths_m(study: Study, costs: Costs, points_m: Floats) -> Floats:
    depth_m = study.site.water_depth_m
    if not MODELS[costs.model].uses_depth(costs):
        return np.zeros(len(points_m))
    if isinstance(depth_m, Grid):
        return depth_m.sample(study.frame.from_metres(points_m)).clip(0)
    if depth_m is None:
        depth_m = ASSUMED_DEPTH_M if study.site.kind == "offshore" else 0.0
    return np.full(len(points_m), float(depth_m))


def _sailing(study: Study, costs: Costs, points_m: Floats, *, together: bool) -> Callable[[int], Floats]:
    """For turbines that are served `together`, on shared trips, or else each as one of a full load."""
    if not isinstance(costs, LifecycleCosts):
        return lambda _: np.zeros(len(points_m))
    if costs.port is None:
        return lambda capacity: _from_afar(costs.port_distance_m, points_m, capacity, together)
    offsets_m = points_m - study.frame.to_metres([(costs.port.x, costs.port.y)])
    if not np.abs(offsets_m).max(initial=0) < 5e6:
        raise InputError("costs.port is more than 5,000 km from the site. Give it in the study's crs, x before y.")
    return lambda capacity: (
        sailed_m(offsets_m, capacity) if together and capacity > 1 else 2 * np.hypot(*offsets_m.T) / capacity
    )


def _from_afar(port_distance_m: float, points_m: Floats, capacity: int, together: bool) -> Floats:
    """Without a port, every trip sails the same way to the middle of the farm, and makes its round from there."""
    count = len(points_m)
    if not together or capacity == 1:
        return np.full(count, 2 * port_distance_m / capacity)
    return sailed_m(points_m - points_m.mean(axis=0), capacity) + 2 * port_distance_m * -(-count // capacity) / count


def _off_grid(names: list[str]) -> OffGridError:
    listed = ", ".join(names[:5]) + (f" and {len(names) - 5} more" if len(names) > 5 else "")
    error = OffGridError(
        f"The grid of water depths has no value at {'turbines' if len(names) > 1 else 'turbine'} {listed}, so the "
        "foundations cannot be priced. Move them onto the grid, or use one that covers the site."
    )
    error.count = len(names)
    return error


def _warnings(study: Study, costs: Costs) -> tuple[str, ...]:
    offshore, warnings = study.site.kind == "offshore", []
    if not offshore and costs.model != "itemised":
        warnings.append(f"The {costs.model} cost model is meant for offshore farms, and this site is onshore.")
    if offshore and study.site.water_depth_m is None and MODELS[costs.model].uses_depth(costs):
        warnings.append(f"The site has no water depth, so foundations are priced for {ASSUMED_DEPTH_M:g} m.")
    if study.cables is None and costs.cable_laying_per_m:
        warnings.append("The study has no cable types, so its costs leave out the cables.")
    if study.finance is None and costs.model != "nrel":
        warnings.append("The study has no finance, so it has no cost of energy. Give a discount rate and a lifetime.")
    unknown = sorted({quote.type for quote in costs.turbine_prices} - set(study.turbine_types))
    warnings += [f"A turbine price is given for '{name}', which is no type of this study." for name in unknown]
    return tuple(warnings)
