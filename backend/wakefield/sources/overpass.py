"""OpenStreetMap objects from an Overpass server, through OSMnx. No failure may pass for an empty landscape.

OSMnx keeps its settings for the whole process and patches `socket.getaddrinfo`, so only workers call this. Its
`features_from_polygon` cannot ask for enclosing areas and drops broken relations silently, so we hand our own query to
its request function, and read the answer as an uploaded extract is read.
"""

import io
import socket
import time
from collections import OrderedDict
from collections.abc import Callable
from concurrent.futures import Future, wait
from importlib.metadata import version
from threading import Thread
from typing import Any

import requests
from pydantic import Field

from wakefield.errors import InputError
from wakefield.formats.files import MEGABYTE
from wakefield.formats.osm.answer import read_answer
from wakefield.settings import Environment
from wakefield.siting.coverage import Wanted
from wakefield.sources.overpass_query import overpass_query
from wakefield.study.osm import Snapshot

MAX_FETCH_KM2 = 600
MAX_ANSWER_MB = 300
_ATTEMPTS = 3
_BUSY = {429: "too many requests", 502: "bad gateway", 503: "unavailable", 504: "too busy"}
_WAY_OUT = "The site's objects are unchanged. Try again later, or upload an extract."

Progress = Callable[[str], None]
"""Is told the stage several times a second. It may raise, to give up."""


class OverpassSettings(Environment):
    overpass_timeout_s: float = Field(default=240, gt=0, le=3600)
    overpass_pause_s: float = Field(default=20, ge=0, le=600)


class OverpassError(InputError):
    """The server did not give a whole answer."""

    def __init__(self, cause: str) -> None:
        super().__init__(f"{cause}. {_WAY_OUT}")


class _BusyError(Exception):
    pass


def require_fetchable(wanted: Wanted, url: str) -> None:
    if not url:
        raise InputError("This server does not fetch from OpenStreetMap. Upload an extract instead.")
    if wanted.area_km2 > MAX_FETCH_KM2:
        raise InputError(
            f"The site and its surroundings span {wanted.area_km2:,.0f} km²; at most {MAX_FETCH_KM2} km² are fetched "
            "from Overpass. Draw a smaller boundary, or upload an extract."
        )


def fetch_snapshot(wanted: Wanted, url: str, progress: Progress) -> Snapshot:
    """The wanted objects, whole, or else an `InputError` with the cause. A busy server is asked three times."""
    require_fetchable(wanted, url)
    settings = OverpassSettings.load()
    answer = _patiently(overpass_query(wanted, 0.75 * settings.overpass_timeout_s), url, settings, progress)
    if "remark" in answer:
        raise OverpassError(f'Overpass broke off, and its answer is incomplete: "{str(answer["remark"])[:200]}"')
    if not answer.get("elements"):
        raise OverpassError("Overpass returned no objects at all, so it may not hold this part of the world")
    progress("Reading the objects")
    try:
        return read_answer(answer, wanted)
    except (KeyError, TypeError, AttributeError, RuntimeError):
        raise OverpassError("The answer from Overpass is not OpenStreetMap data") from None


def _patiently(query: str, url: str, settings: OverpassSettings, progress: Progress) -> dict[str, Any]:
    attempt = 1
    while True:
        try:
            return _within_deadline(query, url, settings.overpass_timeout_s, progress)
        except _BusyError as busy:
            if attempt == _ATTEMPTS:
                raise OverpassError(f"Overpass is busy: it answered {busy} {_ATTEMPTS} times") from None
        until = time.monotonic() + attempt * settings.overpass_pause_s
        while (left_s := until - time.monotonic()) > 0:
            progress(f"Overpass is busy; asking again in {left_s:.0f} s")
            time.sleep(min(left_s, 0.25))
        attempt += 1


def _within_deadline(query: str, url: str, timeout_s: float, progress: Progress) -> dict[str, Any]:
    """On a thread, since a socket's timeout starts anew with every byte, and a waiting run must stay cancellable."""
    import osmnx

    osmnx.settings.overpass_url, osmnx.settings.requests_timeout = url, timeout_s + 1
    osmnx.settings.use_cache = osmnx.settings.overpass_rate_limit = False
    osmnx.settings.doh_url_template = None
    osmnx.settings.http_user_agent = osmnx.settings.http_referer = f"Wakefield/{version('wakefield')}"
    osmnx.settings.requests_kwargs = {"stream": True, "hooks": {"response": _inspect}}
    answer: Future[dict[str, Any]] = Future()
    resolver, start = socket.getaddrinfo, time.monotonic()
    Thread(target=_ask, args=(query, answer), daemon=True).start()
    try:
        while wait([answer], timeout=0.25).not_done:
            if (waited_s := time.monotonic() - start) > timeout_s:
                raise OverpassError(f"Overpass did not answer within {timeout_s:g} s")
            progress(f"Waiting for Overpass ({waited_s:.0f} s)")
        return answer.result()
    except osmnx._errors.InsufficientResponseError:
        raise OverpassError("The answer from Overpass is cut off, or is not OpenStreetMap data") from None
    except requests.RequestException:
        raise OverpassError("Overpass cannot be reached, or closed the connection") from None
    finally:
        socket.getaddrinfo = resolver


def _ask(query: str, answer: Future[dict[str, Any]]) -> None:
    from osmnx._overpass import _overpass_request

    try:
        answer.set_result(_overpass_request(OrderedDict(data=query)))
    except Exception as error:
        answer.set_exception(error)


def _inspect(response: requests.Response, **_: Any) -> requests.Response:
    """Sees each response before OSMnx does, which would retry a busy server for ever, and read any amount."""
    if response.is_redirect:
        return response
    with response:
        if response.status_code in _BUSY:
            raise _BusyError(f"{response.status_code} ({_BUSY[response.status_code]})")
        if not response.ok:
            raise OverpassError(f"Overpass refused the query with status {response.status_code}")
        if "html" in response.headers.get("Content-Type", ""):
            raise OverpassError("Overpass sent a web page instead of data")
        body = io.BytesIO()
        for chunk in response.iter_content(MEGABYTE):
            if body.write(chunk) and body.tell() > MAX_ANSWER_MB * MEGABYTE:
                raise InputError(f"Overpass sent more than {MAX_ANSWER_MB} MB. Draw a smaller boundary.")
    body.seek(0)
    whole = requests.Response()
    whole.status_code, whole.url, whole.raw = response.status_code, response.url, body
    return whole
