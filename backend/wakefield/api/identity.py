"""Who sends a request."""

from fastapi import Request

from wakefield.store.access import Caller


async def identify(request: Request) -> Caller | None:
    return None if request.app.state.settings.accounts else Caller()
