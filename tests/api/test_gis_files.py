import numpy as np
import pytest
import shapely

from tests.support.api import ok, refusal
from tests.support.gis import FIELD, geotiff, reprojected, sea_bed, site, text_file, vector_file
from wakefield.formats.archives import File, unpack
from wakefield.study.grid import Grid


def send(api, path, *files, **fields):
    return api.post(path, files=[("files", (file.name, file.content)) for file in files], data=fields)


def test_a_file_is_asked_about_then_previewed_and_stored_only_when_accepted(api):
    stored = api.create_site(site().document())
    path = f"/sites/{stored['id']}"
    parts = unpack(vector_file(".shp", {"lease": [FIELD], "reef": [FIELD.buffer(-300)]}))
    asked = send(api, f"{path}/gis-files", *parts, part="exclusions")
    assert (asked.status_code, asked.json()["questions"][0]["choices"]) == (422, ["lease", "reef"])

    preview = ok(send(api, f"{path}/gis-files", *parts, part="exclusions", layer="reef"))
    assert preview["understood"]["position"] == "55.499° N, 7.907° E"
    assert ok(api.get(path))["version"] == stored["version"]
    changed = ok(api.patch(path, json={"version": stored["version"], "site": preview["site"]}))
    assert shapely.geometry.shape(changed["study"]["site"]["exclusions"][0]).equals(FIELD.buffer(-300))


def test_depths_are_stored_and_served_for_the_map(api):
    stored = api.create_site(site().document())
    path = f"/sites/{stored['id']}"
    assert ok(api.get(f"{path}/grids/water_depth_m")) is None
    preview = ok(send(api, f"{path}/gis-files", geotiff(*sea_bed()), part="depth"))
    assert preview["understood"]["range_m"] == pytest.approx([20, 34], abs=0.2)
    ok(api.patch(path, json={"version": stored["version"], "site": preview["site"]}))
    grid = Grid(**ok(api.get(f"{path}/grids/water_depth_m")))
    assert grid.sample(np.array([(431_000.0, 6_151_000)])) == pytest.approx([27], abs=0.01)


def test_downloads_come_back_in(api):
    stored = api.create_site(site(name='Süd "1"\n').document())
    path = f"/sites/{stored['id']}"
    table, plant = (api.get(f"{path}/layouts/{stored['layout_id']}/file?format={name}") for name in ("csv", "windio"))
    assert table.headers["Content-Disposition"].endswith(".csv")
    assert len(ok(send(api, f"{path}/gis-files", File("a.csv", table.content), part="turbines"))["turbines"]) == 4

    copy = api.create_site(ok(send(api, "/windio-files", File("plant.yaml", plant.content)))["study"])
    yields = [
        ok(api.get(f"/sites/{each['id']}/layouts/{each['layout_id']}/evaluation"))["aep_gwh"] for each in (stored, copy)
    ]
    assert yields[1] == pytest.approx(yields[0])


def test_a_new_sites_boundary_comes_in_degrees(api):
    geometry = ok(send(api, "/boundary-files", vector_file(".gpkg", {"lease": [FIELD]})))["geometry"]
    assert shapely.geometry.shape(geometry).hausdorff_distance(reprojected(FIELD, 4326)) < 1e-8


def test_neither_an_include_nor_a_files_name_opens_a_file_on_the_server(api, tmp_path):
    (tmp_path / "farm.yaml").write_text("name: harmless")
    upload = text_file(f"wind_farm: !include {tmp_path}/farm.yaml", str(tmp_path / "plant.yaml"))
    assert "did not come with it" in refusal(send(api, "/windio-files", upload), 422)


def test_places_are_found_and_not_asked_for_twice(make_api, nominatim):
    api = make_api(nominatim_url=nominatim.url)
    for _ in range(2):
        [place] = ok(api.get("/places", params={"search": "Esbjerg & limit=9"}))["items"]
    assert (place["name"], place["west"], place["south"], place["east"], place["north"]) == (
        "Esbjerg",
        8.29,
        55.3,
        8.61,
        55.62,
    )
    [(path, query, agent)] = nominatim.requests
    assert path.endswith("/search")
    assert (query["q"], query["limit"]) == (["Esbjerg & limit=9"], ["6"])
    assert agent.startswith("Wakefield/")


@pytest.mark.parametrize(
    ("status", "answer", "cause"), [(429, [], "status 429"), (200, {"error": 1}, "cannot be read")]
)
def test_a_failing_place_search_says_so(make_api, nominatim, status, answer, cause):
    nominatim.status, nominatim.answer = status, answer
    assert cause in refusal(make_api(nominatim_url=nominatim.url).get("/places?search=Esbjerg"), 422)


def test_the_place_search_is_off_without_an_address(api):
    assert "no place search" in refusal(api.get("/places?search=Esbjerg"), 422)
