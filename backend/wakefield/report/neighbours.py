"""The part of a report on noise and shadow."""

from collections.abc import Iterable
from dataclasses import dataclass
from string import ascii_uppercase

from matplotlib.figure import Figure

from wakefield.impact.assessment import Assessment, HomeImpact, assess, impact_maps
from wakefield.impact.scene import Scene
from wakefield.report.maps import NOISE_COLOURS, SHADOW_COLOURS, zone_map
from wakefield.report.subject import Subject

_LISTED_HOMES = 8


@dataclass(frozen=True)
class Burden:
    """A map, and the most affected homes by their letters on it."""

    map: Figure
    homes: dict[str, HomeImpact]


@dataclass(frozen=True)
class Neighbours:
    assessment: Assessment
    noise: Burden
    shadow: Burden | None
    """A site with no place on earth has none."""


def neighbours_of(subject: Subject) -> Neighbours | None:
    """None where nothing is planned, and at sea unless homes are known."""
    study, found = subject.study, assess(subject.study)
    if not subject.result.turbine_count or (study.site.kind == "offshore" and not found.home_count):
        return None
    zones = impact_maps(Scene.of(study, subject.farm), lambda points_m: points_m)
    loudest = _lettered(found.homes)
    noise = Burden(zone_map(subject, zones.noise, NOISE_COLOURS, "dB(A)", loudest), loudest)
    if study.frame.is_local:
        return Neighbours(found, noise, None)
    shaded = [home for home in found.homes if home.shadow_hours_per_year]
    darkest = _lettered(sorted(shaded, key=lambda home: home.shadow_hours_per_year or 0, reverse=True))
    return Neighbours(found, noise, Burden(zone_map(subject, zones.shadow, SHADOW_COLOURS, "hours", darkest), darkest))


def _lettered(homes: Iterable[HomeImpact]) -> dict[str, HomeImpact]:
    return dict(zip(ascii_uppercase[:_LISTED_HOMES], homes, strict=False))
