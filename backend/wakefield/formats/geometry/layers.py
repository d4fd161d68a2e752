"""What every geometry reader gives: layers of shapes, still in the file's own coordinates."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Self

import shapely
from shapely.geometry.base import BaseGeometry, BaseMultipartGeometry

from wakefield.errors import InputError

MAX_FILE_VERTICES = 2_000_000
MAX_FEATURES = 200_000
MAX_LAYERS = 200
_UNIT = re.compile(r"( in)?( m){0,2}( agl| a g l| above ground( level)?| über grund)?( m)?$")

Attributes = Mapping[str, Any]


@dataclass(frozen=True)
class FileLayer:
    """Shapes in two dimensions, none of them empty, each with its attributes."""

    name: str
    crs: str | None
    shapes: list[BaseGeometry] = field(repr=False)
    attributes: list[Attributes] = field(repr=False)
    is_list: bool = False
    """Its points come from a table, and may be the corners of an outline."""
    is_order_open: bool = False
    """Nothing says whether latitude or longitude comes first."""
    notes: tuple[str, ...] = ()
    doubted: bytes | None = None
    """A word by which to judge its encoding, where that is only assumed."""

    @classmethod
    def of(cls, name: str, crs: str | None, features: Iterable[tuple[BaseGeometry | None, Attributes]]) -> Self:
        """From features, of which some may have no shape."""
        kept = [(shape, attributes) for shape, attributes in features if shape is not None and not shape.is_empty]
        return cls(name, crs, list(shapely.force_2d([shape for shape, _ in kept])), [each for _, each in kept])


def require_within_limits(vertices: int = 0, features: int = 0, layers: int = 0) -> None:
    """Readers call this with what they can count before they build anything."""
    counts = {"vertices": (vertices, MAX_FILE_VERTICES), "features": (features, MAX_FEATURES)}
    for what, (count, limit) in (counts | {"layers": (layers, MAX_LAYERS)}).items():
        if count > limit:
            raise InputError(f"the file has more than the limit of {limit:,} {what}. Cut it down to the site.")


def attribute(attributes: Attributes, keys: str) -> str | None:
    """The value under the first of some keys, `a|b c`, in any spelling and with or without a unit, as text."""
    plain = {_UNIT.sub("", re.sub(r"[\W_]+", " ", str(key)).strip().lower()): key for key in attributes}
    for key in keys.split("|"):
        value = attributes.get(plain.get(key) or plain.get(key.replace(" ", "")) or "")
        if isinstance(value, str | int | float) and value == value and str(value).strip():
            return f"{value:.12g}" if isinstance(value, float) else " ".join(str(value).split())[:200]
    return None


def parts_of(shape: BaseGeometry) -> list[BaseGeometry]:
    """Each point, line and polygon by itself."""
    if isinstance(shape, BaseMultipartGeometry):
        return [part for member in shape.geoms for part in parts_of(member)]
    return [] if shape.is_empty else [shape]


def polygons_of(shape: BaseGeometry) -> list[shapely.Polygon]:
    """Its polygons, and its closed lines as polygons: drawing programs often have no others."""
    return [
        shapely.Polygon(part)
        for part in parts_of(shape)
        if isinstance(part, shapely.Polygon)
        or (isinstance(part, shapely.LineString) and part.is_closed and len(part.coords) > 3)
    ]
