"""What routes ask for by annotation. Whoever takes a site or its study through these has had access checked."""

from collections.abc import AsyncIterator
from contextlib import nullcontext
from typing import Annotated, Any, cast
from uuid import UUID

import anyio
from fastapi import Depends, Request, params
from fastapi.concurrency import run_in_threadpool
from fastapi.dependencies.utils import get_flat_params
from sqlalchemy.orm import Session

from wakefield.api import RESIDENTS_PREFIX
from wakefield.errors import InputError
from wakefield.settings import Settings
from wakefield.store.access import Caller, Role, open_site
from wakefield.store.errors import ForbiddenError, NotSignedInError
from wakefield.store.layouts import find_layout, study_of
from wakefield.store.tables.accounts import UserRow
from wakefield.store.tables.sites import LayoutRow, SiteRow
from wakefield.study import Study
from wakefield.study.values import suggestion


async def _settings(request: Request) -> Settings:
    return cast(Settings, request.app.state.settings)


async def _session(request: Request) -> AsyncIterator[Session]:
    state, is_resident = request.app.state, request.scope["path"].startswith(RESIDENTS_PREFIX)
    # Requests wait here, and not in threads, which those that hold a connection need in order to finish.
    async with state.resident_turns if is_resident else nullcontext(), state.database_turns:
        session = state.database.session()
        try:
            yield session
            await run_in_threadpool(session.commit)
        finally:
            if session.in_transaction():
                with anyio.CancelScope(shield=True):
                    await run_in_threadpool(session.close)


async def require_caller(request: Request) -> Caller:
    if request.state.caller is None:
        raise NotSignedInError(
            "Sign in first. A program sends 'Authorization: Bearer TOKEN', or a session's cookie with "
            "'X-Requested-With: wakefield'."
        )
    return cast(Caller, request.state.caller)


async def require_known_query(request: Request) -> None:
    """FastAPI ignores an unknown parameter, so that a slip in `?costs=false` or `?version=` would pass unseen."""
    if not request.query_params:
        return
    fields = get_flat_params(request.scope["route"].dependant)
    known = [field.alias for field in fields if isinstance(field.field_info, params.Query)]
    for name in request.query_params:
        if name not in known:
            advice = suggestion(name, known) if known else "This route takes none."
            raise InputError(f"unknown query parameter {name!r:.60}. {advice}")


AppSettings = Annotated[Settings, Depends(_settings)]
Db = Annotated[Session, Depends(_session, scope="function")]
"""One transaction. It is committed before the answer is sent, and rolled back if the route raises."""
CurrentCaller = Annotated[Caller, Depends(require_caller)]


def require_accounts(settings: AppSettings) -> None:
    if not settings.accounts:
        raise ForbiddenError("This server has no accounts. Start it with --accounts.")


def _user(caller: CurrentCaller, settings: AppSettings, session: Db) -> UserRow:
    require_accounts(settings)
    return session.get_one(UserRow, caller.id)


CurrentUser = Annotated[UserRow, Depends(_user)]
"""For routes that make sense only with accounts."""


def _site_for(role: Role, *, deleted_too: bool = False) -> Any:
    def site(site_id: UUID, caller: CurrentCaller, session: Db) -> SiteRow:
        return open_site(session, caller, site_id, role, deleted_too=deleted_too)

    return Depends(site)


ViewedSite = Annotated[SiteRow, _site_for("viewer")]
EditedSite = Annotated[SiteRow, _site_for("editor")]
OwnedSite = Annotated[SiteRow, _site_for("owner")]
RestorableSite = Annotated[SiteRow, _site_for("owner", deleted_too=True)]


def _study(site: ViewedSite, session: Db) -> Study:
    return study_of(session, site)


def _layout(site: ViewedSite, layout_id: UUID, session: Db) -> LayoutRow:
    return find_layout(session, site, layout_id)


SiteStudy = Annotated[Study, Depends(_study)]
"""The study of `{site_id}`, from memory as a rule, without a layout."""
ViewedLayout = Annotated[LayoutRow, Depends(_layout)]


def _layout_study(site: ViewedSite, layout: ViewedLayout, session: Db) -> Study:
    return study_of(session, site, layout)


LayoutStudy = Annotated[Study, Depends(_layout_study)]
"""The study of `{site_id}` with the layout `{layout_id}`."""
