"""The nodes, ways and relations of a file that a site needs, in whatever order the file has them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import osmium
import shapely

from wakefield.errors import InputError
from wakefield.formats.osm.shapes import assemble, is_area, shapes_of_ways
from wakefield.siting.classes import DESCRIBING_KEYS, is_of_far_concern
from wakefield.siting.coverage import Wanted
from wakefield.study.osm import Extent, OsmObject, Tags, is_chosen
from wakefield.study.values import Floats

MAX_OBJECTS = 600_000
_BATCH = 20_000


@dataclass
class Reading:
    """What was found."""

    objects: list[OsmObject] = field(default_factory=list)
    broken_relations: list[str] = field(default_factory=list)
    broken_ways: list[str] = field(default_factory=list)
    has_ways: bool = False
    placed_ways: int = 0
    placeless_ways: int = 0
    """Chosen ways of which no node is known."""
    bounds: Extent = (180, 90, -180, -90)
    """Of the objects that were looked at, at the site or not."""


def read_elements(file: osmium.io.File, wanted: Wanted) -> Reading:
    """Two passes: nodes and relations, then ways."""
    return _Reader(file, wanted).read()


class _Reader:
    def __init__(self, file: osmium.io.File, wanted: Wanted) -> None:
        self._file, self._wanted = file, wanted
        self._kept_keys = DESCRIBING_KEYS | wanted.tags.keys()
        self._locations = osmium.NodeLocationsForWays(osmium.index.create_map("flex_mem"))
        self._locations.ignore_errors()
        self._factory = osmium.geom.WKBFactory()
        self._drawn_nodes: dict[int, tuple[float, float]] | None = None
        self._reading = Reading()

    def read(self) -> Reading:
        relations = self._nodes_and_relations()
        members = self._ways({way for _, _, ways in relations for way in ways})
        for number, tags, ways in relations:
            paths = [members[way] for way in ways if way in members]
            shape, is_whole = assemble(paths, len(paths) == len(ways))
            self._keep([OsmObject("relation", number, tags, shape)])
            # One that lacks members may surround the site, even where its known outline is far away.
            if ways and not is_whole and (not paths or shape.envelope.intersects(shapely.box(*self._wanted.extent))):
                self._reading.broken_relations.append(f"relation/{number}{_name(tags)}")
        return self._reading

    def _tags(self, element: Any) -> Tags | None:
        tags = {key: value for key, value in element.tags if key in self._kept_keys}
        return tags if is_chosen(tags, self._wanted.tags) else None

    def _elements(self, kinds: Any, *filters: Any) -> Iterator[Any]:
        with osmium.io.Reader(self._file, kinds) as reader:
            yield from osmium.OsmFileIterator(reader, *filters)

    def _nodes_and_relations(self) -> list[tuple[int, Tags, list[int]]]:
        nodes, relations = [], []
        keyed = osmium.filter.KeyFilter(*self._wanted.tags)
        for element in self._elements(osmium.osm.NODE | osmium.osm.RELATION, self._locations, keyed):
            if (tags := self._tags(element)) is None:
                continue
            if element.is_node():
                nodes.append(OsmObject("node", element.id, tags, shapely.Point(element.lon, element.lat)))
            elif element.tags.get("type") in ("multipolygon", "boundary"):
                ways = dict.fromkeys(member.ref for member in element.members if member.type == "w")
                relations.append((element.id, tags, list(ways)))
        self._keep(nodes)
        return relations

    def _ways(self, member_ids: set[int]) -> dict[int, Floats]:
        """Keep the chosen ways, and return the paths of the members of relations."""
        members, batch, seen = {}, [], set()
        for way in self._elements(osmium.osm.WAY, self._locations):
            self._reading.has_ways = True
            if ((tags := self._tags(way)) is None and way.id not in member_ids) or way.id in seen:
                continue
            if tags is not None:  # Overpass may give a way twice: bare as a member, and with its tags.
                seen.add(way.id)
            path, is_whole = self._path(way)
            if way.id in member_ids and is_whole:
                members[way.id] = path
            if tags is not None and len(path):
                self._reading.placed_ways += 1
                batch.append((way.id, tags, path, is_whole))
            elif tags is not None:
                self._reading.placeless_ways += 1
                self._reading.broken_ways.append(f"way/{way.id}")
            if len(batch) == _BATCH:
                self._keep_ways(batch)
                batch = []
        self._keep_ways(batch)
        return members

    def _path(self, way: Any) -> tuple[Floats, bool]:
        """The known corners of a way, and whether that is all of them."""
        try:
            wkb = bytes.fromhex(self._factory.create_linestring(way.nodes))
            return np.frombuffer(wkb, offset=9).reshape(-1, 2), True
        except (osmium.InvalidLocationError, RuntimeError):
            corners = [(node.lon, node.lat) if node.location.valid() else self._drawn(node.ref) for node in way.nodes]
            return np.array([corner for corner in corners if corner]).reshape(-1, 2), all(corners)

    def _drawn(self, node_id: int) -> tuple[float, float] | None:
        """Nodes that were drawn in an editor have negative ids, which osmium's index leaves out."""
        if node_id >= 0:
            return None
        if self._drawn_nodes is None:
            nodes = self._elements(osmium.osm.NODE)
            self._drawn_nodes = {node.id: (node.lon, node.lat) for node in nodes if node.id < 0}
        return self._drawn_nodes.get(node_id)

    def _keep_ways(self, ways: list[tuple[int, Tags, Floats, bool]]) -> None:
        if ways:
            shapes = shapes_of_ways([path for _, _, path, _ in ways], [is_area(tags) for _, tags, _, _ in ways])
            kept = self._keep(
                [OsmObject("way", way[0], way[1], shape) for way, shape in zip(ways, shapes, strict=True)]
            )
            self._reading.broken_ways += [f"way/{ways[index][0]}" for index in kept if not ways[index][3]]

    def _keep(self, objects: list[OsmObject]) -> list[int]:
        """Keep what lies within reach of the site, cut off at that reach. Returns the places of those objects."""
        shapes = np.array([each.shape for each in objects], dtype=object)
        if shapely.is_empty(shapes).all():
            return []
        bounds = np.array([shapely.total_bounds(shapes), self._reading.bounds])
        self._reading.bounds = (*bounds[:, :2].min(axis=0).tolist(), *bounds[:, 2:].max(axis=0).tolist())
        near, far = shapely.box(*self._wanted.extent), shapely.box(*self._wanted.far_extent)
        shapely.prepare([near, far])
        whole, kept = shapely.contains(near, shapes), []
        for index in np.flatnonzero(shapely.intersects(far, shapes)).tolist():
            found = objects[index]
            if not whole[index]:
                found = found._replace(shape=found.shape.intersection(far if is_of_far_concern(found.tags) else near))
            if whole[index] or not found.shape.is_empty:
                self._reading.objects.append(found)
                kept.append(index)
        if len(self._reading.objects) > MAX_OBJECTS:
            raise InputError(f"there are more than {MAX_OBJECTS:,} objects at the site. Draw a smaller boundary.")
        return kept


def _name(tags: Tags) -> str:
    return f" ({''.join(filter(str.isprintable, tags['name']))[:60]})" if "name" in tags else ""
