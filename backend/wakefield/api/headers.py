"""Headers that tell a browser what our pages may do, and who may keep our answers."""

import re

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from wakefield.settings import Settings

_OVER_HTTPS = {"Strict-Transport-Security": "max-age=31536000", "Cross-Origin-Opener-Policy": "same-origin"}
_ADDRESS = re.compile(r"(?P<scheme>https?:)?//(?:[^/?#]*@)?(?P<host>[^/?#]+)", re.IGNORECASE)
_HOST_SOURCE = re.compile(r"(\*\.)?[a-z0-9.-]+(:\d+)?", re.IGNORECASE)


class SecurityHeaders:
    """Middleware that adds each header that a route has not set itself."""

    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self._app = app
        self._always = {
            "Content-Security-Policy": _content_security_policy(settings.tile_url),
            "X-Content-Type-Options": "nosniff",
            # The path of a resident's page is its secret. Tile servers ask for the origin.
            "Referrer-Policy": "strict-origin",
            "Permissions-Policy": "camera=(), microphone=(), geolocation=(self)",
            "Cache-Control": "no-store",
        }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in (self._always | (_OVER_HTTPS if scope["scheme"] == "https" else {})).items():
                    headers.setdefault(name, value)
            await send(message)

        await self._app(scope, receive, with_headers)


def _content_security_policy(tile_url: str) -> str:
    """Scripts come only from our own files. A report holds its styles, pictures and fonts within itself."""
    sources = {
        "default-src": "'self'",
        "style-src": "'self' 'unsafe-inline'",
        "img-src": f"'self' data: blob: {_tile_source(tile_url)}".strip(),
        "font-src": "'self' data:",
        "object-src": "'none'",
        "base-uri": "'none'",
        "form-action": "'self'",
        "frame-ancestors": "'self'",
    }
    return "; ".join(f"{directive} {allowed}" for directive, allowed in sources.items())


def _tile_source(tile_url: str) -> str:
    """The host of a tile template, with a wildcard for `{s}`. For a host that a policy cannot name, its scheme."""
    if (address := _ADDRESS.match(tile_url.strip())) is None:
        return ""
    scheme, host = address["scheme"], re.sub(r"^.*\}[^.]*", "*", address["host"])
    if not _HOST_SOURCE.fullmatch(host):
        return scheme or "http:"
    return f"{scheme}//{host}" if scheme else host
