"""What the residents' page sends and gets. A public link and a planner's preview share it, and so are alike."""

from typing import Annotated

from fastapi import Response
from pydantic import BaseModel, Field

from wakefield.publishing.proposal import Proposal
from wakefield.publishing.snapshot import SpotAnswer
from wakefield.settings import Settings
from wakefield.siting.geojson import MEDIA_TYPE
from wakefield.store.publications import snapshot_of
from wakefield.store.tables.publications import PublicationRow
from wakefield.study.values import NUMERIC, Value

UNKEPT = {"Cache-Control": "no-store", "X-Robots-Tag": "noindex"}
"""No cache or search engine may keep what can be withdrawn."""


class PublicPage(BaseModel):
    proposal: Proposal
    tile_url: str | None
    tile_credit: str


class SpotQuestion(Value):
    """Sent in a body, since addresses end up in the logs of proxies."""

    longitude: Annotated[float, Field(ge=-180, le=180), NUMERIC]
    latitude: Annotated[float, Field(ge=-90, le=90), NUMERIC]
    alternative: Annotated[int, Field(ge=0, le=100, description="Its place in the proposal, from 0."), NUMERIC] = 0


def present_page(row: PublicationRow, settings: Settings) -> PublicPage:
    proposal = snapshot_of(row).proposal
    return PublicPage(proposal=proposal, tile_url=settings.tile_url or None, tile_credit=settings.tile_credit)


def present_map(row: PublicationRow) -> Response:
    return Response(row.base_map, media_type=MEDIA_TYPE, headers=UNKEPT)


def present_answer(row: PublicationRow, question: SpotQuestion) -> SpotAnswer:
    return snapshot_of(row).answer(question.alternative, question.longitude, question.latitude)
