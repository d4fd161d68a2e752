"""Areas and points, written as GeoJSON geometry in the study's coordinates."""

import re
from typing import Annotated, Any, Literal, Self

import shapely
from pydantic import AfterValidator, Field, model_validator
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from wakefield.study.memo import memoized
from wakefield.study.values import Coordinate, Value

MAX_VERTICES = 200_000


def _enclose_something(ring: tuple[tuple[float, ...], ...]) -> tuple[tuple[float, ...], ...]:
    if len({position[:2] for position in ring}) < 3:
        raise ValueError("the outline is empty: it needs at least three different corners")
    return ring


Position = Annotated[tuple[Coordinate, ...], Field(min_length=2, max_length=3)]
Ring = Annotated[tuple[Position, ...], Field(max_length=MAX_VERTICES), AfterValidator(_enclose_something)]


def _polygon(rings: tuple[Ring, ...]) -> shapely.Polygon:
    if not rings:
        raise ValueError("the outline is empty: it needs at least three different corners")
    shell, *holes = ([position[:2] for position in ring] for ring in rings)
    polygon = shapely.Polygon(shell, holes)
    if polygon.convex_hull.area == 0:
        raise ValueError("the outline is empty: its corners lie on one line")
    if not polygon.is_valid:
        reason = shapely.is_valid_reason(polygon)
        spot = ", ".join(f"{float(number):.9g}" for number in re.findall(r"-?\d[\d.e+-]*", reason))
        fault = "crosses itself" if "intersection" in reason else f"is broken ({reason.split('[')[0].lower()})"
        raise ValueError(f"the outline {fault} at ({spot}). Move the corners there")
    return polygon


class Polygon(Value):
    """An outline followed by its holes."""

    stand_ins = ("file",)

    type: Literal["Polygon"]
    coordinates: tuple[Ring, ...]

    @model_validator(mode="after")
    def _is_valid(self) -> Self:
        shape_of(self)
        return self


class MultiPolygon(Value):
    """Several polygons. They may touch or overlap."""

    type: Literal["MultiPolygon"]
    coordinates: tuple[tuple[Ring, ...], ...]

    @model_validator(mode="after")
    def _is_valid(self) -> Self:
        shape_of(self)
        return self


Area = Annotated[Polygon | MultiPolygon, Field(discriminator="type")]


class Point(Value):
    """A spot in the study's coordinates."""

    x: Coordinate
    y: Coordinate


@memoized(size=256)
def shape_of(area: Polygon | MultiPolygon) -> BaseGeometry:
    """The area as a valid Shapely geometry, in the coordinates it was given in."""
    parts = [area.coordinates] if isinstance(area, Polygon) else area.coordinates
    if not parts:
        raise ValueError("the area is empty: it needs at least one polygon")
    vertices = sum(len(ring) for rings in parts for ring in rings)
    if vertices > MAX_VERTICES:
        raise ValueError(f"the area has {vertices:,} corners; the limit is {MAX_VERTICES:,}. Simplify it")
    polygons = [_polygon(rings) for rings in parts]
    return polygons[0] if len(polygons) == 1 else shapely.union_all(polygons)


def area_from(shape: BaseGeometry) -> Polygon | MultiPolygon:
    """A Shapely polygon or multipolygon as a part of a study."""
    document: Any = mapping(shape)
    return (Polygon if document["type"] == "Polygon" else MultiPolygon).model_validate(document)
