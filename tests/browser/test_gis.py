import csv

from playwright.sync_api import expect

from tests.support.browser import accessibility_faults
from tests.support.gis import FIELD, geotiff, sea_bed, text_file, vector_file
from wakefield.formats.archives import File


def drop(page, label, file):
    page.get_by_label(label).set_input_files({"name": file.name, "mimeType": "text/plain", "buffer": file.content})


def test_a_site_is_made_from_files_and_its_layout_downloaded(start_server, nominatim, page, pages):
    pages.allow("status of 422")
    server = start_server(nominatim_url=nominatim.url)
    page.goto(f"{server.url}/#/new")
    page.get_by_label("Place or address").fill("Esbjerg")
    page.keyboard.press("Enter")
    expect(page.get_by_role("list", name="Places")).to_contain_text("Esbjerg Kommune")

    page.get_by_text("Offshore", exact=True).click()
    drop(page, "Drop a boundary", vector_file(".shp", {"lease": [FIELD]}, crs=None))
    page.get_by_label("names no coordinate system").fill("25832")
    page.get_by_role("button", name="Continue").click()
    expect(page.get_by_text("55.499° N, 7.907° E", exact=True)).to_be_visible()
    page.get_by_role("button", name="Create site").click()

    page.get_by_text("Import a GIS file", exact=True).click()
    drop(page, "Drop a GIS file", geotiff(*sea_bed()))
    page.get_by_role("button", name="Use these depths").click()
    expect(page.get_by_text("Water depth: taken from grid.tif.")).to_be_visible()
    expect(page.get_by_text("From grid.tif", exact=True)).to_be_visible()
    expect(page.get_by_role("img", name="Water depth")).to_be_visible()

    page.get_by_label("Use the file as").select_option("turbines")
    turbines = "Name;Lat;Lon\n=A1;55°29,6'N;7°54,0'E\n<b>Łódź;55°30,0'N;7°54,9'E"
    drop(page, "Drop a GIS file", text_file(turbines, encoding="cp1250"))
    expect(page.get_by_role("row", name="windows-1250")).to_contain_text("Łódź")
    page.get_by_label("Which encoding").select_option("windows-1250")
    page.get_by_role("button", name="Continue").click()
    expect(page.get_by_role("group", name="Legend: Preview")).to_be_visible()
    expect(page.get_by_role("region", name="Key figures")).to_have_attribute("aria-busy", "false")
    assert accessibility_faults(page) == []
    page.get_by_role("button", name="Add as a new layout").click()
    expect(page.get_by_text("taken from list.csv")).to_be_visible()

    page.get_by_role("link", name="Results").click()
    with page.expect_download() as download:
        page.get_by_role("region", name="Downloads").get_by_role("button", name="CSV").click()
    rows = csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines())
    assert [row["name"] for row in rows] == ["'=A1", "<b>Łódź"]

    with page.expect_download() as download:
        page.get_by_role("region", name="Downloads").get_by_role("button", name="windIO").click()
    plant = File(download.value.suggested_filename, download.value.path().read_bytes())
    page.goto(f"{server.url}/#/")
    page.get_by_role("button", name="Import", exact=True).click()
    drop(page, "Drop a windIO plant", plant)
    expect(page.get_by_role("dialog")).to_contain_text("2 turbines")
    page.get_by_role("button", name="Create site").click()
    expect(page.get_by_role("img", name="Water depth")).to_be_visible()
