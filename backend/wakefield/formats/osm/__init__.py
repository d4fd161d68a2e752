"""OpenStreetMap extracts: .osm, .osm.gz, .osm.bz2 and .osm.pbf."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from pydantic import ValidationError

from wakefield.errors import InputError, naming
from wakefield.formats.archives import File
from wakefield.formats.osm.extract import MAX_EXTRACT_MB, read_extract
from wakefield.siting.coverage import Wanted, wanted_objects
from wakefield.study.extent import frame_of
from wakefield.study.osm import Snapshot
from wakefield.study.site import Site
from wakefield.study.study import Crs
from wakefield.study.values import Value

__all__ = ["MAX_EXTRACT_MB", "read_osm", "resolve_osm"]


class _Place(Value):
    """The parts of a study that tell which objects to read."""

    crs: Crs
    site: Site


def read_osm(file: File, wanted: Wanted) -> Snapshot:
    """The wanted objects of an extract that is in memory."""
    with TemporaryDirectory() as folder, naming(file.name):
        path = Path(folder, "extract")
        path.write_bytes(file.content)
        return read_extract(path, wanted, file.name)


def resolve_osm(section: dict[str, Any], path: Path, document: dict[str, Any]) -> dict[str, Any] | None:
    """The snapshot that stands in place of `osm: {file: ...}`."""
    if section:
        raise InputError(f"unknown key '{next(iter(section))}' beside file.")
    try:
        place = _Place.model_validate({"crs": document.get("crs"), "site": document["site"] | {"osm": None}})
    except ValidationError:
        return None  # The fault is not the extract's. Validating the study names its place.
    wanted = wanted_objects(frame_of(place.crs, place.site.boundary), place.site)
    with naming(path):
        return read_extract(path, wanted, path.name).document()
