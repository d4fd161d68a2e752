"""Farms to cable, and a check of a network that shares no code with the designers."""

from collections import Counter

import numpy as np
import shapely
from shapely.geometry import mapping, shape

from tests.support.studies import LARGE, SMALL, box, layout, steady_wind, study
from wakefield.cables.design import CableRequest, design_cables
from wakefield.cables.report import cable_design
from wakefield.siting import whole_farm

ONE_TYPE = [{"capacity_mw": 8, "cost_per_m": 100}]


def cabled(points, substations=((0, 0),), exclusions=(), types=ONE_TYPE, **rules):
    """Turbines of 2 MW at some points, on a large site."""
    site = {
        "boundary": box(-20_000, -20_000, 20_000, 20_000),
        "substations": [{"x": float(x), "y": float(y)} for x, y in substations],
        "exclusions": [mapping(exclusion) for exclusion in exclusions],
    }
    turbine_types = {"small": SMALL, "large": LARGE}
    cables = {"types": types, **rules}
    return study(site=site, turbine_types=turbine_types, wind=steady_wind(), layout=layout(*points), cables=cables)


def designed(farm, method=None, seconds=1):
    return cable_design(design_cables(farm, whole_farm(farm), CableRequest(method=method, seconds=seconds)), farm.frame)


def random_farm(seed, most=60):
    """Scattered or in exact rows, with obstacles, mixed turbines, and any of the rules."""
    rng = np.random.default_rng(seed)
    obstacles = [_obstacle(rng) for _ in range(rng.choice([0, 1, 3, 6]))]
    barred = shapely.union_all([shapely.Polygon(), *obstacles])
    barred = shapely.union_all([shapely.Polygon(part.exterior) for part in shapely.get_parts(barred)])
    spots = rng.permutation(500.0 * np.mgrid[:11, :11].reshape(2, -1).T)
    spots += rng.choice([0, 5, 200]) * rng.uniform(-1, 1, spots.shape)
    spots = spots[~shapely.contains_xy(barred, *spots.T)]
    substations, points = np.split(spots, [rng.integers(4)])
    points = points[: rng.integers(1, most)]
    capacities_mw = np.sort(rng.choice([4, 6, 10, 16, 24, 40], rng.integers(1, 4), replace=False)).tolist()
    rules = {"max_connections": [None, 2, 3][rng.integers(3)]}
    mixed = rng.random() < 0.3
    if rng.random() < 0.4:
        feeders = np.ceil(len(points) / (capacities_mw[-1] // (3.4 if mixed else 2)))
        rules["max_feeders"] = int(np.ceil(feeders / max(len(substations), 1)))
    types = [{"capacity_mw": mw, "cost_per_m": 60 + 12 * mw} for mw in capacities_mw]
    farm = cabled(points, substations, obstacles, types, **rules)
    return farm.with_layout(
        turbine.replace(type="large") if mixed and rng.random() < 0.5 else turbine for turbine in farm.layout
    )


def _obstacle(rng):
    x, y = 250.0 * rng.integers(0, 21, 2)
    match rng.integers(3):
        case 0:
            return shapely.box(x, y, x + 250 * rng.integers(1, 9), y + 250 * rng.integers(1, 4))
        case 1:
            return shapely.Point(x, y).buffer(rng.uniform(100, 600), quad_segs=int(rng.choice([1, 8])))
        case _:
            return shapely.LineString(rng.uniform(-900, 900, (3, 2)) + np.array([x, y])).buffer(40, quad_segs=2)


def network_faults(farm, design):
    """Every rule that a design breaks, in words."""
    links = {link["from"]: link for link in design.links}
    planned = [index for index, turbine in enumerate(farm.layout) if not turbine.existing]
    if sorted(links) != planned or len(links) != len(design.links):
        return ["not one link for each turbine"]
    return [*_load_faults(farm, links), *_path_faults(farm, design)]


def _load_faults(farm, links):
    cables, loads_mw = farm.cables, Counter()
    for start in links:
        node, power_mw = start, farm.turbine_types[farm.type_name(farm.layout[start].type)].rated_power_kw / 1000
        for _ in links:
            if node >= 0:
                loads_mw[node] += power_mw
                node = links[node]["to"]
        if node >= 0:
            yield f"{start} reaches no substation"
    for start, link in links.items():
        fitting = [cable for cable in cables.types if cable.capacity_mw >= loads_mw[start] - 1e-9]
        if cables.types[link["type"]] != min(fitting, key=lambda cable: cable.cost_per_m, default=None):
            yield f"{start} has the wrong cable for {loads_mw[start]} MW"
    for node, count in Counter(link["to"] for link in links.values()).items():
        if count + (node >= 0) > ((cables.max_feeders if node < 0 else cables.max_connections) or np.inf):
            yield f"too many cables end at {node}"


def _path_faults(farm, design):
    places = {index: (turbine.x, turbine.y) for index, turbine in enumerate(farm.layout)}
    places |= {-number: (point.x, point.y) for number, point in enumerate(design.substations, start=1)}
    lines = [shapely.LineString(link["path"]) for link in design.links]
    ends = [{link["from"], link["to"]} for link in design.links]
    obstacles = shapely.union_all([shapely.Polygon(), *(shape(area.document()) for area in farm.site.exclusions)])
    inside = obstacles.buffer(-0.2)
    for link, line in zip(design.links, lines, strict=True):
        if not np.allclose([link["path"][0], link["path"][-1]], [places[link["from"]], places[link["to"]]], 0, 1e-3):
            yield f"{link['from']} does not run between its ends"
        if line.intersects(inside):
            yield f"{link['from']} runs through an obstacle"
    for one, other in shapely.STRtree(lines).query(lines, predicate="intersects").T:
        touch_only = ends[one] & ends[other] and lines[one].intersection(lines[other]).geom_type == "Point"
        if one < other and not touch_only:
            yield f"{ends[one]} meets {ends[other]}"
