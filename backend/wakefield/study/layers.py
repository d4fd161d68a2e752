"""The planner's own layers: nests, parcels, pipelines, or houses that the map lacks."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

import shapely
from pydantic import Field, model_validator

from wakefield.study.geometry import MAX_VERTICES, MultiPolygon, Polygon, Position, shape_of
from wakefield.study.rules import ObjectClass
from wakefield.study.values import Name, Value

Path = Annotated[tuple[Position, ...], Field(min_length=2, max_length=MAX_VERTICES)]


class PointGeometry(Value):
    type: Literal["Point"]
    coordinates: Position


class MultiPoint(Value):
    type: Literal["MultiPoint"]
    coordinates: tuple[Position, ...] = Field(min_length=1, max_length=MAX_VERTICES)


class LineString(Value):
    type: Literal["LineString"]
    coordinates: Path


class MultiLineString(Value):
    type: Literal["MultiLineString"]
    coordinates: tuple[Path, ...] = Field(min_length=1, max_length=MAX_VERTICES)


Plain = PointGeometry | MultiPoint | LineString | MultiLineString | Polygon | MultiPolygon


class GeometryCollection(Value):
    type: Literal["GeometryCollection"]
    geometries: tuple[Annotated[Plain, Field(discriminator="type")], ...] = Field(min_length=1, max_length=MAX_VERTICES)


class Layer(Value):
    """Points, lines and areas in the study's coordinates, which a rule can name."""

    name: Name
    geometry: Annotated[Plain | GeometryCollection, Field(discriminator="type")]
    counts_as: ObjectClass | None = Field(default=None, description="Its objects also join this class.")
    private: bool = Field(default=True, description="Kept from everything that is published.")

    @model_validator(mode="after")
    def _is_not_too_detailed(self) -> Self:
        if (corners := len(self.corners())) > MAX_VERTICES:
            raise ValueError(f"the layer has {corners:,} corners; the limit is {MAX_VERTICES:,}. Simplify it")
        return self

    @property
    def _members(self) -> tuple[Plain, ...]:
        return self.geometry.geometries if isinstance(self.geometry, GeometryCollection) else (self.geometry,)

    def corners(self) -> list[tuple[float, ...]]:
        """The x and y of every point and corner."""
        return [position[:2] for member in self._members for position in _positions(member)]

    def parts(self) -> list[shapely.Geometry]:
        """Each point, line and polygon by itself."""
        return [part for member in self._members for part in _parts(member)]


def _positions(geometry: Plain) -> Iterable[Position]:
    if isinstance(geometry, PointGeometry):
        return [geometry.coordinates]
    if isinstance(geometry, MultiPoint | LineString):
        return geometry.coordinates
    if isinstance(geometry, MultiPolygon):
        return (position for rings in geometry.coordinates for ring in rings for position in ring)
    return (position for path in geometry.coordinates for position in path)


def _parts(geometry: Plain) -> list[shapely.Geometry]:
    if isinstance(geometry, Polygon | MultiPolygon):
        return list(shapely.get_parts(shape_of(geometry)))
    if isinstance(geometry, PointGeometry | MultiPoint):
        points = [geometry.coordinates] if isinstance(geometry, PointGeometry) else geometry.coordinates
        return [shapely.Point(point[:2]) for point in points]
    paths = [geometry.coordinates] if isinstance(geometry, LineString) else geometry.coordinates
    return [shapely.LineString([point[:2] for point in path]) for path in paths]
