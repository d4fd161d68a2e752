"""The offshore farms that OptiWindNet ships (DTU, MIT licence; positions from sea charts and OpenStreetMap).

`built_farms.csv` has a row for each size of turbine in each farm, so that listing the farms loads nothing. Its figures
are those of OptiWindNet's files, and for the eight farms of Lo (2020) those of tables 1, 20 and 21 there.
"""

import csv
import math
import re
import unicodedata
from functools import cache, partial
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from wakefield.examples import Example
from wakefield.examples.benchmarks import horns_rev_1
from wakefield.formats.turbines.answers import usual_hub_height_m
from wakefield.formats.turbines.catalogue import catalogue_type
from wakefield.formats.turbines.curves import estimate_curve
from wakefield.study import Study, TurbineType
from wakefield.study.study import FORMAT
from wakefield.study.values import Floats
from wakefield.study.wind import shear_of

LO_FARMS = ("Anholt", "DanTysk", "Horns Rev 1", "Horns Rev 2", "Horns Rev 3", "Nysted", "Rødsand 2", "Sandbank")
"""The farms that Lo (2020) studies. Nysted is Rødsand 1 there."""

# By rated power in MW and rotor diameter in m.
_IN_CATALOGUE: dict[tuple[float, float], str] = {
    (2, 80): "V80",
    (3, 90): "V90/3000",
    (3, 112): "V112/3000",
    (3.45, 112): "V112/3450",
    (3.6, 120): "SWT120/3600",
    (8, 164): "V164/8000",
    (9.5, 164): "V164/9500",
}
_USUAL_WATTS_PER_M2 = 360  # The median of the farms that state both figures.
_USUAL_SPACING_D = 5.5
_RIM_M = 1


class _Size(NamedTuple):
    """0 stands for a figure that the sources do not give."""

    turbines: int
    rated_mw: float
    rotor_diameter_m: float
    hub_height_m: float


@cache
def _sizes() -> dict[str, list[_Size]]:
    sizes: dict[str, list[_Size]] = {}
    _, *rows = csv.reader((files(__package__) / "built_farms.csv").read_text(encoding="utf-8").splitlines())
    for name, count, *figures in rows:
        sizes.setdefault(name, []).append(_Size(int(count), *(float(figure or 0) for figure in figures)))
    return sizes


def built_farm(name: str) -> Study:
    """A farm's turbines, boundary and substations. Its description says which of the other inputs are stand-ins."""
    graph = _location(name)
    facts = graph.graph
    points, count = facts["VertexC"].round(2), facts["T"]
    turbines = points[:count]
    gaps_m = np.sort(np.linalg.norm(turbines[:, None] - turbines, axis=2), axis=1)[:, 1]
    types = dict(_turbine_type(size, float(np.median(gaps_m))) for size in _sizes()[name])
    by_power = {size.rated_mw: type_name for size, type_name in zip(_sizes()[name], types, strict=True)}
    labels = [graph.nodes[index].get("label") for index in range(count)]
    layout = [
        {"x": x, "y": y, "type": by_power.get(float(graph.nodes[index].get("power", 0)), next(iter(types)))}
        | ({"name": labels[index]} if all(labels) and len(set(labels)) == count else {})
        for index, (x, y) in enumerate(turbines.tolist())
    ]
    wind = horns_rev_1().wind
    wind = wind.replace(shear=shear_of(wind, "offshore"), assumed=name != "Horns Rev 1")
    largest_m = max(turbine_type.rotor_diameter_m for turbine_type in types.values())
    document = {
        "format": FORMAT,
        "name": name,
        "description": _description(types, wind.assumed),
        "crs": f"EPSG:{(32600 if facts['utm_zone_letter'] >= 'N' else 32700) + facts['utm_zone_number']}",
        "site": {
            "kind": "offshore",
            "boundary": mapping(_boundary(points[facts["border"]], turbines)),
            "substations": [{"x": x, "y": y} for x, y in points[-facts["R"] :].tolist()],
        },
        "turbine_types": types,
        "wind": wind,
        "spacing": {"minimum_d": min(4, math.floor(9.9 * gaps_m.min() / largest_m) / 10)},
        **{key: {"preset": "offshore"} for key in ("cables", "costs", "finance")},
        "layout": layout,
    }
    return Study.model_validate(document)


