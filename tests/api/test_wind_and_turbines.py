import pytest

from tests.support.api import ok, refusal
from tests.support.wind import MEAN_MS, log


def test_a_wind_file_is_asked_about_read_and_accepted(api):
    site = api.create_site()
    stored = api.rows()
    files = {"file": ("../<b>mast.csv", log("Time,Speed,Direction"))}
    unclear = api.post("/wind-files", files=files)
    assert refusal(unclear).startswith("<b>mast.csv")
    assert [question["key"] for question in unclear.json()["questions"]] == ["speed_unit", "height_m"]
    assert unclear.json()["sample"][0] == ["Time", "Speed", "Direction"]

    reading = ok(api.post("/wind-files", files=files, data={"speed_unit": "knots", "height_m": "60"}))
    assert reading["mean_speed_ms"] == pytest.approx(MEAN_MS * 1852 / 3600)
    assert api.rows() == stored
    changed = ok(api.patch(f"/sites/{site['id']}", json={"version": site["version"], "wind": reading["wind"]}))
    assert changed["study"]["wind"]["height_m"] == 60
    assert "slot_count" in refusal(api.post("/wind-files", files=files, data={"slot_count": "5"}))


def test_a_turbine_file_is_read(api):
    files = {"file": ("curve.csv", "v (m/s),P (MW),Ct\n3,0,0.8\n12,2,0.6\n25,2,0.1")}
    reading = ok(api.post("/turbine-files", files=files, data={"rotor_diameter_m": "80", "hub_height_m": "70"}))
    assert reading["type"]["curve"]["power_kw"] == [0, 2000, 2000]


def test_an_upload_cannot_include_a_file_of_the_server(api, tmp_path):
    (tmp_path / "private.yaml").write_text("the secret")
    for route, key in (("/turbine-files", "performance"), ("/wind-files", "wind_resource")):
        message = refusal(api.post(route, files={"file": ("a.yaml", f"{key}: !include {tmp_path}/private.yaml")}))
        assert "include" in message
        assert "secret" not in message


def test_the_catalogue_is_searched_by_the_page(api):
    page = ok(api.get("/turbine-catalogue", params={"search": "enercon", "limit": 2}))
    assert page["total"] > len(page["items"]) == 2
    assert all(entry["name"].startswith("Enercon") for entry in page["items"])
