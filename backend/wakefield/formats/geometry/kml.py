"""KML, with a layer for each folder. Links to other documents are never followed."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError, naming
from wakefield.formats.archives import File
from wakefield.formats.geometry.layers import Attributes, FileLayer, require_within_limits
from wakefield.formats.markup import parse_xml
from wakefield.formats.tables.cells import parse_number
from wakefield.study.frame import WGS84

_FEWEST_LONE_POINTS = 3


def read_kml(file: File) -> list[FileLayer]:
    root = parse_xml(file.content)
    if root.tag not in ("kml", "document", "folder", "placemark"):
        raise InputError("this is XML, but no KML. Export it as KML, GeoJSON, GeoPackage or a Shapefile.")
    vertices = sum(_count_positions(element.text or "") for element in root.iter("coordinates"))
    require_within_limits(vertices=vertices, features=sum(1 for _ in root.iter("placemark")))
    for folder in list(root.iter()):
        _lift_lone_points(folder)
    layers = [
        FileLayer.of((folder.findtext("name") or "").strip() or file.stem, WGS84, map(_feature, placemarks))
        for folder in root.iter()
        if (placemarks := folder.findall("placemark"))
    ]
    if not layers and root.find(".//networklink") is not None:
        raise InputError("the file only links to other documents, which are not fetched. Save the shapes themselves.")
    return layers


def _lift_lone_points(holder: Element) -> None:
    """Some programs give each turbine a folder of its own. Those points belong to the folder above."""
    lone = [folder for folder in holder.findall("folder") if len(folder.findall("placemark")) == 1]
    lone = [folder for folder in lone if any(folder.find(f"placemark/{tag}") is not None for tag in ("point", "model"))]
    if len(lone) >= _FEWEST_LONE_POINTS:
        for folder in lone:
            (placemark,) = folder.findall("placemark")
            folder.remove(placemark)
            holder.append(placemark)


def _count_positions(text: str) -> int:
    """By the commas, of which each position has two if the first has a height."""
    has_heights = re.match(r"\s*[^\s,]+\s*,\s*[^\s,]+\s*,", text[:1000])
    return text.count(",") // (2 if has_heights else 1)


def _feature(placemark: Element) -> tuple[BaseGeometry | None, Attributes]:
    attributes = {data.get("name", ""): data.findtext("value") for data in placemark.iter("data")}
    attributes |= {data.get("name", ""): data.text for data in placemark.iter("simpledata")}
    name = (placemark.findtext("name") or "").strip()
    with naming(f"the placemark '{name:.80}'"):
        shapes = list(_shapes(placemark))
    shape = shapes[0] if len(shapes) == 1 else shapely.GeometryCollection(shapes)
    return shape, attributes | ({"name": name} if name else {})


def _shapes(holder: Element) -> Iterator[BaseGeometry]:
    """A 3D model counts as a point, unless a point stands beside it."""
    for element in holder:
        if element.tag == "multigeometry":
            yield from _shapes(element)
        elif element.tag == "point":
            yield shapely.Point(_positions(element, 1)[0])
        elif element.tag == "model" and holder.find("point") is None:
            place = [parse_number(element.findtext(f"location/{axis}") or "") for axis in ("longitude", "latitude")]
            if not np.isnan(place).any():
                yield shapely.Point(place)
        elif element.tag in ("linestring", "linearring"):
            yield shapely.LineString(_positions(element, 2))
        elif element.tag == "polygon":
            holes = [_positions(ring, 3) for ring in element.findall("innerboundaryis/linearring")]
            yield shapely.Polygon(_positions(element, 3, "outerboundaryis/linearring/"), holes)


def _positions(element: Element, least: int, path: str = "") -> list[tuple[float, float]]:
    text = re.sub(r" ?, ?", ",", " ".join((element.findtext(f"{path}coordinates") or "").split()))
    positions = []
    for position in text.split():
        try:
            longitude, latitude, *height = map(float, position.strip(",").split(","))
            if len(height) > 1:
                raise ValueError
        except ValueError:
            raise InputError(f"'{position:.60}' is not longitude,latitude with decimal points.") from None
        positions.append((longitude, latitude))
    if len(positions) < least:
        raise InputError(f"its {element.tag} has too few coordinates.")
    return positions
