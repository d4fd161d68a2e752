"""What a geometry, raster or windIO file holds, for `wakefield inspect`."""

from typing import Any

import numpy as np
import shapely

from wakefield.formats.archives import File, unpack
from wakefield.formats.geometry.layers import FileLayer
from wakefield.formats.geometry.reading import read_layers
from wakefield.formats.placement import AnswerMap, crs_name, crs_title
from wakefield.formats.rasters import is_raster, read_raster
from wakefield.formats.site_parts import position_of
from wakefield.formats.windio import site as plant_shapes
from wakefield.formats.windio.includes import is_windio, read_windio, section
from wakefield.formats.windio.reading import chosen_layout, layout_points
from wakefield.study.frame import LOCAL, is_possible

_NO_CRS = "The file names no coordinate system. You will be asked for it where the site does not settle it."


def describe_geodata(file: File, answers: AnswerMap) -> dict[str, Any]:
    """Plain data with `kind`, `crs` (None where the file names none), `bounds`, `position` and `notes`."""
    if is_windio(file):
        facts = _plant(read_windio(file, answers.get("member")), answers)
    elif any(map(is_raster, unpack(file))):
        facts = _raster(file, answers)
    else:
        facts = _geometry(read_layers(file, answers))
    crs = crs_name(answers["crs"]) if "crs" in answers else facts["crs"]
    notes, position = [] if crs else [_NO_CRS], None
    if crs not in (None, LOCAL) and facts["bounds"]:
        corners = np.reshape(facts["bounds"], (2, 2))
        if is_possible(crs, corners.mean(axis=0)):
            position = position_of(corners, crs)
        else:
            notes.append(f"The coordinates are no possible position in {crs_title(crs)}. Are x and y swapped?")
    return facts | {"crs": crs, "position": position, "notes": notes}


def _geometry(layers: list[FileLayer]) -> dict[str, Any]:
    """`crs` and `bounds` are those of the first layer, and of the others that share its crs."""
    crs = layers[0].crs
    return {
        "kind": "geometry",
        "features": sum(len(layer.shapes) for layer in layers),
        "crs": crs,
        "bounds": shapely.total_bounds(
            [each for layer in layers if layer.crs == crs for each in layer.shapes]
        ).tolist(),
        "layers": [
            {
                "name": layer.name,
                "features": len(layer.shapes),
                "types": sorted({shape.geom_type for shape in layer.shapes}),
                "crs": layer.crs,
            }
            for layer in layers
        ],
    }


def _raster(file: File, answers: AnswerMap) -> dict[str, Any]:
    """The range of a grid of more than a million cells is that of a sample."""
    raster = read_raster(file, answers)
    values = raster.window(raster.box)[2]
    values = values[np.isfinite(values)]
    return {
        "kind": "raster",
        "columns": len(raster.x),
        "rows": len(raster.y),
        "minimum_m": float(values.min()) if values.size else None,
        "maximum_m": float(values.max()) if values.size else None,
        "crs": raster.crs,
        "bounds": raster.box.tolist(),
    }


def _plant(document: dict[str, Any], answers: AnswerMap) -> dict[str, Any]:
    site, farm = section(document, "site") or document, section(document, "wind_farm") or document
    layout, outlines = chosen_layout(farm, answers), plant_shapes.outlines(site, "boundaries")
    shapes = [*outlines, *shapely.points(layout_points(layout))]
    stated = plant_shapes.stated_crs(site, layout)
    return {
        "kind": "plant",
        "features": len(shapes),
        "turbines": len(shapes) - len(outlines),
        "crs": stated and crs_name(stated),
        "bounds": shapely.total_bounds(shapes).tolist() if shapes else None,
    }
