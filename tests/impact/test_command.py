import numpy as np
import pytest
import rasterio

from tests.support.neighbourhoods import farm_at
from tests.support.studies import document


def test_a_spot_in_degrees(cli, study_file):
    study = farm_at().document() | {"crs": "EPSG:4326", "layout": [{"x": 6.1, "y": 50.87}]}
    study["site"]["boundary"]["coordinates"] = [[[6.0, 50.8], [6.3, 50.8], [6.3, 50.9], [6.0, 50.9]]]
    spot = cli("impact", study_file(study), "--at", "6.108523,50.87", "--json").json
    assert spot["nearest_turbine_m"] == pytest.approx(600, abs=0.5)
    assert spot["shadow_hours_per_year"] == pytest.approx(43.3, rel=0.01)
    assert spot["shadow_max_minutes_per_day"] == 49
    assert spot["noise_dba"] == pytest.approx(40.2, abs=0.1)


def test_figures_in_words_and_the_table_of_homes(cli, study_file):
    path = study_file(farm_at(impact={"homes": [{"x": 600, "y": 0, "name": "Mill Lane 1"}]}).document())
    assert "43.3 h a year" in cli("impact", path, "--at", "600,0").out
    assert "assumed flat" in cli("impact", path, "--at", "-600, 0").out
    assert cli("impact", path).out.splitlines()[-1].split() == ["40.2", "40", "43.3", "49", "600", "Mill", "Lane", "1"]


def test_a_site_with_no_place_on_earth_has_noise_and_no_shadow(cli, study_file):
    spot = cli("impact", study_file(document()), "--at", "0,500", "--json").json
    assert (spot["nearest_turbine_m"], spot["shadow_hours_per_year"]) == (500, None)
    assert spot["noise_dba"] > 40
    assert "local" in spot["warnings"][0]


@pytest.mark.parametrize(
    ("at", "cause"),
    [("1", "two numbers"), ("1,5,2,5", "two numbers"), ("nan,0", "two numbers"), ("9e6,1e300", "km from the site")],
)
def test_a_bad_spot_is_named(cli, study_file, at, cause):
    outcome = cli("impact", study_file(farm_at().document()), "--at", at)
    assert outcome.status == 2
    assert cause in outcome.err


def test_an_empty_layout_is_named(cli, study_file):
    path = study_file(farm_at(turbines=[], impact={"homes": [{"x": 600, "y": 0}]}).document())
    assert "no turbine" in cli("impact", path, "--at", "0,0").err
    assert cli("impact", path, "--json").json["homes"] == []


def test_the_cost_of_limits_needs_homes_and_is_told_in_words(cli, study_file):
    assert "no home" in cli("impact", study_file(farm_at().document()), "--noise-cost").err
    path = study_file(farm_at(impact={"homes": [{"x": 1100, "y": 0}]}).document())
    assert "The limits cost     0.00 GWh" in cli("impact", path, "--noise-cost", "--seconds", 0.05).out


def test_ground_heights_come_from_a_geotiff(cli, study_file):
    with rasterio.open(
        "hill.tif",
        "w",
        "GTiff",
        200,
        200,
        1,
        crs=farm_at().crs,
        transform=rasterio.Affine(20, 0, -2000, 0, -20, 2000),
        dtype="float32",
    ) as raster:
        raster.write(np.tile(np.where(np.arange(200) < 110, 340, 300), (200, 1)), 1)
    study = farm_at().document()
    study["site"]["elevation_m"] = {"file": "hill.tif"}
    spot = cli("impact", study_file(study), "--at", "500,0", "--json").json
    assert (spot["ground"], spot["noise_dba"]) == ("measured", pytest.approx(41.80, abs=0.01))
