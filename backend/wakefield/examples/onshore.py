"""Two onshore sites: an invented village, which needs no network, and Herzogenrath, the case study of Herzog (2022)."""

from functools import cache
from typing import Any

import numpy as np

from wakefield.examples import Example
from wakefield.formats.archives import File
from wakefield.formats.osm import read_osm
from wakefield.formats.turbines.curves import estimate_curve
from wakefield.formats.turbines.published import herzog_type
from wakefield.siting.coverage import wanted_objects
from wakefield.study import Study
from wakefield.study.frame import convert
from wakefield.study.rules import rule_presets
from wakefield.study.study import FORMAT

_CRS = "EPSG:25832"
_VILLAGE_MIDDLE = (560_000, 5_850_000)
_VILLAGE_BOUNDARY_M = [
    *((-2500, -1900), (-600, -2250), (1100, -2150), (2300, -1350), (2750, 100)),
    *((2600, 1600), (1500, 2450), (-700, 2350), (-2300, 1500), (-2700, -300), (-2500, -1900)),
]
_VILLAGE_LAYOUT_M = [
    *((-2100, 100), (-1350, 300), (-650, 800), (-1750, 1250), (-950, 1650)),
    *((200, 1150), (900, 650), (1650, 450)),
]
_KITE_SOURCE = "BNatSchG §45b, annex 1"
_INLAND_WIND = {
    "height_m": 100,
    "shear": {"exponent": 0.22},
    "turbulence_intensity": 0.12,
    "sectors": {
        "frequency": [0.04, 0.04, 0.06, 0.07, 0.06, 0.05, 0.08, 0.14, 0.19, 0.14, 0.08, 0.05],
        "weibull_a_ms": [5.4, 5.5, 6.1, 6.4, 6.1, 6.0, 7.0, 8.0, 8.4, 7.9, 6.9, 5.9],
        "weibull_k": [2.2] * 12,
    },
    "source": "An invented inland wind, mostly from the south-west",
    "assumed": True,
}


def _assumptions() -> dict[str, Any]:
    presets = {key: {"preset": "onshore"} for key in ("cables", "costs", "finance")}
    model = {"wake": "park", "wake_decay": 0.075}
    spacing, losses = {"along_d": 5, "across_d": 3}, {"performance": 0.02, "availability": 0.03}
    return {"wind": _INLAND_WIND, "model": model, "spacing": spacing, "losses": losses, **presets}


def _placed(points_m: Any) -> list[list[float]]:
    return [[_VILLAGE_MIDDLE[0] + x, _VILLAGE_MIDDLE[1] + y] for x, y in points_m]


@cache
def village() -> Study:
    """Musterfeld. Its map goes through the same reader as an uploaded extract."""
    from wakefield.examples._village_map import village_xml

    nest = {"layer": "Red kite nest", "source": _KITE_SOURCE}
    [(substation_x, substation_y)] = _placed([(-1250, 930)])
    document: dict[str, Any] = {
        "format": FORMAT,
        "name": "Musterfeld (invented)",
        "description": "An invented village. Its houses, roads, woods, wind and turbine are all made up.",
        "crs": _CRS,
        "site": {
            "kind": "onshore",
            "boundary": {"type": "Polygon", "coordinates": [_placed(_VILLAGE_BOUNDARY_M)]},
            "substations": [{"x": substation_x, "y": substation_y}],
            "layers": [
                {"name": nest["layer"], "geometry": {"type": "Point", "coordinates": _placed([(-1100, -1750)])[0]}}
            ],
            "rules": [
                {"name": "Homes", "objects": "dwellings", "distance_m": 800, "assumption": True},
                *rule_presets()["de"].rules,
                {"name": "Red kite, near zone", "distance_m": 500, **nest},
                {"name": "Red kite, check zone", "distance_m": 1200, "effect": "check", **nest},
            ],
            "min_patch_ha": 1,
        },
        "turbine_types": {
            "Generic 5.6 MW": {
                "rotor_diameter_m": 160,
                "hub_height_m": 140,
                "hub_heights_m": [120, 160],
                "sound_power_dba": 105,
                "curve": estimate_curve(5600, 160, 3, 25),
                "source": "A generic inland turbine, and no product",
                "estimated": ["power_kw", "thrust_coefficient", "sound_power_dba"],
            }
        },
        **_assumptions(),
        "layout": [{"x": x, "y": y} for x, y in _placed(_VILLAGE_LAYOUT_M)],
    }
    study = Study.model_validate(document)
    xml = village_xml(lambda points_m: convert(np.add(points_m, _VILLAGE_MIDDLE), _CRS, "EPSG:4326"))
    snapshot = read_osm(File("An invented map", xml), wanted_objects(study.frame, study.site))
    return study.replace(site=study.site.replace(osm=snapshot.replace(invented=True)))


def herzogenrath() -> Study:
    """Without map objects, which are fetched once it is opened."""
    outline = [(6.060, 50.818), (6.098, 50.820), (6.112, 50.848), (6.142, 50.866), (6.140, 50.905), (6.105, 50.916)]
    outline += [(6.080, 50.900), (6.086, 50.870), (6.074, 50.848), (6.046, 50.846), (6.042, 50.830), outline[0]]
    document: dict[str, Any] = {
        "format": FORMAT,
        "name": "Herzogenrath",
        "description": "The case study of Herzog (2022). The outline is a rough sketch, and not the town's border.",
        "crs": _CRS,
        "site": {
            "kind": "onshore",
            "boundary": {"type": "Polygon", "coordinates": [convert(outline, "EPSG:4326", _CRS).round().tolist()]},
            "rules": {"preset": "de-nw"},
        },
        "turbine_types": {name: herzog_type(name) for name in ("MM92", "E-82 E2")},
        **_assumptions(),
    }
    return Study.model_validate(document)


EXAMPLES = [
    Example(
        key="village",
        title="Musterfeld (invented)",
        summary="An invented village with homes, woods and distance rules. Works without a network.",
        kind="onshore",
        build=village,
        rank=5,
    ),
    Example(
        key="herzogenrath",
        title="Herzogenrath",
        summary="A town near Aachen. Fetches its surroundings from OpenStreetMap when opened.",
        kind="onshore",
        build=herzogenrath,
        rank=30,
        fetches_osm=True,
    ),
]
