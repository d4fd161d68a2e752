"""Publishing for residents: a draft is frozen, previewed, and then published exactly as it is."""

from datetime import datetime
from typing import Annotated
from uuid import UUID

from fastapi import APIRouter, Depends, Query, Request, Response
from pydantic import BaseModel, Field

from wakefield.api.dependencies import AppSettings, Db, EditedSite, ViewedSite
from wakefield.api.resident_shapes import PublicPage, SpotQuestion, present_answer, present_map, present_page
from wakefield.api.wire import Page, Paging, download, download_responses
from wakefield.errors import InputError
from wakefield.publishing.links import page_path, qr_code
from wakefield.publishing.snapshot import SpotAnswer
from wakefield.siting.geojson import MEDIA_TYPE
from wakefield.store import publications
from wakefield.store.tables.publications import PublicationRow
from wakefield.study.values import Name, Text, Value

router = APIRouter(prefix="/sites/{site_id}/publications", tags=["Publishing"])

_SVG = "image/svg+xml"
Origin = Annotated[
    str | None,
    Query(
        pattern=r"^https?://[A-Za-z0-9.:\[\]_-]{1,260}$",
        description="Under which residents reach this server. By default that of the request.",
    ),
]


class PublishedLayout(Value):
    layout_id: UUID
    name: Name | None = Field(default=None, description="What residents see. By default the layout's own name.")


class PublicationCreate(Value):
    title: Name
    description: Text = Field(default="", description="Plain text.")
    layouts: tuple[PublishedLayout, ...] = Field(min_length=1, max_length=5)


class PublicationRead(BaseModel):
    id: UUID
    title: str
    alternatives: list[str]
    created_at: datetime
    published_at: datetime | None
    path: str | None = Field(description="The residents' page on this server. A draft has none.")


def _read(row: PublicationRow) -> PublicationRead:
    fields = {name: getattr(row, name) for name in PublicationRead.model_fields.keys() - {"path"}}
    return PublicationRead(**fields, path=page_path(row.token) if row.published_at else None)


def _publication(site: ViewedSite, publication_id: UUID, session: Db) -> PublicationRow:
    return publications.find_publication(session, site, publication_id)


Viewed = Annotated[PublicationRow, Depends(_publication)]


@router.get("")
def list_publications(site: ViewedSite, session: Db, paging: Paging) -> Page[PublicationRead]:
    """Drafts too. The newest comes first."""
    rows, total = paging.rows(session, publications.publications_of(site))
    return paging.page([_read(row) for row in rows], total)


@router.post("", status_code=201)
def create_publication(site: EditedSite, draft: PublicationCreate, session: Db) -> PublicationRead:
    """Freeze layouts as a draft. One that is not published within a day may be removed."""
    layouts = [(layout.layout_id, layout.name) for layout in draft.layouts]
    return _read(publications.add_draft(session, site, draft.title, draft.description, layouts))


@router.post("/{publication_id}/publish")
def publish_publication(site: EditedSite, publication: Viewed) -> PublicationRead:
    """Open a draft to anyone who has its link."""
    publications.publish(publication)
    return _read(publication)


@router.delete("/{publication_id}", status_code=204)
def withdraw_publication(site: EditedSite, publication: Viewed, session: Db) -> None:
    """Remove a snapshot for good. Its link and QR code stop working at once."""
    session.delete(publication)


@router.get("/{publication_id}/qr-code", response_class=Response, responses=download_responses(_SVG))
def get_qr_code(publication: Viewed, request: Request, origin: Origin = None) -> Response:
    """The link, for a notice board."""
    if publication.published_at is None:
        raise InputError("A draft has no link. Publish it first.")
    link = (origin or f"{request.url.scheme}://{request.url.netloc}") + page_path(publication.token)
    return download(qr_code(link), f"{publication.title} QR code.svg", _SVG)


@router.get("/{publication_id}/preview")
def preview_page(publication: Viewed, settings: AppSettings) -> PublicPage:
    """What `/public/{token}` gives, or will give."""
    return present_page(publication, settings)


@router.get("/{publication_id}/preview/map", response_class=Response, responses=download_responses(MEDIA_TYPE))
def preview_map(publication: Viewed) -> Response:
    return present_map(publication)


@router.post("/{publication_id}/preview/impact")
def preview_impact(publication: Viewed, question: SpotQuestion) -> SpotAnswer:
    return present_answer(publication, question)
