"""Choosing the shapes that are meant, and bringing them into the site's coordinates."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError
from wakefield.formats.geometry.layers import Attributes, FileLayer, attribute, parts_of, polygons_of
from wakefield.formats.placement import ORDERS, AnswerMap, Placement, Target, place
from wakefield.formats.questions import Question, UnclearInputError, choose
from wakefield.study.frame import LOCAL, WGS84, convert, parse_crs

Wanted = Literal["areas", "points", "shapes"]

KEYS = ("layer", "feature", "crs", "order", "member", "x_column", "y_column", "sheet", "decimal", "encoding")
NAME_KEYS = "name|label|bezeichnung|nom|navn|naam|nazwa|turbine|turbine name|turbine id|wea|wtg|id|nr|no"
# Setbacks, wakes and noise reach a few kilometres.
KEPT_MARGIN_M = 20_000
_MOST_FEATURES_OFFERED = 200
_RING_KEYS = "area|polygon|part|ring|zone name|fläche|gebiet"


@dataclass(frozen=True)
class Selection:
    """Shapes of one layer, in `crs`."""

    layer: str
    crs: str
    file_crs: str
    shapes: list[BaseGeometry] = field(repr=False)
    attributes: list[Attributes] = field(repr=False)
    notes: tuple[str, ...] = ()
    layers: tuple[str, ...] = ()
    """The answers to `layer` that would do."""
    features: tuple[str, ...] = ()
    """The answers to `feature`, where there are a few areas to choose from."""
    doubted: bytes | None = None

    def near(self, target: Target) -> "Selection":
        """Only what lies round the site. Anything larger than that is cut."""
        if target.boundary is None:
            return self
        around = target.surroundings(KEPT_MARGIN_M, self.crs)
        kept = np.flatnonzero(target.reaches(shapely.bounds(self.shapes), self.crs, KEPT_MARGIN_M))
        cut = {index: _cut(self.shapes[index], shapely.box(*around)) for index in kept}
        cut = {index: shape for index, shape in cut.items() if not shape.is_empty}
        far = f"more than {KEPT_MARGIN_M // 1000} km from the site"
        if not cut:
            raise InputError(f"everything in '{self.layer}' lies {far}.")
        left = len(self.shapes) - len(cut)
        notes = (*self.notes, *([f"Left out: {left:,} of {len(self.shapes):,}, which lie {far}."] if left else []))
        return replace(self, shapes=list(cut.values()), attributes=[self.attributes[at] for at in cut], notes=notes)

    def converted(self, crs: str) -> "Selection":
        """In another crs, to a tenth of a millimetre."""
        if crs == self.crs:
            return self
        decimals = 9 if parse_crs(crs).is_geographic else 4
        shapes = shapely.transform(self.shapes, lambda points: convert(points, self.crs, crs).round(decimals))
        if not np.isfinite(shapely.get_coordinates(shapes)).all():
            raise InputError(f"some coordinates of '{self.layer}' are no possible position. Check them, and the crs.")
        return replace(self, crs=crs, shapes=list(shapes))


def select(layers: Sequence[FileLayer], wanted: Wanted, target: Target | None, answers: AnswerMap) -> Selection:
    """One layer's shapes of the wanted kind, still in the file's crs, with x first."""
    narrowed = {layer.name: _narrowed(layer, wanted) for layer in layers}
    offered = {name: layer for name, layer in narrowed.items() if layer.shapes}
    if not offered:
        needs = {"areas": "polygons, closed lines or a list of three or more corners", "points": "points"}[wanted]
        raise InputError(f"the file holds no {wanted}. It needs {needs}.")
    layer = offered[choose("layer", "Which layer is meant?", offered, answers.get("layer"))]
    features = _feature_names(layer) if wanted == "areas" and 1 < len(layer.shapes) <= _MOST_FEATURES_OFFERED else []
    if "feature" in answers:
        names = _feature_names(layer)
        at = names.index(choose("feature", "Which one is meant?", names, answers["feature"]))
        layer = replace(layer, shapes=[layer.shapes[at]], attributes=[layer.attributes[at]])
    placement = _place(layer, target, answers)
    shapes = list(shapely.transform(layer.shapes, np.fliplr)) if placement.swapped else layer.shapes
    crs, notes = placement.crs, (*layer.notes, *placement.notes)
    choices = tuple(offered), tuple(features)
    return Selection(layer.name, crs, crs, shapes, layer.attributes, notes, *choices, layer.doubted)


def _place(layer: FileLayer, target: Target | None, answers: AnswerMap) -> Placement:
    """Two bare columns of degrees are in the order that puts them at the site, or on earth at all."""
    boxes = shapely.bounds(layer.shapes)
    is_local = answers.get("crs", "").lower() == LOCAL or (target is not None and target.crs == LOCAL)
    if layer.is_order_open and "order" not in answers and not is_local:
        both = dict(zip(ORDERS, (boxes, boxes[:, [1, 0, 3, 2]]), strict=True))
        fitting = [order for order, tried in both.items() if np.abs(tried[:, 1]).max() <= 90]
        if target is not None and target.boundary is not None:
            fitting = [order for order in fitting if target.reaches(both[order], WGS84).any()]
        if len(fitting) != 1:
            text = "The columns have no names. Which comes first: x (longitude) or y (latitude)?"
            raise UnclearInputError(Question("order", text, choices=ORDERS))
        answers = {**answers, "order": fitting[0]}
    return place(boxes, layer.crs, target, answers)


def _narrowed(layer: FileLayer, wanted: Wanted) -> FileLayer:
    features = list(zip(layer.shapes, layer.attributes, strict=True))
    if wanted == "points":
        features = [(part, each) for shape, each in features for part in parts_of(shape) if part.geom_type == "Point"]
    elif wanted == "areas" and layer.is_list:
        features = [(shapely.Polygon(ring), {"name": name}) for name, ring in _rings(layer) if len(set(ring)) > 2]
    elif wanted == "areas":
        features = [(shapely.MultiPolygon(parts), each) for shape, each in features if (parts := polygons_of(shape))]
        if left := len(layer.shapes) - len(features):
            note = f"Left out: {left:,} of {len(layer.shapes):,}, which are points or open lines and enclose nothing."
            layer = replace(layer, notes=(*layer.notes, note))
    return replace(layer, shapes=[shape for shape, _ in features], attributes=[each for _, each in features])


def _rings(layer: FileLayer) -> list[tuple[str | None, list[tuple[float, float]]]]:
    """Corners in order. An outline ends where it meets its start again, or where a column names another area."""
    rings: list[tuple[str | None, list[tuple[float, float]]]] = []
    for (x, y), attributes in zip(shapely.get_coordinates(layer.shapes).tolist(), layer.attributes, strict=True):
        name = attribute(attributes, _RING_KEYS)
        if not rings or rings[-1][0] != name or (len(rings[-1][1]) > 3 and rings[-1][1][0] == rings[-1][1][-1]):
            rings.append((name, []))
        rings[-1][1].append((x, y))
    return rings


def _feature_names(layer: FileLayer) -> list[str]:
    names = [attribute(attributes, NAME_KEYS) or "" for attributes in layer.attributes]
    is_named = all(names) and len(set(names)) == len(names)
    return names if is_named else [str(number) for number in range(1, len(names) + 1)]


def _cut(shape: BaseGeometry, box: BaseGeometry) -> BaseGeometry:
    if box.covers(shape.envelope):
        return shape
    inside = shapely.make_valid(shape, method="structure", keep_collapsed=False).intersection(box)
    kinds = {part.geom_type for part in parts_of(shape)}
    return shapely.GeometryCollection([part for part in parts_of(inside) if part.geom_type in kinds])
