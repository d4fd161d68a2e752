"""From a drawn boundary to an optimised onshore layout, with a stand-in for Overpass."""

import re

import shapely
from playwright.sync_api import expect

from tests.support.api import ok
from tests.support.browser import accessibility_faults
from tests.support.editor import button, expect_saved, go_to_step
from tests.support.maps import Extract, at, onshore_document
from tests.support.studies import box
from wakefield.study.frame import convert


def test_a_drawn_boundary_is_filled_with_lawful_turbines(start_server, overpass, page):
    server = start_server(overpass_url=overpass.url, local_workers=1)
    page.goto(f"{server.url}/#/new")
    for place, notices in (("55.5, 7.0", 1), ("50.0, 11.5", 0)):
        page.get_by_label("Or go to latitude, longitude").fill(place)
        page.keyboard.press("Enter")
        expect(page.get_by_text("This seems to be at sea")).to_have_count(notices)
    button(page, "Draw the boundary").click()
    for corner in [(640, 220), (1180, 220), (1180, 720), (640, 720), (640, 220)]:
        page.mouse.click(*corner)
    button(page, "Create site").click()

    overpass.failures = ["remark"]
    button(page, "Fetch from OpenStreetMap").click()
    expect(page.get_by_role("alert")).to_contain_text("its answer is incomplete")
    button(page, "Fetch from OpenStreetMap").click()
    expect(page.get_by_text("14 Mar 2026")).to_be_visible()
    page.get_by_label("Distance rules").select_option("de-nw")
    hectares = page.locator(".area-figures dd").first
    expect(hectares).to_have_text(re.compile(r"^[\d,.]+ ha"))
    at_500_m = hectares.inner_text()
    expect(page.get_by_role("img", name="Area against the setback")).to_be_visible()

    slider = page.get_by_label("Setback", exact=True)
    slider.fill("900")
    expect(hectares).to_contain_text("≈")
    slider.blur()
    expect(hectares).not_to_contain_text("≈")
    expect(hectares).not_to_have_text(at_500_m)

    button(page, "Check a spot").click()
    page.keyboard.press("Enter")
    expect(page.get_by_role("region", name="This spot")).to_contain_text(re.compile(r"from a home;.* needs 900 m"))
    assert accessibility_faults(page) == []
    button(page, "Not a home").first.click()
    expect_saved(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the area as GeoJSON").click()
    area = shapely.from_geojson(download.value.path().read_text(encoding="utf-8"))

    go_to_step(page, "Layout")
    page.get_by_label("Time").select_option("10 s")
    button(page, "Optimise").click()
    expect(page.get_by_text("Saved as “Optimised”")).to_be_visible()
    path = f"/sites/{page.url.split('/')[-2]}"
    study, layout = ok(server.api.get(path))["study"], ok(server.api.get(f"{path}/layouts"))["items"][-1]
    towers = convert([(turbine["x"], turbine["y"]) for turbine in layout["turbines"]], study["crs"], "EPSG:4326")
    assert len(towers) > 3
    assert shapely.dwithin(area, shapely.points(towers), 1e-7).all()
    assert ok(server.api.get(f"{path}/layouts/{layout['id']}/evaluation"))["violations"] == []
    assert list(study["site"]["overruled"].values()) == ["other_buildings"]


def test_an_oversized_area_and_a_truncated_extract_are_refused(start_server, overpass, pages):
    server, page = start_server(overpass_url=overpass.url, local_workers=0), pages()
    pages.allow("status of 422")
    document = onshore_document(boundary=box(*at(0, 0), *at(30_000, 30_000)))
    document["site"]["rules"] = {"preset": "fr"}
    page.goto(f"{server.url}/#/sites/{server.api.create_site(document)['id']}/site")
    expect(page.get_by_role("alert")).to_contain_text("at most 600 km² are fetched")
    cut = {"name": "cut.osm", "mimeType": "text/xml", "buffer": Extract().xml()[:-30]}
    page.get_by_label("Drop an OpenStreetMap extract").set_input_files(cut)
    expect(page.get_by_role("alert")).to_contain_text("cut.osm: the extract is truncated")
    assert overpass.queries == []


def test_an_extract_does_not_overwrite_what_a_colleague_changed_meanwhile(start_server, pages):
    server, page = start_server(local_workers=0), pages()
    pages.allow("status of 409")
    site = server.api.create_site(onshore_document())
    path, extract = f"/sites/{site['id']}", Extract()
    extract.way([(200, -50), (200, 2050)], {"highway": "primary"})
    page.goto(f"{server.url}/#{path}/site")
    drop = page.get_by_label("Drop an OpenStreetMap extract")
    drop.wait_for(state="attached")
    ok(server.api.patch(path, json={"version": site["version"], "name": "Theirs"}))
    file = {"name": "road.osm", "mimeType": "text/xml", "buffer": extract.xml()}
    drop.set_input_files(file)
    expect(page.get_by_role("alert")).to_contain_text("changed")
    assert "osm" not in ok(server.api.get(path))["attachments"]
    drop.set_input_files(file)
    expect(page.get_by_text("road.osm:")).to_be_visible()
