import re

from playwright.sync_api import expect

from tests.support.browser import accessibility_faults
from tests.support.editor import go_to_step
from tests.support.searching import PRICES, QUICK
from tests.support.studies import document


def test_a_layout_is_picked_from_the_front_and_tested_for_robustness(start_server, page):
    server = start_server()
    site = server.api.create_site(document(model=QUICK, **PRICES))
    page.goto(f"{server.url}/#/sites/{site['id']}/layout")
    page.get_by_text("Yield against cost").click()
    page.get_by_text("Counts and time").click()
    for label, value in {"Fewest turbines": 7, "Most turbines": 7, "Time in all": 1}.items():
        page.get_by_label(label).fill(str(value))
    page.get_by_role("button", name="Find layouts").click()
    page.get_by_role("table", name="Layouts found").get_by_role("row").nth(1).press("Enter")
    assert accessibility_faults(page) == []
    page.get_by_role("button", name="Save as a new layout").click()
    expect(page.get_by_role("banner")).to_contain_text(re.compile(r"7 turbines, [\d.]+ GWh"))
    go_to_step(page, "Wind")
    page.get_by_label("Exponent").fill("0.3")
    go_to_step(page, "Layout")
    page.get_by_text("Yield against cost").click()
    expect(page.get_by_text("The site has changed since this search.")).to_be_visible()

    page.goto(f"{server.url}/#/sites/{site['id']}/results")
    heading = page.get_by_role("heading", name="Robustness")
    heading.click()
    section = page.get_by_role("group").filter(has=heading)
    section.get_by_label("Layout to compare with").select_option(index=1)
    section.get_by_role("button", name="Test robustness").click()
    expect(section.get_by_role("table", name="Yields that are exceeded")).to_contain_text("20 years")
    expect(section.get_by_role("img", name="Gain over the other layout")).to_be_visible()
    expect(section.get_by_role("img", name="Tornado chart")).to_be_visible()
    expect(section).not_to_contain_text("has changed")
    assert accessibility_faults(page) == []


def test_a_named_method_is_chosen_and_set_up_in_the_browser(start_server, page):
    server = start_server()
    site = server.api.create_site(document(model=QUICK))
    page.goto(f"{server.url}/#/sites/{site['id']}/layout")
    page.get_by_text("Advanced").click()
    page.get_by_label("Method").select_option("genetic")
    page.get_by_label("Mode", exact=True).select_option("tile")
    page.get_by_label("Population").fill("6")
    page.get_by_label("Most generations").fill("2")
    with page.expect_response(lambda answer: answer.request.method == "POST" and answer.url.endswith("/runs")) as sent:
        page.get_by_role("button", name="Optimise", exact=True).click()
    assert sent.value.json()["request"]["settings"] == {"mode": "tile", "population": 6, "generations": 2}
