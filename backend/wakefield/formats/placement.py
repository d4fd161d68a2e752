"""Where on earth a file's coordinates are, and whether that is where the site is."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, Self

import numpy as np
import shapely
from pydantic import BaseModel
from pyproj import Geod
from pyproj.aoi import AreaOfInterest
from pyproj.database import query_crs_info
from pyproj.enums import PJType
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError
from wakefield.formats.questions import Question, UnclearInputError, choose
from wakefield.study.extent import MAX_EXTENT_M
from wakefield.study.frame import LOCAL, WGS84, Frame, convert, is_possible, parse_crs
from wakefield.study.geometry import Area, shape_of
from wakefield.study.study import Study
from wakefield.study.validation import validated
from wakefield.study.values import Flags, Floats, suggestion

AnswerMap = Mapping[str, str]
ORDERS = ("x first", "y first")
# Less than the width of a UTM zone anywhere that turbines stand, so that a wrong zone is never near.
_NEAR_M = 50_000
_MOST_SYSTEMS_TRIED = 40
_SAME_SPOT_M = 10
# The same grid on another datum lies less than this away, too little for the site to tell which is meant.
_DATUM_SHIFT_M = 2000


class _Outline(BaseModel):
    boundary: Area


@dataclass(frozen=True)
class Target:
    """The site that a file is read for. It has no boundary while that is what is being read."""

    crs: str
    boundary: BaseGeometry | None = None

    @classmethod
    def of(cls, study: Study) -> Self:
        return cls(study.crs, shape_of(study.site.boundary))

    @classmethod
    def of_document(cls, document: Mapping[str, Any]) -> Self:
        """From a study document that is not validated yet."""
        if not isinstance(document.get("crs"), str | int):
            raise InputError("the study needs a crs before this file can be read.")
        boundary = document["site"].get("boundary")
        is_read = not (isinstance(boundary, dict) and "file" in boundary)
        shape = shape_of(validated(_Outline, document["site"]).boundary) if is_read else None
        return cls(crs_name(str(document["crs"])), shape)

    @cached_property
    def frame(self) -> Frame:
        assert self.boundary is not None
        west, south, east, north = self.boundary.bounds
        return Frame(self.crs, ((west + east) / 2, (south + north) / 2))

    def surroundings(self, margin_m: float, crs: str) -> Floats:
        """West, south, east and north of the land round the site, in some crs. NaN where that has no such place."""
        assert self.boundary is not None
        box = self.frame.shape_to_metres(self.boundary).envelope.buffer(margin_m, join_style="mitre")
        rim_m = shapely.get_coordinates(box.segmentize(box.length / 40))
        rim = convert(self.frame.from_metres(rim_m), self.crs, crs)
        is_there = np.isfinite(rim).all() and (crs == LOCAL or is_possible(crs, rim.mean(axis=0)))
        return np.concatenate([rim.min(axis=0), rim.max(axis=0)]) if is_there else np.full(4, np.nan)

    def reaches(self, boxes: Floats, crs: str, margin_m: float = _NEAR_M) -> Flags:
        """For each of (n, 4) bounding boxes, whether it comes that near to the site."""
        around = self.surroundings(margin_m, crs)
        return np.asarray((boxes[:, :2] <= around[2:]).all(axis=1) & (boxes[:, 2:] >= around[:2]).all(axis=1))


@dataclass(frozen=True)
class Placement:
    """How to read a file's coordinates."""

    crs: str
    swapped: bool = False
    notes: tuple[str, ...] = ()


def answers_in(section: Mapping[str, Any], keys: Sequence[str]) -> dict[str, str]:
    """The keys beside `file` in a study, which answer the reader's questions."""
    for key, answer in section.items():
        if key not in keys:
            raise InputError(f"unknown key '{key!s:.80}'. {suggestion(str(key), list(keys))}")
        if not isinstance(answer, str | int | float):
            raise InputError(f"{key}: a word or a number is needed here.")
    return {key: str(answer) for key, answer in section.items()}


