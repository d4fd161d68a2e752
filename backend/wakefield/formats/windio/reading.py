"""A windIO wind energy system as a study."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError, naming
from wakefield.formats.geometry.parts import area_document, mended
from wakefield.formats.geometry.selection import Selection
from wakefield.formats.placement import AnswerMap, Target, crs_name, place
from wakefield.formats.questions import choose
from wakefield.formats.rasters import grid_for_site
from wakefield.formats.turbines.windio import windio_turbine
from wakefield.formats.windio import site as shapes
from wakefield.formats.windio.extension import ASSUMPTIONS, KEY, Extension
from wakefield.formats.windio.includes import number, section
from wakefield.formats.windio.resource import resource_wind
from wakefield.study import Study, TurbineType
from wakefield.study.frame import LOCAL, convert
from wakefield.study.study import FORMAT
from wakefield.study.validation import require_distinct_turbines, validated
from wakefield.study.values import Floats

_WAKES = {"Jensen": "park", "Bastankhah2014": "gaussian"}
_JENSEN_DECAY = 0.04  # The default in windIO's schema.
_LARGEST_LOCAL_M = 100_000
_MOST_TYPES = 50


@dataclass(frozen=True)
class PlantReading:
    study: Study
    notes: tuple[str, ...]


def read_plant(document: Mapping[str, Any], answers: AnswerMap) -> PlantReading:
    """Directions refer to the y axis, as the tools that write windIO take them, and the wind blows at hub height."""
    site, farm = section(document, "site"), section(document, "wind_farm")
    if not (site and farm):
        raise InputError("a plant needs both site and wind_farm. Give the file that has them, with those it includes.")
    with naming(f"wind_farm.{KEY}"):
        extension = validated(Extension, farm.get(KEY) or {})
    layout, types = _chosen_layout(farm, answers), _turbine_types(farm)
    wind, notes = resource_wind(document, next(iter(types.values()))[1].hub_height_m)
    file_crs = LOCAL if extension.crs == LOCAL and "crs" not in answers else _crs(site, layout, answers, notes)
    crs = crs_name(extension.crs) if extension.crs and "crs" not in answers else file_crs
    calms = {"sectors": wind.sectors.replace(calm_share=extension.calm_share)} if wind.sectors else {}
    study = {
        "format": FORMAT,
        "name": _text(document.get("name")) or "windIO plant",
        "crs": crs,
        "site": _site(document, extension, (file_crs, crs), answers, notes),
        "turbine_types": dict(types.values()),
        "wind": wind.replace(north=extension.north, assumed=extension.is_wind_assumed, **calms),
        "model": extension.model or _model(section(document, "attributes"), wind.turbulence_intensity or 0, notes),
        **{key: part for key in ASSUMPTIONS if (part := getattr(extension, key))},
        "layout": _turbines(layout, types, extension, convert(shapes.layout_points(layout), file_crs, crs)),
    }
    result = validated(Study, study)
    require_distinct_turbines(result)
    return PlantReading(result, tuple(notes))


def _chosen_layout(farm: Mapping[str, Any], answers: AnswerMap) -> Mapping[str, Any]:
    layouts = shapes.layouts(farm) or {"none": {"coordinates": {"x": [], "y": []}}}
    return layouts[choose("layer", "Which of the plant's layouts is meant?", layouts, answers.get("layer"))]


def _text(value: Any) -> str:
    return " ".join(str(value).split())[:190] if isinstance(value, str | int | float) else ""


def _turbine_types(farm: Mapping[str, Any]) -> dict[str, tuple[str, TurbineType]]:
    """Each type's name and figures, by the key that layouts use."""
    given = section(farm, "turbine_types") or {"0": farm.get("turbines")}
    if len(given) > _MOST_TYPES:
        raise InputError(f"there are more than the limit of {_MOST_TYPES} turbine types.")
    names = [_text(section(turbine).get("name")) or "Turbine" for turbine in given.values()]
    types = {}
    for place_in_list, (name, (key, turbine)) in enumerate(zip(names, given.items(), strict=True), start=1):
        with naming(f"turbine '{name}'"):
            types[str(key)] = name if names.count(name) == 1 else f"{name} ({place_in_list})", windio_turbine(turbine)
    return types


