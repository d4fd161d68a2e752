"""A study as one windIO 2 wind energy system."""

from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from wakefield.energy.conditions import prepare
from wakefield.energy.wakes.model import Rotor
from wakefield.formats.windio.extension import ASSUMPTIONS, KEY, Extension
from wakefield.siting import whole_farm
from wakefield.study import Farm, Kind, Study, kind_of
from wakefield.study.frame import convert
from wakefield.study.geometry import shape_of
from wakefield.study.grid import Grid, cells_of
from wakefield.study.wind import shear_of

Coordinates = Callable[[ArrayLike], dict[str, Any]]

_DEFICITS = {"park": "Jensen", "modified-park": "Jensen", "binary-park": "Jensen"} | dict.fromkeys(
    ("gaussian", "iea37"), "Bastankhah2014"
)
# The width of each Gaussian wake at the rotor, as windIO gives it. IEA 37's holds for its thrust coefficient of 8/9.
_FIRST_WIDTHS = {"gaussian": 0.2, "iea37": 0.25}
_MOST_DEPTHS = 40_000
_TRUE_SCALE = 0.002


def plant_document(study: Study) -> dict[str, Any]:
    """Turbines that stand nearby are part of the layout. Onshore rules and costs are left out."""
    crs = _metric_crs(study)

    def coordinates(points: ArrayLike) -> dict[str, Any]:
        x, y = convert(points, study.crs, crs).round(6).T.tolist()
        return {"x": x, "y": y} | ({} if study.frame.is_local else {"crs": crs})

    farm = whole_farm(study)
    kinds = farm.kinds or tuple(kind_of(study, name) for name in study.turbine_types)
    layout = {
        "coordinates": coordinates(study.frame.from_metres(farm.positions_m)),
        "turbine_types": farm.kind_index.tolist(),
        "turbine_identifiers": list(farm.names),
    }
    turbines = [_turbine(kind, kinds, study.wind.air_density_kg_m3) for kind in kinds]
    if len(kinds) == 1:
        del layout["turbine_types"]
    stations = [{"coordinates": coordinates([(point.x, point.y)])} for point in study.site.substations]
    return {
        "name": study.name,
        "site": _site(study, coordinates),
        "wind_farm": {
            "name": study.name,
            "layouts": [layout],
            **({"turbines": turbines[0]} if len(kinds) == 1 else {"turbine_types": dict(enumerate(turbines))}),
            "electrical_substations": [{"electrical_substation": station} for station in stations],
            KEY: _extension(study, farm, crs).model_dump(mode="json", exclude_unset=True, exclude_none=True),
        },
        "attributes": {"flow_model": {"name": "Wakefield"}, "analysis": _analysis(study, kinds)},
    }


def _metric_crs(study: Study) -> str:
    """windIO counts in metres. Degrees, feet and Web Mercator give way to a projection centred on the site."""
    if abs(study.frame.units_per_metre - 1) < _TRUE_SCALE:
        return study.crs
    longitude, latitude = study.frame.to_lonlat(study.frame.centre_m)[0]
    return f"+proj=tmerc +lat_0={latitude:.4f} +lon_0={longitude:.4f} +datum=WGS84 +units=m +type=crs"


def _site(study: Study, coordinates: Coordinates) -> dict[str, Any]:
    def polygons(rings: Iterable[shapely.LinearRing]) -> dict[str, Any]:
        return {"polygons": [coordinates(shapely.get_coordinates(ring)[:-1]) for ring in rings]}

    parts = shapely.get_parts(shape_of(study.site.boundary))
    islands = shapely.MultiPolygon(parts)
    holes = [shapely.Polygon(hole).difference(islands) for part in parts for hole in part.interiors]
    closed = [piece for shape in (*holes, *map(shape_of, study.site.exclusions)) for piece in _without_holes(shape)]
    site = {"name": study.name, "boundaries": polygons(part.exterior for part in parts)}
    if closed:
        site["exclusions"] = polygons(piece.exterior for piece in closed)
    site["energy_resource"] = {"name": study.wind.source or study.name, "wind_resource": _resource(study)}
    if isinstance(study.site.water_depth_m, Grid):
        site["bathymetry"] = _bathymetry(study.site.water_depth_m, coordinates)
    return site


def _without_holes(shape: shapely.Geometry) -> list[shapely.Polygon]:
    """windIO's polygons have no holes, so one that has is cut through them."""
    pieces = []
    for part in shapely.get_parts(shape):
        if not isinstance(part, shapely.Polygon) or part.is_empty:
            continue
        if not part.interiors:
            pieces.append(part)
            continue
        west, south, east, north = part.bounds
        cuts = sorted({west, east, *(shapely.Polygon(hole).point_on_surface().x for hole in part.interiors)})
        strips = [part.intersection(shapely.box(left, south, right, north)) for left, right in pairwise(cuts)]
        pieces += [piece for piece in shapely.get_parts(strips) if isinstance(piece, shapely.Polygon)]
    return pieces


