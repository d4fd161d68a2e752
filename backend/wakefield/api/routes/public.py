"""What anyone with a link may ask. These routes only read, and only from a frozen snapshot."""

from typing import Annotated

from fastapi import APIRouter, Depends, Response

from wakefield.api.dependencies import AppSettings, Db
from wakefield.api.resident_shapes import UNKEPT, PublicPage, SpotQuestion, present_answer, present_map, present_page
from wakefield.api.wire import download_responses
from wakefield.publishing.snapshot import SpotAnswer
from wakefield.siting.geojson import MEDIA_TYPE
from wakefield.store.publications import open_link
from wakefield.store.tables.publications import PublicationRow

public_router = APIRouter(prefix="/public/{token}", tags=["Residents"])


def _published(token: str, session: Db, response: Response) -> PublicationRow:
    response.headers.update(UNKEPT)
    return open_link(session, token)


Published = Annotated[PublicationRow, Depends(_published)]


@public_router.get("")
def get_public_page(publication: Published, settings: AppSettings) -> PublicPage:
    return present_page(publication, settings)


@public_router.get("/map", response_class=Response, responses=download_responses(MEDIA_TYPE))
def get_public_map(publication: Published) -> Response:
    """Buildings, roads, forest and water, for when there are no map tiles."""
    return present_map(publication)


@public_router.post("/impact")
def ask_public_impact(publication: Published, question: SpotQuestion) -> SpotAnswer:
    """Noise, shadow and the view at a spot, which is neither stored nor logged."""
    return present_answer(publication, question)
