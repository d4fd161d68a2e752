"""Small OpenStreetMap extracts that tests draw in metres, around a site of 2 km in UTM zone 32."""

from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from tests.support import studies
from wakefield.formats.archives import File
from wakefield.formats.osm import read_osm
from wakefield.siting.coverage import wanted_objects
from wakefield.study import Study
from wakefield.study.frame import convert

CRS = "EPSG:25832"
# Where UTM's scale is 1, so that these metres are true ones.
ORIGIN = (680_000, 5_540_000)


def at(x, y):
    """From metres beside the site's south-western corner to the study's coordinates."""
    return ORIGIN[0] + x, ORIGIN[1] + y


def square(x, y, side=10):
    """A closed ring around a centre."""
    half = side / 2
    return [
        (x - half, y - half),
        (x + half, y - half),
        (x + half, y + half),
        (x - half, y + half),
        (x - half, y - half),
    ]


def lonlat(points):
    return convert(np.add(points, ORIGIN), CRS, "EPSG:4326").round(7).tolist()


class Extract:
    """Elements as Overpass gives them in JSON. A way far from the site keeps any extract from being empty."""

    def __init__(self, reach_m=20_000):
        self.elements, self._nodes = [], {}
        self.bounds = reach_m and lonlat([(-reach_m, -reach_m), (2000 + reach_m, 2000 + reach_m)])
        self.way([(-90, -90), (-80, -90)], {"highway": "residential"})

    def _add(self, kind, tags, **keys):
        self.elements.append({"type": kind, "id": len(self.elements) + 1, **keys, **({"tags": tags} if tags else {})})
        return len(self.elements)

    def node(self, point, tags=None):
        if tags or point not in self._nodes:
            [(lon, lat)] = lonlat([point])
            self._nodes[point] = self._add("node", tags, lon=lon, lat=lat)
        return self._nodes[point]

    def way(self, points, tags=None):
        return self._add("way", tags, nodes=[self.node(tuple(point)) for point in points])

    def house(self, x, y, **tags):
        return self.way(square(x, y), {"building": "house", **tags})

    def relation(self, ways, tags):
        members = [{"type": "way", "ref": way, "role": ""} for way in ways]
        return self._add("relation", {"type": "multipolygon", **tags}, members=members)

    def xml(self, order=("node", "way", "relation")):
        root = Element("osm", version="0.6")
        if self.bounds:
            corners = map(str, np.ravel(self.bounds))
            SubElement(root, "bounds", dict(zip(("minlon", "minlat", "maxlon", "maxlat"), corners, strict=True)))
        for given in sorted(self.elements, key=lambda element: order.index(element["type"])):
            element = SubElement(
                root, given["type"], {key: str(given[key]) for key in ("id", "lon", "lat") if key in given}
            )
            for node in given.get("nodes", ()):
                SubElement(element, "nd", ref=str(node))
            for member in given.get("members", ()):
                SubElement(element, "member", {key: str(value) for key, value in member.items()})
            for key, value in given.get("tags", {}).items():
                SubElement(element, "tag", k=key, v=value)
        return tostring(root, encoding="utf-8", xml_declaration=True)


def onshore_document(*rules, layout=(), **site):
    """A study of the 2 km site, for a turbine with a rotor of 80 m and a tip at 120 m."""
    document = studies.document(CRS, ORIGIN, layout=studies.layout(*(at(x, y) for x, y in layout)))
    document["site"] |= {"rules": list(rules), **site}
    return document


def onshore_study(extract, *rules, **keys):
    """That study with the objects of an `Extract`, or of a file's content."""
    study = Study.model_validate(onshore_document(*rules, **keys))
    content = extract if isinstance(extract, bytes) else extract.xml()
    snapshot = read_osm(File("map.osm", content), wanted_objects(study.frame, study.site))
    return study.replace(site=study.site.replace(osm=snapshot))
