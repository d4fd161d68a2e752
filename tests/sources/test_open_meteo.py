import math
from datetime import date

import pytest

from tests.support.api import ok, refusal
from tests.support.studies import document, study
from wakefield.errors import InputError
from wakefield.sources.open_meteo import fetch_records

PLACE = {"crs": "EPSG:25832", "origin": (499_000, 5_788_000)}


def fetch(url, years=1, should_stop=lambda: False):
    return fetch_records(study(**PLACE), years, url, lambda fraction, stage: None, should_stop)


def test_a_run_fetches_whole_years_and_leaves_the_site_as_it_is(make_api, open_meteo):
    api = make_api(open_meteo_url=f"{open_meteo.url}?apikey=ours")
    site = api.create_site(document(**PLACE))
    reading = api.run(site, "reanalysis", years=2, slot_count=2)["result"]

    first, second = open_meteo.queries
    assert (first["latitude"], first["longitude"], first["apikey"]) == ("52.25", "9.00", "ours")
    assert first["end_date"].endswith("-12-31")
    assert int(first["start_date"][:4]) + 1 == int(second["start_date"][:4]) < date.today().year
    assert reading["mean_speed_ms"] == pytest.approx(8, abs=0.01)
    assert reading["records"]["used"] >= 2 * 8760
    wind = reading["wind"]
    assert (wind["height_m"], len(wind["slots"])) == (100, 2)
    assert wind["shear"]["exponent"] == pytest.approx(math.log10(2), abs=1e-4)
    assert wind["air_density_kg_m3"] == pytest.approx(1.2133, abs=0.001)  # The standard atmosphere at 100 m.
    assert "Open-Meteo.com (CC BY 4.0)" in wind["source"]
    assert ok(api.get(f"/sites/{site['id']}"))["version"] == site["version"]


def test_the_command_writes_a_file_that_a_study_can_name(cli, study_file, open_meteo, monkeypatch, tmp_path):
    monkeypatch.setenv("WAKEFIELD_OPEN_METEO_URL", open_meteo.url)
    assert cli("reanalysis", study_file(document(**PLACE)), "--out", "era5.csv", "--years", 1).status == 0
    facts = cli("inspect", study_file(document(**PLACE, wind={"file": "era5.csv"})), "--json").json
    assert facts["height_m"] == 100

    written = (tmp_path / "era5.csv").read_bytes()
    open_meteo.failures = [None, "down"]
    outcome = cli("reanalysis", study_file(document(**PLACE)), "--out", "era5.csv", "--years", 2)
    assert (outcome.status, "status 502" in outcome.err) == (2, True)
    assert (tmp_path / "era5.csv").read_bytes() == written


@pytest.mark.parametrize(
    ("failure", "message"),
    [
        ("limit", "status 429: Daily API request limit exceeded"),
        ("down", "status 502. Try again later"),
        ("page", "not a whole year"),
        ("half", "not a whole year"),
        ("flood", "too long or too slow"),
        ("cut", "cannot be reached"),
        ("silence", "cannot be reached"),
    ],
)
def test_a_failure_is_named(open_meteo, monkeypatch, failure, message):
    if failure == "silence":
        monkeypatch.setattr("wakefield.sources.open_meteo._SILENCE_S", 0.1)
    open_meteo.failures = [failure]
    with pytest.raises(InputError, match=message):
        fetch(open_meteo.url)


def test_a_stop_ends_the_fetch_between_years(open_meteo):
    assert fetch(open_meteo.url, years=5, should_stop=lambda: bool(open_meteo.queries)) is None
    assert len(open_meteo.queries) == 1


def test_nothing_is_asked_without_the_service_or_a_place(make_api, open_meteo):
    def start(api, site):
        return refusal(
            api.post(f"/sites/{api.create_site(site)['id']}/runs", json={"kind": "reanalysis", "request": {}})
        )

    assert "switched off" in start(make_api(), document(**PLACE))
    assert "local" in start(make_api(open_meteo_url=open_meteo.url), document())
    assert open_meteo.queries == []
