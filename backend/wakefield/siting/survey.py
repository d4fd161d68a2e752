"""Everything around a site that a rule can name, in metres: the map's objects and the planner's own."""

import hashlib
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely
from pydantic_core import to_json

from wakefield.siting.classes import CLASSES, LABEL_KEYS, classify, may_not_be_a_home
from wakefield.study import Study
from wakefield.study.frame import Frame
from wakefield.study.memo import memoized
from wakefield.study.osm import Shapes, Snapshot, TagChoice, Tags, code_of, is_chosen, mended, name_of, unpack
from wakefield.study.rules import ObjectClass, Rule
from wakefield.study.site import Site
from wakefield.study.values import Flags, Integers


@dataclass(frozen=True)
class MapObject:
    """One object, as a planner is told about it."""

    id: str | None
    """Such as `way/123`. An object of the planner's own layers has none."""
    label: str
    classes: tuple[ObjectClass, ...]
    uncertain: bool
    """It counts as a home only because the map does not say what it is."""
    overruled: bool


@dataclass(frozen=True, eq=False)
class Selection:
    """Some rows of a survey."""

    rows: Integers
    shapes: Shapes
    tree: shapely.STRtree


class _Map:
    """A snapshot in metres. Rows with the same tags, names and addresses aside, are of one sort."""

    def __init__(self, frame: Frame, snapshot: Snapshot) -> None:
        self.parts = unpack(snapshot.objects)
        self.shapes = self.parts.shapes(frame.from_lonlat)
        places: dict[tuple[tuple[str, str], ...], int] = {}
        sort_of_set = [
            places.setdefault(tuple(tag for tag in tags.items() if tag[0] not in LABEL_KEYS), len(places))
            for tags in self.parts.tag_sets
        ]
        self.sorts = [dict(tags) for tags in places]
        self.sort = np.array(sort_of_set, dtype=np.int64)[self.parts.tag_set]
        self.classes = [classify(tags) for tags in self.sorts]

    def of_class(self, name: ObjectClass) -> Flags:
        return np.array([name in classes for classes in self.classes], dtype=bool)[self.sort]

    def with_tags(self, choice: TagChoice) -> Flags:
        needs_labels = not LABEL_KEYS.isdisjoint(choice)
        tag_sets, of_row = (self.parts.tag_sets, self.parts.tag_set) if needs_labels else (self.sorts, self.sort)
        return np.array([is_chosen(tags, choice) for tags in tag_sets], dtype=bool)[of_row]


