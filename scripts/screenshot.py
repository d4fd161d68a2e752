"""Takes the manual's picture of the editor. Run `python -m scripts.screenshot` with the frontend built."""

from pathlib import Path

from playwright.sync_api import expect

from benchmarks.browser import PATIENCE_MS, chromium, served

_PICTURE = Path(__file__).parents[1] / "docs/images/editor.png"
_SETTLING_MS = 3000


def main() -> None:
    with served() as url, chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.set_default_timeout(PATIENCE_MS)
        page.goto(url)
        page.get_by_role("button", name="Musterfeld").click()
        page.get_by_label("Time").select_option("30 s")
        page.get_by_role("button", name="Optimise", exact=True).click()
        expect(page.get_by_text("Saved as “Optimised”")).to_be_visible()
        page.mouse.move(0, 0)
        page.wait_for_timeout(_SETTLING_MS)
        page.screenshot(path=_PICTURE)


if __name__ == "__main__":
    main()
