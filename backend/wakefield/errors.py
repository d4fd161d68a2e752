"""The errors that Wakefield raises on purpose."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


class InputError(ValueError):
    """Input that cannot be used. The message names the thing, the cause and, where there is one, the way out.

    The command line ends with status 2 on it, and the API answers 422.
    """


@contextmanager
def naming(where: Path | str) -> Iterator[None]:
    """Put the name of a file or place before the message of any `InputError` raised inside."""
    try:
        yield
    except InputError as error:
        error.args = (f"{where}: {error.args[0]}",)
        raise