class Survey:
    """One row for each point, line or polygon: first the map's, then those of each layer."""

    def __init__(self, frame: Frame, site: Site, mapped: _Map | None) -> None:
        self.frame, self._map, self._layers = frame, mapped, site.layers
        self._overruled = {code_of(name): verdict for name, verdict in site.overruled.items()}
        own = [mended(shapely.transform(np.array(layer.parts()), frame.to_metres)) for layer in site.layers]
        self.shapes: Shapes = np.concatenate([mapped.shapes if mapped else np.empty(0, dtype=object), *own])
        counts = [len(mapped.shapes) if mapped else 0, *map(len, own)]
        self.layer_index = np.repeat(np.arange(-1, len(own)), counts)
        """For each row its layer, or -1 for the map."""
        self._selections: dict[bytes, Selection] = {}

    def of_class(self, name: ObjectClass) -> Selection:
        return self._select(name, None, None)

    def of_rule(self, rule: Rule) -> Selection:
        return self._select(rule.objects, rule.tags, rule.layer)

    def tags(self, row: int) -> Tags:
        on_map = self._map and self.layer_index[row] < 0
        return self._map.parts.tag_sets[self._map.parts.tag_set[row]] if self._map and on_map else {}

    def describe(self, row: int) -> MapObject:
        if self._map is None or self.layer_index[row] >= 0:
            layer = self._layers[self.layer_index[row]]
            return MapObject(None, layer.name, (layer.counts_as,) if layer.counts_as else (), False, False)
        code, tags = int(self._map.parts.codes[row]), self.tags(row)
        verdict, mapped = self._overruled.get(code), self._map.classes[self._map.sort[row]]
        classes = tuple(mapped) if verdict is None else () if verdict == "ignored" else (verdict,)
        uncertain = verdict is None and "dwellings" in classes and may_not_be_a_home(tags)
        return MapObject(name_of(code), _label(tags, mapped), classes, uncertain, verdict is not None)

    def public_rows(self, rows: Integers) -> Integers:
        """The given rows, without those of private layers."""
        private = [index for index, layer in enumerate(self._layers) if layer.private]
        return rows[~np.isin(self.layer_index[rows], private)]

    @cached_property
    def _overruled_rows(self) -> dict[str, list[int]]:
        """The rows that the planner has given each verdict."""
        rows = defaultdict(list)
        if self._map:
            for row in np.flatnonzero(np.isin(self._map.parts.codes, list(self._overruled))).tolist():
                rows[str(self._overruled[int(self._map.parts.codes[row])])].append(row)
        return dict(rows)

    @cached_property
    def uncertain_rows(self) -> Integers:
        """The homes that may be something else, and on which the planner has given no verdict."""
        rows = np.setdiff1d(self.of_class("dwellings").rows, self._overruled_rows.get("dwellings", [-1]))
        return np.array([row for row in rows.tolist() if may_not_be_a_home(self.tags(row))], dtype=np.int64)

    def _select(self, objects: ObjectClass | None, tags: TagChoice | None, layer_name: str | None) -> Selection:
        key = to_json([objects, tags, layer_name])
        if key not in self._selections:
            layers = [
                index
                for index, layer in enumerate(self._layers)
                if layer.name == layer_name or (objects is not None and layer.counts_as == objects)
            ]
            chosen = np.isin(self.layer_index, layers)
            if self._map and layer_name is None:
                chosen[self.layer_index < 0] = self._on_map(self._map, objects, tags or {})
            rows = np.flatnonzero(chosen)
            self._selections[key] = Selection(rows, self.shapes[rows], shapely.STRtree(self.shapes[rows]))
        return self._selections[key]

    def _on_map(self, mapped: _Map, objects: ObjectClass | None, tags: TagChoice) -> Flags:
        chosen = mapped.of_class(objects) if objects else mapped.with_tags(tags)
        for verdict, rows in self._overruled_rows.items():
            if objects is not None or verdict == "ignored":
                chosen[rows] = verdict == objects
        return chosen


def _label(tags: Tags, classes: list[ObjectClass]) -> str:
    address = " ".join(tags[key] for key in ("addr:street", "addr:housenumber") if key in tags)
    if name := tags.get("name") or tags.get("ref") or ("addr:street" in tags and address):
        return name
    if not classes:
        return ", ".join(f"{key}={value}" for key, value in tags.items())
    return "a building" if classes == ["dwellings"] and may_not_be_a_home(tags) else CLASSES[classes[-1]].noun


@memoized(size=128)
def fingerprint(part: object) -> str:
    """A digest of a part of a study. A server parses a study anew after each edit, so identity would not do here."""
    return hashlib.blake2b(to_json(part), digest_size=16).hexdigest()


@lru_cache(maxsize=4)
def _map_slot(*fingerprints: str) -> list[_Map]:
    return []


@lru_cache(maxsize=4)
def _survey_slot(*fingerprints: str) -> list[Survey]:
    return []


def survey_of(study: Study) -> Survey:
    """The same survey for all studies with the same boundary, snapshot, layers and overruled objects."""
    site = study.site
    place = (study.crs, fingerprint(site.boundary), fingerprint(site.osm))
    surveys = _survey_slot(*place, *map(fingerprint, (site.overruled, *site.layers)))
    if not surveys:
        maps = _map_slot(*place)
        if site.osm and not maps:
            maps.append(_Map(study.frame, site.osm))
        surveys.append(Survey(study.frame, site, maps[0] if maps else None))
    return surveys[0]
