"""Users, and how they prove who they are."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from wakefield.store.tables.base import Id, Row, Stamp


class UserRow(Row):
    __tablename__ = "users"

    id: Mapped[Id]
    name: Mapped[str] = mapped_column(unique=True)
    password_hash: Mapped[str]
    is_admin: Mapped[bool] = mapped_column(default=False)
    disabled: Mapped[bool] = mapped_column(default=False)
    created_at: Mapped[Stamp]


class CredentialRow(Row):
    """A browser's session or an API token. Only the hash of its secret is kept."""

    __tablename__ = "credentials"

    id: Mapped[Id]
    user_id: Mapped[UUID] = mapped_column(ForeignKey("users.id"), index=True)
    kind: Mapped[str]
    name: Mapped[str]
    secret_hash: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[Stamp]
    used_at: Mapped[datetime | None]
    expires_at: Mapped[datetime | None]


class SignInAttemptRow(Row):
    """A recent attempt to sign in that has not succeeded. Name and address are hashed."""

    __tablename__ = "sign_in_attempts"

    id: Mapped[Id]
    name_hash: Mapped[str] = mapped_column(index=True)
    address_hash: Mapped[str] = mapped_column(index=True)
    created_at: Mapped[Stamp]
