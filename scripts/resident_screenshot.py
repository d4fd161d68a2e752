"""Make docs/images/resident.png: three views of the residents' page on a phone.

Run `python -m scripts.resident_screenshot` in the checkout, with the frontend built.
"""

import base64

from playwright.sync_api import Page, expect

from benchmarks.browser import chromium, served
from benchmarks.resident import client, publish
from scripts.pictures import save_picture
from wakefield.examples.onshore import village

_HOME_M = (-150, -620)
_SHEET = """
<body style="margin: 0; padding: 32px; display: flex; gap: 32px; background: #e4f2f2">
<style>img {{ width: 390px; border-radius: 28px; box-shadow: 0 0 0 6px #17252b }}</style>
{}
"""


def _views(page: Page, link: str) -> list[bytes]:
    page.goto(link, wait_until="networkidle")
    page.get_by_role("button", name="Use my location").click()
    expect(page.get_by_role("heading", name="Moving shadow")).to_be_visible()
    page.get_by_role("radio", name="Noise").check()
    views = [page.screenshot()]
    for topic in ("Distance and view", "Moving shadow"):
        page.get_by_role("region", name=topic).evaluate("card => { card.scrollIntoView(); scrollBy(0, -16) }")
        views.append(page.screenshot())
    return views


def main() -> None:
    study = village()
    longitude, latitude = study.frame.to_lonlat([_HOME_M])[0].tolist()
    with served() as url, client(url) as api, chromium() as browser:
        phone = browser.new_page(
            viewport={"width": 390, "height": 844},
            has_touch=True,
            locale="en-GB",
            timezone_id="Europe/Berlin",
            reduced_motion="reduce",
            geolocation={"longitude": longitude, "latitude": latitude},
            permissions=["geolocation"],
        )
        views = _views(phone, url + publish(api, study, title="Musterfeld wind farm"))
        images = "".join(f'<img src="data:image/png;base64,{base64.b64encode(view).decode()}">' for view in views)
        sheet = browser.new_page(viewport={"width": 1298, "height": 908})
        sheet.set_content(_SHEET.format(images))
        save_picture("resident", sheet.screenshot())


if __name__ == "__main__":
    main()
