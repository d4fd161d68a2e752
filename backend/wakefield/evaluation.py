"""One result for a study: yield, losses, broken rules, cables and money."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from wakefield.cables.report import CableDesign, cable_design
from wakefield.economics.report import FinanceFigures, finance_figures
from wakefield.energy import Yield, annual_yield
from wakefield.errors import InputError
from wakefield.impact import limit_warnings, noise_violations
from wakefield.measurement import Measurement, measure
from wakefield.siting import neighbours, siting_violations, siting_warnings
from wakefield.study import Farm, Study, Turbine
from wakefield.study.extent import MAX_EXTENT_M, is_near
from wakefield.study.geometry import shape_of
from wakefield.study.study import MAX_TURBINES
from wakefield.study.values import Floats
from wakefield.study.violations import Violation


@dataclass(slots=True)  # Frozen ones take three times as long to make.
class TurbineYield:
    """One turbine of the layout, after wakes and before other losses."""

    name: str
    aep_gwh: float
    wake_loss: float


@dataclass(frozen=True)
class LossStep:
    """One step from the yield without wakes to the net yield: the share of what was left, and the energy."""

    name: str
    fraction: float
    gwh: float


@dataclass(frozen=True)
class ExistingYield:
    """The turbines that already stand, and what the planned ones take from them."""

    count: int
    aep_gwh: float
    loss_gwh: float


@dataclass(frozen=True)
class Evaluation:
    """Totals are those of the planned turbines. Existing ones cast wakes, and are reported apart."""

    aep_gwh: float
    no_wake_aep_gwh: float
    net_aep_gwh: float
    wake_loss: float
    turbine_count: int
    capacity_mw: float
    capacity_factor: float
    losses: tuple[LossStep, ...]
    turbines: tuple[TurbineYield, ...]
    existing: ExistingYield | None
    cables: CableDesign | None
    finance: FinanceFigures
    violations: tuple[Violation, ...]
    warnings: tuple[str, ...]


def evaluate(study: Study, positions: ArrayLike | None = None) -> Evaluation:
    """Evaluate the study's layout, or its turbines at other `positions`: an (n, 2) array in the study's crs.

    A study with no layout and one turbine type takes any number of positions.
    """
    if positions is None:
        farm = Farm.of(study)
    else:
        points = _as_points(positions)
        study = study if study.layout else _with_turbines(study, len(points))
        farm = Farm.of(study).moved(_in_metres(study, points))
    farm += neighbours(study)
    measured = measure(study, farm, kept=True)
    energy, aep_gwh, net_gwh, planned = measured.energy, measured.aep_gwh, measured.net_aep_gwh, ~farm.existing
    no_wake_gwh = float(energy.no_wake_aep_gwh[planned].sum())
    losses = _loss_chain(study, no_wake_gwh, measured)
    capacity_mw = float(farm.rated_power_kw[planned].sum()) / 1000
    cables = cable_design(measured.network, study.frame) if measured.network else None
    finance = finance_figures(measured.appraisal, measured.setback)
    return Evaluation(
        aep_gwh=aep_gwh,
        no_wake_aep_gwh=no_wake_gwh,
        net_aep_gwh=net_gwh,
        wake_loss=losses[0].fraction,
        turbine_count=int(planned.sum()),
        capacity_mw=capacity_mw,
        capacity_factor=1000 * net_gwh / (capacity_mw * study.model.hours_per_year) if capacity_mw else 0.0,
        losses=losses,
        turbines=_turbine_yields(farm, energy)[: len(study.layout)],
        existing=_existing_yield(study, farm, energy),
        cables=cables,
        finance=finance,
        violations=(*siting_violations(study, farm), *noise_violations(study, farm)),
        warnings=(
            *energy.warnings,
            *_loss_warnings(study),
            *siting_warnings(study, farm),
            *limit_warnings(study, farm),
            *(cables.warnings if cables else ()),
            *finance.warnings,
        ),
    )


def _as_points(positions: ArrayLike) -> Floats:
    try:
        points = np.asarray(positions, dtype=float)
    except (TypeError, ValueError):
        raise InputError("positions must be an (n, 2) array of numbers.") from None
    return np.atleast_1d(points) if points.size else points.reshape(0, 2)


def _with_turbines(study: Study, count: int) -> Study:
    """The study with so many turbines, all on a corner of its boundary until they are moved."""
    if count > MAX_TURBINES:
        raise InputError(f"positions has {count:,} rows; a layout may have at most {MAX_TURBINES} turbines.")
    if count and len(study.turbine_types) > 1:
        raise InputError("positions do not say which of the study's turbine types stand there. Give it a layout.")
    x, y = shape_of(study.site.boundary).bounds[:2]
    return study.with_layout([Turbine(x=x, y=y)] * count)


def _in_metres(study: Study, points: Floats) -> Floats:
    if points.shape != (len(study.layout), 2):
        raise InputError(f"positions has the shape {points.shape}; this layout needs ({len(study.layout)}, 2).")
    if not np.isfinite(points).all():
        turbine = study.turbine_name(int(np.isfinite(points).all(axis=1).argmin()))
        raise InputError(f"positions holds NaN or infinity for turbine {turbine}.")
    points_m = study.frame.to_metres(points)
    if not (near := is_near(study.frame, points_m)).all():
        raise InputError(
            f"positions puts turbine {study.turbine_name(int(near.argmin()))} more than {MAX_EXTENT_M // 1000} km "
            "from the site. Give positions in the study's crs, x before y."
        )
    return points_m


def _share_lost(after: float, before: float) -> float:
    return 1 - after / before if before > 0 and abs(before - after) > 1e-12 * before else 0.0


def _loss_chain(study: Study, no_wake_gwh: float, measured: Measurement) -> tuple[LossStep, ...]:
    aep_gwh = measured.aep_gwh
    steps = [LossStep("array_wakes", _share_lost(aep_gwh, no_wake_gwh), no_wake_gwh - aep_gwh)]
    for name, fraction in [*study.losses, *([("cables", measured.cable_loss)] if measured.network else [])]:
        steps.append(LossStep(name, fraction, aep_gwh * fraction))
        aep_gwh *= 1 - fraction
    return tuple(steps)


def _loss_warnings(study: Study) -> list[str]:
    return [
        f"losses.{name} takes {100 * share:g} % of the yield. If that is the share which is kept, write {1 - share:g}."
        for name, share in study.losses
        if share > 0.5
    ]


def _turbine_yields(farm: Farm, energy: Yield) -> tuple[TurbineYield, ...]:
    rows = zip(farm.names, energy.aep_gwh.tolist(), energy.no_wake_aep_gwh.tolist(), strict=True)
    return tuple(TurbineYield(name, aep, _share_lost(aep, no_wake)) for name, aep, no_wake in rows)


def _existing_yield(study: Study, farm: Farm, energy: Yield) -> ExistingYield | None:
    if not farm.existing.any():
        return None
    aep_gwh = float(energy.aep_gwh[farm.existing].sum())
    before_gwh = float(annual_yield(study, farm.select(farm.existing)).aep_gwh.sum())
    return ExistingYield(int(farm.existing.sum()), aep_gwh, before_gwh - aep_gwh)
