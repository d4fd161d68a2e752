"""Why a turbine may, or may not, stand on one spot."""

from dataclasses import dataclass

import numpy as np
import shapely

from wakefield.errors import InputError
from wakefield.siting.boundary import boundary_violations
from wakefield.siting.coverage import missing_data
from wakefield.siting.existing import neighbours
from wakefield.siting.geojson import GeoJson, in_study_crs
from wakefield.siting.potential import kind_refusal, siting_of
from wakefield.siting.reasons import Reason, reasons_at
from wakefield.siting.spacing import spacing_violations
from wakefield.siting.survey import MapObject, Survey
from wakefield.study import Farm, Kind, Study
from wakefield.study.extent import is_near
from wakefield.study.rules import Effect
from wakefield.study.values import Floats

_PICK_M = 15.0


@dataclass(frozen=True)
class SpotFinding:
    """One rule that a turbine on the spot would not keep. Coordinates are the study's."""

    rule: str
    effect: Effect
    message: str
    object: MapObject | None = None
    distance_m: float | None = None
    needed_m: float | None = None
    geometry: GeoJson | None = None
    nearest: tuple[float, float] | None = None
    """The object's point that is nearest to the spot."""


@dataclass(frozen=True)
class SpotVerdict:
    """Exclusions come first, the one that is missed by most at the top."""

    allowed: bool
    findings: tuple[SpotFinding, ...]
    building: MapObject | None
    """The building on the spot, so that it can be overruled."""


def explain_spot(study: Study, kind: Kind, x: float, y: float) -> SpotVerdict:
    """Every rule against a tower at a point in the study's crs. The study's own planned turbines are left aside."""
    if missing := missing_data(study.site):
        raise InputError(missing)
    spot_m = study.frame.to_metres([(x, y)])
    if not is_near(study.frame, spot_m).all():
        raise InputError(f"({x:.9g}, {y:.9g}) is far from the site. Give the spot in the study's crs, x before y.")
    siting, point = siting_of(study, kind), shapely.Point(spot_m[0])
    findings = _site_findings(study, kind, spot_m)
    effects: tuple[Effect, ...] = ("exclude", "check")
    for effect in effects:
        reasons = sorted(reasons_at(siting, spot_m, effect), key=lambda r: (r.distance_m or 0) - (r.needed_m or 0))
        findings += [_finding(siting.survey, reason, effect, point) for reason in reasons]
    allowed = all(finding.effect == "check" for finding in findings)
    return SpotVerdict(allowed, tuple(findings), _building_at(siting.survey, point))


def _site_findings(study: Study, kind: Kind, spot_m: Floats) -> list[SpotFinding]:
    no = np.zeros(1, dtype=bool)
    alone = Farm(spot_m, (kind,), np.zeros(1, dtype=np.int64), existing=no, locked=no, names=("here",))
    findings = [
        SpotFinding(broken.rule.capitalize(), "exclude", broken.message.replace("Turbine here", "A turbine here"))
        for broken in boundary_violations(study, alone)
    ]
    if refusal := kind_refusal(study, kind):
        findings.append(SpotFinding("Turbine type", "exclude", f"This turbine {refusal}."))
    layout = Farm.of(study)
    for broken in spacing_violations(study, alone + layout.select(layout.existing) + neighbours(study)):
        message = broken.message.replace("Turbines here and", "A turbine here and")
        findings.append(SpotFinding("Spacing", "exclude", message))
    return findings


def _finding(survey: Survey, reason: Reason, effect: Effect, point: shapely.Point) -> SpotFinding:
    message = f"A turbine here {reason.complaint}."
    if reason.row is None:
        return SpotFinding(reason.rule, effect, message)
    shape = survey.shapes[reason.row]
    x, y = survey.frame.rounded_from_metres(shapely.shortest_line(shape, point).coords[0])[0].tolist()
    geometry = in_study_crs(survey.frame, shape.simplify(0.5))
    found = survey.describe(reason.row)
    message = message.replace(f" ({found.id})", "")  # The finding has it under `object`.
    return SpotFinding(reason.rule, effect, message, found, reason.distance_m, reason.needed_m, geometry, (x, y))


def _building_at(survey: Survey, point: shapely.Point) -> MapObject | None:
    groups = [survey.of_class("dwellings"), survey.of_class("other_buildings")]
    near = [group.rows[group.tree.query(point, predicate="dwithin", distance=_PICK_M)] for group in groups]
    rows = np.concatenate(near)
    return survey.describe(int(rows[shapely.distance(survey.shapes[rows], point).argmin()])) if len(rows) else None
