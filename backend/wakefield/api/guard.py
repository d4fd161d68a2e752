"""What is settled before a request's body is read: its Host and Origin, who sends it how often, and its size."""

import math
from ipaddress import ip_address
from urllib.parse import urlsplit

from fastapi import Request
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from wakefield.api import PREFIX, RESIDENTS_PREFIX
from wakefield.api.errors import response_to
from wakefield.api.identity import identify
from wakefield.api.rate_limit import RateLimit, client_of
from wakefield.formats.archives import MAX_FILE_MB
from wakefield.formats.files import MEGABYTE
from wakefield.formats.study_file import MAX_STUDY_MB
from wakefield.settings import Settings
from wakefield.store.access import Caller
from wakefield.store.database import OUTAGES
from wakefield.store.errors import ForbiddenError, RefusedError

_MAX_UPLOAD_MB = MAX_FILE_MB + 1
_MAX_ANONYMOUS_MB = 1
_PROBES = (f"{PREFIX}/health", f"{PREFIX}/ready")


def is_loopback(host: str) -> bool:
    """Whether a name or address means this machine, whatever any name server says."""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


class Guard:
    """Middleware that refuses foreign, frequent and oversized requests, and leaves the caller in `request.state`."""

    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self._app, self._settings = app, settings
        per_minute = settings.public_requests_per_minute
        self._rate_limit = RateLimit(per_minute) if per_minute else None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            request = Request(scope)
            try:
                _require_own_origin(request, self._settings)
                request.state.caller = await self._admit(request) if scope["path"].startswith(PREFIX) else None
                receive = _limited(request, receive)
            except (RefusedError, HTTPException, *OUTAGES) as error:
                return await response_to(error)(scope, receive, send)
        return await self._app(scope, receive, send)

    async def _admit(self, request: Request) -> Caller | None:
        """The caller. Residents' routes never look at one, and probes must answer whatever else goes on."""
        path = request.scope["path"]
        if path in _PROBES:
            return None
        caller = None if path.startswith(RESIDENTS_PREFIX) else await identify(request)
        if caller is None and self._rate_limit and (wait_s := self._rate_limit.wait_s(client_of(request))):
            message = "There were too many requests from your address. Try again in a moment."
            raise HTTPException(429, message, {"Retry-After": str(math.ceil(wait_s))})
        return caller


def _require_own_origin(request: Request, settings: Settings) -> None:
    """Without this, any web page could reach a server on loopback, directly or by rebinding its own name."""
    host, origin = request.headers.get("host", "").lower(), request.headers.get("origin", "").lower()
    name = _host_name(f"//{host}")
    if not settings.accounts and not is_loopback(name):
        raise ForbiddenError("Without accounts, Wakefield answers only at localhost. Start it with --accounts.")
    if settings.allowed_hosts and name not in settings.allowed_hosts and not is_loopback(name):
        raise ForbiddenError("This server does not go by that name. Add it to WAKEFIELD_ALLOWED_HOSTS.")
    is_public_name = settings.accounts and _host_name(origin) in settings.allowed_hosts
    if origin and origin.partition("://")[2] != host and not is_public_name:
        raise ForbiddenError("Requests from the pages of other sites are refused.")


def _host_name(address: str) -> str:
    try:
        return urlsplit(address).hostname or ""
    except ValueError:
        return ""


def _limited(request: Request, receive: Receive) -> Receive:
    """Refuse a body that is announced as too large at once, and any other as soon as it proves to be."""
    is_upload = request.headers.get("content-type", "").startswith("multipart/form-data")
    limit_mb = _MAX_UPLOAD_MB if is_upload else MAX_STUDY_MB
    if request.state.caller is None:
        limit_mb = _MAX_ANONYMOUS_MB
    refusal = HTTPException(413, f"The request is larger than the limit of {limit_mb} MB.")
    if request.state.caller is None and not request.scope["path"].startswith(RESIDENTS_PREFIX):
        refusal = HTTPException(401, "Sign in to send a request of this size.")
    announced = request.headers.get("content-length", "")
    if announced.isdecimal() and float(announced) > limit_mb * MEGABYTE:
        raise refusal
    received = 0

    async def counting() -> Message:
        nonlocal received
        message = await receive()
        received += len(message.get("body", b""))
        if received > limit_mb * MEGABYTE:
            raise refusal
        return message

    return counting
