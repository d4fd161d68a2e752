"""How far a layout's yield, and its gain over another layout, can be trusted."""

from collections.abc import Callable
from dataclasses import dataclass

from pydantic import Field

from wakefield.analysis.exceedance import Exceedance, Uncertainties, exceedance
from wakefield.analysis.perturbation import SPEED_LEVELS, Spread, perturbed_rose, shifted_positions
from wakefield.analysis.tornado import SPEED_STEP, Swing, tornado
from wakefield.analysis.variants import Tick, planned_aep_gwh
from wakefield.energy.wakes import WAKE_MODELS
from wakefield.errors import InputError, naming
from wakefield.evaluation import evaluate
from wakefield.optimizers.fields import setting
from wakefield.siting import whole_farm
from wakefield.study import Farm, Study
from wakefield.study.assumptions import WakeName
from wakefield.study.study import Layout
from wakefield.study.validation import validated

_USUAL_LIFETIME_YEARS = 20


class RobustnessRequest(Uncertainties):
    """Errors and uncertainties are standard deviations. `shift_m` and `speed_ms` follow Rodrigues et al. 2013."""

    baseline: Layout | None = Field(default=None, description="Another layout on the same site, to measure a gain by.")
    shift_m: float = setting(4.5, "Position error", "Of each turbine, in x and in y.", 0, 1000)
    speed_ms: float = setting(0.1, "Speed error", "Of the mean speed in each sector of 30°.", 0, 2)
    frequency_share: float = setting(0.1, "Frequency error", "As a share of each sector's frequency.", 0, 0.5)
    samples: int = setting(500, "Samples", "How many shifted layouts are evaluated.", 10, 10_000)
    seed: int = setting(1, "Seed", "Of the random numbers.", 0, 2**32 - 1)


@dataclass(frozen=True)
class Spreads:
    """One kind of error, applied to the layout and to the baseline."""

    layout: Spread
    baseline: Spread | None


@dataclass(frozen=True)
class WakeModelScore:
    """Yields after wakes under one model. `gain` is that over the baseline, as a fraction."""

    wake: WakeName
    title: str
    own: bool
    aep_gwh: float
    baseline_aep_gwh: float | None
    gain: float | None


@dataclass(frozen=True)
class Robustness:
    """`speed_sensitivity` is the per cent of net yield that one per cent of wind speed brings."""

    net_aep_gwh: float
    lcoe_per_mwh: float | None
    currency: str | None
    speed_sensitivity: float
    exceedance: tuple[Exceedance, ...]
    tornado: tuple[Swing, ...]
    positions: Spreads
    rose: Spreads
    wake_models: tuple[WakeModelScore, ...]


class _StoppedError(Exception):
    """The caller asked to stop."""


def check_robustness(study: Study, request: RobustnessRequest) -> list[Farm]:
    """The farm, and then the baseline's if there is one. Raises `InputError` where either cannot be assessed."""
    farms = [_farm(study)]
    if request.baseline is not None:
        with naming("baseline"):
            farms.append(_farm(validated(Study, {**dict(study), "layout": request.baseline})))
    return farms


def _farm(study: Study) -> Farm:
    if all(turbine.existing for turbine in study.layout):
        raise InputError("The layout has no planned turbines. Place some, or optimise first.")
    return whole_farm(study)


def assess_robustness(
    study: Study,
    request: RobustnessRequest,
    on_progress: Callable[[float, str], None] = lambda fraction, stage: None,
    should_stop: Callable[[], bool] = lambda: False,
) -> Robustness | None:
    """The whole analysis, or None if it was stopped."""
    farms = check_robustness(study, request)
    done, total = 0, len(farms) * (request.samples + len(SPEED_LEVELS)) + 2 * len(WAKE_MODELS)

    def ticking(stage: str) -> Tick:
        def tick() -> None:
            nonlocal done
            if should_stop():
                raise _StoppedError
            on_progress(min(done / total, 1.0), stage)
            done += 1

        return tick

    try:
        return _assess(study, request, farms, ticking)
    except _StoppedError:
        return None


def _assess(study: Study, asked: RobustnessRequest, farms: list[Farm], ticking: Callable[[str], Tick]) -> Robustness:
    evaluation = evaluate(study)
    if evaluation.net_aep_gwh <= 0:
        raise InputError("The layout yields nothing in this wind. Check the wind speeds and the power curve.")
    swings = tornado(study, farms[0], ticking("Varying the inputs"))
    slower_gwh, faster_gwh = swings[0].net_aep_gwh
    sensitivity = (faster_gwh - slower_gwh) / (2 * SPEED_STEP * evaluation.net_aep_gwh)
    periods = sorted({1, 10, study.finance.lifetime_years if study.finance else _USUAL_LIFETIME_YEARS})

    def both(stage: str, spread: Callable[..., Spread], *errors: float) -> Spreads:
        layout, *baseline = (spread(study, farm, *errors, asked.seed, ticking(stage)) for farm in farms)
        return Spreads(layout, baseline[0] if baseline else None)

    return Robustness(
        net_aep_gwh=evaluation.net_aep_gwh,
        lcoe_per_mwh=evaluation.finance.lcoe_per_mwh,
        currency=evaluation.finance.currency,
        speed_sensitivity=sensitivity,
        exceedance=tuple(exceedance(evaluation, asked, sensitivity, years) for years in periods),
        tornado=tuple(sorted(swings, key=_reach, reverse=True)),
        wake_models=tuple(_rescored(study, farms, wake, ticking("Trying other wake models")) for wake in WAKE_MODELS),
        rose=both("Varying the wind rose", perturbed_rose, asked.speed_ms, asked.frequency_share),
        positions=both("Shifting the turbines", shifted_positions, asked.shift_m, asked.samples),
    )


def _reach(swing: Swing) -> float:
    low, high = swing.lcoe_per_mwh or swing.net_aep_gwh
    return abs(high - low)


def _rescored(study: Study, farms: list[Farm], wake: WakeName, tick: Tick) -> WakeModelScore:
    """The study's wake decay carries over among the PARK models. In any other it means something else."""
    tick()
    own = study.model
    keeps_decay = wake == own.wake or (wake.endswith("park") and own.wake.endswith("park"))
    model = own.replace(wake=wake, wake_decay=own.wake_decay if keeps_decay else None)
    aep_gwh, *others = (planned_aep_gwh(study.replace(model=model), farm) for farm in farms)
    baseline_gwh = others[0] if others else None
    gain = aep_gwh / baseline_gwh - 1 if baseline_gwh else None
    return WakeModelScore(wake, WAKE_MODELS[wake].title, wake == own.wake, aep_gwh, baseline_gwh, gain)
