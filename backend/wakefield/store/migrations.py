"""Bringing a database up to the schema of this version."""

from pathlib import Path

from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from alembic.util import CommandError
from sqlalchemy import text
from sqlalchemy.exc import DBAPIError

import wakefield
from alembic import command
from wakefield.errors import InputError
from wakefield.store.database import Database

_LOCK_NUMBER = int.from_bytes(b"wakefld")


def alembic_config() -> Config:
    """The migrations that the wheel carries, or else those of the checkout."""
    package = Path(wakefield.__file__).parent
    folder = package / "migrations" if (package / "migrations").is_dir() else package.parents[1] / "alembic"
    config = Config()
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config


def revisions() -> list[str]:
    """All that this version knows, the newest first."""
    return [script.revision for script in ScriptDirectory.from_config(alembic_config()).walk_revisions()]


def is_up_to_date(database: Database) -> bool:
    """Whether the database has the schema of this version. Nothing is changed."""
    try:
        with database.engine.connect() as connection:
            return MigrationContext.configure(connection).get_current_revision() == revisions()[0]
    except DBAPIError as error:
        raise _unusable(database, error) from None


def _unusable(database: Database, error: DBAPIError) -> InputError:
    return InputError(f"The database {database.name} cannot be used: {str(error.orig).splitlines()[0]}")


def migrate(database: Database) -> None:
    """Apply every missing revision, all or none. Processes that start together take turns."""
    config = alembic_config()
    try:
        with database.engine.begin() as connection:
            take_turn = "BEGIN IMMEDIATE" if database.is_sqlite else f"SELECT pg_advisory_xact_lock({_LOCK_NUMBER})"
            connection.execute(text(take_turn))
            config.attributes["connection"] = connection
            command.upgrade(config, "head")
    except DBAPIError as error:
        raise _unusable(database, error) from None
    except CommandError as error:
        raise InputError(f"The database {database.name} is of a newer Wakefield. Upgrade this one. ({error})") from None


def open_database(url: str) -> Database:
    """The database at an address, migrated."""
    database = Database(url)
    migrate(database)
    return database
