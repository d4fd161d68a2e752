"""Places by name from a Nominatim server, within its usage policy: one request a second, named, and none twice."""

import json
import threading
import time
from functools import lru_cache
from importlib.metadata import version
from typing import Annotated

from pydantic import BaseModel, Field, TypeAdapter

from wakefield.errors import InputError

MOST_PLACES = 6
_TIMEOUT_S = 10
_PAUSE_S = 1.0
_MOST_WAITING = 4
_MAX_ANSWER_BYTES = 1_000_000

Degrees = Annotated[float, Field(ge=-180, le=180)]


class Place(BaseModel):
    """A place and the box round it, in WGS 84 degrees."""

    name: str
    description: str
    west: float
    south: float
    east: float
    north: float


class _Found(BaseModel):
    display_name: str
    boundingbox: tuple[Degrees, Degrees, Degrees, Degrees]


class _Pace:
    """Gives each request its turn."""

    def __init__(self) -> None:
        self._lock, self._next_s = threading.Lock(), 0.0

    def wait(self) -> None:
        with self._lock:
            now_s = time.monotonic()
            turn_s = max(now_s, self._next_s)
            if turn_s - now_s > _MOST_WAITING * _PAUSE_S:
                raise InputError("Too many places are being looked up at once. Try again in a few seconds.")
            self._next_s = turn_s + _PAUSE_S
        time.sleep(turn_s - now_s)


@lru_cache(maxsize=16)
def _pace_of(url: str) -> _Pace:
    return _Pace()


@lru_cache(maxsize=512)
def find_places(query: str, url: str) -> tuple[Place, ...]:
    """The best matches first."""
    if not url:
        raise InputError("This server has no place search. Move the map to the site instead.")
    _pace_of(url).wait()
    content = _fetch(query, url)
    try:
        found = TypeAdapter(list[_Found]).validate_python(json.loads(content))
    except (ValueError, RecursionError):
        raise InputError("The place search gave an answer that cannot be read. Try again later.") from None
    places = []
    for each in found[:MOST_PLACES]:
        south, north, west, east = each.boundingbox
        name, _, description = each.display_name.partition(", ")
        places.append(Place(name=name, description=description, west=west, south=south, east=east, north=north))
    return tuple(places)


def _fetch(query: str, url: str) -> bytes:
    import httpx

    parameters = {"q": query, "format": "jsonv2", "limit": str(MOST_PLACES)}
    headers = {"User-Agent": f"Wakefield/{version('wakefield')}"}
    content, deadline_s = b"", time.monotonic() + _TIMEOUT_S
    try:
        address = f"{url.rstrip('/')}/search"
        with httpx.stream("GET", address, params=parameters, headers=headers, timeout=_TIMEOUT_S) as answer:
            if answer.status_code != httpx.codes.OK:
                raise InputError(f"The place search answered with status {answer.status_code}. Try again later.")
            for block in answer.iter_bytes():
                content += block
                if len(content) > _MAX_ANSWER_BYTES or time.monotonic() > deadline_s:
                    raise InputError("The place search's answer is too long or too slow. Try again later.")
    except (httpx.HTTPError, httpx.InvalidURL):
        raise InputError("The place search cannot be reached. Move the map to the site instead.") from None
    return content
