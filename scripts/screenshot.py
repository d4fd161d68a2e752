"""Walk docs/tutorial.md, and take its pictures and that of the editor.

Run `python -m scripts.screenshot` in the checkout, with the frontend built.
"""

from playwright.sync_api import Page, expect

from benchmarks.browser import PATIENCE_MS, chromium, served
from scripts.pictures import save_picture

_SETTLING_MS = 2500
_SEARCH_MS = 30_000


def _take(page: Page, name: str) -> None:
    page.mouse.move(0, 0)
    page.wait_for_timeout(_SETTLING_MS)
    save_picture(name, page.screenshot())


def _go_to(page: Page, step: str) -> None:
    page.get_by_role("navigation", name="Steps").get_by_role("link", name=step).click()


def _find_land(page: Page) -> None:
    _go_to(page, "Site")
    setback = page.get_by_label("Setback", exact=True)
    expect(page.get_by_role("img", name="Area against the setback")).to_be_visible()
    setback.fill("900")
    setback.blur()
    page.get_by_role("button", name="Undo").click()
    expect(setback).to_have_value("800")
    page.get_by_role("application").click(position={"x": 520, "y": 400})
    expect(page.get_by_role("heading", name="No turbine here")).to_be_visible()
    _take(page, "tutorial-site")


def _optimise(page: Page) -> None:
    _go_to(page, "Layout")
    page.keyboard.press("f")
    # Stopped by hand, so that a busy machine finds a better layout too.
    page.get_by_label("Time").select_option("5 min")
    page.get_by_role("button", name="Optimise", exact=True).click()
    expect(page.locator('[data-figure="Net yield"] .change')).to_contain_text("+")
    page.wait_for_timeout(_SEARCH_MS)
    page.get_by_role("button", name="Stop").click()
    expect(page.get_by_text("Saved as “Optimised”")).to_be_visible()
    page.get_by_label("Time").select_option("30 s")
    with page.expect_response("**/wakes"):
        page.get_by_label("Show wakes").check()
    _take(page, "editor")
    page.get_by_label("Show wakes").uncheck()


def _compare(page: Page) -> None:
    page.get_by_role("link", name="Compare with the start").click()
    expect(page.get_by_role("row", name="Net yield")).to_contain_text("+")
    _take(page, "tutorial-results")


def _publish(page: Page) -> None:
    _go_to(page, "Share")
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("radio", name="Computer").check()
    preview = page.frame_locator("iframe")
    preview.get_by_role("application").click()
    expect(preview.get_by_role("heading", name="Moving shadow")).to_be_visible()
    _take(page, "tutorial-share")
    page.get_by_role("button", name="Publish", exact=True).click()
    expect(page.get_by_role("button", name="Copy link")).to_be_visible()


def main() -> None:
    with served() as url, chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 860}, locale="en-GB", reduced_motion="reduce")
        page.set_default_timeout(PATIENCE_MS)
        page.goto(url)
        page.get_by_role("button", name="Musterfeld").click()
        for step in (_find_land, _optimise, _compare, _publish):
            step(page)


if __name__ == "__main__":
    main()
