"""GeoPackage (OGC 12-128), read as the SQLite database that it is. Views and virtual tables are never run."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from itertools import count

import shapely
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError, naming
from wakefield.formats.archives import File
from wakefield.formats.geometry.layers import MAX_FEATURES, MAX_LAYERS, FileLayer, require_within_limits
from wakefield.formats.placement import crs_name

MARK = b"SQLite format 3\0"
_ENVELOPE_BYTES = (0, 32, 48, 48, 64)
_VERTEX_BYTES = 16
_MOST_STEPS = 100_000_000
_STEPS_AT_ONCE = 100_000
_COLUMNS = """
    SELECT table_name, column_name, srs_id, organization, organization_coordsys_id, definition
    FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) LIMIT ?
"""


def read_geopackage(file: File) -> list[FileLayer]:
    content = bytearray(file.content)
    content[18:20] = b"\1\1"  # A database in memory cannot be in write-ahead mode.
    try:
        with closing(sqlite3.connect(":memory:")) as database:
            database.deserialize(content)
            database.text_factory = lambda text: text.decode(errors="replace")
            return list(_layers(database))
    except sqlite3.Error:
        raise InputError("the GeoPackage is damaged, or has no tables of shapes. Export it again.") from None


def _layers(database: sqlite3.Connection) -> Iterator[FileLayer]:
    rounds = count()
    database.set_progress_handler(lambda: next(rounds) > _MOST_STEPS // _STEPS_AT_ONCE, _STEPS_AT_ONCE)
    stored = {name.lower() for (name,) in database.execute("SELECT name FROM sqlite_master WHERE rootpage > 0")}
    # Reading a stored table needs no function, and so no computed column can run one.
    database.set_authorizer(lambda action, name, *_: _permission(action, name, stored))
    tables = database.execute(_COLUMNS, [MAX_LAYERS + 1]).fetchall()
    require_within_limits(layers=len(tables))
    features = size = 0
    for table, column, srs_id, authority, code, definition in tables:
        if str(table).lower() not in stored:
            continue
        quoted = str(table).replace('"', '""')
        cursor = database.execute(f'SELECT * FROM "{quoted}"')
        keys = [description[0].lower() for description in cursor.description]
        rows = [dict(zip(keys, row, strict=True)) for row in cursor.fetchmany(MAX_FEATURES + 1 - features)]
        blobs = [row.pop(str(column).lower(), None) for row in rows]
        features += len(rows)
        size += sum(len(blob) for blob in blobs if isinstance(blob, bytes))
        require_within_limits(vertices=size // _VERTEX_BYTES, features=features)
        name = f"EPSG:{code}" if str(authority).upper() == "EPSG" else str(definition)
        is_defined = srs_id not in (0, -1) and definition is not None and "Undefined" not in name[:40]
        with naming(str(table)):
            shapes = list(map(_shape, blobs))
            yield FileLayer.of(str(table), crs_name(name) if is_defined else None, zip(shapes, rows, strict=True))


def _permission(action: int, name: str | None, stored: set[str]) -> int:
    is_plain = action == sqlite3.SQLITE_SELECT or (action == sqlite3.SQLITE_READ and str(name).lower() in stored)
    return sqlite3.SQLITE_OK if is_plain else sqlite3.SQLITE_DENY


def _shape(blob: object) -> BaseGeometry | None:
    """A header of eight bytes, a bounding box of the size that its flags give, and then well-known binary."""
    if not isinstance(blob, bytes):
        return None
    try:
        shape: BaseGeometry = shapely.from_wkb(blob[8 + _ENVELOPE_BYTES[blob[3] >> 1 & 7] :])
    except NotImplementedError:
        raise InputError("the layer has curved shapes. Export it as polygons or lines with straight edges.") from None
    except (ShapelyError, IndexError):
        raise InputError("a shape is damaged. Export the layer again.") from None
    return shape
