"""The tables. Every module here belongs to the schema, and each change to one needs a revision under `alembic/`."""

from importlib import import_module
from pkgutil import iter_modules

from sqlalchemy import MetaData

from wakefield.store.tables.base import Row


def metadata() -> MetaData:
    """All tables."""
    for module in iter_modules(__path__):
        import_module(f"{__name__}.{module.name}")
    return Row.metadata
