"""Alembic's entry point. Wakefield hands it a connection; the `alembic` command uses the configured database."""

from sqlalchemy import Connection

from alembic import context
from wakefield.settings import Settings
from wakefield.store.database import Database
from wakefield.store.tables import metadata
from wakefield.store.tables.base import Moment


def _render(kind: str, item: object, _: object) -> str | bool:
    """Revisions name no class of ours, so that they keep working when those change."""
    return "sa.DateTime(timezone=True)" if kind == "type" and isinstance(item, Moment) else False


def _migrate(connection: Connection) -> None:
    context.configure(connection=connection, target_metadata=metadata(), render_as_batch=True, render_item=_render)
    context.run_migrations()


if given := context.config.attributes.get("connection"):
    _migrate(given)
else:
    with Database(Settings.load().database).engine.begin() as opened:
        _migrate(opened)
