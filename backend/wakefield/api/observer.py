"""Counting and logging requests, and answering those that end in a fault.

A request is known by the name of its route alone. Its address, headers, body and sender's IP address never reach a
log, since they may hold a credential, a link's secret or the spot where a resident lives.
"""

import logging
import time
import traceback
from typing import Any

from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from wakefield.api import PREFIX
from wakefield.api.errors import error_response
from wakefield.api.metrics import Metrics
from wakefield.settings import Settings

_CONFIDENTIAL_TAGS = {"Account", "Users", "Residents", "Publishing"}
_CLIENT_LEFT = 499

logger = logging.getLogger("wakefield.requests")


class Observer:
    """Middleware. No exception passes it, since the web server would log its message."""

    def __init__(self, app: ASGIApp, settings: Settings, metrics: Metrics) -> None:
        self._app, self._log_requests, self._metrics = app, settings.log_requests, metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        started, status = time.perf_counter(), _CLIENT_LEFT

        async def noting_status(message: Message) -> None:
            nonlocal status
            status = message.get("status", status)
            await send(message)

        try:
            await self._app(scope, receive, noting_status)
        except ClientDisconnect:
            pass
        except Exception as error:
            logger.error("A request failed", extra={"fields": _about(scope) | {"traceback": _traceback(scope, error)}})
            if status == _CLIENT_LEFT:
                await error_response(500)(scope, receive, noting_status)
        about, seconds = _about(scope), time.perf_counter() - started
        self._metrics.count_request(about["operation"], status, seconds)
        if self._log_requests:
            logger.info("Request", extra={"fields": about | {"status": status, "ms": round(1000 * seconds, 1)}})
        return None


def _about(scope: Scope) -> dict[str, Any]:
    unrouted = "none" if scope["path"].startswith(PREFIX) else "frontend"
    caller = scope.get("state", {}).get("caller")
    user = {"user": caller.name} if caller and caller.name else {}
    return {"operation": getattr(scope.get("route"), "name", unrouted), **user}


def _traceback(scope: Scope, error: Exception) -> str:
    """An exception's message may quote what was sent, so where that is confidential only its type is given."""
    if "route" in scope and _CONFIDENTIAL_TAGS.isdisjoint(scope["route"].tags):
        return "".join(traceback.format_exception(error))
    return "".join(traceback.format_tb(error.__traceback__)) + type(error).__name__
