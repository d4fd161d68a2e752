"""From a file of any geometry format to its layers."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np
import shapely

from wakefield.errors import InputError
from wakefield.formats.archives import File, is_workbook, unpack
from wakefield.formats.bundles import YAML_SUFFIXES
from wakefield.formats.code_pages import decode_as, telling_word
from wakefield.formats.files import decode_text, is_unicode
from wakefield.formats.geometry import geopackage, shapefile
from wakefield.formats.geometry.coordinates import read_coordinates
from wakefield.formats.geometry.geojson import read_geojson
from wakefield.formats.geometry.kml import read_kml
from wakefield.formats.geometry.layers import FileLayer, require_within_limits
from wakefield.formats.markup import declared_code_page
from wakefield.formats.placement import AnswerMap
from wakefield.formats.questions import choose

_SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg")
_SPATIAL_SUFFIXES = (".geojson", ".json", ".gpkg", ".kml")
_GEOJSON_TYPE = re.compile(r'"type"\s*:\s*"(Feature|(Multi)?(Point|LineString|Polygon))')
_LIST_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xyz", ".dat")


def read_layers(file: File, answers: AnswerMap) -> list[FileLayer]:
    """The layers that have shapes, under distinct names. A single file's format is told by its content."""
    layers = [layer for layer in _all_layers(file, answers) if layer.shapes]
    if not layers:
        raise InputError("the file holds no points, lines or areas.")
    if not all((np.abs(shapely.get_coordinates(layer.shapes)) <= 1e9).all() for layer in layers):
        raise InputError("a coordinate is not a number, or is far beyond any map.")
    return _distinct(layers)


def _all_layers(file: File, answers: AnswerMap) -> list[FileLayer]:
    # Imported here, since the windIO modules need this package.
    from wakefield.formats.geometry.plants import read_plant_layers

    files = unpack(file)
    layers = shapefile.read_shapefiles(files, answers.get("encoding"))
    spatial = [member for member in files if member.suffix in _SPATIAL_SUFFIXES and not _is_metadata(member, files)]
    if not (layers or spatial) and any(member.suffix in YAML_SUFFIXES for member in files):
        return read_plant_layers(file, answers)
    for member in spatial if layers or spatial else [_only_list(files, answers)]:
        layers += _read(member, answers)
        vertices = sum(int(shapely.get_num_coordinates(layer.shapes).sum()) for layer in layers)
        require_within_limits(vertices=vertices, layers=len(layers))
    return layers


def _is_metadata(file: File, files: list[File]) -> bool:
    """Download portals pack a description in JSON beside the data."""
    return len(files) > 1 and file.suffix == ".json" and not _GEOJSON_TYPE.search(decode_text(file.content))


def _only_list(files: list[File], answers: AnswerMap) -> File:
    if all(file.suffix in _SHAPEFILE_PARTS for file in files):
        raise InputError(
            "this is a part of a Shapefile. Give its .shp, .shx, .dbf and .prj together, or a zip of them."
        )
    lists = {file.name: file for file in [file for file in files if file.suffix in _LIST_SUFFIXES] or files}
    return lists[choose("member", "Which file in the archive is meant?", lists, answers.get("member"))]


def _read(file: File, answers: AnswerMap) -> list[FileLayer]:
    if file.content.startswith(geopackage.MARK):
        return geopackage.read_geopackage(file)
    if is_workbook(file) or declared_code_page(file.content) or is_unicode(file.content):
        return _read_by_content(file, answers)
    if "encoding" in answers:
        return _read_by_content(replace(file, content=decode_as(file.content, answers["encoding"]).encode()), answers)
    layers, doubted = _read_by_content(file, answers), telling_word(file.content)
    return [replace(layer, doubted=doubted) for layer in layers]


def _read_by_content(file: File, answers: AnswerMap) -> list[FileLayer]:
    first = re.match(rb"[\s\0\xef\xbb\xbf\xfe\xff]*(.?)", file.content[:10_000])
    assert first is not None
    if first[1] == b"<":
        return read_kml(file)
    return read_geojson(file) if first[1] == b"{" or file.suffix.endswith("json") else read_coordinates(file, answers)


def _distinct(layers: list[FileLayer]) -> list[FileLayer]:
    seen: Counter[str] = Counter()
    named = []
    for layer in layers:
        name = "".join(filter(str.isprintable, layer.name))[:150] or "Layer"
        seen[name] += 1
        named.append(replace(layer, name=name if seen[name] == 1 else f"{name} ({seen[name]})"))
    return named
