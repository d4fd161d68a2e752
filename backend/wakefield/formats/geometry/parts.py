"""Selected shapes as the parts of a study: areas, a layer's geometry, and turbines."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError, naming
from wakefield.formats.code_pages import require_clear
from wakefield.formats.geometry.layers import Attributes, attribute, parts_of
from wakefield.formats.geometry.selection import NAME_KEYS, Selection
from wakefield.formats.questions import choose
from wakefield.formats.tables.cells import is_missing, parse_number
from wakefield.study import Turbine, TurbineType
from wakefield.study.geometry import MAX_VERTICES
from wakefield.study.study import MAX_TURBINES
from wakefield.study.validation import validated

_TYPE_KEYS = "type|turbine type|model|turbine model|typ|anlagentyp|typenbezeichnung|type generator|t model"
_HUB_KEYS = "hub height|hub ht|hub|hh|t hh|nabenhöhe|nabenhoehe|nabenhöhe der windenergieanlage|nh"
_HUB_FEET_KEYS = "hub height ft|hub height feet"
_ROTOR_KEYS = "rotor diameter|rotor diam|rotor|t rd|rotordurchmesser|rotordurchmesser der windenergieanlage"
_METRES_PER_FOOT = 0.3048
_YES = ("true", "yes", "1", "x", "ja", "wahr")
# A fault that changes the area by less is a rounding error in the file.
_NOTICEABLE_SHARE = 1e-4


def mended(selection: Selection, refuse: bool = False) -> Selection:
    """With valid polygons. An outline that crosses itself is repaired with a note, or refused where none is shown."""
    if (corners := int(shapely.get_num_coordinates(selection.shapes).sum())) > MAX_VERTICES:
        raise InputError(f"'{selection.layer}' has {corners:,} corners; the limit is {MAX_VERTICES:,}. Simplify it.")
    shapes, spots = [], []
    for shape in selection.shapes:
        parts = []
        for part in parts_of(shape):
            whole = part if part.is_valid else shapely.make_valid(part, method="structure", keep_collapsed=False)
            if not math.isclose(whole.area, part.area, rel_tol=_NOTICEABLE_SHARE):
                numbers = re.findall(r"-?\d[\d.e+-]*", shapely.is_valid_reason(part))
                spots.append(", ".join(f"{float(number):.9g}" for number in numbers))
            parts += parts_of(whole)
        shapes.append(parts[0] if len(parts) == 1 else shapely.GeometryCollection(parts))
    if all(shape.is_empty for shape in shapes):
        raise InputError(f"the outlines in '{selection.layer}' enclose nothing.")
    if not spots:
        return replace(selection, shapes=shapes)
    fault = f"outline crosses itself at ({spots[0]})" + (f", and so do {len(spots) - 1} more" if spots[1:] else "")
    if refuse:
        raise InputError(f"an {fault}. Move the corners there, or check their order.")
    return replace(selection, shapes=shapes, notes=(*selection.notes, f"An {fault}. It was repaired: check the map."))


def area_document(shapes: Sequence[BaseGeometry]) -> dict[str, Any]:
    """Polygons as one GeoJSON geometry."""
    parts: list[Any] = [part for shape in shapes for part in parts_of(shape)]
    return mapping(parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts))


def shapes_document(shapes: Sequence[BaseGeometry]) -> dict[str, Any]:
    """Points, lines and polygons as one GeoJSON geometry."""
    parts = [part for shape in shapes for part in parts_of(shape)]
    return mapping(parts[0] if len(parts) == 1 else shapely.GeometryCollection(parts))


def turbines_of(
    selection: Selection, types: Mapping[str, TurbineType], answer: str | None
) -> tuple[list[Turbine], list[str]]:
    """A turbine for each point, and notes. `answer` is the type of those that name none of the study's."""
    if len(selection.shapes) > MAX_TURBINES:
        raise InputError(f"the file has {len(selection.shapes):,} points; the limit is {MAX_TURBINES:,} turbines.")
    known = {name.casefold(): name for name in types}
    named = [attribute(attributes, _TYPE_KEYS) or "" for attributes in selection.attributes]
    fallback, notes = "", []
    if selection.doubted and not all(text.isascii() for text in _texts_in_use(selection, named)):
        notes.append(require_clear(selection.doubted))
    unknown = [name for name in named if name.casefold() not in known]
    if unknown:
        fault = f"The study has no type '{unknown[0]}'." if unknown[0] else "The file names no turbine type."
        fallback = choose("type", f"{fault} Which type is meant?", types, answer)
        notes.append(f"{fault} Turbines without a known type are {fallback}.")
    turbines = []
    points = np.asarray(shapely.get_coordinates(selection.shapes)).tolist()
    for number, ((x, y), name, attributes) in enumerate(zip(points, named, selection.attributes, strict=True), 1):
        with naming(f"turbine {number}"):
            type_name = name if name in types else known.get(name.casefold(), fallback)
            details = _details(attributes, types[type_name].hub_height_m)
            turbines.append(validated(Turbine, {"x": x, "y": y, "type": type_name} | details))
    return turbines, notes + _doubts(selection.attributes, [types[str(turbine.type)] for turbine in turbines])


def _texts_in_use(selection: Selection, type_names: list[str]) -> list[str]:
    """The columns' names count too, since one that is garbled would be passed over."""
    names = [attribute(attributes, NAME_KEYS) or "" for attributes in selection.attributes]
    return [*names, *type_names, *map(str, selection.attributes[0])]


def _doubts(rows: Sequence[Attributes], types: Sequence[TurbineType]) -> list[str]:
    """What the file says about its turbines, and they do not get."""
    doubts = []
    towers = [str(key) for key in rows[0] if re.search("hub|naben", str(key).lower())]
    if towers and not any(attribute(row, f"{_HUB_KEYS}|{_HUB_FEET_KEYS}") for row in rows):
        given = [key for key in towers if any(row.get(key) for row in rows)]
        doubts += [f"'{key:.80}' is not read. If it is above the ground, name it 'hub height'." for key in given[:1]]
    for row, turbine_type in zip(rows, types, strict=True):
        given_m, used_m = parse_number(attribute(row, _ROTOR_KEYS) or ""), turbine_type.rotor_diameter_m
        if given_m > 0 and abs(given_m - used_m) > 1:
            return [*doubts, f"The file has a rotor of {given_m:g} m. Its type's rotor of {used_m:g} m is used."]
    return doubts


def _details(attributes: Attributes, usual_height_m: float) -> dict[str, Any]:
    details: dict[str, Any] = {}
    if name := attribute(attributes, NAME_KEYS):
        details["name"] = name
    in_metres = attribute(attributes, _HUB_KEYS)
    if not is_missing(hub := in_metres or attribute(attributes, _HUB_FEET_KEYS) or ""):
        number = parse_number(hub.removesuffix("m").replace(",", "."))
        height_m = number if in_metres else round(number * _METRES_PER_FOOT, 2)
        if height_m not in (usual_height_m, 0):  # A GIS writes 0 for a number that was left empty.
            details["hub_height_m"] = hub if math.isnan(height_m) else height_m
    return details | {key: True for key in ("locked", "existing") if str(attribute(attributes, key)).lower() in _YES}
