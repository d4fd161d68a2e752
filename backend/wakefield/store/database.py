"""Connections to SQLite or Postgres, and the few query helpers that every table needs.

Both databases are used as "read committed": a query sees what is committed when it starts. Whoever reads in order to
write calls `lock` first.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from pydantic_core import from_json, to_json
from sqlalchemy import Select, create_engine, event, func, inspect, make_url, select, update
from sqlalchemy.exc import InterfaceError, OperationalError
from sqlalchemy.exc import TimeoutError as PoolTimeoutError
from sqlalchemy.orm import Session

from wakefield.errors import InputError
from wakefield.store.errors import GONE, ConflictError, NotFoundError
from wakefield.store.tables.base import Row

CONNECTIONS = 20
"""The most that one process opens."""
OUTAGES = (OperationalError, InterfaceError, PoolTimeoutError)
"""Errors that mean the database is out of reach for now."""

Found = TypeVar("Found")

# The pool reports each connection that it replaces after an outage with a traceback.
logging.getLogger("sqlalchemy.pool").setLevel(logging.CRITICAL)


class Database:
    """A pool of connections that mends itself after an outage."""

    def __init__(self, url: str) -> None:
        address = make_url(url)
        self.name = address.set(query={}).render_as_string(hide_password=True)
        self.is_sqlite = address.get_backend_name() == "sqlite"
        if self.is_sqlite:
            _make_folder(Path(address.database or "").parent)
        self.engine = create_engine(
            address,
            connect_args={"timeout": 30} if self.is_sqlite else {"connect_timeout": 10},
            pool_size=CONNECTIONS,
            max_overflow=0,
            pool_pre_ping=not self.is_sqlite,
            hide_parameters=True,
            json_serializer=lambda value: to_json(value, inf_nan_mode="null").decode(),
            json_deserializer=from_json,
        )
        if self.is_sqlite:
            event.listen(self.engine, "connect", _configure_sqlite)

    def session(self) -> Session:
        """A session that the caller commits and closes."""
        return Session(self.engine, expire_on_commit=False)

    @contextmanager
    def transaction(self) -> Iterator[Session]:
        """A session that is committed at the end of the block, unless that raises."""
        with self.session() as session, session.begin():
            yield session

    def close(self) -> None:
        self.engine.dispose()


def require_existing(url: str) -> None:
    """Raise for a SQLite file that is not there, which opening would make."""
    address = make_url(url)
    if address.get_backend_name() == "sqlite" and not Path(address.database or "").is_file():
        raise InputError(
            f"There is no database at {address.database}. Give the server's --data-dir or WAKEFIELD_DATABASE_URL."
        )


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: the data folder cannot be made: {error.strerror}.") from None


def _configure_sqlite(connection: Any, _: object) -> None:
    for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")


def lock(session: Session, row: Row) -> None:
    """Keep other writers off a row until the session ends, and read it afresh. Lock a user, then a site, then a run."""
    table = type(row)
    # An update that changes nothing locks in both databases, and SQLite has no SELECT FOR UPDATE.
    key = inspect(table).primary_key[0]
    same = update(table).where(key == getattr(row, key.name)).values({key.name: key})
    if session.scalar(same.returning(key), execution_options={"synchronize_session": False}) is None:
        raise NotFoundError(GONE)
    session.refresh(row)


def require_version(what: str, stored: int, seen: int | None) -> None:
    """Raise if the caller names a version, and it is not the stored one."""
    if seen is not None and seen != stored:
        raise ConflictError(
            f"{what} was changed elsewhere: it is at version {stored}, and this edit is based on version {seen}. "
            "Load it again, or keep your edit as a copy."
        )


def page_of(session: Session, query: Select[Found], limit: int, offset: int) -> tuple[list[Found], int]:
    """Some of the rows that an ordered query finds, and the count of all."""
    total = session.scalar(select(func.count()).select_from(query.order_by(None).subquery()))
    return list(session.scalars(query.limit(limit).offset(offset))), total or 0
