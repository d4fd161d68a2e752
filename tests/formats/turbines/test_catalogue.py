import numpy as np
import pytest

from tests.support.studies import document
from wakefield import load_study
from wakefield.errors import InputError
from wakefield.formats.turbines.catalogue import build_catalogue, catalogue, catalogue_type, search_catalogue
from wakefield.formats.turbines.curves import estimate_thrust
from wakefield.formats.turbines.packaged import windpowerlib_records
from wakefield.formats.turbines.published import HERZOG_TYPES


def test_every_entry_has_a_name_of_its_own_a_source_and_a_believable_size():
    entries = catalogue()
    assert len({entry.name for entry in entries}) == len(entries) > 120
    assert {entry.model for entry in entries} >= {"V80", "E-126/4200", "IEA Reference 15MW 240", *HERZOG_TYPES}
    for entry in entries:
        assert catalogue_type(entry.name) == entry.type
        assert entry.type.source
        assert 80 < entry.rated_power_kw * 1000 / (np.pi * entry.type.rotor_diameter_m**2 / 4) < 1000, entry.name


def test_estimates_are_marked():
    assert catalogue_type("V80").estimated == ()
    assert catalogue_type("enercon e 126 4200").estimated == ("thrust_coefficient",)
    assert catalogue_type("Herzog MM82").estimated == ("power_kw", "thrust_coefficient")


def test_the_estimated_thrust_is_near_the_v80s_own():
    curve = catalogue_type("V80").curve
    estimate = estimate_thrust(np.array(curve.speed_ms), np.array(curve.power_kw), 80)
    assert np.abs(estimate - curve.thrust_coefficient).mean() < 0.03


def test_search_goes_by_words_and_power(cli):
    found = cli("turbines", "vestas", "3", "MW", "--json").json["turbines"]
    assert "Vestas V112/3000" in [entry["name"] for entry in found]
    assert all(entry["name"].startswith("Vestas") and 2700 <= entry["rated_power_kw"] <= 3300 for entry in found)
    assert search_catalogue("no such thing") == []


def test_a_study_names_an_entry_and_may_change_it(study_file):
    types = {"small": {"catalogue": "vestas v80", "hub_height_m": 100}}
    read = load_study(study_file(document(turbine_types=types))).turbine_types["small"]
    assert (read.rated_power_kw, read.hub_height_m) == (2000, 100)
    with pytest.raises(InputError, match=r"no turbine 'V112'\. Did you mean 'Vestas V112"):
        load_study(study_file(document(turbine_types={"small": {"catalogue": "V112"}})))


def test_one_bad_record_leaves_the_others(tmp_path):
    data = tmp_path / "data/default_turbine_data"
    data.mkdir(parents=True)
    (data / "power_curves.csv").write_text("turbine_type,3,12,25\nGood,0,2e6,2e6\nBad,0,lots,1\nEmpty,,,\n")
    rows = "".join(f'{name},Maker,80,"78,5; 100"\n' for name in ("Bad", "Empty", "Good"))
    (data / "turbine_data.csv").write_text(f"turbine_type,manufacturer,rotor_diameter,hub_height\n{rows}")
    (entry,) = build_catalogue(windpowerlib_records(tmp_path))
    assert (entry.name, entry.type.hub_heights_m) == ("Maker Good", (78.5,))
