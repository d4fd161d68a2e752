"""Snapshots for residents: drafted, published under a secret link, and withdrawn."""

import json
import secrets
from collections.abc import Sequence
from datetime import timedelta
from functools import lru_cache
from uuid import UUID

from sqlalchemy import Select, delete, func, select
from sqlalchemy.orm import Session

from wakefield.publishing.freeze import freeze
from wakefield.publishing.public_map import public_map
from wakefield.publishing.snapshot import Snapshot
from wakefield.store.errors import NotFoundError, TooManyError
from wakefield.store.layouts import find_layout, study_of
from wakefield.store.tables.base import now
from wakefield.store.tables.publications import PublicationRow
from wakefield.store.tables.sites import SiteRow

MAX_PUBLICATIONS = 100
_TOKEN_BYTES = 16
_DRAFTS_LAST = timedelta(days=1)


def publications_of(site: SiteRow) -> Select[PublicationRow]:
    """The newest comes first."""
    query = select(PublicationRow).where(PublicationRow.site_id == site.id)
    return query.order_by(PublicationRow.created_at.desc(), PublicationRow.id)


def add_draft(
    session: Session, site: SiteRow, title: str, description: str, layouts: Sequence[tuple[UUID, str | None]]
) -> PublicationRow:
    """Freeze some of the site's layouts, each given by its id and perhaps a name for the public."""
    found = [(name, find_layout(session, site, layout_id)) for layout_id, name in layouts]
    studies = [(name or layout.name, study_of(session, site, layout)) for name, layout in found]
    row = PublicationRow(
        site_id=site.id,
        token=secrets.token_hex(_TOKEN_BYTES),
        title=title,
        alternatives=[name for name, _ in studies],
        snapshot=freeze(title, description, studies, now().date()).model_dump_json(),
        base_map=json.dumps(public_map(studies[0][1]), separators=(",", ":")),
    )
    # Nothing is written before this point, so that no lock is held while the snapshot is computed.
    its_own = PublicationRow.site_id == site.id
    is_stale = PublicationRow.published_at.is_(None) & (PublicationRow.created_at < now() - _DRAFTS_LAST)
    session.execute(delete(PublicationRow).where(its_own, is_stale))
    if session.scalars(select(func.count()).where(its_own)).one() >= MAX_PUBLICATIONS:
        raise TooManyError(f"A site may have {MAX_PUBLICATIONS} publications. Withdraw one first.")
    session.add(row)
    session.flush()
    return row


def find_publication(session: Session, site: SiteRow, publication_id: UUID) -> PublicationRow:
    row = session.scalar(publications_of(site).where(PublicationRow.id == publication_id))
    if row is None:
        raise NotFoundError("This site has no such publication. It may have been withdrawn.")
    return row


def publish(row: PublicationRow) -> None:
    row.published_at = row.published_at or now()


def open_link(session: Session, token: str) -> PublicationRow:
    """What a token shows. A draft, a withdrawn link and that of a deleted site all look as if they never were."""
    is_live = PublicationRow.published_at.is_not(None) & SiteRow.deleted_at.is_(None)
    query = select(PublicationRow).join(SiteRow).where(PublicationRow.token == token, is_live)
    row = session.scalar(query) if token.isascii() and token.isalnum() else None
    if row is None:
        raise NotFoundError("There is nothing under this link. It may have been withdrawn.")
    return row


@lru_cache(maxsize=16)
def _slot(publication_id: UUID) -> list[Snapshot]:
    return []


def snapshot_of(row: PublicationRow) -> Snapshot:
    """Read once and then kept in memory, since it never changes."""
    if not (slot := _slot(row.id)):
        slot.append(Snapshot.model_validate_json(row.snapshot))
    return slot[0]
