"""Users, as an administrator manages them. That role gives no access to anyone's sites."""

from datetime import datetime
from uuid import UUID

from fastapi import APIRouter, Depends

from wakefield.api.dependencies import CurrentUser, Db
from wakefield.api.wire import Page, Paging, Password, Read
from wakefield.store import users
from wakefield.store.errors import ForbiddenError
from wakefield.study.values import Name, Value


async def _require_admin(user: CurrentUser) -> None:
    if not user.is_admin:
        raise ForbiddenError("Only an administrator may manage users.")


router = APIRouter(prefix="/users", tags=["Users"], dependencies=[Depends(_require_admin)])


class UserRead(Read):
    id: UUID
    name: str
    is_admin: bool
    disabled: bool
    created_at: datetime


class UserCreate(Value):
    name: Name
    password: Password
    is_admin: bool = False


class UserUpdate(Value):
    """What is left out stays. A new password, or disabling, ends the user's sessions and tokens."""

    password: Password | None = None
    is_admin: bool | None = None
    disabled: bool | None = None


@router.get("")
def list_users(session: Db, paging: Paging) -> Page[UserRead]:
    return paging.of_query(session, users.all_users())


@router.post("", status_code=201)
def create_user(new: UserCreate, session: Db) -> UserRead:
    return UserRead.model_validate(users.add_user(session, new.name, new.password, is_admin=new.is_admin))


@router.patch("/{user_id}")
def update_user(user_id: UUID, edit: UserUpdate, session: Db) -> UserRead:
    user = users.find_user(session, user_id)
    users.update_user(session, user, password=edit.password, is_admin=edit.is_admin, disabled=edit.disabled)
    return UserRead.model_validate(user)
