"""Checking a name and password, with limits on guessing that hold across servers and restarts."""

from datetime import timedelta

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from wakefield.errors import InputError
from wakefield.store.access import Caller
from wakefield.store.credentials import digest, end_other_sessions
from wakefield.store.database import lock
from wakefield.store.errors import TooManyError
from wakefield.store.passwords import hash_password, matches
from wakefield.store.tables.accounts import SignInAttemptRow, UserRow
from wakefield.store.tables.base import now
from wakefield.store.users import spelled, user_named

_WINDOW_MINUTES = 15
# One address alone cannot use up the limit for a name, and so cannot lock its owner out.
_MOST_FAILURES = {("name_hash", "address_hash"): 5, ("address_hash",): 30, ("name_hash",): 50}


def check_password(session: Session, name: str, password: str, address: str) -> UserRow | None:
    """The user with this name and password, unless disabled.

    This commits: the attempt is on record before the password is looked at, whatever becomes of the request.
    The user stays locked, so that a reset comes either before the check or after what the caller does with it.
    """
    keys = {"name_hash": digest(spelled(name)), "address_hash": digest(address)}
    _count_attempt(session, keys)
    user = user_named(session, name)
    checked = user.password_hash if user else None
    if not matches(password, checked) or user is None or user.disabled:
        return None
    session.execute(delete(SignInAttemptRow).filter_by(**keys))
    session.commit()
    lock(session, user)
    return user if user.password_hash == checked and not user.disabled else None


def change_password(session: Session, caller: Caller, current: str, new: str, address: str) -> None:
    """Change the caller's own password, and end their other sessions."""
    password_hash = hash_password(new)
    if (user := check_password(session, caller.name, current, address)) is None:
        raise InputError("The current password is wrong.")
    user.password_hash = password_hash
    end_other_sessions(session, user, caller.session_id)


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
