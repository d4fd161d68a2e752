"""Editing a site by hand."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.api import ok
from tests.support.browser import accessibility_faults
from tests.support.editor import button, centre_of, drag, draw, expect_saved, figure, go_to_step, turbine
from tests.support.maps import Extract, at, onshore_study
from tests.support.studies import document

MARKUP = "<img src=x onerror=console.error(1)>"


class OpenSite:
    def __init__(self, server, page, study):
        self.server, self.page = server, page
        self.path = f"/sites/{server.api.create_site(study)['id']}"
        self.url = f"{server.url}/#{self.path}/layout"
        page.goto(self.url)
        expect(figure(page, "Turbines")).to_have_text("4")

    def stored(self, part=""):
        expect_saved(self.page)
        return ok(self.server.api.get(self.path + part))

    def positions(self, layout=0):
        return [(it["x"], it["y"]) for it in self.stored("/layouts")["items"][layout]["turbines"]]


def test_turbines_are_edited_by_pointer_and_keyboard_and_nothing_is_lost(start_server, pages):
    study = document(name=MARKUP)
    study["layout"][0]["name"] = MARKUP
    page = pages()
    site = OpenSite(start_server(local_workers=0), page, study)
    _select_lock_and_type(site, page)
    _add_measure_and_undo(site, page)
    _keep_a_stale_edit(site, page, pages)
    _keep_the_place(site, page)
    _delete_and_restore(page)


def _select_lock_and_type(site, page):
    turbine(page, 0).click()
    expect(page.get_by_role("tooltip")).to_contain_text(MARKUP)
    page.get_by_label("East (x)").fill("400,5")
    button(page, "Lock").click()
    (left, bottom), (right, _) = centre_of(turbine(page, 0)), centre_of(turbine(page, 1))
    page.keyboard.down("Shift")
    drag(page, (left - 30, bottom - 30), (right + 30, bottom + 30))
    page.keyboard.up("Shift")
    expect(page.get_by_role("region", name="Selection")).to_contain_text("2 turbines")
    page.keyboard.press("Shift+ArrowDown")
    assert site.positions() == [(400.5, 500), (900, 400), (500, 900), (900, 900)]
    assert accessibility_faults(page) == []
    page.keyboard.press("Escape")


def _add_measure_and_undo(site, page):
    page.keyboard.press("m")
    for index in (2, 3):
        page.mouse.click(*centre_of(turbine(page, index)))
    # Leaflet keeps the label of the move before in the page for a moment, unseen.
    expect(page.get_by_text("400 m · 5.0 D").last).to_be_visible()
    page.keyboard.press("a")
    page.keyboard.press("Enter")
    page.keyboard.press("Escape")
    expect(figure(page, "Turbines")).to_have_text("5")
    for key in ("n", "n", "Delete"):
        page.keyboard.press(key)
    assert (900, 400) not in site.positions()
    for key in ("Control+z", "Control+z", "Control+z", "Control+Shift+z"):
        page.keyboard.press(key)
    assert site.positions() == [(400.5, 500), (900, 400), (500, 900), (900, 900)]


def _keep_a_stale_edit(site, page, pages):
    pages.allow("status of 409")
    layout = site.stored("/layouts")["items"][0]
    other_tab = {"version": layout["version"], "turbines": layout["turbines"][:1]}
    ok(site.server.api.patch(f"{site.path}/layouts/{layout['id']}", json=other_tab))
    turbine(page, 3).click()
    page.keyboard.press("ArrowRight")
    button(page, "Keep mine as a new layout").click()
    assert (site.positions(0), site.positions(1)[3]) == ([(400.5, 500)], (910, 900))


def _keep_the_place(site, page):
    """Neither a reload nor Back loses the chosen layout, or what is being typed."""
    current = page.get_by_label("Current layout")
    current.select_option(label="Start")
    expect_saved(page)
    page.reload()
    expect(current.locator(":checked")).to_have_text("Start")
    go_to_step(page, "Wind")
    page.get_by_label("Exponent").fill("0.3")
    page.go_back()
    expect(page.get_by_role("region", name="Layout step")).to_be_visible()
    assert site.stored()["study"]["wind"]["shear"]["exponent"] == 0.3
    button(page, "Delete the layout").click()
    expect(page.get_by_text("Deleted Start.")).to_be_visible()
    page.keyboard.press("Control+z")
    expect(current.locator(":checked")).to_have_text("Start")
    current.select_option(index=0)
    turbine(page, 3).click()
    page.keyboard.press("ArrowRight")
    assert site.stored()["study"]["wind"]["shear"]["exponent"] == 0.3


def _delete_and_restore(page):
    page.get_by_role("link", name="Wakefield").click()
    button(page, f"Delete {MARKUP}").click()
    page.get_by_text("1 deleted site").click()
    button(page, f"Restore {MARKUP}").click()
    expect(page.get_by_role("article")).to_contain_text("4 turbines")
    assert accessibility_faults(page) == []


def test_outlines_are_drawn_on_a_map_without_tiles_and_a_crossing_is_marked(start_server, pages):
    pages.allow("status of (404|422)")
    page = pages()
    server = start_server(local_workers=0, tile_url="/no-tiles/{z}/{x}/{y}.png")
    site = OpenSite(server, page, document("EPSG:31467", origin=(3_500_000, 5_900_000)))
    expect(page.get_by_text("Coastlines: Natural Earth")).to_be_visible()
    go_to_step(page, "Site")
    (left, bottom), (right, top) = centre_of(turbine(page, 0)), centre_of(turbine(page, 3))

    button(page, "Draw an exclusion").click()
    draw(page, (left - 40, bottom + 40), (right - 40, top + 40), (right - 40, bottom + 40), (left - 40, top + 40))
    spot = page.get_by_text("The outline crosses itself here")
    expect(spot).to_be_visible()
    assert centre_of(spot)[0] == pytest.approx((left + right) / 2 - 40, abs=3)
    assert site.stored()["study"]["site"]["exclusions"] == []
    assert accessibility_faults(page) == []

    drag(page, (right - 40, top + 40), (left + 20, bottom + 90))
    expect(page.get_by_text("Exclusion 1", exact=True)).to_be_visible()
    button(page, "Done").click()
    button(page, "Add a substation").click()
    page.mouse.click(right, bottom)
    stored = site.stored()["study"]["site"]
    assert len(stored["exclusions"][0]["coordinates"][0]) == 5
    assert stored["substations"] == [pytest.approx({"x": 3_500_900, "y": 5_900_500}, abs=6)]
    go_to_step(page, "Layout")
    expect(page.get_by_role("button", name=re.compile(r"T1 stands \d+ m inside an exclusion"))).to_be_visible()


def test_thousands_of_map_objects_are_neither_editable_nor_snapped_to(start_server, page):
    extract = Extract()
    for house in range(2500):
        extract.house(40 * (house % 50), 40 * (house // 50))
    corners = [(500, 500), (1500, 500), (500, 1500), (1500, 1500)]
    study = onshore_study(extract, {"name": "Homes", "objects": "dwellings", "distance_m": 1}, layout=corners)
    with page.expect_response(re.compile("/osm/objects")):
        site = OpenSite(start_server(local_workers=0), page, study.document())
    go_to_step(page, "Site")

    button(page, "Draw an exclusion").click()
    draw(page, *(centre_of(turbine(page, index)) for index in range(3)))
    ring = site.stored()["study"]["site"]["exclusions"][0]["coordinates"][0]
    # The nearest house is 21 m from each corner, which is well within the reach of a snap.
    assert ring[:3] == [pytest.approx(at(*corner), abs=6) for corner in corners[:3]]
    button(page, "Edit the corners of exclusion 1").click()
    expect(page.locator(".marker-icon:not(.marker-icon-middle)")).to_have_count(3)
    assert page.locator(".leaflet-pane path").count() < 50
