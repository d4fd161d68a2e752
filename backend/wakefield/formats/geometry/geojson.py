"""GeoJSON: RFC 7946, and the older form that names a crs."""

import json
from collections.abc import Iterator
from typing import Any

import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError, naming
from wakefield.formats.archives import File
from wakefield.formats.documents import MAX_DEPTH
from wakefield.formats.files import MEGABYTE, decode_text
from wakefield.formats.geometry.layers import Attributes, FileLayer, require_within_limits
from wakefield.formats.placement import could_be_degrees, crs_name
from wakefield.study.frame import WGS84

MAX_GEOJSON_MB = 100
_TOO_DEEP = f"the file is nested more than {MAX_DEPTH} levels deep."


def read_geojson(file: File) -> list[FileLayer]:
    if len(file.content) > MAX_GEOJSON_MB * MEGABYTE:
        raise InputError(f"the GeoJSON is larger than the limit of {MAX_GEOJSON_MB} MB. Cut it down to the site.")
    require_within_limits(vertices=file.content.count(b"["), features=file.content.count(b"{") // 4)
    try:
        document = json.loads(decode_text(file.content))
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}, column {error.colno}: this is not valid JSON: {error.msg}.") from None
    except ValueError as error:
        raise InputError(f"this is not valid JSON: {error}") from None
    if not isinstance(document, dict) or "type" not in document:
        raise InputError("this is JSON, but no GeoJSON: the key 'type' is missing.")
    features = list(_features(document))
    in_degrees = could_be_degrees(shapely.get_coordinates([geometry for geometry, _ in features]))
    return [FileLayer.of(file.stem, _named_crs(document) or (WGS84 if in_degrees else None), features)]


def _named_crs(document: dict[str, Any]) -> str | None:
    """A crs that is a link to another document is never followed."""
    crs = document.get("crs")
    properties = crs.get("properties") if isinstance(crs, dict) else None
    name = (properties.get("name") or properties.get("code")) if isinstance(properties, dict) else crs
    return crs_name(str(name)) if isinstance(name, str | int) else None


def _features(document: dict[str, Any]) -> Iterator[tuple[BaseGeometry | None, Attributes]]:
    features = document.get("features") if _kind(document) == "featurecollection" else [document]
    if not isinstance(features, list):
        raise InputError("the FeatureCollection has no list of features.")
    for number, feature in enumerate(features, start=1):
        with naming(f"feature {number}"):
            geometry = feature.get("geometry") if _kind(feature) == "feature" else feature
            properties = feature.get("properties")
            yield geometry and _shape(geometry), properties if isinstance(properties, dict) else {}


def _kind(item: Any) -> str:
    if not isinstance(item, dict):
        raise InputError("keys and values are needed here.")
    return str(item.get("type")).lower()


def _shape(geometry: Any, depth: int = 0) -> BaseGeometry:
    if depth > MAX_DEPTH:
        raise InputError(_TOO_DEEP)
    kind = _kind(geometry)
    try:
        if kind == "geometrycollection":
            return shapely.GeometryCollection([_shape(member, depth + 1) for member in geometry["geometries"]])
        return shape({"type": kind, "coordinates": _flat(geometry["coordinates"])})
    except InputError:
        raise
    except (ShapelyError, ValueError, TypeError, LookupError, OverflowError, RecursionError):
        raise InputError(f"its coordinates do not make a {geometry.get('type')!s:.40}.") from None


def _flat(coordinates: Any) -> Any:
    """Without heights, which some positions may have and others not."""
    if coordinates and isinstance(coordinates[0], list):
        return [_flat(part) for part in coordinates]
    return [float(number) for number in coordinates[:2]]
