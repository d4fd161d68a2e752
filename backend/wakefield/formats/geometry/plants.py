"""The shapes in a windIO file, and the positions in one of FUSED-Wake, its forerunner."""

from collections.abc import Iterator, Mapping
from typing import Any

import shapely

from wakefield.errors import InputError, naming
from wakefield.formats.archives import File
from wakefield.formats.geometry.layers import FileLayer
from wakefield.formats.placement import AnswerMap, crs_name
from wakefield.formats.windio import site as shapes
from wakefield.formats.windio.includes import numbers, read_windio, section


def read_plant_layers(file: File, answers: AnswerMap) -> list[FileLayer]:
    """A layer each for the boundary, the exclusions, the substations and every layout."""
    document = read_windio(file, answers.get("member"))
    if "format" in document:
        raise InputError("this is a study. Import it as a site, or export its layout first.")
    return [_fused_wake_layout(document)] if "layout" in document else list(_windio_layers(document))


def _windio_layers(document: Mapping[str, Any]) -> Iterator[FileLayer]:
    site, farm = section(document, "site") or document, section(document, "wind_farm") or document
    layouts = shapes.layouts(farm)
    stated = shapes.stated_crs(site, *layouts.values())
    crs = stated and crs_name(stated)
    for key in ("boundaries", "exclusions"):
        yield FileLayer.of(key, crs, ((outline, {}) for outline in shapes.outlines(site, key)))
    for name, layout in layouts.items():
        points = shapes.layout_points(layout)
        labels = shapes.listed(layout.get("turbine_identifiers"))
        attributes = [{"name": label} for label in labels] if len(labels) == len(points) else [{}] * len(points)
        title = "turbines" if len(layouts) == 1 else f"turbines {name}"
        yield FileLayer.of(title, crs, zip(map(shapely.Point, points), attributes, strict=True))
    yield FileLayer.of("substations", crs, ((shapely.Point(point), {}) for point in shapes.substations(farm)))


def _fused_wake_layout(document: Mapping[str, Any]) -> FileLayer:
    features = []
    for place, turbine in enumerate(map(section, shapes.listed(document["layout"])), start=1):
        with naming(f"turbine {place} of the layout"):
            if (position := numbers(turbine, "position")).shape not in ((2,), (3,)):
                raise InputError("position needs x and y.")
        features.append((shapely.Point(position), turbine))
    utm = section(document, "plant_data", "utm")
    zone, is_southern = utm.get("code"), str(utm.get("letter", "N")).upper() < "N"
    crs = f"EPSG:{(32700 if is_southern else 32600) + zone}" if isinstance(zone, int) and 1 <= zone <= 60 else None
    return FileLayer.of("turbines", crs, features)
