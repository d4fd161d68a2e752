"""The study that a new site starts as: its boundary, and marked assumptions for all the rest."""

from typing import Any, Literal

import shapely
from shapely.geometry import mapping

from wakefield.errors import InputError
from wakefield.examples import Example
from wakefield.formats.placement import utm_crs
from wakefield.formats.turbines.catalogue import catalogue_type
from wakefield.study import Study
from wakefield.study.extent import MAX_EXTENT_M
from wakefield.study.frame import WGS84, convert
from wakefield.study.geometry import MultiPolygon, Polygon, shape_of
from wakefield.study.study import FORMAT
from wakefield.study.validation import validated

EXAMPLES: tuple[Example, ...] = ()

_WESTERLY_PER_CENT = (5, 4, 5, 7, 6, 6, 8, 12, 16, 15, 10, 6)
_TURBINES = {
    "onshore": ("Reference 6 MW", "2023NREL Bespoke 6MW 170", 150),
    "offshore": ("Reference 15 MW", "IEA Reference 15MW 240", 150),
}
_WEIBULL_A_MS = {"onshore": 7.5, "offshore": 11.0}
_SPACING = {"onshore": {"along_d": 5, "across_d": 3}, "offshore": {"minimum_d": 5}}
_WATER_DEPTH_M = 30
_MOST_DEGREES = 20


def starter_study(name: str, kind: Literal["onshore", "offshore"], boundary: Polygon | MultiPolygon) -> Study:
    """A study without turbines, in the UTM zone of a boundary that is given in longitude and latitude."""
    shape = shape_of(boundary)
    west, south, east, north = shape.bounds
    if not (-360 <= west <= east <= 360 and -85 <= south <= north <= 85):
        raise InputError("boundary: longitudes and then latitudes are needed, between 85° south and 85° north.")
    if max(east - west, north - south) > _MOST_DEGREES:
        raise InputError(f"The boundary is more than {MAX_EXTENT_M // 1000} km across. Zoom in and draw a smaller one.")
    crs = utm_crs((west + east) / 2, (south + north) / 2)
    outline = shapely.transform(shape, lambda lonlat: convert(lonlat, WGS84, crs).round(2))
    type_name, catalogue_name, hub_height_m = _TURBINES[kind]
    turbine_type = catalogue_type(catalogue_name).replace(hub_height_m=hub_height_m, estimated=("hub_height_m",))
    depth = {"water_depth_m": _WATER_DEPTH_M} if kind == "offshore" else {}
    document = {
        "format": FORMAT,
        "name": name,
        "crs": crs,
        "site": {"kind": kind, "boundary": mapping(outline), **depth},
        "turbine_types": {type_name: turbine_type},
        "wind": _placeholder_wind(kind, hub_height_m),
        "spacing": _SPACING[kind],
        "losses": {"performance": 0.02, "availability": 0.03},
        **{part: {"preset": kind} for part in ("cables", "costs", "finance")},
    }
    return validated(Study, document)


def _placeholder_wind(kind: str, height_m: float) -> dict[str, Any]:
    count = len(_WESTERLY_PER_CENT)
    return {
        "height_m": height_m,
        "sectors": {
            "frequency": _WESTERLY_PER_CENT,
            "weibull_a_ms": [_WEIBULL_A_MS[kind]] * count,
            "weibull_k": [2.2] * count,
        },
        "source": "A placeholder: a made-up, mostly westerly wind.",
        "assumed": True,
    }
