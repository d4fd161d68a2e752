"""Passwords, hashed with Argon2id."""

import unicodedata
from functools import cache
from threading import BoundedSemaphore

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from wakefield.errors import InputError

MIN_LENGTH = 10
MAX_LENGTH = 200

_hasher = PasswordHasher()
# Each hash takes 64 MB, on purpose.
_turns = BoundedSemaphore(2)


def hash_password(password: str) -> str:
    """The hash to store for a new password."""
    if not MIN_LENGTH <= len(password) <= MAX_LENGTH:
        raise InputError(f"A password needs {MIN_LENGTH} to {MAX_LENGTH} characters. A few words make a good one.")
    with _turns:
        return _hasher.hash(_spelled(password))


def matches(password: str, stored: str | None) -> bool:
    """Whether the password is the stored one. It takes as long without one, so time tells nothing about who exists."""
    with _turns:
        try:
            return _hasher.verify(stored or _decoy(), _spelled(password)) and stored is not None
        except VerificationError:
            return False


def _spelled(password: str) -> bytes:
    """Keyboards differ in how they encode a letter such as ü."""
    return unicodedata.normalize("NFKC", password).encode(errors="surrogatepass")


@cache
def _decoy() -> str:
    return _hasher.hash("")
