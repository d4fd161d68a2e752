"""From an empty start page to an optimised, costed and published onshore layout, by what the pages offer."""

import re

from playwright.sync_api import expect

from tests.support.api import ok
from tests.support.browser import accessibility_faults
from tests.support.editor import button, expect_saved, figure, go_to_step

_NUMBER = re.compile(r"^[\d,]+\.\d+$")


def go_on(page, step):
    assert accessibility_faults(page) == []
    page.get_by_role("link", name=f"Next: {step}").click()
    expect(page.get_by_role("heading", name=step, level=2)).to_be_visible()


def test_a_new_user_publishes_an_onshore_layout(start_server, overpass, page):
    server = start_server(overpass_url=overpass.url, local_workers=1)
    page.goto(server.url)
    expect(page.get_by_text("No sites yet")).to_be_visible()
    assert accessibility_faults(page) == []
    page.get_by_role("link", name="New site").click()
    page.get_by_label("Name", exact=True).fill("Hollow Hill")
    page.get_by_role("application", name="Map").click()
    assert accessibility_faults(page) == []
    button(page, "Create site").click()

    go_to_step(page, "Layout")
    expect(page.get_by_text("Nothing keeps turbines away from homes")).to_be_visible()
    page.get_by_role("link", name="Choose distance rules").click()
    page.get_by_label("Distance rules").select_option("de-nw")
    expect(page.get_by_text("Land left")).to_be_visible()
    expect(button(page, "Undo")).to_be_enabled()
    go_on(page, "Wind")
    expect(page.get_by_role("region", name="Wind at this site")).to_contain_text("assumed")
    go_on(page, "Turbines")
    expect(page.get_by_role("heading", name="Reference 6 MW")).to_be_visible()

    go_on(page, "Layout")
    page.get_by_label("Time").select_option("10 s")
    button(page, "Optimise").click()
    expect(page.get_by_text("Saved as “Optimised”")).to_be_visible()
    expect(page.get_by_role("region", name="Key figures")).to_have_attribute("aria-busy", "false")
    expect(figure(page, "LCOE")).to_have_text(_NUMBER)
    expect(page.get_by_text("Saved as “Optimised”")).to_contain_text(figure(page, "Net yield").inner_text())
    first_lcoe = figure(page, "LCOE").inner_text()

    go_on(page, "Costs")
    page.get_by_text("Finance", exact=True).click()
    page.get_by_label("Discount rate").fill("8")
    page.keyboard.press("Enter")
    expect(figure(page, "LCOE")).not_to_have_text(first_lcoe)
    expect_saved(page)
    site_path = f"/sites/{page.url.split('/')[-2]}"
    layout = ok(server.api.get(f"{site_path}/layouts"))["items"][-1]
    result = ok(server.api.get(f"{site_path}/layouts/{layout['id']}/evaluation"))
    assert (result["turbine_count"] > 3, result["violations"]) == (True, [])
    assert result["finance"]["lcoe_per_mwh"] > float(first_lcoe)

    go_on(page, "Results")
    expect(page.get_by_role("row", name="Net yield")).to_contain_text(f"{result['net_aep_gwh']:.2f}")
    go_on(page, "Share")
    button(page, "Preview").click()
    expect(page.frame_locator("iframe").get_by_role("heading", level=1)).to_have_text("Hollow Hill")
    button(page, "Publish").click()
    link = page.get_by_role("link", name="Hollow Hill").get_attribute("href")
    assert accessibility_faults(page) == []

    page.goto(link)
    expect(page.get_by_role("heading", level=1)).to_have_text("Hollow Hill")
    expect(page.get_by_text("The wind at this site is only assumed")).to_be_visible()
    assert accessibility_faults(page) == []