def _bathymetry(grid: Grid, coordinates: Coordinates) -> dict[str, Any]:
    stride = int(np.ceil(np.sqrt(grid.rows * grid.columns / _MOST_DEPTHS)))
    rows, columns = (np.union1d(np.arange(0, count, stride), [count - 1]) for count in (grid.rows, grid.columns))
    depth_m = cells_of(grid)[np.ix_(rows, columns)].astype(float)
    points = np.stack(np.meshgrid(grid.x + grid.step_x * columns, grid.y + grid.step_y * rows), axis=-1)
    known = np.isfinite(depth_m)
    return {"coordinates": coordinates(points[known]), "depth": depth_m[known].round(2).tolist()}


def _resource(study: Study) -> dict[str, Any]:
    def data(values: ArrayLike, *dims: str) -> dict[str, Any]:
        return {"data": np.asarray(values, dtype=float).tolist(), "dims": list(dims)}

    wind, resource = study.wind, dict[str, Any]()
    if sectors := wind.sectors:
        shares = np.array(sectors.frequency) / sum(sectors.frequency) * (1 - sectors.calm_share)
        resource["wind_direction"] = np.linspace(0, 360, len(shares), endpoint=False).tolist()
        columns = {"sector_probability": shares, "weibull_a": sectors.weibull_a_ms, "weibull_k": sectors.weibull_k}
        resource |= {key: data(values, "wind_direction") for key, values in columns.items()}
    elif table := wind.table:
        resource |= {"wind_direction": list(table.direction_deg), "wind_speed": list(table.speed_ms)}
        resource["probability"] = data(table.probability, "wind_direction", "wind_speed")
    resource["reference_height"] = wind.height_m
    shear = shear_of(wind, study.site.kind)
    if shear.exponent is not None:
        resource["shear"] = {"alpha": shear.exponent, "h_ref": wind.height_m}
    figures = {
        "z0": shear.roughness_m,
        "turbulence_intensity": wind.turbulence_intensity,
        "density": wind.air_density_kg_m3,
    }
    return resource | {key: data(value) for key, value in figures.items() if value is not None}


def _turbine(kind: Kind, kinds: tuple[Kind, ...], air_density_kg_m3: float | None) -> dict[str, Any]:
    performance: dict[str, Any] = {}
    if curve := kind.type.in_air(air_density_kg_m3).curve:
        power_w = [round(1000 * power_kw, 6) for power_kw in curve.power_kw]
        performance["power_curve"] = {"power_values": power_w, "power_wind_speeds": list(curve.speed_ms)}
        performance["Ct_curve"] = {"Ct_values": list(curve.thrust_coefficient), "Ct_wind_speeds": list(curve.speed_ms)}
    elif cubic := kind.type.cubic:
        performance = {
            "rated_power": 1000 * cubic.rated_power_kw,
            "rated_wind_speed": cubic.rated_ms,
            "cutin_wind_speed": cubic.cut_in_ms,
            "cutout_wind_speed": cubic.cut_out_ms,
            "Ct_curve": {"Ct_values": [cubic.thrust_coefficient] * 2, "Ct_wind_speeds": [0, 100]},
        }
    is_alone = sum(other.name == kind.name for other in kinds) == 1
    return {
        "name": kind.name if is_alone else f"{kind.name} at {kind.hub_height_m:g} m",
        "performance": performance,
        "hub_height": kind.hub_height_m,
        "rotor_diameter": kind.rotor_diameter_m,
    }


def _analysis(study: Study, kinds: tuple[Kind, ...]) -> dict[str, Any]:
    """The nearest of windIO's models. It has none like Larsen's."""
    analysis: dict[str, Any] = {"superposition_model": {"ws_superposition": "Squared"}}
    if name := _DEFICITS.get(study.model.wake):
        decay = Rotor(*prepare(study, kinds).conditions.rotors[0].tolist()).decay
        width = {"ceps": _FIRST_WIDTHS[study.model.wake]} if study.model.wake in _FIRST_WIDTHS else {}
        analysis["wind_deficit_model"] = {"name": name, "wake_expansion_coefficient": {"k_a": decay}, **width}
    return analysis


def _extension(study: Study, farm: Farm, crs: str) -> Extension:
    wind, depth = study.wind, study.site.water_depth_m
    facts = {
        "crs": study.crs,
        "kind": study.site.kind,
        "water_depth_m": not isinstance(depth, Grid) and depth,
        "north": wind.north,
        "calm_share": wind.sectors and wind.sectors.calm_share,
        "is_wind_assumed": wind.assumed,
        "model": study.model,
        **{key: getattr(study, key) for key in ASSUMPTIONS if key in study.model_fields_set},
        "existing": np.flatnonzero(farm.existing).tolist(),
        "locked": np.flatnonzero(farm.locked).tolist(),
    }
    return Extension.model_validate({key: fact for key, fact in facts.items() if fact})
