"""Backups. Each is a SQLite database, whichever kind it was taken from, and can be restored into either kind."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, select, text
from sqlalchemy.exc import DBAPIError

from wakefield.errors import InputError, naming
from wakefield.formats.files import require_writable
from wakefield.settings import sqlite_url
from wakefield.store.database import Database, require_existing
from wakefield.store.migrations import is_up_to_date, open_database, revisions
from wakefield.store.tables import metadata

Counts = dict[str, int]
"""Rows by table."""

# A row may hold a whole map.
_ROWS_AT_ONCE = 20


def back_up(url: str, path: Path) -> Counts:
    """Write the database, as it is at one moment, to a new file. Servers and workers may carry on meanwhile."""
    require_writable(path)
    if path.exists():
        raise InputError(f"{path}: this file exists, and a backup overwrites nothing. Choose another name.")
    require_existing(url)
    with closing(Database(url)) as source, TemporaryDirectory(prefix=".backup-", dir=path.parent) as folder:
        if not is_up_to_date(source):
            raise InputError(
                f"The database {source.name} is empty, or of another version of Wakefield. "
                "Back it up with the version that serves it."
            )
        partial = Path(folder, "backup.db")
        with closing(open_database(sqlite_url(partial))) as target:
            counts = _copy(source, target)
        # Without a write-ahead log it is one file, which can be read from a read-only disk.
        with closing(sqlite3.connect(partial)) as connection:
            connection.execute("PRAGMA journal_mode = DELETE")
        partial.chmod(0o600)
        partial.replace(path)
    return counts


def restore(path: Path, url: str) -> Counts:
    """Fill an empty database from a backup, or from a server's own SQLite file, with all of its rows or none."""
    with _migrated_copy(path) as source, closing(open_database(url)) as target:
        return _copy(source, target)


@contextmanager
def _migrated_copy(path: Path) -> Iterator[Database]:
    """The file itself stays as it is, even if it is of an older version."""
    with TemporaryDirectory() as folder:
        copy = Path(folder, "backup.db")
        with naming(path):
            _copy_sound_file(path, copy)
        with closing(open_database(sqlite_url(copy))) as database:
            yield database


def _copy_sound_file(path: Path, copy: Path) -> None:
    if not (path.is_file() and os.access(path, os.R_OK)):
        raise InputError("there is no such file, or it cannot be read.")
    try:
        with (
            closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as given,
            closing(sqlite3.connect(copy)) as copied,
        ):
            given.backup(copied)
            (verdict,) = copied.execute("PRAGMA integrity_check(1)").fetchone()
            revision = copied.execute("SELECT max(version_num) FROM alembic_version").fetchone()[0]
    except sqlite3.Error as error:
        raise InputError(f"this is not a backup of Wakefield, or it is damaged ({error}).") from None
    if verdict != "ok":
        raise InputError("this backup is damaged. Use another one.")
    if revision not in revisions():
        raise InputError("this backup is of a newer Wakefield. Upgrade this one.")


def _copy(source: Database, target: Database) -> Counts:
    counts = dict.fromkeys((table.name for table in metadata().sorted_tables), 0)
    try:
        with _snapshot(source) as reading, target.engine.begin() as writing:
            _require_empty(writing, target.name)
            for table in metadata().sorted_tables:
                found = reading.execute(table.select(), execution_options={"yield_per": _ROWS_AT_ONCE})
                for rows in found.mappings().partitions(_ROWS_AT_ONCE):
                    writing.execute(table.insert(), [dict(row) for row in rows])
                    counts[table.name] += len(rows)
    except DBAPIError as error:
        raise InputError(f"Nothing was copied: {str(error.orig).splitlines()[0]}") from None
    return counts


@contextmanager
def _snapshot(database: Database) -> Iterator[Connection]:
    """A connection whose queries all see the same moment."""
    with database.engine.connect() as connection:
        connection.execute(text("BEGIN" if database.is_sqlite else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"))
        yield connection


def _require_empty(connection: Connection, name: str) -> None:
    # Whoever tried to sign in to a server without users has left nothing worth keeping.
    attempts = metadata().tables["sign_in_attempts"]
    connection.execute(attempts.delete())
    if any(connection.scalar(select(1).select_from(table).limit(1)) for table in metadata().sorted_tables):
        raise InputError(
            f"The database {name} is not empty, and a restore overwrites nothing. "
            "Restore into a new --data-dir, or into a new Postgres database."
        )
