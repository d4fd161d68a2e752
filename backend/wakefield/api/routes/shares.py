"""Sharing a site with colleagues."""

from uuid import UUID

from fastapi import APIRouter, Depends

from wakefield.api.dependencies import CurrentCaller, Db, OwnedSite, ViewedSite, require_accounts
from wakefield.api.wire import Page, Paging
from wakefield.store import shares
from wakefield.store.access import Role, open_site
from wakefield.study.values import Name, Value

router = APIRouter(prefix="/sites/{site_id}/shares", tags=["Sharing"], dependencies=[Depends(require_accounts)])


class ShareCreate(Value):
    name: Name
    role: Role


@router.get("")
def list_shares(site: ViewedSite, session: Db, paging: Paging) -> Page[shares.Member]:
    """Everyone who may open the site, its owner first."""
    return paging.of_list(shares.members_of(session, site))


@router.post("")
def share_site(site: OwnedSite, share: ShareCreate, caller: CurrentCaller, session: Db) -> shares.Member:
    """Give a user a role, or change theirs. The role `owner` hands the site over, and leaves you an editor."""
    return shares.share_site(session, caller, site, share.name, share.role)


@router.delete("/{user_id}", status_code=204)
def unshare_site(site_id: UUID, user_id: UUID, caller: CurrentCaller, session: Db) -> None:
    """The owner may remove anyone else, and the others themselves."""
    site = open_site(session, caller, site_id, "viewer" if user_id == caller.id else "owner")
    shares.unshare_site(session, site, user_id)
