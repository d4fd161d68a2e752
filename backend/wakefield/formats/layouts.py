"""A layout as a file for other tools: CSV, Excel, GeoJSON, GeoPackage, KML, or the whole plant as windIO."""

import csv
import io
import json
import re
import warnings
from collections.abc import Callable
from typing import Any, Literal, NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np
import shapely

from wakefield.evaluation import evaluate
from wakefield.formats.documents import dump_yaml
from wakefield.formats.windio.writing import plant_document
from wakefield.study import Farm, Study

LayoutFormat = Literal["csv", "xlsx", "geojson", "gpkg", "kml", "windio"]
Columns = dict[str, list[Any]]

_POSITION_KEYS = ("x", "y", "crs", "longitude", "latitude")
_FORMULA_START = re.compile(r"(?='*[-=+@\t\r\n])")
_TEXT_KEYS = ("name", "type")


class Writer(NamedTuple):
    suffix: str
    media_type: str
    write: Callable[[Study], bytes]


def _columns(study: Study) -> Columns:
    """A value for each turbine. x and y are in the study's crs; the yield is after wakes and before other losses."""
    farm, layout = Farm.of(study), study.layout
    degrees = [] if study.frame.is_local else study.frame.to_lonlat(farm.positions_m).round(9).T.tolist()
    return {
        "number": list(range(1, len(layout) + 1)),
        "name": list(farm.names),
        "type": [study.type_name(turbine.type) for turbine in layout],
        "x": [turbine.x for turbine in layout],
        "y": [turbine.y for turbine in layout],
        "crs": [study.crs] * len(layout),
        **dict(zip(("longitude", "latitude"), degrees, strict=False)),
        "hub_height_m": farm.hub_height_m.tolist(),
        "rotor_diameter_m": farm.rotor_diameter_m.tolist(),
        "rated_power_kw": farm.rated_power_kw.tolist(),
        "aep_gwh": [round(turbine.aep_gwh, 4) for turbine in evaluate(study).turbines],
        "locked": farm.locked.tolist(),
        "existing": farm.existing.tolist(),
    }


def _attributes(study: Study) -> Columns:
    return {key: values for key, values in _columns(study).items() if key not in _POSITION_KEYS}


def _placemarks(study: Study) -> list[tuple[list[float], dict[str, Any]]]:
    """Each turbine's longitude and latitude, and its attributes."""
    places = study.frame.to_lonlat(Farm.of(study).positions_m).round(9).tolist()
    columns = _attributes(study)
    return [(place, {key: values[at] for key, values in columns.items()}) for at, place in enumerate(places)]


def _csv(study: Study) -> bytes:
    """Text that a spreadsheet would run as a formula gets an apostrophe before it."""
    columns, text = _columns(study), io.StringIO()
    writer = csv.writer(text)
    writer.writerow(columns)
    for row in zip(*columns.values(), strict=True):
        writer.writerow(f"'{cell}" if isinstance(cell, str) and _FORMULA_START.match(cell) else cell for cell in row)
    return text.getvalue().encode("utf-8-sig")


def _xlsx(study: Study) -> bytes:
    import openpyxl
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, content = openpyxl.Workbook(), io.BytesIO()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Turbines", "A2"
    for column, (key, values) in enumerate(_columns(study).items(), start=1):
        sheet.cell(1, column, key).font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(column)].width = max(len(key), 11) + 3
        for row, value in enumerate(values, start=2):
            cell = sheet.cell(row, column, value)
            if isinstance(value, str):
                cell.data_type, cell.number_format = "s", "@"
    book.save(content)
    return content.getvalue()


def _geojson(study: Study) -> bytes:
    features = [
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": place}, "properties": attributes}
        for place, attributes in _placemarks(study)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}, ensure_ascii=False).encode()


def _geopackage(study: Study) -> bytes:
    import pyogrio.raw

    columns, content = _attributes(study), io.BytesIO()
    points = shapely.to_wkb(shapely.points(np.reshape([(each.x, each.y) for each in study.layout], (-1, 2))))
    arrays = [np.array(values, dtype=object if key in _TEXT_KEYS else None) for key, values in columns.items()]
    crs = None if study.frame.is_local else study.crs
    with warnings.catch_warnings(action="ignore"):  # About a missing crs.
        pyogrio.raw.write(
            content, points, arrays, list(columns), layer="turbines", driver="GPKG", geometry_type="Point", crs=crs
        )
    return content.getvalue()


def _kml(study: Study) -> bytes:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(root, "Document")
    SubElement(document, "name").text = study.name
    for (longitude, latitude), attributes in _placemarks(study):
        placemark = SubElement(document, "Placemark")
        SubElement(placemark, "name").text = attributes.pop("name")
        extended = SubElement(placemark, "ExtendedData")
        for key, value in attributes.items():
            SubElement(SubElement(extended, "Data", name=key), "value").text = str(value)
        SubElement(SubElement(placemark, "Point"), "coordinates").text = f"{longitude:.9f},{latitude:.9f}"
    indent(root)
    content: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return content


WRITERS: dict[LayoutFormat, Writer] = {
    "csv": Writer(".csv", "text/csv", _csv),
    "xlsx": Writer(".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", _xlsx),
    "geojson": Writer(".geojson", "application/geo+json", _geojson),
    "gpkg": Writer(".gpkg", "application/geopackage+sqlite3", _geopackage),
    "kml": Writer(".kml", "application/vnd.google-earth.kml+xml", _kml),
    "windio": Writer(".windio.yaml", "application/yaml", lambda study: dump_yaml(plant_document(study)).encode()),
}
