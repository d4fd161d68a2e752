"""What must work under the content security policy. Chromium reports a breach of it as an error, which fails a test."""

from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from importlib.resources import files
from threading import Thread

import pytest
from playwright.sync_api import expect

from tests.support.api import PASSWORD
from tests.support.studies import document


@pytest.fixture
def tile_url():
    """Another origin, which gives one picture for every tile."""
    handler = partial(SimpleHTTPRequestHandler, directory=str(files("fastapi_offline") / "static"))
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/favicon.png?{{z}}/{{x}}/{{y}}"
        server.shutdown()


@pytest.mark.usefixtures("quick_hashes")
def test_tiles_load_and_a_route_can_be_tried_from_the_docs(start_server, make_api, page, tile_url):
    make_api(accounts=True).colleague("ada")
    server = start_server(accounts=True, tile_url=tile_url, local_workers=0)
    server.api.sign_in("ada")
    site = server.api.create_site(document("EPSG:25832", (500_000, 5_600_000)))
    page.request.post(f"{server.url}/api/v1/session", data={"name": "ada", "password": PASSWORD})

    page.goto(f"{server.url}/#/sites/{site['id']}/site")
    expect(page.locator("img.leaflet-tile-loaded").first).to_be_attached()

    page.goto(f"{server.url}/api/v1/docs#/Sites/copy_site")
    route = page.locator("#operations-Sites-copy_site")
    route.get_by_role("button", name="Try it out").click()
    route.get_by_placeholder("site_id").fill(site["id"])
    route.get_by_role("button", name="Execute").click()
    expect(route.locator(".live-responses-table")).to_contain_text("Test site (copy)")
