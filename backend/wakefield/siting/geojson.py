"""Geometry in metres as GeoJSON."""

from typing import Any

import numpy as np
import shapely
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from wakefield.study.frame import Frame

GeoJson = dict[str, Any]
MEDIA_TYPE = "application/geo+json"
# An edge is straight in degrees for a reader of GeoJSON; at this length that is within a millimetre or two.
_EDGE_M = 200


def in_degrees(frame: Frame, shape: BaseGeometry, decimals: int = 8) -> GeoJson:
    """As RFC 7946 has it: WGS 84, with outlines counter-clockwise, and cut at the 180th meridian."""
    dense = shapely.segmentize(shape, _EDGE_M)
    placed = shapely.transform(dense, lambda points_m: frame.to_lonlat(points_m).round(decimals))
    west, _, east, _ = placed.bounds
    return mapping(shapely.orient_polygons(_cut_at_180(placed) if east - west > 180 else placed))


def _cut_at_180(shape: BaseGeometry) -> BaseGeometry:
    whole = shapely.make_valid(shapely.transform(shape, lambda points: points + (360, 0) * (points[:, :1] < 0)))
    west, east = (whole.intersection(shapely.box(start, -90, start + 180, 90)) for start in (0, 180))
    return west.union(shapely.transform(east, lambda points: np.subtract(points, (360, 0))))


def in_study_crs(frame: Frame, shape: BaseGeometry) -> GeoJson:
    return mapping(shapely.transform(shape, frame.rounded_from_metres))


def feature_collection(features: list[tuple[GeoJson, dict[str, Any]]]) -> GeoJson:
    """From geometries and their properties."""
    listed = [{"type": "Feature", "properties": properties, "geometry": geometry} for geometry, properties in features]
    return {"type": "FeatureCollection", "features": listed}
