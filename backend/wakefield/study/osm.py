"""A dated snapshot of OpenStreetMap objects, packed so that it travels inside a study."""

import base64
import datetime
import json
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal, NamedTuple, Self

import numpy as np
import shapely
from numpy.typing import NDArray
from pydantic import AfterValidator, BeforeValidator, Field, TypeAdapter, model_validator
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError
from wakefield.study.memo import memoized
from wakefield.study.values import Floats, Integers, Name, Number, Text, Value

MAX_CORNERS = 5_000_000
ELEMENTS = ("node", "way", "relation")
_STEPS_PER_DEGREE = 10_000_000
_MAX_BYTES = 40 * MAX_CORNERS
_DAMAGED = "the OpenStreetMap objects are damaged. Load them again"

Shapes = NDArray[np.object_]
Tags = dict[str, str]


def _spell_number(value: Any) -> Any:
    """1 equals `True` in Python, and would choose every value."""
    return f"{value:.15g}" if type(value) in (int, float) else value


_TagValues = Literal[True] | Name | Annotated[tuple[Name, ...], Field(min_length=1, max_length=100)]
TagChoice = dict[Name, Annotated[_TagValues, BeforeValidator(_spell_number)]]
"""Objects with any of these tags. `True` or `*` stands for every value but `no`."""


def _is_a_box(extent: tuple[float, float, float, float]) -> tuple[float, float, float, float]:
    west, south, east, north = extent
    if not (-180 <= west < east <= 180 and -90 <= south < north <= 90):
        raise ValueError("west, south, east and north are needed here, in degrees")
    return extent


Extent = Annotated[tuple[Number, Number, Number, Number], AfterValidator(_is_a_box)]


def values_of(choice: TagChoice, key: str) -> tuple[str, ...] | None:
    """The values that a choice takes for a key, or None where it takes any."""
    values = choice.get(key, ())
    return None if values in (True, "*") else (values,) if isinstance(values, str) else values


def is_chosen(tags: Tags, choice: TagChoice) -> bool:
    for key in tags.keys() & choice.keys():
        values = values_of(choice, key)
        if tags[key] != "no" if values is None else tags[key] in values:
            return True
    return False


class OsmObject(NamedTuple):
    """A node, way or relation, in degrees."""

    element: str
    id: int
    tags: Tags
    shape: BaseGeometry


class Snapshot(Value):
    """What OpenStreetMap held around a site on one day."""

    stand_ins = ("file",)

    date: datetime.date | None = Field(default=None, description="The state of the map, where the source tells it.")
    source: Text
    extent: Extent = Field(description="West, south, east and north of what was read.")
    far_extent: Extent = Field(description="The same for turbines, airfields, beacons and radar.")
    tags: TagChoice = Field(max_length=500, description="What was read.")
    notes: tuple[Text, ...] = Field(default=(), max_length=20)
    invented: bool = Field(default=False, description="Made up for an example; no real map shows these objects.")
    objects: str = Field(repr=False, description="Packed; written by Wakefield.")

    @model_validator(mode="after")
    def _can_be_unpacked(self) -> Self:
        unpack(self.objects)
        return self


@dataclass(frozen=True, eq=False)
class Parts:
    """One row for each point, line or polygon. An object of several parts has several rows."""

    tag_sets: list[Tags]
    codes: Integers
    """The object's id times 3, plus the place of its element in `ELEMENTS`."""
    tag_set: Integers
    dimension: Integers
    ring_counts: Integers
    ring_sizes: Integers
    lonlat: Floats

    def shapes(self, project: Callable[[Floats], Floats]) -> Shapes:
        """Valid geometries, with `project` applied to their longitudes and latitudes."""
        points = require_placed(project(self.lonlat))
        row_of_ring = np.repeat(np.arange(len(self.codes)), self.ring_counts)
        ring_dimension = self.dimension[row_of_ring]
        shapes = np.empty(len(self.codes), dtype=object)
        for dimension in np.unique(self.dimension):
            its_rings, rows = ring_dimension == dimension, self.dimension == dimension
            corners, ring = points[np.repeat(its_rings, self.ring_sizes)], _runs(self.ring_sizes[its_rings])
            if dimension == 2:
                rings = shapely.linearrings(corners, indices=ring)
                shapes[rows] = shapely.polygons(rings, indices=_runs(self.ring_counts[rows]))
            else:
                shapes[rows] = shapely.linestrings(corners, indices=ring) if dimension else shapely.points(corners)
        return mended(shapes)


def require_placed(points_m: Floats) -> Floats:
    """Points of a snapshot in a site's metres. Those that cannot be projected there are infinite."""
    if not np.isfinite(points_m).all():
        raise InputError("The OpenStreetMap objects belong to another part of the world. Load them again.")
    return points_m


