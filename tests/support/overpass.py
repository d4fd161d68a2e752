"""A local stand-in for an Overpass server, which answers and fails as the service's documentation says."""

import json
import re
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from urllib.parse import parse_qs

import pytest
import shapely

_STRING = r'"(?:[^"\\]|\\.)*"'
_STATEMENT = re.compile(rf"^nwr(\.enclosing)?\[({_STRING})(?:=({_STRING}))?\](?:\(([-\d.,]+)\))?;$", re.MULTILINE)
_TIMED_OUT = 'runtime error: Query timed out in "query" at line 5 after 181 seconds.'
_PAGE = b"<!DOCTYPE html><html><body><p><strong>Error</strong>: the server is probably too busy.</p></body></html>"


def hamlet(west, south, east, north):
    """Elements for any box: three houses and a road, a little south-west of its middle."""
    lon, lat = (west + east) / 2 - 0.004, (south + north) / 2 - 0.003
    elements = []

    def way(corners, tags):
        first = len(elements) + 1
        elements.extend({"type": "node", "id": first + i, "lon": x, "lat": y} for i, (x, y) in enumerate(corners))
        nodes = list(range(first, len(elements) + 1)) + [first] * (len(corners) > 2)
        elements.append({"type": "way", "id": first, "nodes": nodes, "tags": tags})

    for x in (lon, lon + 0.0006, lon + 0.0012):
        way(shapely.box(x, lat, x + 0.0002, lat + 0.0001).exterior.coords[:-1], {"building": "house"})
    way([(west, lat - 0.0002), (east, lat - 0.0002)], {"highway": "secondary", "name": "High Street"})
    return elements


class Overpass:
    """`url` is for `WAKEFIELD_OVERPASS_URL`.

    `elements` is its world; while that is None, it has a `hamlet` wherever it is asked. It answers one query with each
    of `failures` first: "remark", 429, 504, "html", "silence", "cut" or "empty". `queries` lists what it was asked.
    """

    def __init__(self):
        self.elements, self.failures, self.queries, self.agents = None, [], [], []
        self.closing = Event()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.overpass = self
        self.url = f"http://127.0.0.1:{self._server.server_port}/api"
        Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()

    def close(self):
        self.closing.set()
        self._server.shutdown()
        self._server.server_close()

    def answer(self, query):
        """As Overpass does, a box finds what has a node or an edge in it, and only `is_in` what lies around it."""
        statements = _STATEMENT.findall(query)
        south, west, north, east = map(float, statements[0][3].split(","))
        world = hamlet(west, south, east, north) if self.elements is None else self.elements
        by_id = {(element["type"], element["id"]): element for element in world}
        lat, lon = map(float, re.search(r"is_in\((.*?)\)", query)[1].split(","))
        found = {}
        for element in world:
            for enclosing, key, value, box in statements if "tags" in element else ():
                given = element["tags"].get(json.loads(key))
                if given is None or (value and given != json.loads(value)):
                    continue
                needed = list(_with_members(element, by_id))
                if _surrounds(needed, by_id, lon, lat) if enclosing else _meets(needed, by_id, box):
                    found |= {(each["type"], each["id"]): each for each in needed}
        return [found[key] for key in sorted(found, key=lambda key: "nwr".index(key[0][0]))]


def _with_members(element, by_id):
    yield element
    members = [(member["type"], member["ref"]) for member in element.get("members", ())]
    for key in members + [("node", node) for node in element.get("nodes", ())]:
        if key in by_id:
            yield from _with_members(by_id[key], by_id)


def _lines(elements, by_id):
    ways = [[by_id["node", node] for node in element["nodes"]] for element in elements if element["type"] == "way"]
    return [shapely.LineString([(node["lon"], node["lat"]) for node in nodes]) for nodes in ways]


def _meets(elements, by_id, box):
    south, west, north, east = map(float, box.split(","))
    shapes = _lines(elements, by_id) or [shapely.Point(each["lon"], each["lat"]) for each in elements if "lon" in each]
    return shapely.intersects(shapely.box(west, south, east, north), shapes).any()


def _surrounds(elements, by_id, lon, lat):
    return shapely.build_area(shapely.MultiLineString(_lines(elements, by_id))).contains(shapely.Point(lon, lat))


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        overpass = self.server.overpass
        query = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())["data"][0]
        overpass.queries.append(query)
        overpass.agents.append(self.headers["User-Agent"])
        failure = overpass.failures.pop(0) if overpass.failures else None
        if self.path != "/api/interpreter":
            self._send(404, "text/html", _PAGE)
        elif failure == "silence":
            overpass.closing.wait()
        elif failure in (429, 504, "html"):
            self._send(200 if failure == "html" else failure, "text/html; charset=utf-8", _PAGE)
        else:
            elements = [] if failure == "empty" else overpass.answer(query)
            answer = {"version": 0.6, "osm3s": {"timestamp_osm_base": "2026-03-14T09:26:53Z"}, "elements": elements}
            if failure == "remark":
                answer |= {"elements": elements[:-1], "remark": _TIMED_OUT}
            self._send(200, "application/json", json.dumps(answer).encode()[: -40 if failure == "cut" else None])

    def _send(self, status, content_type, body):
        self.send_response(status)
        self.send_header("Content-Type", content_type)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def overpass(monkeypatch):
    """The stand-in. Code in this process, and processes started after it, use it and do not pause between attempts."""
    server = Overpass()
    monkeypatch.setenv("WAKEFIELD_OVERPASS_URL", server.url)
    monkeypatch.setenv("WAKEFIELD_OVERPASS_PAUSE_S", "0")
    yield server
    server.close()
