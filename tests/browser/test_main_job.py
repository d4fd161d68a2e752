"""Open Horns Rev 1, drag a turbine, optimise, and find the better layout again after a restart."""

import re

from playwright.sync_api import expect

from tests.support.api import ok
from tests.support.browser import accessibility_faults
from tests.support.editor import button, centre_of, drag, expect_saved, figure, go_to_step, turbine
from wakefield import evaluate
from wakefield.examples.benchmarks import horns_rev_1


def test_a_newcomer_improves_horns_rev_and_finds_it_again(start_server, page):
    server = start_server(local_workers=1)
    as_built = evaluate(horns_rev_1())
    page.goto(server.url)
    expect(page.get_by_text("No sites yet")).to_be_visible()
    page.get_by_role("button", name=re.compile("^Horns Rev 1 80 turbines")).click()
    net_yield = figure(page, "Net yield")
    expect(net_yield).to_have_text(f"{as_built.net_aep_gwh:.2f}")
    expect(page.get_by_role("img", name="Wind rose")).to_be_visible()
    site_path = f"/sites/{page.url.split('/')[-2]}"

    (x, y), (next_x, _) = centre_of(turbine(page, 35)), centre_of(turbine(page, 43))
    drag(page, (x, y), (next_x - 20, y), release=False)
    expect(page.get_by_role("tooltip")).to_contain_text(re.compile(r"T36 and T44 stand \d+ m apart; .* needs 320 m"))
    expect(net_yield).not_to_have_text(f"{as_built.net_aep_gwh:.2f}")
    page.mouse.up()
    expect_saved(page)
    assert accessibility_faults(page) == []
    button(page, "Undo").click()
    expect(net_yield).to_have_text(f"{as_built.net_aep_gwh:.2f}")

    page.get_by_label("Time").select_option("30 min")
    button(page, "Optimise").click()
    expect(page.locator('[data-figure="Net yield"] .change')).to_contain_text("+")
    expect(page.get_by_role("img", name="of the best layout so far")).to_be_visible()
    button(page, "Stop").click()
    expect(page.get_by_text("Saved as “Optimised”")).to_be_visible()
    start, optimised = ok(server.api.get(f"{site_path}/layouts"))["items"]
    result = ok(server.api.get(f"{site_path}/layouts/{optimised['id']}/evaluation"))
    assert [(it["x"], it["y"]) for it in start["turbines"]] == [(it.x, it.y) for it in horns_rev_1().layout]
    assert (result["aep_gwh"] > as_built.aep_gwh, result["violations"]) == (True, [])

    page.get_by_role("link", name="Compare with the start").click()
    row = page.get_by_role("row", name="Net yield")
    expect(row).to_contain_text(re.compile(f"{as_built.net_aep_gwh:.2f}.*{result['net_aep_gwh']:.2f}"))
    assert accessibility_faults(page) == []

    page.goto("about:blank")
    server.restart()
    page.goto(server.url)
    page.get_by_role("link", name="Horns Rev 1").click()
    expect(net_yield).to_have_text(f"{result['net_aep_gwh']:.2f}")
    go_to_step(page, "Results")
    page.get_by_text("Run history").click()
    expect(page.get_by_role("listitem").filter(has_text="Optimisation")).to_contain_text("Stopped")
