"""The wake overlay, and the report from the Results step."""

import math
import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import accessibility_faults
from tests.support.editor import centre_of, drag, figure, go_to_step, turbine
from tests.support.maps import CRS, ORIGIN
from tests.support.studies import document

NAME = '</style>"Test"' + " of a very long name" * 9
IS_IN_A_WAKE = """([x, y]) => [...document.querySelectorAll("path.wake")].some(
    (path) => path.isPointInFill(new DOMPoint(x, y).matrixTransform(path.getScreenCTM().inverse())))"""


def test_wakes_follow_the_dial_and_the_turbines_and_the_report_prints(start_server, page):
    server = start_server(local_workers=0)
    study = document(CRS, ORIGIN, name=NAME, costs={"preset": "onshore"})
    site = server.api.create_site(study | {"layout": study["layout"][:1]})
    page.goto(f"{server.url}/#/sites/{site['id']}/layout")
    expect(figure(page, "Turbines")).to_have_text("1")
    _turn_the_dial(page)
    _print_the_report(page)


def _expect_wake_from(page, direction_deg):
    """On the screen, the wake lies downwind of the turbine and on no other side."""
    expect(page.locator("[data-wakes]")).to_contain_text(f"From {direction_deg}°")
    expect(page.locator("[data-wakes]")).to_have_attribute("aria-busy", "false")
    x, y = centre_of(turbine(page, 0))
    bearings = [math.radians(direction_deg + turn_deg) for turn_deg in (0, 90, 165, 180, 195, 270)]
    spots = [(x + 150 * math.sin(bearing), y - 150 * math.cos(bearing)) for bearing in bearings]
    page.wait_for_function(IS_IN_A_WAKE, arg=spots[3])
    assert [page.evaluate(IS_IN_A_WAKE, spot) for spot in spots] == [False, False, False, True, False, False]


def _turn_the_dial(page):
    page.get_by_label("Show wakes").check()
    _expect_wake_from(page, 225)
    expect(page.get_by_role("group", name="Legend: Wind speed lost")).to_be_visible()
    turbine(page, 0).click()
    place, dial = centre_of(turbine(page, 0)), page.get_by_role("slider", name="Wind direction")
    for key in ["PageUp"] * 4 + ["Shift+ArrowRight"] * 2 + ["ArrowLeft"]:
        dial.press(key)
    _expect_wake_from(page, 4)
    assert centre_of(turbine(page, 0)) == place
    x, y = centre_of(page.locator(".dial > svg"))
    drag(page, (x, y + 50), (x + 500 * math.sin(math.radians(-70)), y - 500 * math.cos(math.radians(-70))))
    _expect_wake_from(page, 290)
    drag(page, place, (place[0] + 60, place[1] - 110), release=False)
    page.wait_for_function(IS_IN_A_WAKE, arg=(place[0] + 90, place[1] - 99))
    page.mouse.up()
    _expect_wake_from(page, 290)
    assert accessibility_faults(page) == []
    page.get_by_label("Show wakes").uncheck()
    expect(page.locator("path.wake")).to_have_count(0)


def _print_the_report(page):
    go_to_step(page, "Results")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Open to print").click()
    report = opened.value
    expect(report.get_by_role("heading", level=1)).to_have_text(NAME)
    report.wait_for_load_state()
    assert report.evaluate("() => [...document.images].every((image) => image.naturalWidth > 0)")
    sizes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", report.pdf(prefer_css_page_size=True))
    assert 5 <= len(sizes) <= 10
    assert [float(side) for side in sizes[0]] == pytest.approx([595, 842], abs=1)
    assert accessibility_faults(report) == []
    report.emulate_media(media="print")
    cover, picture, findings = (report.locator(part).bounding_box() for part in (".cover", ".cover img", ".findings"))
    assert picture["y"] + picture["height"] < findings["y"]
    assert findings["y"] + findings["height"] - cover["y"] < 263 / 25.4 * 96  # The height of a page's text.

    page.get_by_label("Include costs").uncheck()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the report").click()
    assert download.value.suggested_filename.endswith("report.html")
    html = download.value.path().read_text(encoding="utf-8")
    assert ("Net yield" in html, "Investment" in html) == (True, False)