def mended(shapes: Shapes) -> Shapes:
    """The geometries, with those repaired that cross themselves."""
    broken = ~shapely.is_valid(shapes)
    shapes[broken] = shapely.make_valid(shapes[broken], method="structure")
    return shapes


def _runs(lengths: Integers) -> Integers:
    return np.repeat(np.arange(len(lengths)), lengths)


def code_of(name: str) -> int:
    """The code of an object with a name such as `way/123`."""
    element, number = name.split("/")
    return 3 * int(number) + ELEMENTS.index(element)


def name_of(code: int) -> str:
    return f"{ELEMENTS[code % 3]}/{code // 3}"


def pack(objects: Sequence[OsmObject]) -> str:
    """Base64 of zlib of a line of JSON, followed by integer arrays as differences, with their bytes sorted by rank."""
    objects = sorted(objects, key=lambda each: (each.element, each.id))
    parts, owner = shapely.get_parts(np.array([each.shape for each in objects], dtype=object), return_index=True)
    parts, owner = parts[~shapely.is_empty(parts)], owner[~shapely.is_empty(parts)]
    places: dict[tuple[tuple[str, str], ...], int] = {}
    tag_set = np.array([places.setdefault(tuple(sorted(each.tags.items())), len(places)) for each in objects])
    codes = np.array([3 * each.id + ELEMENTS.index(each.element) for each in objects])
    dimension = shapely.get_dimensions(parts)
    ring_counts = 1 + shapely.get_num_interior_rings(parts)
    ring_sizes = np.repeat(shapely.get_num_coordinates(parts), ring_counts)
    ring_sizes[np.repeat(dimension == 2, ring_counts)] = shapely.get_num_coordinates(shapely.get_rings(parts))
    steps = np.rint(shapely.get_coordinates(parts) * _STEPS_PER_DEGREE)
    if len(steps) > MAX_CORNERS:
        raise InputError(f"the objects have {len(steps):,} corners; the limit is {MAX_CORNERS:,}. Draw a smaller site.")
    arrays = [codes[owner], tag_set[owner], dimension, ring_counts, ring_sizes, *steps.T]
    header = json.dumps([[len(array) for array in arrays], [dict(tags) for tags in places]])
    differences = np.diff(np.concatenate([array.astype(np.int64) for array in arrays]), prepend=0)
    unsigned = ((differences << 1) ^ (differences >> 63)).astype("<i8")
    content = header.encode() + b"\n" + unsigned.view(np.uint8).reshape(-1, 8).T.tobytes()
    return base64.b64encode(zlib.compress(content)).decode()


_HEADER = TypeAdapter(tuple[list[int], list[Tags]])


@memoized(size=8)
def unpack(packed: str) -> Parts:
    """The reverse of `pack`."""
    try:
        stream = zlib.decompressobj()
        header, _, body = stream.decompress(base64.b64decode(packed), _MAX_BYTES).partition(b"\n")
        lengths, tag_sets = _HEADER.validate_json(header)
        unsigned = np.frombuffer(body, np.uint8).reshape(8, -1).T.copy().view("<i8").ravel()
        numbers = np.cumsum((unsigned >> 1) ^ -(unsigned & 1))
        codes, tag_set, dimension, ring_counts, ring_sizes, *steps = np.split(numbers, np.cumsum(lengths[:6]))
        lonlat = np.column_stack(steps) / _STEPS_PER_DEGREE
    except (ValueError, TypeError, OverflowError, zlib.error):
        raise ValueError(_DAMAGED) from None
    parts = Parts(tag_sets, codes, tag_set, dimension, ring_counts, ring_sizes, lonlat)
    if not (stream.eof and len(steps) == 2 and _is_consistent(parts)):
        raise ValueError(_DAMAGED)
    return parts


def _is_consistent(parts: Parts) -> bool:
    def within(numbers: Integers, least: int | Integers, most: int | Integers) -> bool:
        return bool(((numbers >= least) & (numbers <= most)).all())

    if not (
        len(parts.codes) == len(parts.tag_set) == len(parts.dimension) == len(parts.ring_counts)
        and within(parts.tag_set, 0, len(parts.tag_sets) - 1)
        and within(parts.dimension, 0, 2)
        and within(parts.ring_counts, 1, np.where(parts.dimension == 2, MAX_CORNERS, 1))
        and parts.ring_counts.sum() == len(parts.ring_sizes)
    ):
        return False
    dimension = np.repeat(parts.dimension, parts.ring_counts)
    sizes_fit = within(parts.ring_sizes, 2**dimension, np.where(dimension > 0, MAX_CORNERS, 1))
    return sizes_fit and parts.ring_sizes.sum() == len(parts.lonlat)
