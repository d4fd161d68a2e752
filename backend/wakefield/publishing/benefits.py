"""What a farm's yield means for the place where it stands."""

import numpy as np

from wakefield.evaluation import Evaluation
from wakefield.study import Farm, Study
from wakefield.study.impact import or_defaults

_PAID_ABOVE_KW = 1000


def households_supplied(study: Study, result: Evaluation) -> float:
    """On average over a year."""
    return 1e6 * result.net_aep_gwh / or_defaults(study.impact).household_kwh_per_year


def municipal_payment_per_year(study: Study, result: Evaluation) -> float:
    """In euros, on the net yield of planned turbines above 1 MW on land, as in Germany's EEG §6."""
    farm = Farm.of(study)
    paid = ~farm.existing & (farm.rated_power_kw > _PAID_ABOVE_KW) & (study.site.kind == "onshore")
    paid_gwh = sum(result.turbines[index].aep_gwh for index in np.flatnonzero(paid))
    paid_mwh = 1000 * result.net_aep_gwh * paid_gwh / result.aep_gwh if paid_gwh else 0.0
    return paid_mwh * or_defaults(study.impact).municipal_payment_per_mwh
