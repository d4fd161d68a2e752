"""Water depths and ground heights from GeoTIFF, NetCDF and XYZ, cut to the site and put on its grid."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

import numpy as np
import shapely

from wakefield.errors import InputError, naming
from wakefield.formats.archives import File, unpack
from wakefield.formats.placement import AnswerMap, Target, answers_in, could_be_degrees, place
from wakefield.formats.questions import Question, UnclearInputError, choose
from wakefield.formats.rasters import geotiff, netcdf
from wakefield.formats.rasters.raster import Raster, resample
from wakefield.formats.rasters.xyz import read_xyz
from wakefield.study.frame import LOCAL
from wakefield.study.grid import Grid
from wakefield.study.values import Floats

Quantity = Literal["depth", "elevation"]

KEYS = ("crs", "order", "variable", "positive", "rows", "member", "x_column", "y_column", "sheet", "decimal")
# Ground heights are also wanted where the neighbours live.
_MARGIN_M = {"depth": 1000, "elevation": 5000}
_LIST_SUFFIXES = (".xyz", ".csv", ".txt", ".tsv", ".dat", ".xlsx")
_CLEAR_MAJORITY = 0.9
_ROW_ORDERS = ("as given", "reversed")


@dataclass(frozen=True)
class SiteGrid:
    """A file's values round a site."""

    grid: Grid
    file_crs: str
    range_m: tuple[float, float]
    """The least and the greatest value inside the boundary."""
    notes: tuple[str, ...]


def is_raster(file: File) -> bool:
    return file.content.startswith(geotiff.MARKS + netcdf.MARKS) or file.suffix == ".xyz"


def read_raster(file: File, answers: AnswerMap) -> Raster:
    """The grid in a file or archive, whatever its name ends in."""
    members = unpack(file)
    likely = list(filter(is_raster, members)) or [each for each in members if each.suffix in _LIST_SUFFIXES] or members
    by_name = {member.name: member for member in likely}
    file = by_name[choose("member", "Which file holds the grid?", by_name, answers.get("member"))]
    if file.content.startswith(geotiff.MARKS):
        return geotiff.read_geotiff(file.content)
    if file.content.startswith(netcdf.MARKS):
        return netcdf.read_netcdf(file.content, answers)
    return read_xyz(file, answers)


def grid_for_site(raster: Raster, quantity: Quantity, target: Target, answers: AnswerMap, source: str) -> SiteGrid:
    """Depths are positive downward and 0 on land; heights are positive upward."""
    if raster.crs != LOCAL and could_be_degrees(raster.box) and raster.x.max() > 180 and _is_western(target):
        raster = replace(raster, x=raster.x - 360)
    if choose("rows", "In which order are the rows?", _ROW_ORDERS, answers.get("rows", _ROW_ORDERS[0])) == "reversed":
        raster = replace(raster, y=raster.y[::-1])
    placement = place(raster.box[None], raster.crs, target, answers)
    if placement.swapped:
        read = raster.read
        raster = replace(raster, x=raster.y, y=raster.x, read=lambda rows, columns: read(columns, rows).T)
    x, y, cells = resample(raster, placement.crs, target, _MARGIN_M[quantity])

    def packed(values: Floats) -> Grid:
        steps = np.ptp(x) / (len(x) - 1), np.ptp(y) / (len(y) - 1)
        return Grid.pack(values.round(2), (x[0], y[0]), steps, source)

    probes = _points_inside(target)
    inside = packed(cells).sample(probes)
    covered = np.isfinite(inside)
    if not covered.any():
        raise InputError("the grid has no values inside the site's boundary. Check the file, and its crs.")
    notes = list(placement.notes)
    if not covered.all():
        notes.append(f"About {max(1 - covered.mean(), 0.01):.0%} of the site has no value in this file.")
    direction = _direction(raster, quantity, inside[covered], answers)
    if direction != ("down" if quantity == "depth" else "up"):
        cells = -cells
        notes.append(f"The file counts {direction}ward, so its signs were turned.")
    grid = packed(cells.clip(0) if quantity == "depth" else cells)
    values = grid.sample(probes[covered])
    notes += _filler_notes(values) if quantity == "depth" else []
    return SiteGrid(grid, placement.crs, (float(values.min()), float(values.max())), tuple(notes))


def resolve_depth(section: Mapping[str, Any], path: Path, document: Mapping[str, Any]) -> dict[str, Any]:
    """`water_depth_m: {file: ...}` as a grid."""
    return _resolve("depth", section, path, document)


def resolve_elevation(section: Mapping[str, Any], path: Path, document: Mapping[str, Any]) -> dict[str, Any]:
    """`elevation_m: {file: ...}` as a grid."""
    return _resolve("elevation", section, path, document)


def _resolve(quantity: Quantity, section: Mapping[str, Any], path: Path, document: Mapping[str, Any]) -> dict[str, Any]:
    answers, target, file = answers_in(section, KEYS), Target.of_document(document), File.read(path)
    with naming(path.name):
        return grid_for_site(read_raster(file, answers), quantity, target, answers, path.name).grid.document()


def _filler_notes(depths_m: Floats) -> list[str]:
    """Some files fill what was not surveyed with one great depth, and do not mark it as missing."""
    deepest_m = depths_m.max()
    is_deepest = np.isclose(depths_m, deepest_m)
    if not 0.05 < is_deepest.mean() < 1 or deepest_m < 1.5 * np.median(depths_m[~is_deepest]):
        return []
    return [
        f"{is_deepest.mean():.0%} of the site is exactly {deepest_m:g} m deep, which may stand for no data. "
        "If the sea bed looks mirrored from north to south, read the file with its rows reversed."
    ]


def _is_western(target: Target) -> bool:
    return target.crs != LOCAL and bool(target.frame.to_lonlat(target.frame.centre_m)[0, 0] < 0)


def _points_inside(target: Target) -> Floats:
    assert target.boundary is not None
    bounds = target.boundary.bounds
    x, y = np.meshgrid(*np.linspace(bounds[:2], bounds[2:], 100).T)
    inside = shapely.contains_xy(target.boundary, x, y)
    return np.vstack([np.column_stack([x[inside], y[inside]]), target.boundary.point_on_surface().coords])


def _direction(raster: Raster, quantity: Quantity, inside: Floats, answers: AnswerMap) -> str:
    """Which way the file counts. Where it does not say, a site at sea is mostly under water."""
    text = "The values at the site have both signs. Do they count down, as depths, or up, as heights?"
    if "positive" in answers:
        return choose("positive", "Do the values count down or up?", ("down", "up"), answers["positive"])
    if raster.positive or quantity == "elevation":
        return raster.positive or "up"
    above, below = (inside > 0).sum(), (inside < 0).sum()
    if max(above, below) < _CLEAR_MAJORITY * (above + below):
        raise UnclearInputError(Question("positive", text, choices=("down", "up")))
    return "down" if above >= below else "up"
