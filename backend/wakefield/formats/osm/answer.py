"""The JSON that an Overpass server answers with."""

import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import osmium
from osmium.osm.mutable import Node, Relation, Way

from wakefield.errors import InputError
from wakefield.formats.osm.elements import read_elements
from wakefield.formats.osm.extract import date_in, snapshot_of
from wakefield.siting.coverage import Wanted
from wakefield.study.osm import Snapshot


def read_answer(answer: dict[str, Any], wanted: Wanted) -> Snapshot:
    """The objects of a whole answer to a query for `wanted`, read by the same code as an extract."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "answer.osm.pbf")
        with osmium.SimpleWriter(path) as writer:
            for element in answer["elements"]:
                _write(writer, element)
        reading = read_elements(osmium.io.File(path), wanted)
    if not reading.objects:
        raise InputError("Overpass returned nothing that lies at the site. The site's objects are unchanged.")
    date = date_in(str(answer.get("osm3s", {}).get("timestamp_osm_base"))) or datetime.date.today()
    return snapshot_of(reading, wanted, "Overpass", date, wanted.far_extent, [])


def _write(writer: osmium.SimpleWriter, element: dict[str, Any]) -> None:
    number, tags = element["id"], element.get("tags", {})
    if element["type"] == "node":
        writer.add_node(Node(id=number, tags=tags, location=(element["lon"], element["lat"])))
    elif element["type"] == "way":
        writer.add_way(Way(id=number, tags=tags, nodes=element["nodes"]))
    elif element["type"] == "relation":
        members = [(member["type"][0], member["ref"], member.get("role", "")) for member in element["members"]]
        writer.add_relation(Relation(id=number, tags=tags, members=members))
