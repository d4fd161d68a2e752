"""P50, P75 and P90: the net yields that are exceeded with these chances, if errors are normal and independent."""

import math
from dataclasses import dataclass
from statistics import NormalDist

from wakefield.evaluation import Evaluation
from wakefield.optimizers.fields import setting
from wakefield.study.values import Value


class Uncertainties(Value):
    """Standard deviations, as fractions. The defaults are assumptions, not findings about any site."""

    wind_speed: float = setting(0.03, "Long-term wind speed", "Of the mean wind speed at the hubs.", 0, 0.5)
    yearly_wind: float = setting(0.06, "Wind from year to year", "Of one year's mean wind speed.", 0, 0.5)
    wake_loss: float = setting(0.25, "Wake loss", "As a share of the wake loss.", 0, 1)
    power_curve: float = setting(0.02, "Power curve", "Of the yield.", 0, 0.5)
    other_losses: float = setting(0.01, "Other losses", "Of the yield.", 0, 0.5)


@dataclass(frozen=True)
class Exceedance:
    """The mean net yield over some years."""

    years: int
    uncertainty: float
    """One standard deviation, as a share of P50."""
    p50_gwh: float
    p75_gwh: float
    p90_gwh: float


def exceedance(evaluation: Evaluation, stated: Uncertainties, speed_sensitivity: float, years: int) -> Exceedance:
    """`speed_sensitivity` is the per cent of yield that one per cent of wind speed brings."""
    uncertainty = math.hypot(
        speed_sensitivity * stated.wind_speed,
        speed_sensitivity * stated.yearly_wind / math.sqrt(years),
        stated.wake_loss * (evaluation.no_wake_aep_gwh / evaluation.aep_gwh - 1),
        stated.power_curve,
        stated.other_losses,
    )
    shares = (max(1 - NormalDist().inv_cdf(chance) * uncertainty, 0.0) for chance in (0.5, 0.75, 0.9))
    return Exceedance(years, uncertainty, *(share * evaluation.net_aep_gwh for share in shares))
