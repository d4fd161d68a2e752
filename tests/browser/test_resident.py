"""The residents' page, and the planner's way to it."""

import re

from playwright.sync_api import expect

from tests.support.browser import accessibility_faults
from tests.support.editor import go_to_step
from tests.support.neighbourhoods import draft, farm_at, publish

MARKUP = '<img src=x onerror="document.body.remove()"><b>Wind</b> & \''
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}
DESKTOP = {"viewport": {"width": 1280, "height": 800}}
WORDS = {
    "en-GB": ("Tap your home", "44 hours a year", "Close to the night limit", "The ground is assumed to be flat"),
    "de-DE": ("Tippen Sie", "44 Stunden im Jahr", "Nahe am Nachtrichtwert", "Das Gelände wird als eben"),
}
HOME = {"longitude": 6.108523, "latitude": 50.87}
"""600 m east of the turbine."""


def marked_up_site(server):
    """A site with markup in the names of a turbine, a home and a layer."""
    path = {"type": "LineString", "coordinates": [[-900, -500], [900, -500]]}
    study = farm_at(
        layout=[{"x": 0, "y": 0, "name": MARKUP}],
        site={"layers": [{"name": MARKUP, "geometry": path, "private": False}]},
        impact={"homes": [{"x": 600, "y": 0, "name": MARKUP}], "noise_limit_dba": 41, "keep_noise_limits": False},
    )
    return server.api.create_site(study.document())


def test_a_resident_learns_about_their_home_on_any_screen_in_either_language(start_server, pages):
    server = start_server()
    site = marked_up_site(server)
    far = server.api.post(f"/sites/{site['id']}/layouts", json={"name": "Far", "turbines": [{"x": -900, "y": 900}]})
    layouts = [{"layout_id": site["layout_id"], "name": MARKUP}, {"layout_id": far.json()["id"]}]
    address = draft(server.api, site, title=MARKUP, description=f"{MARKUP}\nSecond line", layouts=layouts)
    link = f"{server.url}/r/{publish(server.api, address)}"

    for screen in (PHONE, DESKTOP):
        for locale, (prompt, hours, verdict, flat) in WORDS.items():
            page = pages(
                **screen, locale=locale, geolocation=HOME, permissions=["geolocation"], reduced_motion="reduce"
            )
            addresses = []
            page.on("request", lambda request, addresses=addresses: addresses.append(request.url))
            page.goto(link)
            expect(page.get_by_text(prompt)).to_be_visible()
            expect(page.locator("html")).to_have_attribute("lang", locale[:2])
            page.locator(".locate").click()
            for words in (hours, verdict, flat):
                expect(page.locator("#home")).to_contain_text(words)
            assert accessibility_faults(page) == []
            assert page.evaluate("document.documentElement.scrollWidth") == screen["viewport"]["width"]
            assert not re.search(r"6\.108|50\.87", " ".join([*addresses, page.url]))
            assert page.context.storage_state() == {"cookies": [], "origins": []}
            if (screen, locale) != (DESKTOP, "de-DE"):
                page.context.close()

    page.get_by_role("radio", name="English").check()
    expect(page.get_by_role("heading", level=1)).to_have_text(MARKUP)
    expect(page.locator(".description")).to_contain_text(MARKUP)
    page.locator(".dot.symbol").hover()
    expect(page.locator(".leaflet-tooltip")).to_contain_text(MARKUP)
    expect(page.locator("b, img[src=x]")).to_have_count(0)

    expect(page.get_by_role("img", name="The view to the west. Turbines in sight: 1.")).to_be_visible()
    page.get_by_role("slider", name="Turn around").press("End")
    expect(page.get_by_role("img", name="The view to the east. Turbines in sight: 0.")).to_be_visible()
    page.get_by_role("radio", name="Far").check()
    expect(page.locator("#home")).to_contain_text("Below the night limit")
    page.get_by_role("radio", name="Noise").check()
    expect(page.locator(".key")).to_contain_text("40–45")
    page.get_by_role("application").press("Enter")
    expect(page.locator("#home")).to_contain_text(re.compile(r"6[34]0\sm .* north-west"))
    symbol = page.locator(".dot.symbol").bounding_box()
    page.mouse.click(symbol["x"] + 14, symbol["y"] + 40)
    expect(page.locator("#home")).to_contain_text("Above the night limit")
    assert not re.search(r"6\.108|50\.87", server.log.read_text())


def test_a_planner_checks_the_homes_then_previews_publishes_and_withdraws(start_server, pages):
    server = start_server()
    page, site = pages(viewport={"width": 1280, "height": 640}), marked_up_site(server)
    page.goto(f"{server.url}/#/sites/{site['id']}/layout")
    page.get_by_text("Noise and shadow").click()
    page.get_by_role("radio", name="Shadow").check()
    expect(page.get_by_role("group", name="Legend: Shadow")).to_be_visible()
    page.get_by_label("Residential", exact=True).fill("39")
    page.get_by_label("Keep the night limits").check()
    expect(page.get_by_text("is above its noise limit of 39 dB(A)").first).to_be_visible()

    page.goto(f"{server.url}/#/sites/{site['id']}/results")
    page.get_by_text("Most affected homes").click()
    table = page.get_by_role("table", name="Most affected homes")
    expect(table).to_contain_text("40.2 (too high)")
    expect(table.get_by_role("cell").first).to_have_text(MARKUP)
    go_to_step(page, "Share")
    expect(page.get_by_text("is too loud at night at 1 of 1 home")).to_be_visible()
    go_to_step(page, "Results")
    page.get_by_text("Most affected homes").click()
    table.get_by_role("combobox").select_option("mixed")
    expect(table).not_to_contain_text("40.2 (too high)")

    page.goto(f"{server.url}/#/sites/{site['id']}/share")
    page.get_by_label("Title").fill(MARKUP)
    page.get_by_role("button", name="Preview").click()
    preview = page.frame_locator("iframe")
    expect(preview.get_by_role("heading", level=1)).to_have_text(MARKUP)
    preview.get_by_role("application").click(position={"x": 300, "y": 200})
    expect(preview.locator("#home")).to_contain_text("dB(A)")
    page.get_by_role("button", name="Publish", exact=True).click()
    link = page.get_by_role("link", name=MARKUP).get_attribute("href")
    expect(page.get_by_role("link", name=MARKUP)).to_be_in_viewport()
    assert accessibility_faults(page) == []

    resident = pages(**PHONE)
    resident.goto(link)
    expect(resident.get_by_text("Tap your home")).to_be_visible()
    page.get_by_role("button", name="Withdraw").click()
    page.get_by_role("button", name="Withdraw for good").click()
    expect(page.get_by_role("link", name=MARKUP)).to_have_count(0)
    pages.allow("status of 404")
    resident.get_by_role("application").click(position={"x": 300, "y": 200})
    expect(resident.locator(".map-bottom")).to_contain_text("The link has been withdrawn")
    page.goto(link)
    expect(page.get_by_role("heading", name="This page is not available")).to_be_visible()
    assert accessibility_faults(page) == []
