"""Who sends a request: the holder of an API token, or of a session cookie."""

from fastapi import Depends, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.security import APIKeyCookie, HTTPBearer

from wakefield.api import PREFIX
from wakefield.store.access import Caller
from wakefield.store.credentials import Kind, caller_with
from wakefield.store.database import Database

COOKIE = "wakefield_session"
_SECONDS_A_DAY = 86_400

SCHEMES = [
    Depends(HTTPBearer(scheme_name="token", description="An API token.", auto_error=False)),
    Depends(APIKeyCookie(name=COOKIE, scheme_name="session", description="A browser's session.", auto_error=False)),
]
"""These only describe the credentials in the schema."""


async def identify(request: Request) -> Caller | None:
    """None for a request without good credentials, on a server with accounts."""
    state = request.app.state
    if not state.settings.accounts:
        return Caller()
    if (presented := _presented(request)) is None:
        return None
    async with state.database_turns:
        return await run_in_threadpool(_look_up, state.database, *presented)


def _presented(request: Request) -> tuple[Kind, str] | None:
    scheme, _, token = request.headers.get("authorization", "").partition(" ")
    if scheme.lower() == "bearer":
        return "token", token.strip()
    # Another site's page can make a browser send its cookie, but cannot make it add a header.
    is_deliberate = request.method in ("GET", "HEAD") or request.headers.get("x-requested-with") == "wakefield"
    return ("session", request.cookies[COOKIE]) if is_deliberate and COOKIE in request.cookies else None


def _look_up(database: Database, kind: Kind, secret: str) -> Caller | None:
    with database.transaction() as session:
        return caller_with(session, kind, secret)


def set_session_cookie(request: Request, response: Response, secret: str, days: float) -> None:
    """A cookie that no script can read. With no days, it removes the one that is there."""
    is_https = request.url.scheme == "https" or request.headers.get("origin", "").startswith("https:")
    response.set_cookie(
        COOKIE,
        secret,
        max_age=round(days * _SECONDS_A_DAY),
        path=PREFIX,
        secure=is_https,
        httponly=True,
        samesite="lax",
    )
