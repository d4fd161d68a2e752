"""Where turbines may stand."""

import numpy as np
from shapely.geometry.base import BaseGeometry

from wakefield.siting.boundary import boundary_violations, drawn_area
from wakefield.siting.spacing import spacing_violations
from wakefield.study import Farm, Kind, Study
from wakefield.study.violations import Violation

__all__ = ["allowed_area", "neighbours", "siting_violations", "siting_warnings"]


def allowed_area(study: Study, kind: Kind) -> BaseGeometry:
    """Where a tower of this kind may stand, in metres. Raises `InputError`, with the reason, where no land is left."""
    return drawn_area(study)


def neighbours(study: Study) -> Farm:
    """Existing turbines that the site's map knows and the layout does not list."""
    return Farm.standing(np.empty((0, 2)), [], [])


def siting_violations(study: Study, farm: Farm) -> list[Violation]:
    """Every rule of the site that a farm breaks. The farm is the study's layout, followed by its neighbours."""
    return boundary_violations(study, farm) + spacing_violations(study, farm)


def siting_warnings(study: Study, farm: Farm) -> list[str]:
    return []
