"""A local stand-in for Open-Meteo's archive, which answers and fails as the service's documentation says."""

from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest

_HEADING = (
    "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n"
    "52.25,9.0,0.0,3600,Europe/Berlin,GMT+1\n\n"
    "time,wind_speed_10m (m/s),wind_speed_100m (m/s),wind_direction_100m (°),temperature_2m (°C),"
    "surface_pressure (hPa)\n"
)
_FAILURES = {
    "limit": (429, b'{"error": true, "reason": "Daily API request limit exceeded."}'),
    "down": (502, b"<html><body>Bad Gateway</body></html>"),
    "page": (200, b"<html><body>Sign in to this network</body></html>"),
    "flood": (200, b"0" * 4_000_000),
}


def year_of_records(year):
    """At 100 m, 2 to 14 m/s in turn with a mean of 8, from 200° to 340°. At 10 m, half of that."""
    hours = np.arange(f"{year}-01-01T00:00", f"{year + 1}-01-01T00:00", 60, dtype="datetime64[m]")
    rows = (
        f"{time},{1 + at % 7},{2 + at % 7 * 2},{200 + at % 15 * 10},15.0,1013.25\n" for at, time in enumerate(hours)
    )
    return (_HEADING + "".join(rows)).encode()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        service = self.server
        query = dict(parse_qsl(urlsplit(self.path).query))
        service.queries.append(query)
        failure = service.failures.pop(0) if service.failures else None
        if failure == "silence":
            service.closing.wait()
            return
        status, body = _FAILURES.get(failure) or (200, year_of_records(int(query["start_date"][:4])))
        body = body[: len(body) // 2] if failure == "half" else body
        self.send_response(status)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[:1000] if failure == "cut" else body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def open_meteo():
    """`url` is for `WAKEFIELD_OPEN_METEO_URL`, and `queries` lists what was asked.

    It answers one request with each of `failures` first: "limit", "down", "page", "flood", "half", "cut" or "silence".
    """
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as service:
        service.queries, service.failures, service.closing = [], [], Event()
        service.url = f"http://127.0.0.1:{service.server_port}/v1/archive"
        Thread(target=service.serve_forever, args=(0.02,), daemon=True).start()
        yield service
        service.closing.set()
        service.shutdown()
