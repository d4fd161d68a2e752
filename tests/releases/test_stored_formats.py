"""What each release stored must open whole in every later one.

A folder here holds a study file and a dump of a SQLite database, as that release wrote them. They are never edited: a
change that breaks them needs a migration. A release that stores something new adds a folder.
"""

import json
import sqlite3
from contextlib import closing
from functools import reduce
from pathlib import Path
from uuid import UUID

import pytest
import yaml

import wakefield
from tests.support.api import ok

FOLDER = Path(__file__).parent
RELEASES = sorted(path.parent.name for path in FOLDER.glob("*/study.yaml"))
TOKEN = {"Authorization": "Bearer wf_of-the-test"}


def assert_whole(stored, read, place=""):
    """All that was stored is there, unchanged. Keys may have been added."""
    if isinstance(stored, dict):
        for key, value in stored.items():
            assert value is None or key in read, f"{place}.{key}"
            assert_whole(value, read.get(key), f"{place}.{key}")
    elif isinstance(stored, list):
        for index, pair in enumerate(zip(stored, read, strict=True)):
            assert_whole(*pair, f"{place}[{index}]")
    else:
        assert stored == read, place


@pytest.mark.parametrize("release", RELEASES)
def test_a_study_file_loses_nothing(release):
    path = FOLDER / release / "study.yaml"
    assert_whole(yaml.safe_load(path.read_text("utf-8")), wakefield.load_study(path).document())


def test_the_first_study_file_keeps_its_meaning(cli):
    """The area rests on the packed map objects, the noise on the packed grid, and `best` on the cables' fingerprint."""
    path = FOLDER / "0.1.0" / "study.yaml"
    result = cli("evaluate", path, "--json").json
    assert result["cables"]["method"] == "best"
    assert (result["net_aep_gwh"], result["finance"]["lcoe_per_mwh"]) == pytest.approx((17.300, 56.35), rel=0.002)
    assert cli("area", path, "--json").json["area_ha"] == pytest.approx(257.77, rel=0.002)
    assert cli("impact", path, "--at", "499300,5600900", "--json").json["noise_dba"] == pytest.approx(34.55, abs=0.05)


@pytest.fixture(params=RELEASES)
def stored(request, tmp_path):
    """`stored(table)` gives the rows of the release's database, which is also the file `old.db`."""
    with closing(sqlite3.connect(":memory:")) as original, closing(sqlite3.connect(tmp_path / "old.db")) as copy:
        original.executescript((FOLDER / request.param / "database.sql").read_text("utf-8"))
        original.backup(copy)
        original.row_factory = sqlite3.Row
        yield lambda table: original.execute(f"SELECT * FROM {table}").fetchall()


@pytest.fixture(params=["served as it is", "restored into Postgres"])
def api(request, stored, make_api, cli, monkeypatch, tmp_path):
    url = f"sqlite:///{tmp_path}/old.db"
    if "Postgres" in request.param:
        monkeypatch.setenv("WAKEFIELD_DATABASE_URL", url := request.getfixturevalue("postgres_url"))
        assert cli("restore", "old.db").status == 0
    return make_api(accounts=True, database_url=url)


def test_a_database_loses_nothing(api, stored):
    def get(path, **query):
        return ok(api.get(path, params=query, headers=TOKEN))

    def site_of(row, key="site_id"):
        return f"/sites/{UUID(row[key])}"

    api.sign_in("ben")
    assert [card["role"] for card in ok(api.get("/sites"))["items"]] == ["editor"]
    for card in get("/sites", deleted=True)["items"]:
        ok(api.post(f"/sites/{card['id']}/restore", headers=TOKEN))
    assert get("/sites")["total"] == len(stored("sites"))

    parts = {row["digest"]: json.loads(row["content"]) for row in stored("parts")}
    for row in stored("sites"):
        study = get(f"{site_of(row, 'id')}/study", format="json")
        for place, digest in json.loads(row["parts"]).items():
            assert_whole(parts[digest], reduce(dict.get, place.split("."), study), place)
    for row in stored("layouts"):
        layout = f"{site_of(row)}/layouts/{UUID(row['id'])}"
        assert_whole({"name": row["name"], "turbines": json.loads(row["turbines"])}, get(layout))
        assert get(f"{layout}/evaluation")["net_aep_gwh"] > 0
    for row in stored("turbine_types"):
        assert_whole(json.loads(row["type"]), get(f"/turbine-types/{UUID(row['id'])}")["type"])
    for row in stored("publications"):
        link, proposal = f"/public/{row['token']}", json.loads(row["snapshot"])["proposal"]
        assert_whole(proposal, get(link)["proposal"])
        assert get(f"{link}/map") == json.loads(row["base_map"])
        turbine = proposal["alternatives"][0]["turbines"][0]
        spot = {"longitude": turbine["longitude"], "latitude": turbine["latitude"] + 0.009}
        assert ok(api.post(f"{link}/impact", json=spot))["impact"]["nearest_turbine_m"] == pytest.approx(1001, abs=2)

    api.work()
    for row in stored("runs"):
        run = get(f"{site_of(row)}/runs/{UUID(row['id'])}")
        assert (run["kind"], run["state"]) == (row["kind"], "succeeded")
        assert_whole({key: json.loads(row[key] or "{}") for key in ("request", "result")}, run)