def _location(name: str) -> Any:
    from optiwindnet.importer import L_from_pbf, L_from_yaml

    folder = files("optiwindnet") / "data"
    chart = folder / f"{name}.yaml"
    return L_from_yaml(chart) if chart.is_file() else L_from_pbf(folder / f"{name}.osm.pbf")


def _boundary(border: Floats, turbines: Floats) -> BaseGeometry:
    """The outline, widened where a turbine stands on it or beyond it."""
    outline = shapely.make_valid(shapely.Polygon(border), method="structure")
    overhang_m = shapely.distance(outline, shapely.points(turbines)).max()
    return shapely.set_precision(outline.buffer(overhang_m + _RIM_M, join_style="mitre"), 0.01)


def _turbine_type(size: _Size, gap_m: float) -> tuple[str, TurbineType]:
    from_power_m = math.sqrt(4e6 * size.rated_mw / (math.pi * _USUAL_WATTS_PER_M2))
    rotor_m = size.rotor_diameter_m or round(from_power_m or min(gap_m / _USUAL_SPACING_D, 200))
    rated_mw = size.rated_mw or round(_USUAL_WATTS_PER_M2 * math.pi * rotor_m**2 / 4e6, 1)
    hub_m = size.hub_height_m or usual_hub_height_m(rotor_m)
    guessed = [key for key in ("rotor_diameter_m", "hub_height_m") if not getattr(size, key)]
    if listed := _IN_CATALOGUE.get((size.rated_mw, size.rotor_diameter_m)):
        known = catalogue_type(listed)
        guessed += [key for key in known.estimated if key != "hub_height_m"]
        return listed, known.replace(hub_height_m=hub_m, hub_heights_m=(), estimated=guessed)
    return f"{rated_mw:g} MW, {rotor_m:g} m", TurbineType(
        rotor_diameter_m=rotor_m,
        hub_height_m=hub_m,
        curve=estimate_curve(1000 * rated_mw, rotor_m, 3, 25),
        source="A stand-in of this size",
        estimated=(*guessed, *([] if size.rated_mw else ["rated_power_kw"]), "power_kw", "thrust_coefficient"),
    )


def _description(types: dict[str, TurbineType], is_wind_borrowed: bool) -> str:
    stand_ins = ["the wind, which is that of Horns Rev 1"] if is_wind_borrowed else []
    stand_ins += [f"{', '.join(each.estimated)} of {name}" for name, each in types.items() if each.estimated]
    return (
        "Positions, boundary and substations from OptiWindNet (DTU), partly © OpenStreetMap contributors. "
        f"Stand-ins: {'; '.join([*stand_ins, 'the shear, the spacing rule, cables and costs'])}."
    )


def _example(name: str, sizes: list[_Size]) -> Example:
    plain = unicodedata.normalize("NFKD", name.lower().replace("ø", "o")).encode("ascii", "ignore").decode()
    capacity_mw = sum(size.turbines * size.rated_mw for size in sizes)
    summary = f"{sum(size.turbines for size in sizes)} turbines" + (f", {capacity_mw:,.0f} MW" if capacity_mw else "")
    key = "built-" + re.sub(r"\W+", "-", plain)
    rank = 60 if name in LO_FARMS else 70
    title = f"{name}, from the sea chart" if name == "Horns Rev 1" else name  # A bundled example has the plain name.
    return Example(key, title, summary, "offshore", partial(built_farm, name), group="built", rank=rank)


EXAMPLES = [_example(name, sizes) for name, sizes in _sizes().items()]
