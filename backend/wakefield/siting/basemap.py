"""A site's objects as a map of its own, which needs no tiles."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.siting.classes import CLASSES
from wakefield.siting.coverage import extent_in_metres
from wakefield.siting.geojson import GeoJson, feature_collection, in_degrees
from wakefield.siting.survey import Survey, survey_of
from wakefield.study import Study
from wakefield.study.osm import Shapes
from wakefield.study.values import Integers

_SIMPLIFIED_M = 1.5
_MOST_OUTLINES = 20_000
_BUILDINGS = ("dwellings", "uncertain_dwellings", "other_buildings")
_JOIN: tuple[Callable[[Any], BaseGeometry], ...] = (shapely.MultiPoint, shapely.MultiLineString, shapely.MultiPolygon)


def base_map(study: Study) -> GeoJson:
    """Features in degrees, one for the points, the lines and the areas of each class. Private layers are left out.

    The property `class` is a class of objects, `uncertain_dwellings`, `layers`, or `ground`, which lies under an
    invented map to hide the real one. In a town, buildings are points.
    """
    survey, snapshot = survey_of(study), study.site.osm
    groups: list[tuple[str, Shapes]] = [(name, survey.shapes[survey.public_rows(rows)]) for name, rows in _rows(survey)]
    if sum(len(shapes) for name, shapes in groups if name in _BUILDINGS) > _MOST_OUTLINES:
        groups = [(name, shapely.centroid(shapes) if name in _BUILDINGS else shapes) for name, shapes in groups]
    if snapshot and snapshot.invented:
        groups.insert(0, ("ground", np.array([extent_in_metres(study.frame, snapshot.extent)])))
    features = []
    for name, shapes in groups:
        parts = shapely.get_parts(shapely.get_parts(shapely.simplify(shapes, _SIMPLIFIED_M)))
        for dimension, join in enumerate(_JOIN):
            if len(chosen := parts[(shapely.get_dimensions(parts) == dimension) & ~shapely.is_empty(parts)]):
                features.append((in_degrees(study.frame, join(list(chosen)), decimals=6), {"class": name}))
    return feature_collection(features)


def _rows(survey: Survey) -> Iterator[tuple[str, Integers]]:
    for name in CLASSES:
        rows = survey.of_class(name).rows
        yield name, np.setdiff1d(rows, survey.uncertain_rows) if name == "dwellings" else rows
    yield "uncertain_dwellings", survey.uncertain_rows
    yield "layers", np.flatnonzero(survey.layer_index >= 0)
