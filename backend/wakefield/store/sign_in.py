"""Checking a name and password, with limits on guessing that hold across servers and restarts."""

from datetime import timedelta

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from wakefield.store.credentials import digest
from wakefield.store.errors import TooManyError
from wakefield.store.passwords import matches
from wakefield.store.tables.accounts import SignInAttemptRow, UserRow
from wakefield.store.tables.base import now
from wakefield.store.users import spelled, user_named

_WINDOW_MINUTES = 15
# One address alone cannot use up the limit for a name, and so cannot lock its owner out.
_MOST_FAILURES = {("name_hash", "address_hash"): 5, ("address_hash",): 30, ("name_hash",): 50}


def check_password(session: Session, name: str, password: str, address: str) -> UserRow | None:
    """The user with this name and password, unless disabled.

    This commits: the attempt is on record before the password is looked at, whatever becomes of the request.
    """
    keys = {"name_hash": digest(spelled(name)), "address_hash": digest(address)}
    _count_attempt(session, keys)
    user = user_named(session, name)
    if not matches(password, user.password_hash if user else None) or user is None or user.disabled:
        return None
    session.execute(delete(SignInAttemptRow).filter_by(**keys))
    session.commit()
    return user


def forget_attempts(session: Session, user: UserRow) -> None:
    """Let a user whose password was reset try again at once."""
    session.execute(delete(SignInAttemptRow).filter_by(name_hash=digest(user.name)))


def _count_attempt(session: Session, keys: dict[str, str]) -> None:
    session.execute(
        delete(SignInAttemptRow).where(SignInAttemptRow.created_at < now() - timedelta(minutes=_WINDOW_MINUTES))
    )
    session.add(attempt := SignInAttemptRow(**keys))
    session.commit()
    for columns, most in _MOST_FAILURES.items():
        alike = select(func.count()).select_from(SignInAttemptRow).filter_by(**{name: keys[name] for name in columns})
        if (session.scalar(alike) or 0) > most:
            session.execute(delete(SignInAttemptRow).filter_by(id=attempt.id))
            session.commit()
            raise TooManyError(f"There were too many failed attempts. Try again in {_WINDOW_MINUTES} minutes.")
