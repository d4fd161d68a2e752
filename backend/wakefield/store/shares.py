"""The colleagues with whom a site is shared."""

from dataclasses import dataclass
from typing import cast
from uuid import UUID

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from wakefield.errors import InputError
from wakefield.store.access import Caller, Role, lock_site
from wakefield.store.errors import NotFoundError
from wakefield.store.tables.accounts import UserRow
from wakefield.store.tables.sites import ShareRow, SiteRow
from wakefield.store.users import require_user


@dataclass(frozen=True)
class Member:
    """Someone who may open a site."""

    user_id: UUID
    name: str
    role: Role


def members_of(session: Session, site: SiteRow) -> list[Member]:
    """The owner, then the others by name."""
    owner = site.owner_id and session.get_one(UserRow, site.owner_id)
    shared = select(UserRow, ShareRow.role).join(ShareRow).where(ShareRow.site_id == site.id).order_by(UserRow.name)
    others = [Member(user.id, user.name, cast(Role, role)) for user, role in session.execute(shared)]
    return [Member(owner.id, owner.name, "owner"), *others] if owner else others


def share_site(session: Session, caller: Caller, site: SiteRow, name: str, role: Role) -> Member:
    """Give a user a role, in place of any that they had. Whoever hands over the role of owner stays an editor."""
    user = require_user(session, name)
    lock_site(session, caller, site, "owner")
    if user.id == site.owner_id:
        raise InputError(f"'{user.name}' owns this site. To change that, make someone else its owner.")
    if user.disabled:
        raise InputError(f"The account of '{user.name}' is disabled. Ask an administrator to enable it.")
    session.execute(delete(ShareRow).filter_by(site_id=site.id, user_id=user.id))
    if role == "owner":
        session.add(ShareRow(site_id=site.id, user_id=site.owner_id, role="editor"))
        site.owner_id = user.id
    else:
        session.add(ShareRow(site_id=site.id, user_id=user.id, role=role))
    return Member(user.id, user.name, role)


def unshare_site(session: Session, site: SiteRow, user_id: UUID) -> None:
    if not session.scalar(delete(ShareRow).filter_by(site_id=site.id, user_id=user_id).returning(ShareRow.role)):
        raise NotFoundError("This site is not shared with that user.")
