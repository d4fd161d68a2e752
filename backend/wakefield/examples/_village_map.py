"""The map of Musterfeld, an invented village, drawn in metres from its middle and written as OpenStreetMap XML."""

from collections.abc import Callable, Mapping, Sequence
from random import Random
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
import shapely
from scipy.interpolate import make_interp_spline
from shapely import affinity

from wakefield.study.osm import Tags
from wakefield.study.values import Floats

Corners = Sequence[tuple[float, float]]
_EXTENT_M = [(-20_000, -20_000), (20_000, 20_000)]


class _Sheet:
    """Collects nodes, ways and relations."""

    def __init__(self, to_lonlat: Callable[[Floats], Floats]) -> None:
        self._to_lonlat = to_lonlat
        self.random = Random(7)
        self.root = Element("osm", version="0.6")
        (west, south), (east, north) = to_lonlat(np.array(_EXTENT_M, dtype=float)).round(5).astype(str)
        SubElement(self.root, "bounds", minlon=west, minlat=south, maxlon=east, maxlat=north)

    def _element(self, name: str, tags: Tags) -> Element:
        element = SubElement(self.root, name, id=str(len(self.root)))
        for key, value in tags.items():
            SubElement(element, "tag", k=key, v=value)
        return element

    def nodes(self, points_m: Floats | Corners, tags: Tags) -> list[str]:
        nodes = []
        for longitude, latitude in self._to_lonlat(np.array(points_m, dtype=float)):
            nodes.append(self._element("node", tags))
            nodes[-1].attrib |= {"lon": f"{longitude:.7f}", "lat": f"{latitude:.7f}"}
        return [node.attrib["id"] for node in nodes]

    def way(self, shape: shapely.Geometry, tags: Tags) -> str:
        corners = shapely.get_coordinates(shape)
        is_closed = bool((corners[0] == corners[-1]).all())
        nodes = self.nodes(corners[:-1] if is_closed else corners, {})
        way = self._element("way", tags)
        for node in nodes + nodes[:is_closed]:
            SubElement(way, "nd", ref=node)
        return way.attrib["id"]

    def multipolygon(self, outline: shapely.Polygon, hole: shapely.Polygon, tags: Tags) -> None:
        members = {"outer": self.way(outline, {}), "inner": self.way(hole, {})}
        relation = self._element("relation", {"type": "multipolygon", **tags})
        for role, way in members.items():
            SubElement(relation, "member", type="way", ref=way, role=role)

    def patch(self, x: float, y: float, width_m: float, height_m: float) -> shapely.Polygon:
        """An irregular oval."""
        angles = np.linspace(0, 2 * np.pi, 48, endpoint=False)
        radius = 1 + sum(0.3 / wave * np.sin(wave * angles + 7 * self.random.random()) for wave in (2, 3, 5, 8))
        return shapely.Polygon(
            np.column_stack([x + radius * np.cos(angles) * width_m / 2, y + radius * np.sin(angles) * height_m / 2])
        )

    def building(self, x: float, y: float, angle_rad: float, size_m: float, tags: Tags) -> shapely.Polygon:
        outline = shapely.box(x - size_m * 0.7, y - size_m / 2, x + size_m * 0.7, y + size_m / 2)
        outline = affinity.rotate(outline, angle_rad, use_radians=True)
        self.way(outline, tags)
        return outline


def _curve(*corners: tuple[float, float]) -> shapely.LineString:
    spline = make_interp_spline(np.arange(len(corners)), corners, k=min(len(corners) - 1, 3))
    return shapely.LineString(spline(np.linspace(0, len(corners) - 1, 12 * len(corners))))


def _settlement(sheet: _Sheet, name: str, streets: Mapping[str, Corners]) -> None:
    lines = {street: _curve(*corners) for street, corners in streets.items()}
    houses: list[shapely.Geometry] = []
    for street, line in lines.items():
        sheet.way(line, {"highway": "residential", "name": street})
        for number, along_m in enumerate(np.arange(15, line.length - 5, 17), start=1):
            here, ahead = (shapely.get_coordinates(line.interpolate(along_m + step_m))[0] for step_m in (0, 1))
            east, north = ahead - here
            x, y = here + np.array([-north, east]) * (-1) ** number * (17 + 8 * sheet.random.random())
            crowded = shapely.dwithin([*lines.values(), *houses], shapely.Point(x, y), 13).any()
            if not crowded and sheet.random.random() < 0.88:
                use = "house" if sheet.random.random() < 0.85 else "yes"
                tags = {"building": use, "addr:street": street, "addr:housenumber": str(number)}
                houses.append(sheet.building(x, y, np.arctan2(north, east), 9 + 4 * sheet.random.random(), tags))
    built_up = shapely.union_all(shapely.buffer([*houses, *lines.values()], 110)).buffer(-85).simplify(6)
    sheet.way(shapely.get_exterior_ring(shapely.get_parts(built_up)[0]), {"landuse": "residential", "name": name})


