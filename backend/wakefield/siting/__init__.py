"""Where turbines may stand."""

from collections import defaultdict

from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError
from wakefield.siting.boundary import boundary_violations, drawn_area
from wakefield.siting.coverage import coverage_warnings, missing_data
from wakefield.siting.existing import estimate_warnings, neighbours, whole_farm
from wakefield.siting.potential import M2_PER_HA, has_rules, kind_refusal, siting_of
from wakefield.siting.reasons import farm_reasons, kind_violations
from wakefield.siting.screening import screening_of
from wakefield.siting.setbacks import polygons_of
from wakefield.siting.spacing import spacing_violations
from wakefield.study import Farm, Kind, Study
from wakefield.study.violations import Violation

__all__ = ["allowed_area", "neighbours", "siting_violations", "siting_warnings", "whole_farm", "why_no_land"]

_MOST_NAMED = 6


def allowed_area(study: Study, kind: Kind) -> BaseGeometry:
    """Where a tower of this kind may stand, in metres. Raises `InputError`, with the reason, where no land is left."""
    if reason := missing_data(study.site) or why_no_land(study, kind):
        raise InputError(reason)
    return siting_of(study, kind).area if has_rules(study.site) else drawn_area(study)


def why_no_land(study: Study, kind: Kind) -> str | None:
    """Where no land is left for this kind, a message that says so and names the rule that costs most."""
    opening = f"No land is left for the turbine type '{kind.name}'"
    if refusal := kind_refusal(study, kind):
        return f"{opening}: it {refusal}."
    if drawn_area(study).is_empty:
        return "No land is left for turbines: the exclusions cover the whole site."
    if not has_rules(study.site) or not (siting := siting_of(study, kind)).area.is_empty:
        return None
    if siting.min_patch_ha and len(patches := polygons_of(siting.patches)):
        largest_ha = max(patch.area for patch in patches) / M2_PER_HA
        return f"{opening}: the largest patch has {largest_ha:,.1f} ha, and min_patch_ha is {siting.min_patch_ha:g}."
    screening = screening_of(siting, study.site.grid_m)
    if not (costs := screening.costs()):
        return f"{opening}: the site is too small."
    worst = max(costs, key=lambda cost: (cost.excluded_ha, cost.regained_ha))
    share = worst.excluded_ha / max(screening.lattice.hectares(screening.drawn), 1e-9)
    return (
        f"{opening}. The rule that costs most is '{worst.name}': it excludes {100 * share:.0f} % of the site, "
        f"and without it {worst.regained_ha:,.0f} ha would be left."
    )


def siting_violations(study: Study, farm: Farm) -> list[Violation]:
    """Every rule of the site that a farm breaks. The farm is the study's layout, followed by its neighbours."""
    setbacks = [
        Violation("setback", (reason.spot,), f"Turbine {farm.names[reason.spot]} {reason.complaint}.")
        for reason in (farm_reasons(study, farm, "exclude") if has_rules(study.site) else ())
    ]
    return boundary_violations(study, farm) + kind_violations(study, farm) + setbacks + spacing_violations(study, farm)


def siting_warnings(study: Study, farm: Farm) -> list[str]:
    """Turbines in zones to check, and what the map data leaves unknown."""
    if not has_rules(study.site):
        return []
    turbines = defaultdict(list)
    for reason in farm_reasons(study, farm, "check"):
        turbines[reason.rule].append(farm.names[reason.spot])
    warnings = [f"Check '{rule}' for {_listed(names)}." for rule, names in turbines.items()]
    if missing := missing_data(study.site):
        warnings.append(f"Distances are not fully checked. {missing}")
    if planned := [farm.kinds[index] for index in set(farm.kind_index[~farm.existing])]:
        warnings += coverage_warnings(study, max(planned, key=lambda kind: kind.tip_height_m))
    return [*warnings, *estimate_warnings(study)]


def _listed(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return f"turbine{'s' * (len(names) > 1)} {', '.join(names[:_MOST_NAMED])}{more}"
