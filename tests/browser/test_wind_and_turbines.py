import re

from playwright.sync_api import expect

from tests.support.api import ok
from tests.support.browser import accessibility_faults
from tests.support.editor import button, expect_saved, figure, go_to_step
from tests.support.studies import WIND, document
from tests.support.wind import MEAN_MS, log


def drop(page, label, name, text):
    page.get_by_label(label).set_input_files({"name": name, "mimeType": "text/csv", "buffer": text.encode()})


def test_a_planner_brings_wind_and_turbines(start_server, open_meteo, page, pages):
    pages.allow("status of 422")
    server = start_server(open_meteo_url=open_meteo.url, local_workers=1)
    site = server.api.create_site(document("EPSG:25832", (499_000, 5_788_000), wind=WIND | {"assumed": True}))
    page.goto(f"{server.url}/#/sites/{site['id']}/wind")
    dialog, climate = page.get_by_role("dialog"), page.get_by_role("region", name="Wind at this site")

    drop(page, "Drop a wind file", "empty.csv", "\n")
    expect(page.get_by_role("alert")).to_contain_text("empty.csv: the file is empty.")
    drop(page, "Drop a wind file", "mast.csv", log("when,<b>a,b", footer="2021-04-01 0:00,-999,0"))
    expect(page.get_by_label("Which column holds the wind speed?")).to_have_value("<b>a")
    assert accessibility_faults(page) == []
    button(page, "Continue").click()
    page.get_by_label("In which unit").select_option("knots")
    expect(button(page, "Continue")).to_be_disabled()
    page.get_by_label("How high above the ground").fill("62,5")
    button(page, "Continue").click()
    expect(dialog).to_contain_text(f"{MEAN_MS * 1852 / 3600:.2f} m/s")
    expect(dialog).to_contain_text("Dropped 1 of 145")
    page.get_by_text("Read it differently").click()
    page.get_by_label("Unit of speed").select_option("m/s")
    expect(dialog).to_contain_text(f"{MEAN_MS:.2f} m/s")
    assert accessibility_faults(page) == []
    expect(climate).to_contain_text("assumed")
    button(page, "Use this wind").click()
    expect(climate).to_contain_text("62.5 m")
    expect(climate).not_to_contain_text("assumed")

    open_meteo.failures = ["limit"]
    button(page, "Fetch reanalysis").click()
    page.get_by_label("Years").fill("1")
    button(page, "Fetch").click()
    expect(dialog).to_contain_text("Daily API request limit exceeded")
    button(page, "Fetch").click()
    button(page, "Use this wind").click()
    expect(climate).to_contain_text("ERA5 at 52.25° N 9.00° E")
    assert len(open_meteo.queries) == 2

    expect(dialog).to_have_count(0)
    page.get_by_label("Air density").fill("1.25")
    button(page, "Type a rose").click()
    page.get_by_label("Weibull A (m/s) from 270°").fill("12")
    dialog.get_by_label("Height").fill("80 m")
    button(page, "Use this wind").press("Enter")
    expect(dialog.get_by_label("Height")).to_be_focused()
    expect(dialog.get_by_role("alert")).to_have_count(1)
    dialog.get_by_label("Height").fill("80")
    expect(dialog.get_by_role("alert")).to_have_count(0)
    page.keyboard.press("Escape")
    expect(dialog.get_by_label("air density 1.250")).to_be_checked()
    button(page, "Use this wind").click()
    expect(climate).to_contain_text("Typed in")

    go_to_step(page, "Turbines")
    drop(page, "Drop a turbine file", "Mine.csv", "v (m/s);P (MW)\n3;0\n8;0,8\n13;2,5\n25;2,5")
    page.get_by_label("What is the rotor's diameter?").fill("90")
    page.get_by_label("How high is the hub?").fill("100")
    button(page, "Continue").click()
    expect(dialog).to_contain_text("Estimated: thrust curve")
    button(page, "Add as another type").click()
    expect(page.get_by_role("region", name="Mine")).to_contain_text("2.50 MW")

    button(page, "Search the catalogue").click()
    page.get_by_role("searchbox").fill("vestas 3 MW")
    dialog.get_by_text("Vestas V90/3000").click()
    assert accessibility_faults(page) == []
    button(page, "Use for this layout").click()
    expect(figure(page, "Capacity")).to_have_text("12.0")

    expect(dialog).to_have_count(0)
    study = ok(server.api.get(f"/sites/{site['id']}"))["study"]
    assert study["turbine_types"].keys() == {"Vestas V90/3000", "small", "Mine"}
    assert study["wind"]["sectors"]["weibull_a_ms"][9] == 12
    assert study["wind"]["air_density_kg_m3"] == 1.25

    button(page, "Undo").click()
    expect(figure(page, "Capacity")).to_have_text("8.0")
    expect(page.get_by_text("Undone: the change of turbine types.")).to_be_visible()
    button(page, "Redo").click()
    expect(page.get_by_text("Redone")).to_be_visible()
    button(page, "Remove small").click()
    expect_saved(page)
    go_to_step(page, "Results")
    expect(page.get_by_role("row", name="Capacity MW")).to_have_text(re.compile(r"MW\s+12\.0$"))