def _crs(site: Mapping[str, Any], layout: Mapping[str, Any], answers: AnswerMap, notes: list[str]) -> str:
    boxes = shapely.bounds(shapes.outlines(site, "boundaries"))
    if not len(boxes):
        raise InputError("site.boundaries needs polygons or a circle.")
    stated = shapes.stated_crs(site, layout)
    if stated is None and "crs" not in answers and np.abs(boxes).max() < _LARGEST_LOCAL_M:
        notes.append("The file names no coordinate system. Its numbers were read as metres with no place on the map.")
        return LOCAL
    given = {"order": "x first"} | {key: answers[key] for key in answers.keys() & {"crs"}}
    return place(boxes, stated and crs_name(stated), None, given).crs


def _site(
    document: Mapping[str, Any], extension: Extension, systems: tuple[str, str], answers: AnswerMap, notes: list[str]
) -> Any:
    site, (file_crs, crs) = section(document, "site"), systems

    def areas(key: str) -> list[BaseGeometry]:
        polygons: list[Any] = shapes.outlines(site, key)
        if not polygons:
            return []
        selection = mended(Selection(key, file_crs, file_crs, polygons, [{}] * len(polygons)).converted(crs))
        notes.extend(selection.notes)
        return [shape for shape in selection.shapes if not shape.is_empty]

    boundary, depths = areas("boundaries"), shapes.bathymetry(site)
    stations = convert(shapes.substations(section(document, "wind_farm")), file_crs, crs)
    is_at_sea = depths is not None or "offshore" in _text(document.get("name")).lower()
    found: dict[str, Any] = {
        "kind": extension.kind or ("offshore" if is_at_sea else "onshore"),
        "boundary": area_document(boundary),
        "exclusions": [area_document([shape]) for shape in areas("exclusions")],
        "substations": [{"x": x, "y": y} for x, y in stations.tolist()],
        "water_depth_m": extension.water_depth_m,
    }
    if depths is not None:
        given = {"crs": file_crs} | {key: answers[key] for key in answers.keys() & {"rows", "positive"}}
        with naming("bathymetry"):
            read = grid_for_site(depths, "depth", Target(crs, shapely.union_all(boundary)), given, "windIO")
        found["water_depth_m"] = read.grid
        notes.extend(read.notes)
    return found


def _model(attributes: Mapping[str, Any], turbulence: float, notes: list[str]) -> dict[str, Any]:
    analysis = section(attributes, "analysis")
    deficit = section(analysis, "wind_deficit_model") or section(attributes, "analyses", "wake_model")
    name = _text(deficit.get("name"))
    model: dict[str, Any] = {"wake": _WAKES.get(name, "gaussian" if name else "park")}
    if name not in _WAKES:
        notes.append(f"The wake model '{model['wake']}' is used" + (f" in place of {name}." if name else "."))
    elif (growth := section(deficit, "wake_expansion_coefficient")) or name == "Jensen":
        growth = {"k_a": _JENSEN_DECAY, "k_b": 0, **growth}
        model["wake_decay"] = number(growth, "k_a") + number(growth, "k_b") * turbulence
    summing = section(analysis, "superposition_model").get("ws_superposition", "Squared")
    if summing != "Squared" or section(analysis, "blockage_model").get("name", "None") != "None":
        notes.append("Wakes are summed as squares and without blockage, unlike in the file's analysis.")
    return model


def _turbines(
    layout: Mapping[str, Any], types: Mapping[str, tuple[str, TurbineType]], extension: Extension, points: Floats
) -> list[dict[str, Any]]:
    keys = [_text(key) for key in shapes.listed(layout.get("turbine_types"))]
    if not keys and len(types) == 1:
        keys = list(types) * len(points)
    names = [_text(name) for name in shapes.listed(layout.get("turbine_identifiers"))] or [""] * len(points)
    if len(keys) != len(points) or len(names) != len(points) or set(keys) - types.keys():
        raise InputError("layouts: each turbine needs one of wind_farm.turbine_types, and one identifier if any has.")
    return [
        {"x": x, "y": y, "type": types[key][0]}
        | ({"name": name} if name else {})
        | {flag: True for flag in ("existing", "locked") if index in getattr(extension, flag)}
        for index, ((x, y), key, name) in enumerate(zip(points.tolist(), keys, names, strict=True))
    ]