def _homes(sheet: _Sheet) -> None:
    village = {
        "Dorfstraße": [(-520, -330), (-200, -250), (100, -270), (480, -160)],
        "Kirchweg": [(-120, -620), (-70, -260), (-110, 0), (-20, 190)],
        "Lindenallee": [(-430, -300), (-380, -90), (-110, -40), (200, -60), (300, -215)],
        "Am Anger": [(-340, -290), (-300, -480), (-100, -500), (170, -460), (210, -250)],
    }
    _settlement(sheet, "Musterfeld", village)
    hamlet = {"Mühlenweg": [(2250, -1750), (2480, -1650), (2700, -1680)], "Am Bach": [(2470, -1900), (2480, -1480)]}
    _settlement(sheet, "Klein Musterfeld", hamlet)
    _settlement(sheet, "Beispielrode", {"Waldstraße": [(-3050, 1750), (-2850, 1950), (-2550, 2000)]})
    sheet.building(10, -160, 0.1, 18, {"building": "church", "name": "Kirche"})
    sheet.building(60, -690, 0.1, 30, {"building": "yes", "amenity": "nursing_home", "name": "Haus Abendsonne"})
    for name, x, y in [("Eichenhof", -2050, -1450), ("Birkenhof", 300, 2350), ("Osthof", 3000, 500)]:
        sheet.building(x, y, 0.4, 14, {"building": "farm", "name": name})
        sheet.building(x + 40, y - 25, 0.4, 22, {"building": "barn"})
    # A field barn that the map does not name as one: it counts as a home until the planner overrules it.
    sheet.building(1500, 1500, 0.9, 16, {"building": "yes"})


def _routes(sheet: _Sheet) -> None:
    main_road = _curve((-5200, -900), (-2600, -700), (-1300, -520), (-520, -330))
    sheet.way(main_road, {"highway": "secondary", "name": "Weststraße"})
    sheet.way(_curve((480, -160), (1500, -50), (3000, 380), (5200, 600)), {"highway": "secondary", "name": "Oststraße"})
    sheet.way(_curve((-5200, -3300), (-1500, -2500), (1800, -2600), (5200, -3400)), {"highway": "motorway"})
    sheet.way(_curve((-4300, -4600), (-3600, -1000), (-3700, 1800), (-3000, 4600)), {"railway": "rail"})
    for lane in (
        [(-20, 190), (50, 1200), (250, 2330), (100, 4600)],
        [(-120, -620), (500, -1200), (1500, -1650), (2250, -1750)],
        [(-2550, 2000), (-1300, 1750), (50, 1200)],
        [(-1800, -600), (-2120, -1420), (-2150, -2900), (-2400, -4600)],
    ):
        sheet.way(_curve(*lane), {"highway": "unclassified"})
    sheet.way(shapely.LineString([(-5200, 300), (-1700, 620), (900, 3000), (2000, 4600)]), {"power": "line"})


def _land(sheet: _Sheet) -> None:
    forest = {"landuse": "forest", "name": "Musterwald"}
    sheet.multipolygon(sheet.patch(-1900, 2500, 2300, 1300), sheet.patch(-1750, 2550, 380, 240), forest)
    for wood in [(2500, 2200, 1000, 700), (-1100, -1750, 750, 480), (3900, -900, 1200, 1500), (-4300, -2000, 800, 900)]:
        sheet.way(sheet.patch(*wood), {"landuse": "forest"})
    sheet.way(sheet.patch(1750, -850, 1350, 800), {"leisure": "nature_reserve", "name": "Mustermoor"})
    sheet.way(sheet.patch(1750, -850, 520, 300), {"natural": "water", "name": "Moorsee"})
    river = _curve((5200, -2300), (3600, -1900), (2700, -1350), (2200, -1050), (1900, -880))
    sheet.way(river, {"waterway": "river", "name": "Musterbach"})
    sheet.way(sheet.patch(900, -1700, 260, 180), {"tourism": "camp_site", "name": "Camping am Moor"})
    sheet.way(shapely.box(-1150, -460, -850, -280), {"landuse": "commercial", "name": "Gewerbegebiet"})
    turbine = {"power": "generator", "generator:source": "wind", "generator:output:electricity": "2 MW"}
    sheet.nodes([(-2850, -100), (-2800, -1250)], turbine | {"rotor:diameter": "82 m", "height:hub": "98 m"})


def village_xml(to_lonlat: Callable[[Floats], Floats]) -> bytes:
    """The same map every time. `to_lonlat` places its metres on the earth."""
    sheet = _Sheet(to_lonlat)
    for draw in (_homes, _routes, _land):
        draw(sheet)
    return bytes(tostring(sheet.root, encoding="utf-8"))
