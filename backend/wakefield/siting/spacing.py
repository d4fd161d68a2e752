"""The check of the spacing rule."""

import math

import numpy as np

from wakefield.compiled import kernel
from wakefield.study import Farm, Study
from wakefield.study.spacing import spacing_metric
from wakefield.study.values import Flags, Floats
from wakefield.study.violations import TOLERANCE_M, Violation

_MOST_PAIRS = 5000


def spacing_violations(study: Study, farm: Farm) -> list[Violation]:
    """Pairs that stand too close, unless both are already built. Spacing goes by the larger rotor of a pair."""
    violations = []
    pairs = _close_pairs(farm.positions_m, farm.rotor_diameter_m, farm.existing, spacing_metric(study))
    for one, other, apart_m, needed_m in pairs:
        digits = 0 if needed_m - apart_m >= 1 else 1
        apart = "on the same spot" if apart_m <= TOLERANCE_M else f"{apart_m:,.{digits}f} m apart"
        where = "" if study.spacing.along_d is None else " in that direction"
        message = (
            f"Turbines {farm.names[one]} and {farm.names[other]} stand {apart}; "
            f"this site needs {needed_m:,.{digits}f} m{where}."
        )
        in_layout = tuple(index for index in (one, other) if index < len(study.layout))
        violations.append(Violation("spacing", in_layout, message))
    return violations


@kernel
def _close_pairs(
    positions_m: Floats, diameter_m: Floats, existing: Flags, metric: Floats
) -> list[tuple[int, int, float, float]]:
    """Both indices, their distance, and the distance that they need."""
    pairs: list[tuple[int, int, float, float]] = []
    x, y = positions_m[:, 0], positions_m[:, 1]
    along, across = metric[0, 0] * x + metric[0, 1] * y, metric[1, 0] * x + metric[1, 1] * y
    for one in range(len(x)):
        for other in range(one + 1, len(x)):
            diameter = max(diameter_m[one], diameter_m[other])
            squared = (along[one] - along[other]) ** 2 + (across[one] - across[other]) ** 2
            if squared < diameter * diameter and not (existing[one] and existing[other]):
                apart = math.hypot(x[one] - x[other], y[one] - y[other])
                needed = diameter * (
                    apart / math.sqrt(squared) if squared > 0 else 1 / np.hypot(metric[1, 0], metric[1, 1])
                )
                if apart < needed - TOLERANCE_M and len(pairs) < _MOST_PAIRS:
                    pairs.append((one, other, apart, needed))
    return pairs
