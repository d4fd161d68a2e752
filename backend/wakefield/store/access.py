"""Who may do what with a site. Every route that takes a site gets it from here."""

from dataclasses import dataclass
from typing import Literal, cast
from uuid import UUID

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from wakefield.store.database import lock
from wakefield.store.errors import ForbiddenError, NotFoundError
from wakefield.store.tables.sites import ShareRow, SiteRow

Role = Literal["viewer", "editor", "owner"]
_RANKS: tuple[Role, ...] = ("viewer", "editor", "owner")


@dataclass(frozen=True)
class Caller:
    """Who is asking. On a server without accounts there is no id, and the caller owns everything."""

    id: UUID | None = None
    name: str = ""
    is_admin: bool = False
    session_id: UUID | None = None
    """Set for a browser's session, and not for an API token."""


def role_of(session: Session, caller: Caller, site: SiteRow) -> Role | None:
    if caller.id in (None, site.owner_id):
        return "owner"
    share = session.get(ShareRow, (site.id, caller.id))
    return cast(Role, share.role) if share else None


def open_site(session: Session, caller: Caller, site_id: UUID, needs: Role, *, deleted_too: bool = False) -> SiteRow:
    """The site, if the caller has at least this role. To a stranger it looks like one that does not exist."""
    site = session.get(SiteRow, site_id)
    role = site and role_of(session, caller, site)
    if site is None or role is None or (site.deleted_at and role != "owner"):
        raise NotFoundError("There is no such site, or it is not shared with you.")
    if site.deleted_at and not deleted_too:
        raise NotFoundError("This site was deleted. Restore it to use it again.")
    if _RANKS.index(role) < _RANKS.index(needs):
        raise ForbiddenError(
            "Only the site's owner may do this."
            if needs == "owner"
            else "This site is shared with you to view. Ask its owner to let you edit, or work on a copy."
        )
    return site


def lock_site(session: Session, caller: Caller, site: SiteRow, needs: Role) -> None:
    """Lock a site, unless it was deleted or taken from the caller since they opened it."""
    lock(session, site)
    open_site(session, caller, site.id, needs)


def sites_of(caller: Caller, *, deleted: bool) -> Select[SiteRow]:
    """The sites that the caller may view, or else those that they may restore; the last changed comes first."""
    query = select(SiteRow).where(SiteRow.deleted_at.is_not(None) if deleted else SiteRow.deleted_at.is_(None))
    if caller.id is not None:
        owned = SiteRow.owner_id == caller.id
        shared = SiteRow.id.in_(select(ShareRow.site_id).where(ShareRow.user_id == caller.id))
        query = query.where(owned if deleted else owned | shared)
    return query.order_by(SiteRow.updated_at.desc(), SiteRow.id)
