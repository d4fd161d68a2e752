"""Why the store turns down a request that is well formed."""

GONE = "This was deleted just now."


class RefusedError(Exception):
    """The message says what stands in the way, and the way out."""


class NotSignedInError(RefusedError):
    """Credentials are missing or wrong."""


class ForbiddenError(RefusedError):
    """The caller may know of the thing, but not do this with it."""


class NotFoundError(RefusedError):
    """The thing does not exist, or the caller may not know of it."""


class ConflictError(RefusedError):
    """The thing is no longer as the caller saw it."""


class TooManyError(RefusedError):
    """The caller has reached a cap, and may try again later."""
