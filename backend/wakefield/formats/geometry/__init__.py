"""GeoJSON, Shapefile, GeoPackage, KML and coordinate lists, and how a study refers to them."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from wakefield.errors import naming
from wakefield.formats.bundles import gather
from wakefield.formats.geometry.parts import area_document, mended, shapes_document
from wakefield.formats.geometry.reading import read_layers
from wakefield.formats.geometry.selection import KEYS, Selection, Wanted, select
from wakefield.formats.placement import Target, answers_in


def resolve_area(section: Mapping[str, Any], path: Path, document: Mapping[str, Any]) -> dict[str, Any]:
    """A boundary or another area, from all the polygons of a layer."""
    return area_document(_resolve("areas", section, path, document).shapes)


def resolve_areas(section: Mapping[str, Any], path: Path, document: Mapping[str, Any]) -> list[dict[str, Any]]:
    """A list of areas that is given as one file."""
    return [resolve_area(section, path, document)]


def resolve_shapes(section: Mapping[str, Any], path: Path, document: Mapping[str, Any]) -> dict[str, Any]:
    """The geometry of one of the planner's own layers."""
    return shapes_document(_resolve("shapes", section, path, document).shapes)


def _resolve(wanted: Wanted, section: Mapping[str, Any], path: Path, document: Mapping[str, Any]) -> Selection:
    answers, target, file = answers_in(section, KEYS), Target.of_document(document), gather(path)
    with naming(path.name):
        selection = select(read_layers(file, answers), wanted, target, answers)
        return mended(selection.near(target).converted(target.crs), refuse=True)
