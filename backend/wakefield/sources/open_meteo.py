"""Hourly wind of the ERA5 reanalysis, from Open-Meteo's archive, as the CSV table that its site offers too."""

import json
import time
from collections.abc import Callable
from datetime import date, timedelta
from importlib.metadata import version

from wakefield.errors import InputError
from wakefield.formats.archives import File
from wakefield.study import Study

MAX_YEARS = 20
_VARIABLES = "wind_speed_10m,wind_speed_100m,wind_direction_100m,temperature_2m,surface_pressure"
_DELAY = timedelta(days=10)  # The archive runs about five days behind.
_SILENCE_S = 30
_DEADLINE_S = 90
_MAX_YEAR_BYTES = 3_000_000
_FEWEST_HOURS = 8750
_OTHERWISE = "Try again later, or use a wind file."


def require_fetchable(study: Study, url: str) -> None:
    if not url:
        raise InputError("Open-Meteo is switched off here: WAKEFIELD_OPEN_METEO_URL is empty. Use a wind file.")
    _place(study)


def fetch_records(
    study: Study, years: int, url: str, report: Callable[[float, str], None], should_stop: Callable[[], bool]
) -> File | None:
    """The last whole years at the site's centre, on its local clock, or None if stopped. Each year is one request."""
    require_fetchable(study, url)
    longitude, latitude = _place(study)
    query = {
        "latitude": f"{latitude:.2f}",
        "longitude": f"{longitude:.2f}",
        "hourly": _VARIABLES,
        "wind_speed_unit": "ms",
        "models": "era5",
        "cell_selection": "sea" if study.site.kind == "offshore" else "land",
        "timezone": "auto",
        "format": "csv",
    }
    first_year = (date.today() - _DELAY).year - years
    lines: list[bytes] = []
    for done, year in enumerate(range(first_year, first_year + years)):
        if should_stop():
            return None
        report(done / years, f"Fetching {year}")
        heading, rows = _table(_get(url, query | {"start_date": f"{year}-01-01", "end_date": f"{year}-12-31"}), year)
        lines += rows if lines else heading + rows
    place = f"{abs(latitude):.2f}° {'NS'[latitude < 0]} {abs(longitude):.2f}° {'EW'[longitude < 0]}"
    return File(f"ERA5 at {place}, by Open-Meteo.com (CC BY 4.0)", b"\n".join(lines) + b"\n")


def _place(study: Study) -> tuple[float, float]:
    longitude, latitude = study.frame.to_lonlat(study.frame.centre_m)[0]
    return float(longitude), float(latitude)


def _table(content: bytes, year: int) -> tuple[list[bytes], list[bytes]]:
    """The lines down to the column names, and those below."""
    lines = content.strip().splitlines()
    start = next((at + 1 for at, line in enumerate(lines[:10]) if line.startswith(b"time,")), None)
    if start is None or len(lines) - start < _FEWEST_HOURS:
        raise InputError(f"Open-Meteo's answer for {year} is not a whole year of records. {_OTHERWISE}")
    return lines[:start], lines[start:]


def _get(url: str, query: dict[str, str]) -> bytes:
    import httpx

    content, deadline_s = b"", time.monotonic() + _DEADLINE_S
    try:
        address = httpx.URL(url).copy_merge_params(query)  # The address may carry a customer's key.
        headers = {"User-Agent": f"Wakefield/{version('wakefield')}"}
        with httpx.stream("GET", address, headers=headers, timeout=_SILENCE_S) as answer:
            for block in answer.iter_bytes():
                content += block
                if len(content) > _MAX_YEAR_BYTES or time.monotonic() > deadline_s:
                    raise InputError(f"Open-Meteo's answer is too long or too slow. {_OTHERWISE}")
    except (httpx.HTTPError, httpx.InvalidURL):
        raise InputError(f"Open-Meteo cannot be reached. {_OTHERWISE}") from None
    if answer.status_code != httpx.codes.OK:
        raise InputError(f"Open-Meteo answered with status {answer.status_code}{_reason(content)}. {_OTHERWISE}")
    return content


def _reason(content: bytes) -> str:
    try:
        reason = str(json.loads(content)["reason"])
    except (ValueError, LookupError, TypeError, RecursionError):
        return ""
    return f": {''.join(filter(str.isprintable, reason[:200])).rstrip('.')}"
