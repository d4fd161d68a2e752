"""What is, or is about to be, shown to residents."""

from datetime import datetime
from typing import Any
from uuid import UUID

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from wakefield.store.tables.base import Id, Row, Stamp


class PublicationRow(Row):
    """A frozen snapshot. Only `published_at` ever changes; until it is set, the token opens nothing."""

    __tablename__ = "publications"

    id: Mapped[Id]
    site_id: Mapped[UUID] = mapped_column(ForeignKey("sites.id"), index=True)
    token: Mapped[str] = mapped_column(unique=True)
    title: Mapped[str]
    alternatives: Mapped[list[Any]]
    """Their names."""
    created_at: Mapped[Stamp]
    published_at: Mapped[datetime | None]
    snapshot: Mapped[str] = mapped_column(deferred=True)
    base_map: Mapped[str] = mapped_column(deferred=True)
