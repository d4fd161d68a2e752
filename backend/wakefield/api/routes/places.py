"""Finding a place by its name."""

from typing import Annotated

from fastapi import APIRouter, Query

from wakefield.api.dependencies import AppSettings
from wakefield.api.wire import Page, Paging
from wakefield.sources.nominatim import Place, find_places

router = APIRouter(tags=["Places"])


@router.get("/places")
def list_places(
    search: Annotated[str, Query(min_length=2, max_length=200, description="A name or an address.")],
    settings: AppSettings,
    paging: Paging,
) -> Page[Place]:
    """The best few matches from Nominatim, © OpenStreetMap contributors. Refused where that service is off."""
    return paging.of_list(find_places(" ".join(search.split()), settings.nominatim_url))