@lru_cache(maxsize=64)
def crs_name(text: str) -> str:
    """A coordinate system by its EPSG code where it has one, and otherwise as it was given."""
    text = text.strip()
    if text.lower() == LOCAL:
        return LOCAL
    crs = parse_crs(re.sub(r"(?i)^(epsg)?[ :]*(?=\d+$)", "EPSG:", text))
    if crs.equals(WGS84, ignore_axis_order=True):
        return WGS84
    if code := crs.to_epsg():
        return f"EPSG:{code}"
    # A Shapefile's .prj always puts east first, and so is no exact match for a national grid that puts north first.
    given, namesakes = " ".join(text.split()), crs.list_authority("EPSG", min_confidence=25)[:3]
    return next((name for name in (f"EPSG:{each.code}" for each in namesakes) if _agree(name, given)), given)


def _agree(code: str, other: str) -> bool:
    """Whether two systems give the same numbers at the corners of the first one's area."""
    area = parse_crs(code).area_of_use
    if area is None or not (parse_crs(code).is_projected and parse_crs(other).is_projected):
        return False
    corners = convert(area.bounds, WGS84, code)
    return bool(np.allclose(convert(corners, code, other), corners, rtol=0, atol=0.01))


def crs_title(crs: str) -> str:
    """What to call a coordinate system in a message."""
    return crs if len(crs) < 20 else parse_crs(crs).name


def utm_crs(longitude: float, latitude: float, zones_east: int = 0) -> str:
    """The WGS 84 UTM zone of a place, or one beside it."""
    return f"EPSG:{(32601 if latitude >= 0 else 32701) + (int((longitude + 180) // 6) + zones_east) % 60}"


def spell_position(longitude: float, latitude: float) -> str:
    return f"{abs(latitude):.3f}° {'NS'[int(latitude < 0)]}, {abs(longitude):.3f}° {'EW'[int(longitude < 0)]}"


def could_be_degrees(coordinates: Floats) -> bool:
    return bool(np.nanmax(np.abs(coordinates), initial=0) <= 360)


def ask_crs(text: str, likely: str | None = None) -> UnclearInputError:
    return UnclearInputError(Question("crs", text, kind="text", suggestion=likely))


def place(boxes: Floats, declared: str | None, target: Target | None, answers: AnswerMap) -> Placement:
    """Settle the crs and the order of the axes for shapes with these (n, 4) bounding boxes, or ask.

    A file without a crs is taken to be in the site's, or in degrees, only where that puts it at the site.
    """
    swapped = "order" in answers and choose("order", "Which comes first?", ORDERS, answers["order"]) == ORDERS[1]
    boxes = _swap(boxes) if swapped else boxes
    crs, notes = crs_name(answers["crs"]) if "crs" in answers else declared, []
    if crs is None:
        crs = _assume(boxes, target)
        notes.append(f"The file names no coordinate system. It was read as {crs_title(crs)}.")
    if target is not None and (crs == LOCAL) != (target.crs == LOCAL):
        if crs == LOCAL:
            raise ask_crs("Local metres have no place on the map. Which coordinate system is the file in?")
        text = f"The file is in {crs_title(crs)}, and the site has no place on the map. Are its numbers local metres?"
        raise ask_crs(text, LOCAL)
    if crs != LOCAL:
        _require_plausible(boxes, crs, target, answers)
    return Placement(crs, swapped, tuple(notes))


def _swap(boxes: Floats) -> Floats:
    return boxes[:, [1, 0, 3, 2]]


def _middle(boxes: Floats) -> Floats:
    return np.asarray(np.median((boxes[:, :2] + boxes[:, 2:]) / 2, axis=0))


def _assume(boxes: Floats, target: Target | None) -> str:
    if target is not None and target.crs == LOCAL:
        return LOCAL
    if could_be_degrees(boxes):
        return target.crs if target is not None and parse_crs(target.crs).is_geographic else WGS84
    either_way = np.vstack([boxes, _swap(boxes)])
    if (
        target
        and parse_crs(target.crs).is_projected
        and (not target.boundary or target.reaches(either_way, target.crs).any())
    ):
        return target.crs
    x, y = _middle(boxes)
    hint, likely = _hint(_systems_that_fit(boxes, target))
    hint = hint or " Give a code such as EPSG:25832."
    raise ask_crs(f"The file names no coordinate system. In which is ({x:.0f}, {y:.0f})?{hint}", likely)


