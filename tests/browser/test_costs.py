"""Cables that follow a drag, the best ones, and prices that reach the cost of energy."""

import re

from playwright.sync_api import expect

from tests.support.api import ok
from tests.support.browser import accessibility_faults
from tests.support.editor import button, centre_of, drag, expect_saved, figure, go_to_step, turbine
from tests.support.studies import document

PRESETS = {key: {"preset": "onshore"} for key in ("cables", "costs", "finance")}
_IS_CABLE_END = """([x, y]) => [...document.querySelectorAll("path.cables")].some((path) => {
    const end = path.getPointAtLength(0).matrixTransform(path.getScreenCTM());
    return Math.hypot(end.x - x, end.y - y) < 3;
})"""


def test_a_planner_moves_a_turbine_and_changes_what_the_farm_costs(start_server, page):
    server = start_server(local_workers=1)
    site = server.api.create_site(document("EPSG:25832", (500_000, 5_900_000), **PRESETS))

    def evaluation():
        return ok(server.api.get(f"/sites/{site['id']}/layouts/{site['layout_id']}/evaluation"))

    def expect_figures_of_the_server():
        expect_saved(page)
        result = evaluation()
        expect(figure(page, "LCOE")).to_have_text(f"{result['finance']['lcoe_per_mwh']:.2f}")
        expect(page.get_by_role("region", name="Cables")).to_contain_text(f"{result['cables']['length_m'] / 1000:.2f}")
        return result

    page.goto(server.url)
    page.get_by_role("link", name="Test site").click()
    go_to_step(page, "Costs")
    before = expect_figures_of_the_server()
    expect(page.locator("path.cables")).to_have_count(4)

    x, y = centre_of(turbine(page, 3))
    drag(page, (x, y), (x + 150, y - 90), release=False)
    page.wait_for_function(_IS_CABLE_END, arg=[x + 150, y - 90])
    expect(figure(page, "LCOE")).not_to_have_text(f"{before['finance']['lcoe_per_mwh']:.2f}")
    page.mouse.up()
    assert expect_figures_of_the_server()["cables"]["length_m"] > before["cables"]["length_m"]

    button(page, "Find the best cables").click()
    expect(page.get_by_text("best design", exact=True)).to_be_visible()

    page.get_by_role("heading", name="Finance").click()
    page.get_by_label("Tariff", exact=True).fill("10")
    page.keyboard.press("Enter")
    expect(page.get_by_role("region", name="Does it pay?")).to_contain_text(re.compile(r"Not if .* at 10\.00.*Never"))
    page.get_by_text("Cash flow", exact=True).click()
    expect(page.get_by_role("img", name="Cash flow by year")).to_be_visible()

    page.get_by_role("heading", name="Prices").click()
    page.get_by_label("Each turbine").fill("1000000")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Cost preset")).to_have_value("")
    assert expect_figures_of_the_server()["finance"]["investment"] > before["finance"]["investment"] + 4e6
    assert accessibility_faults(page) == []

    page.get_by_role("heading", name="Cable types").click()
    for number in (3, 2):
        button(page, f"Delete cable type {number}").click()
    page.get_by_label("Capacity").fill("1")
    page.keyboard.press("Enter")
    expect(page.get_by_role("region", name="Does it pay?")).to_contain_text("too small for turbine T1")
    expect(page.locator("path.cables")).to_have_count(0)
