"""A GIS file as a part of a site: its boundary, exclusions, substations, turbines, a layer, depths or heights."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.formats.archives import File
from wakefield.formats.geometry.parts import area_document, mended, shapes_document, turbines_of
from wakefield.formats.geometry.reading import read_layers
from wakefield.formats.geometry.selection import Selection, Wanted, select
from wakefield.formats.placement import AnswerMap, Target, crs_title, spell_position
from wakefield.formats.questions import Question, UnclearInputError
from wakefield.formats.rasters import Quantity, grid_for_site, read_raster
from wakefield.study import Study, Turbine
from wakefield.study.extent import MAX_EXTENT_M
from wakefield.study.frame import LOCAL, WGS84, convert
from wakefield.study.site import Site
from wakefield.study.validation import require_distinct_turbines, validated
from wakefield.study.values import Floats, Value

Part = Literal["boundary", "exclusions", "wind-areas", "substations", "turbines", "layer", "depth", "elevation"]

_WANTED: dict[Part, Wanted] = {"substations": "points", "turbines": "points", "layer": "shapes"}
_MOST_DEGREES_ACROSS = MAX_EXTENT_M / 111_000


@dataclass(frozen=True)
class Understood:
    """What was made of a file, for a person to judge before it is accepted."""

    crs: str
    """What the file's coordinate system is called."""
    notes: tuple[str, ...]
    count: int
    layers: tuple[str, ...]
    features: tuple[str, ...]
    layer: str | None = None
    position: str | None = None
    range_m: tuple[float, float] | None = None
    geometry: dict[str, Any] | None = field(default=None, repr=False)


@dataclass(frozen=True)
class PartReading:
    study: Study
    """The study with the part in it."""
    site_keys: tuple[str, ...]
    """The keys of its site that changed. With none, its layout did."""
    understood: Understood


def read_part(file: File, part: Part, study: Study, answers: AnswerMap) -> PartReading:
    """Exclusions, wind areas and layers are added to those that the site has. Any other part is replaced."""
    if part in ("depth", "elevation"):
        return _read_grid(file, "depth" if part == "depth" else "elevation", study, answers)
    target = Target.of(study)
    selection = select(read_layers(file, answers), _WANTED.get(part, "areas"), target, answers)
    if part in ("exclusions", "wind-areas", "layer"):
        selection = selection.near(target)
    selection = mended(selection.converted(study.crs))
    if part == "turbines":
        turbines, notes = turbines_of(selection, study.turbine_types, answers.get("type"))
        return PartReading(_with_layout(study, turbines), (), _understood(selection, shapes_document, *notes))
    changes = _site_changes(part, selection, study.site)
    return PartReading(_with_site(study, changes), tuple(changes), _understood(selection, shapes_document))


def read_boundary(file: File, answers: AnswerMap) -> Understood:
    """The boundary of a site that does not exist yet. Its geometry is in longitude and latitude."""
    selection = select(read_layers(file, answers), "areas", None, answers)
    if selection.crs == LOCAL:
        text = "A new site needs a place on the map. Which coordinate system is the file in?"
        raise UnclearInputError(Question("crs", text, kind="text"))
    selection = mended(selection.converted(WGS84))
    _, south, _, north = shapely.total_bounds(selection.shapes)
    if north - south > _MOST_DEGREES_ACROSS and len(selection.shapes) > 1 and selection.features:
        text = "The areas lie too far apart for one site. Which one is meant?"
        raise UnclearInputError(Question("feature", text, choices=selection.features))
    return _understood(selection, area_document)


def position_of(points: Floats, crs: str) -> str | None:
    """Where on earth the middle of some points is, in words."""
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    return None if crs == LOCAL else spell_position(*convert(middle, crs, WGS84)[0])


def _read_grid(file: File, quantity: Quantity, study: Study, answers: AnswerMap) -> PartReading:
    read = grid_for_site(read_raster(file, answers), quantity, Target.of(study), answers, file.name)
    key = "water_depth_m" if quantity == "depth" else "elevation_m"
    understood = Understood(crs_title(read.file_crs), read.notes, count=1, layers=(), features=(), range_m=read.range_m)
    return PartReading(_with_site(study, {key: read.grid}), (key,), understood)


def _site_changes(part: Part, selection: Selection, site: Site) -> dict[str, Any]:
    shapes = [shape for shape in selection.shapes if not shape.is_empty]
    if part == "boundary":
        return {"boundary": area_document(shapes)}
    if part == "substations":
        return {"substations": [{"x": x, "y": y} for x, y in shapely.get_coordinates(shapes).tolist()]}
    if part == "layer":
        layers: dict[str, Any] = {layer.name: layer.document() for layer in site.layers}
        before = layers.get(selection.layer, {"name": selection.layer})
        layers[selection.layer] = before | {"geometry": shapes_document(shapes)}
        return {"layers": list(layers.values())}
    key = part.replace("-", "_")
    return {key: [*getattr(site, key), *(area_document([shape]) for shape in shapes)]}


def _understood(
    selection: Selection, document: Callable[[list[BaseGeometry]], dict[str, Any]], *notes: str
) -> Understood:
    return Understood(
        crs=crs_title(selection.file_crs),
        notes=(*selection.notes, *notes),
        position=position_of(shapely.get_coordinates(selection.shapes), selection.crs),
        count=len(selection.shapes),
        layer=selection.layer,
        layers=selection.layers,
        features=selection.features,
        geometry=document(selection.shapes),
    )


def _given(value: Value) -> dict[str, Any]:
    return {name: getattr(value, name) for name in value.model_fields_set}


def _with_site(study: Study, changes: dict[str, Any]) -> Study:
    return validated(Study, _given(study) | {"site": _given(study.site) | changes})


def _with_layout(study: Study, turbines: list[Turbine]) -> Study:
    result = validated(Study, _given(study) | {"layout": turbines})
    require_distinct_turbines(result)
    return result
