"""Sites: a study and its layouts."""

import json
from datetime import datetime
from typing import Annotated, Any, Literal
from uuid import UUID

from fastapi import APIRouter, Body, Query, Response, UploadFile

from wakefield.api.dependencies import CurrentCaller, Db, EditedSite, OwnedSite, RestorableSite, SiteStudy, ViewedSite
from wakefield.api.errors import NO_JSON_OBJECT
from wakefield.api.site_shapes import SiteRead, SiteUpdate, present_site
from wakefield.api.wire import Page, Paging, VersionQuery, described_as, download, download_responses, read_upload
from wakefield.energy.rose import Rose, rose_of
from wakefield.errors import InputError, naming
from wakefield.formats.code_pages import decode_beyond_doubt
from wakefield.formats.documents import dump_yaml, parse_document
from wakefield.formats.study_file import MAX_STUDY_MB, parse_study
from wakefield.jobs.lifecycle import cancel_runs_of
from wakefield.store import sites
from wakefield.store.access import Role, role_of, sites_of
from wakefield.store.cards import Card, cards_of
from wakefield.store.layouts import find_layout, study_of
from wakefield.study import Study

router = APIRouter(prefix="/sites", tags=["Sites"])

StudyDocument = Annotated[Any, described_as(Study), Body()]


class SiteCard(Card):
    """A site in a list."""

    id: UUID
    name: str
    role: Role
    updated_at: datetime
    deleted_at: datetime | None


@router.get("")
def list_sites(
    caller: CurrentCaller,
    session: Db,
    paging: Paging,
    deleted: Annotated[bool, Query(description="List the deleted sites instead.")] = False,
) -> Page[SiteCard]:
    """Your sites and those shared with you, the last changed first."""
    rows, total = paging.rows(session, sites_of(caller, deleted=deleted))
    cards = [
        SiteCard(
            id=site.id,
            name=site.name,
            role=role_of(session, caller, site) or "viewer",
            updated_at=site.updated_at,
            deleted_at=site.deleted_at,
            **dict(card),
        )
        for site, card in zip(rows, cards_of(session, rows), strict=True)
    ]
    return paging.page(cards, total)


@router.post("", status_code=201)
def create_site(document: StudyDocument, caller: CurrentCaller, session: Db) -> SiteRead:
    """Make a site from a study document. Its `layout` becomes the first layout. `{file: ...}` is refused."""
    if isinstance(document, bytes):
        raise InputError(f"{NO_JSON_OBJECT} Upload a YAML file to /sites/import.")
    return present_site(session, caller, sites.create_site(session, caller, parse_study(document)))


@router.post("/import", status_code=201)
def import_site(file: UploadFile, caller: CurrentCaller, session: Db) -> SiteRead:
    """Make a site from a study file, YAML or JSON."""
    upload = read_upload(file, MAX_STUDY_MB)
    with naming(upload.name):
        study = parse_study(parse_document(decode_beyond_doubt(upload.content)))
    return present_site(session, caller, sites.create_site(session, caller, study))


@router.get("/{site_id:uuid}")
def get_site(site: ViewedSite, caller: CurrentCaller, session: Db) -> SiteRead:
    return present_site(session, caller, site)


@router.patch("/{site_id:uuid}")
def update_site(site: EditedSite, edit: SiteUpdate, caller: CurrentCaller, session: Db) -> SiteRead:
    """Change parts of the study. Every layout must stay valid."""
    sites.update_site(session, site, edit.version, edit.changes(), edit.retype)
    return present_site(session, caller, site)


@router.delete("/{site_id:uuid}", status_code=204)
def delete_site(site: OwnedSite, session: Db, version: VersionQuery = None) -> None:
    """Delete a site and stop its runs. It can be restored."""
    sites.delete_site(session, site, version)
    cancel_runs_of(session, site)


@router.post("/{site_id}/restore")
def restore_site(site: RestorableSite, caller: CurrentCaller, session: Db) -> SiteRead:
    """Bring back a deleted site, with its layouts, runs and shares."""
    sites.restore_site(session, site)
    return present_site(session, caller, site)


@router.post("/{site_id}/copy", status_code=201)
def copy_site(site: ViewedSite, caller: CurrentCaller, session: Db) -> SiteRead:
    """Make a site of your own with the same study and layouts."""
    return present_site(session, caller, sites.copy_site(session, caller, site))


@router.get(
    "/{site_id}/study", response_class=Response, responses=download_responses("application/yaml", "application/json")
)
def export_study(
    site: ViewedSite,
    session: Db,
    layout_id: Annotated[UUID | None, Query(description="By default the layout that was changed last.")] = None,
    format: Literal["yaml", "json"] = "yaml",
) -> Response:
    """The whole site, with one of its layouts, as a study file that needs no other file."""
    document = study_of(session, site, find_layout(session, site, layout_id)).document()
    text = dump_yaml(document) if format == "yaml" else json.dumps(document, ensure_ascii=False)
    return download(text, f"{site.name}.{format}", f"application/{format}")


@router.get("/{site_id}/rose")
def get_rose(study: SiteStudy) -> Rose:
    """The site's wind as a rose and a histogram."""
    return rose_of(study.wind)
