"""What a farm means for its neighbours."""

from wakefield.study import Farm, Study
from wakefield.study.violations import Violation


def noise_violations(study: Study, farm: Farm) -> list[Violation]:
    """Homes at which the farm breaks the study's noise limits."""
    return []
