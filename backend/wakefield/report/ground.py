"""What lies under the turbines on every map: the site's objects, and its outline. Private layers are never drawn."""

from typing import Any

import numpy as np
import shapely

from wakefield.report.figures import ACCENT, MUTED
from wakefield.report.sheet import Sheet
from wakefield.siting.classes import CLASSES
from wakefield.siting.survey import survey_of
from wakefield.study import Study
from wakefield.study.geometry import shape_of
from wakefield.study.osm import Shapes
from wakefield.study.rules import ObjectClass

BACKGROUNDS = {"onshore": "#f8f7f2", "offshore": "#eef5f8"}

_HOME, _WATER = "#8c3b2e", "#9cc6df"
_AREAS: dict[ObjectClass, dict[str, Any]] = {
    "settlements": {"facecolor": "#e8dfd5"},
    "industry": {"facecolor": "#dfdbe5"},
    "forest": {"facecolor": "#d3e3cb"},
    "leisure": {"facecolor": "#cfeee0"},
    "military": {"facecolor": "#eedcdc"},
    "airfields": {"facecolor": "#dde1ec"},
    "protected_areas": {"facecolor": "#4f9a6a20", "edgecolor": "#4f9a6a", "linewidth": 0.6, "linestyle": (0, (4, 2))},
    "water": {"facecolor": _WATER},
}
_LINES: dict[ObjectClass, dict[str, Any]] = {
    "water": {"color": _WATER, "linewidth": 0.7},
    "minor_roads": {"color": "#cbc6bc", "linewidth": 0.5},
    "main_roads": {"color": "#a59a84", "linewidth": 1.0},
    "motorways": {"color": "#a08260", "linewidth": 1.8},
    "railways": {"color": "#6d767b", "linewidth": 0.8, "linestyle": (0, (6, 3))},
    "power_lines": {"color": "#7d7396", "linewidth": 0.8, "linestyle": (0, (1, 2.5))},
}
_BUILDINGS: dict[ObjectClass, str] = {"other_buildings": "#a9a9a4", "dwellings": _HOME}


def draw_land(sheet: Sheet, study: Study, *, with_key: bool) -> None:
    for name, style in _AREAS.items():
        sheet.area(_objects(sheet, study, name), CLASSES[name].title if with_key else None, **style)
    for name, style in _LINES.items():
        sheet.line(_objects(sheet, study, name), CLASSES[name].title if with_key else None, **style)
    if study.site.osm:
        sheet.credit("An invented map" if study.site.osm.invented else "© OpenStreetMap contributors")


def draw_buildings(sheet: Sheet, study: Study) -> None:
    for name, colour in _BUILDINGS.items():
        shapes, label = _objects(sheet, study, name), CLASSES[name].title
        sheet.area(shapes, label, facecolor=colour, edgecolor=colour, linewidth=0.6)
        points_m = shapely.get_coordinates(shapes[shapely.get_dimensions(shapes) == 0])
        sheet.dots(points_m, label, 1.5, is_ground=True, marker="s", color=colour)


def _objects(sheet: Sheet, study: Study, name: ObjectClass) -> Shapes:
    survey = survey_of(study)
    found = survey.of_class(name)
    return survey.shapes[survey.public_rows(found.rows[found.tree.query(sheet.view)])]


def boundary_m(study: Study) -> shapely.Geometry:
    return study.frame.shape_to_metres(shape_of(study.site.boundary))


def draw_outline(sheet: Sheet, study: Study) -> None:
    exclusions = np.array([study.frame.shape_to_metres(shape_of(area)) for area in study.site.exclusions], dtype=object)
    sheet.area(exclusions, "Excluded area", facecolor="#56667030", edgecolor=MUTED, linewidth=0.5)
    sheet.line(shapely.boundary(boundary_m(study)), "Site boundary", color=ACCENT, linewidth=0.9, linestyle=(0, (7, 2)))
