"""Signing in and out, and one's own password and API tokens."""

from datetime import datetime
from typing import Annotated
from uuid import UUID

from fastapi import APIRouter, Depends, Request, Response
from pydantic import BaseModel, Field

from wakefield.api.dependencies import AppSettings, CurrentCaller, CurrentUser, Db, require_accounts
from wakefield.api.identity import set_session_cookie
from wakefield.api.rate_limit import client_of
from wakefield.api.wire import Page, Paging, Password, Read
from wakefield.store import credentials
from wakefield.store.errors import NotSignedInError
from wakefield.store.sign_in import change_password, check_password
from wakefield.study.values import NUMERIC, Name, Value

public_router = APIRouter(tags=["Account"])
router = APIRouter(tags=["Account"], dependencies=[Depends(require_accounts)])


class Me(Read):
    id: UUID
    name: str
    is_admin: bool


class SessionRead(BaseModel):
    accounts: bool = Field(description="Whether this server asks anyone to sign in.")
    user: Me | None


class SignIn(Value):
    name: Name
    password: Password


class PasswordChange(Value):
    current_password: Password
    password: Password


class TokenCreate(Value):
    name: Name = Field(description="What it is for.")
    days: Annotated[float, Field(gt=0, le=3650), NUMERIC] | None = Field(
        default=None, description="How long it lasts. By default until it is revoked."
    )


class TokenRead(Read):
    id: UUID
    name: str
    created_at: datetime
    used_at: datetime | None
    expires_at: datetime | None


class NewToken(TokenRead):
    token: str = Field(description="The secret. It is shown only this once.")


@public_router.get("/session")
async def get_session(request: Request, settings: AppSettings) -> SessionRead:
    """Who is signed in, if anyone."""
    return SessionRead(accounts=settings.accounts, user=request.state.caller if settings.accounts else None)


@public_router.post("/session")
def sign_in(given: SignIn, request: Request, response: Response, session: Db, settings: AppSettings) -> SessionRead:
    """Start a browser's session. Requests that change anything must then carry `X-Requested-With: wakefield`."""
    require_accounts(settings)
    user = check_password(session, given.name, given.password, client_of(request))
    if user is None:
        raise NotSignedInError("The name or the password is wrong.")
    _, secret = credentials.issue(session, user, "session", "", settings.session_days)
    set_session_cookie(request, response, secret, settings.session_days)
    return SessionRead(accounts=True, user=Me.model_validate(user))


@router.delete("/session", status_code=204)
def sign_out(caller: CurrentCaller, user: CurrentUser, request: Request, response: Response, session: Db) -> None:
    if caller.session_id:
        credentials.revoke(session, user, caller.session_id)
    set_session_cookie(request, response, "", 0)


@router.put("/password", status_code=204)
def update_password(change: PasswordChange, caller: CurrentCaller, request: Request, session: Db) -> None:
    """Change your own password. This ends your other sessions; your tokens stay."""
    change_password(session, caller, change.current_password, change.password, client_of(request))


@router.get("/tokens")
def list_tokens(user: CurrentUser, session: Db, paging: Paging) -> Page[TokenRead]:
    return paging.of_query(session, credentials.tokens_of(user))


@router.post("/tokens", status_code=201)
def create_token(wanted: TokenCreate, caller: CurrentCaller, session: Db) -> NewToken:
    """A token that acts as you. Making one takes a session, so that a leaked token cannot outlive its revocation."""
    row, secret = credentials.issue_token(session, caller, wanted.name, wanted.days)
    return NewToken(token=secret, **dict(TokenRead.model_validate(row)))


@router.delete("/tokens/{token_id}", status_code=204)
def revoke_token(token_id: UUID, user: CurrentUser, session: Db) -> None:
    credentials.revoke(session, user, token_id)
