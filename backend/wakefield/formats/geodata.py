"""What a geometry, raster or windIO file holds, for `wakefield inspect`."""

from typing import Any

import numpy as np
import shapely

from wakefield.formats.archives import File, unpack
from wakefield.formats.geometry.layers import FileLayer
from wakefield.formats.geometry.reading import read_layers
from wakefield.formats.placement import AnswerMap, crs_name, crs_title
from wakefield.formats.questions import choose
from wakefield.formats.rasters import is_raster, read_raster
from wakefield.formats.site_parts import position_of
from wakefield.formats.windio.includes import is_windio
from wakefield.study.frame import LOCAL, is_possible

_NO_CRS = "The file names no coordinate system. You will be asked for it where the site does not settle it."


def describe_geodata(file: File, answers: AnswerMap) -> dict[str, Any]:
    """Plain data with `kind`, `crs` (None where the file names none), `bounds`, `position` and `notes`."""
    is_grid = not is_windio(file) and any(map(is_raster, unpack(file)))
    layers = [] if is_grid else read_layers(file, answers)
    if layers and "layer" in answers:
        name = choose("layer", "Which layer is meant?", (layer.name for layer in layers), answers["layer"])
        layers = [layer for layer in layers if layer.name == name]
    facts = _raster(file, answers) if is_grid else _geometry(layers)
    crs = crs_name(answers["crs"]) if "crs" in answers else facts["crs"]
    notes, position = [note for layer in layers for note in layer.notes] + ([] if crs else [_NO_CRS]), None
    if crs not in (None, LOCAL):
        corners = np.reshape(facts["bounds"], (2, 2))
        if is_possible(crs, corners.mean(axis=0)):
            position = position_of(corners, crs)
        else:
            notes.append(f"The coordinates are no possible position in {crs_title(crs)}. Are x and y swapped?")
    return facts | {"crs": crs, "position": position, "notes": notes}


def _geometry(layers: list[FileLayer]) -> dict[str, Any]:
    """`crs` and `bounds` are those of the first layer, and of the others that share its crs."""
    crs = layers[0].crs
    alike = [shape for layer in layers if layer.crs == crs for shape in layer.shapes]
    return {
        "kind": "geometry",
        "features": sum(len(layer.shapes) for layer in layers),
        "crs": crs,
        "bounds": shapely.total_bounds(alike).tolist(),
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
