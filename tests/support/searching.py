"""Small problems for optimisers, and a check of their results that uses none of Wakefield's geometry."""

import itertools
import math

import numpy as np
import shapely
from shapely.geometry import shape

from tests.support import studies
from wakefield.optimizers import OptimizeRequest
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.problem import Problem

QUICK = {"wake": "park", "wake_decay": 0.06, "directions": 24}
PRICES = {
    "costs": {"model": "itemised", "project": 2e6, "turbine_per_mw": 1.2e6, "operation_per_mw_year": 4e4},
    "finance": {"discount_rate": 0.04, "lifetime_years": 20, "tariff_per_mwh": 90},
}
CABLES = {"cables": {"types": [{"capacity_mw": 20, "cost_per_m": 600}]}}


def quick_study(**changes):
    return studies.study(**{"model": QUICK} | changes)


def site(width_m, height_m, **keys):
    return {"kind": "onshore", "boundary": studies.box(0, 0, width_m, height_m), **keys}


def problem_of(study, **request):
    return Problem(study, OptimizeRequest(**request), Budget())


def positions(study):
    return np.array([(turbine.x, turbine.y) for turbine in study.layout])


def broken_rules(study):
    """For a study in local metres. An elliptic spacing rule must state its direction."""
    area, faults = shape(study.site.boundary.document()), []
    along_d, across_d = study.spacing.axes_d
    angle = math.radians(study.spacing.direction_deg or 0)
    for turbine in study.layout:
        if not turbine.existing and area.distance(shapely.Point(turbine.x, turbine.y)) > 0.01:
            faults.append(f"{turbine} is outside")
    for one, other in itertools.combinations(study.layout, 2):
        diameter_m = max(study.turbine_types[turbine.type].rotor_diameter_m for turbine in (one, other))
        east, north = one.x - other.x, one.y - other.y
        along = east * math.sin(angle) + north * math.cos(angle)
        across = east * math.cos(angle) - north * math.sin(angle)
        if math.hypot(along / along_d, across / across_d) < diameter_m - 0.01 / max(along_d, across_d):
            faults.append(f"{one} is too close to {other}")
    return faults