def _require_plausible(boxes: Floats, crs: str, target: Target | None, answers: AnswerMap) -> None:
    def fits(tried: Floats, margin_m: float = _NEAR_M) -> bool:
        if target is None or target.boundary is None:
            return is_possible(crs, _middle(tried))
        return bool(target.reaches(tried, crs, margin_m).any())

    if fits(boxes):
        return
    fault = _whereabouts(_middle(boxes), crs, target)
    if "order" not in answers and fits(_swap(boxes)):
        text = f"{fault} It fits with x and y swapped. Which comes first: x (longitude, easting) or y?"
        raise UnclearInputError(Question("order", text, choices=ORDERS, suggestion=ORDERS[1]))
    hint, better = _hint(_systems_that_fit(boxes, target))
    if ("crs" in answers or not hint) and fits(boxes, MAX_EXTENT_M):
        return
    raise ask_crs(f"{fault}{hint} Which coordinate system is it in?", better)


def _whereabouts(point: Floats, crs: str, target: Target | None) -> str:
    if not is_possible(crs, point):
        return f"({point[0]:.9g}, {point[1]:.9g}) is no possible position in {crs_title(crs)}."
    assert target is not None
    there, site = convert(point, crs, WGS84)[0], target.frame.to_lonlat(target.frame.centre_m)[0]
    distance_km = Geod(ellps="WGS84").inv(*there, *site)[2] / 1000
    return f"In {crs_title(crs)} the file lies at {spell_position(*there)}, {distance_km:,.0f} km from the site."


def _systems_that_fit(boxes: Floats, target: Target | None) -> list[str]:
    """The site's own crs or a UTM zone round it; or else the regional grid that fits best, on each of its datums."""
    if target is None or target.boundary is None:
        return []
    longitude, latitude = target.frame.to_lonlat(target.frame.centre_m)[0]
    for crs in (target.crs, WGS84, *(utm_crs(longitude, latitude, step) for step in (0, -1, 1)), "EPSG:3857"):
        if target.reaches(boxes, crs).any():
            return [crs]
    spots_m: dict[str, Floats] = {}
    for crs in _regional_grids(longitude, latitude):
        if target.reaches(boxes, crs).any():
            spot_m = target.frame.to_metres(convert(_middle(boxes), crs, target.crs))
            if all(np.linalg.norm(spot_m - other_m) > _SAME_SPOT_M for other_m in spots_m.values()):
                spots_m[crs] = spot_m
    best_m = min(spots_m.values(), key=lambda spot_m: np.linalg.norm(spot_m - target.frame.centre_m), default=0)
    return [crs for crs, spot_m in spots_m.items() if np.linalg.norm(spot_m - best_m) < _DATUM_SHIFT_M]


def _regional_grids(longitude: float, latitude: float) -> list[str]:
    here = AreaOfInterest(longitude, latitude, longitude, latitude)
    grids = query_crs_info("EPSG", PJType.PROJECTED_CRS, here)
    regional = [grid for grid in grids if grid.area_of_use and 0 < grid.area_of_use.east - grid.area_of_use.west < 90]
    regional.sort(key=lambda grid: not grid.name.startswith("ETR"))
    return [f"EPSG:{grid.code}" for grid in regional[:_MOST_SYSTEMS_TRIED]]


def _hint(systems: list[str]) -> tuple[str, str | None]:
    """What to say of the systems that fit, and the one to suggest."""
    if len(systems) > 1:
        listed = "; ".join(f"{crs} ({parse_crs(crs).name})" for crs in systems[:4])
        return f" It lies at the site, each time on another spot, in {listed}.", None
    return (f" In {systems[0]} it lies at the site.", systems[0]) if systems else ("", None)
