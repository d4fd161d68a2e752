"""The check that every result passes. It shares no code with the kernels that keep the rules during a search."""

import numpy as np
import shapely

from wakefield.evaluation import Evaluation
from wakefield.optimizers.layouts import free_turbines
from wakefield.siting import allowed_area, whole_farm
from wakefield.study import Farm, Study
from wakefield.study.spacing import spacing_metric

TOLERANCE_M = 0.01


def movable_violations(study: Study, evaluation: Evaluation) -> list[str]:
    """The broken rules that involve a turbine which an optimiser may move."""
    free = free_turbines(Farm.of(study))
    return [violation.message for violation in evaluation.violations if free[list(violation.turbines)].any()]


def faults(before: Study, after: Study, evaluation: Evaluation) -> list[str]:
    """Everything that is wrong with an optimiser's result, by exact geometry."""
    found = movable_violations(after, evaluation)
    stayed = [[turbine for turbine in study.layout if turbine.locked or turbine.existing] for study in (before, after)]
    if stayed[0] != stayed[1]:
        found.append("A locked or existing turbine was changed.")
    farm = whole_farm(after)
    metric, diameter_m = spacing_metric(after), farm.rotor_diameter_m
    areas = {index: allowed_area(after, farm.kinds[index]) for index in set(farm.kind_index[free_turbines(farm)])}
    for index in np.flatnonzero(free_turbines(farm)):
        position_m = farm.positions_m[index]
        if not areas[farm.kind_index[index]].dwithin(shapely.Point(position_m), TOLERANCE_M):
            found.append(f"Turbine {farm.names[index]} is outside its area.")
        offsets_m = np.delete(farm.positions_m, index, axis=0) - position_m
        needed_m = np.maximum(np.delete(diameter_m, index), diameter_m[index])
        if (np.hypot(*(metric @ offsets_m.T)) < needed_m - TOLERANCE_M / max(after.spacing.axes_d)).any():
            found.append(f"Turbine {farm.names[index]} is too close to another.")
    return found
