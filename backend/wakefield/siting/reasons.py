"""Which rule, and which object, speaks against a spot. Distances are exact."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from wakefield.siting.boundary import metres
from wakefield.siting.potential import Setback, Siting, kind_refusal, siting_of
from wakefield.study import Farm, Study
from wakefield.study.osm import Shapes
from wakefield.study.rules import Effect
from wakefield.study.values import Floats
from wakefield.study.violations import TOLERANCE_M, Violation


@dataclass(frozen=True)
class Reason:
    """One rule that one of some spots does not keep."""

    spot: int
    rule: str
    complaint: str
    """Ends the sentence "Turbine T1 …"."""
    row: int | None = None
    """The nearest object of the rule, in the survey."""
    distance_m: float | None = None
    needed_m: float | None = None


def reasons_at(siting: Siting, points_m: Floats, effect: Effect) -> list[Reason]:
    """Everything against towers at (n, 2) points, other than the boundary and the drawn exclusions."""
    points = np.asarray(shapely.points(points_m))
    setbacks = [setback for setback in siting.setbacks if setback.rule.effect == effect]
    reasons = [reason for setback in setbacks for reason in _too_near(siting, setback, points)]
    if effect == "check":
        return reasons
    for limit in siting.limits:
        outside = np.flatnonzero(~shapely.dwithin(limit.land, points, TOLERANCE_M)).tolist()
        reasons += [Reason(spot, limit.name, limit.complaint) for spot in outside]
    if siting.min_patch_ha:
        small = shapely.dwithin(siting.patches, points, TOLERANCE_M)
        small &= ~shapely.dwithin(siting.area, points, 1.0)
        complaint = f"stands on a patch of less than {siting.min_patch_ha:g} ha"
        reasons += [Reason(spot, "Smallest patch", complaint) for spot in np.flatnonzero(small).tolist()]
    return reasons


def _too_near(siting: Siting, setback: Setback, points: Shapes) -> Iterator[Reason]:
    objects, rule, needed_m = setback.objects, setback.rule, setback.distance_m
    if not len(objects.rows):
        return
    pairs, distances_m = objects.tree.query_nearest(
        points, max_distance=max(needed_m, TOLERANCE_M), return_distance=True, all_matches=False
    )
    for spot, index, distance_m in zip(*pairs.tolist(), distances_m.tolist(), strict=True):
        shape, point = objects.shapes[index], points[spot]
        inside = distance_m == 0 and shape.area > 0
        if (-shape.boundary.distance(point) if inside else distance_m) >= needed_m - TOLERANCE_M:
            continue
        if rule.waived_in_wind_areas and siting.designated.dwithin(point, TOLERANCE_M):
            continue
        row = int(objects.rows[index])
        found = siting.survey.describe(row)
        what = f"{found.label} ({found.id})" if found.id else f"an object of the layer {found.label}"
        if inside:
            complaint = f"stands inside {what}, under the rule '{rule.name}'"
        else:
            near, needed = (metres(m) if needed_m - distance_m >= 1 else f"{m:,.1f} m" for m in (distance_m, needed_m))
            complaint = f"stands {near} from {what}; the rule '{rule.name}' needs {needed}"
        yield Reason(spot, rule.name, complaint, row, distance_m, needed_m)


def farm_reasons(study: Study, farm: Farm, effect: Effect) -> list[Reason]:
    """The reasons against the planned turbines, with `spot` as the index in the farm."""
    found = []
    for index, kind in enumerate(farm.kinds):
        turbines = np.flatnonzero((farm.kind_index == index) & ~farm.existing)
        if len(turbines):
            for reason in reasons_at(siting_of(study, kind), farm.positions_m[turbines], effect):
                found.append(replace(reason, spot=int(turbines[reason.spot])))
    return sorted(found, key=lambda reason: reason.spot)


def kind_violations(study: Study, farm: Farm) -> list[Violation]:
    """Planned turbines that are too tall for the site, or have too little wind."""
    refusals = [kind_refusal(study, kind) for kind in farm.kinds]
    return [
        Violation("setback", (index,), f"Turbine {farm.names[index]} {refusal}.")
        for index in (np.flatnonzero(~farm.existing).tolist() if any(refusals) else ())
        if (refusal := refusals[farm.kind_index[index]])
    ]
