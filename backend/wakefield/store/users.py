"""Users. They are disabled and never deleted, so that their sites and runs keep an owner."""

import re
import unicodedata
from uuid import UUID

from sqlalchemy import Select, delete, select, update
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from wakefield.errors import InputError
from wakefield.store.credentials import digest
from wakefield.store.errors import NotFoundError
from wakefield.store.passwords import hash_password
from wakefield.store.tables.accounts import CredentialRow, SignInAttemptRow, UserRow
from wakefield.store.tables.sites import SiteRow, TurbineTypeRow

_NAME = re.compile(r"\w[\w.@+-]{0,99}")


def spelled(name: str) -> str:
    """A name as it is stored. Letter case and the spaces around it do not matter."""
    return unicodedata.normalize("NFKC", name).strip().lower()


def all_users() -> Select[UserRow]:
    return select(UserRow).order_by(UserRow.name)


def user_named(session: Session, name: str) -> UserRow | None:
    name = spelled(name)
    return session.scalar(select(UserRow).where(UserRow.name == name)) if _NAME.fullmatch(name) else None


def require_user(session: Session, name: str) -> UserRow:
    if (user := user_named(session, name)) is None:
        raise InputError(f"There is no user {name!r:.110}. Check the spelling, or ask an administrator to add them.")
    return user


def find_user(session: Session, user_id: UUID) -> UserRow:
    if (user := session.get(UserRow, user_id)) is None:
        raise NotFoundError("There is no such user.")
    return user


def first_admin(session: Session) -> UserRow | None:
    return session.scalar(
        select(UserRow).filter_by(is_admin=True, disabled=False).order_by(UserRow.created_at).limit(1)
    )


def add_user(session: Session, name: str, password: str, *, is_admin: bool = False) -> UserRow:
    """A new user. The first one is an administrator in any case."""
    name = spelled(name)
    if not _NAME.fullmatch(name):
        raise InputError("A user's name has up to 100 letters, digits and . _ @ + -, as an e-mail address does.")
    user = UserRow(name=name, password_hash=hash_password(password), is_admin=is_admin or not first_admin(session))
    session.add(user)
    try:
        session.flush()
    except IntegrityError:
        raise InputError(f"There is a user '{name}' already. Choose another name.") from None
    adopt_ownerless(session)
    return user


def adopt_ownerless(session: Session) -> None:
    """Give what was made without accounts to the first administrator, if there is one."""
    if admin := first_admin(session):
        for table in (SiteRow, TurbineTypeRow):
            session.execute(update(table).where(table.owner_id.is_(None)).values(owner_id=admin.id))


def update_user(
    session: Session,
    user: UserRow,
    *,
    password: str | None = None,
    is_admin: bool | None = None,
    disabled: bool | None = None,
) -> None:
    """Change what is given. Resetting the password, or disabling, ends the user's sessions and tokens.

    A user whose password was reset may try it at once, however many attempts have failed.
    """
    password_hash = None if password is None else hash_password(password)
    # Locks the administrators, so that the last two cannot step down at the same time.
    session.execute(update(UserRow).filter_by(is_admin=True).values(is_admin=True))
    user.password_hash = password_hash or user.password_hash
    user.is_admin = user.is_admin if is_admin is None else is_admin
    user.disabled = user.disabled if disabled is None else disabled
    if first_admin(session) is None:
        raise InputError(f"'{user.name}' is the last administrator. Make someone else one first.")
    if password_hash or disabled:
        session.execute(delete(CredentialRow).where(CredentialRow.user_id == user.id))
    if password_hash:
        session.execute(delete(SignInAttemptRow).filter_by(name_hash=digest(user.name)))
