"""Sessions and API tokens: random secrets that are handed out once, and stored as hashes."""

import hashlib
import secrets
from datetime import timedelta
from typing import Literal
from uuid import UUID

from sqlalchemy import Select, delete, select, update
from sqlalchemy.orm import Session

from wakefield.store.access import Caller
from wakefield.store.database import lock
from wakefield.store.errors import ForbiddenError, NotFoundError, NotSignedInError
from wakefield.store.tables.accounts import CredentialRow, UserRow
from wakefield.store.tables.base import now

Kind = Literal["session", "token"]

_NOTE_USE_EVERY = timedelta(minutes=5)


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()


def issue(session: Session, user: UserRow, kind: Kind, name: str, days: float | None) -> tuple[CredentialRow, str]:
    """A new credential and its secret. Without `days` it lasts until it is revoked."""
    session.execute(
        delete(CredentialRow).filter_by(user_id=user.id, kind="session").where(CredentialRow.expires_at < now())
    )
    secret = f"wf_{secrets.token_urlsafe(32)}"
    expires_at = None if days is None else now() + timedelta(days=days)
    credential = CredentialRow(user_id=user.id, kind=kind, name=name, secret_hash=digest(secret), expires_at=expires_at)
    session.add(credential)
    session.flush()
    return credential, secret


def issue_token(session: Session, caller: Caller, name: str, days: float | None) -> tuple[CredentialRow, str]:
    """This takes a session that is still good, so that nothing leaked can outlive its revocation through a token."""
    if caller.session_id is None:
        raise ForbiddenError("A token cannot make tokens. Sign in with your password.")
    user = session.get_one(UserRow, caller.id)
    lock(session, user)
    if session.get(CredentialRow, caller.session_id) is None:
        raise NotSignedInError("Your session has ended. Sign in again.")
    return issue(session, user, "token", name, days)


def caller_with(session: Session, kind: Kind, secret: str) -> Caller | None:
    """Whose secret this is, if it is still good."""
    query = select(CredentialRow, UserRow).filter_by(kind=kind, secret_hash=digest(secret)).join(UserRow)
    if (found := session.execute(query).first()) is None:
        return None
    credential, user = found
    if user.disabled or (credential.expires_at and credential.expires_at <= now()):
        return None
    if credential.used_at is None or credential.used_at < now() - _NOTE_USE_EVERY:
        session.execute(update(CredentialRow).filter_by(id=credential.id).values(used_at=now()))
    return Caller(user.id, user.name, user.is_admin, credential.id if kind == "session" else None)


def tokens_of(user: UserRow) -> Select[CredentialRow]:
    return select(CredentialRow).filter_by(user_id=user.id, kind="token").order_by(CredentialRow.created_at)


def revoke(session: Session, user: UserRow, credential_id: UUID) -> None:
    own = delete(CredentialRow).filter_by(user_id=user.id, id=credential_id)
    if session.scalar(own.returning(CredentialRow.id)) is None:
        raise NotFoundError("You have no such token.")


def end_other_sessions(session: Session, user: UserRow, kept_id: UUID | None) -> None:
    session.execute(delete(CredentialRow).filter_by(user_id=user.id, kind="session").where(CredentialRow.id != kept_id))
