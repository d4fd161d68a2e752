"""Sites with their studies and layouts, and the library of turbine types."""

from datetime import datetime
from typing import Any
from uuid import UUID

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from wakefield.store.tables.base import Id, Row, Stamp


class SiteRow(Row):
    """A study without its layout. `parts` gives the digest of each of its keys, such as `wind` or `site.osm`."""

    __tablename__ = "sites"

    id: Mapped[Id]
    owner_id: Mapped[UUID | None] = mapped_column(ForeignKey("users.id"), index=True)
    name: Mapped[str]
    parts: Mapped[dict[str, Any]]
    version: Mapped[int] = mapped_column(default=1)
    card: Mapped[dict[str, Any] | None]
    """The thumbnail and figures, worked out when they are first asked for after a change."""
    created_at: Mapped[Stamp]
    updated_at: Mapped[Stamp]
    deleted_at: Mapped[datetime | None]


class PartRow(Row):
    """One key of a study, as JSON. It never changes, so a site and its runs share it."""

    __tablename__ = "parts"

    site_id: Mapped[UUID] = mapped_column(ForeignKey("sites.id"), primary_key=True)
    digest: Mapped[str] = mapped_column(primary_key=True)
    used_at: Mapped[Stamp]
    content: Mapped[str]


class ShareRow(Row):
    __tablename__ = "shares"

    site_id: Mapped[UUID] = mapped_column(ForeignKey("sites.id"), primary_key=True)
    user_id: Mapped[UUID] = mapped_column(ForeignKey("users.id"), primary_key=True, index=True)
    role: Mapped[str]


class LayoutRow(Row):
    __tablename__ = "layouts"

    id: Mapped[Id]
    site_id: Mapped[UUID] = mapped_column(ForeignKey("sites.id"), index=True)
    name: Mapped[str]
    turbines: Mapped[list[Any]]
    version: Mapped[int] = mapped_column(default=1)
    run_id: Mapped[UUID | None] = mapped_column(ForeignKey("runs.id"))
    source_id: Mapped[UUID | None]
    created_at: Mapped[Stamp]
    updated_at: Mapped[Stamp]


class TurbineTypeRow(Row):
    __tablename__ = "turbine_types"

    id: Mapped[Id]
    owner_id: Mapped[UUID | None] = mapped_column(ForeignKey("users.id"), index=True)
    name: Mapped[str]
    type: Mapped[dict[str, Any]]
    version: Mapped[int] = mapped_column(default=1)
    created_at: Mapped[Stamp]
    updated_at: Mapped[Stamp]
