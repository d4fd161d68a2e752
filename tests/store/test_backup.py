import sqlite3
from contextlib import closing

import pytest
from sqlalchemy import Engine, event

from alembic import command
from tests.support.api import ok, refusal
from tests.support.studies import SMALL, document
from wakefield.settings import Settings
from wakefield.store.database import Database
from wakefield.store.migrations import alembic_config, revisions
from wakefield.store.tables import metadata

pytestmark = pytest.mark.usefixtures("quick_hashes")

ODD_TEXT = "Größe 風 🌬 'a' \"b\" \\n %s :name\ttab"


def rows(url):
    with closing(Database(Settings(database_url=url).database)) as database, database.engine.connect() as connection:
        tables = metadata().sorted_tables
        return {it.name: sorted(repr(tuple(row)) for row in connection.execute(it.select())) for it in tables}


@pytest.fixture
def run_on(cli, monkeypatch):
    def run(url, *arguments):
        monkeypatch.setenv("WAKEFIELD_DATABASE_URL", url)
        return cli(*arguments)

    return run


def fill(api):
    """Rows in every table. Gives the headers of a token, and the site."""
    ada, _ = api.colleague("ada"), api.colleague("ben")
    refusal(api.post("/session", json={"name": "ada", "password": "wrong"}), 401)
    site = ada.create_site(document("EPSG:25832", (500_000, 5_600_000), name=ODD_TEXT))
    path = f"/sites/{site['id']}"
    ok(ada.post(f"{path}/shares", json={"name": "ben", "role": "editor"}))
    ok(ada.post(f"{path}/publications", json={"title": ODD_TEXT, "layouts": [{"layout_id": site["layout_id"]}]}))
    ok(ada.post("/turbine-types", json={"name": ODD_TEXT, "type": SMALL}))
    assert ada.run(site, method="local-search", evaluations=20)["state"] == "succeeded"
    ada.start_run(site, method="local-search", evaluations=20, starts=45)
    ok(ada.delete(f"/sites/{ada.create_site()['id']}"))
    return {"Authorization": f"Bearer {ok(ada.post('/tokens', json={'name': 'Script'}))['token']}"}, site


def test_every_row_survives_backup_and_restore_in_sqlite(make_api, run_on, tmp_path):
    api = make_api(accounts=True)
    token, site = fill(api)
    first, second = api.app.state.settings.database, f"sqlite:///{tmp_path}/new/wakefield.db"
    assert all(rows(first).values()), "a new table needs rows in fill()"
    assert "sites: 2" in run_on(first, "backup", "copy ?#%.db").out
    assert [(path.name, path.stat().st_mode & 0o77) for path in tmp_path.glob("*copy*")] == [("copy ?#%.db", 0)]
    assert run_on(second, "restore", "copy ?#%.db").status == 0
    assert rows(second) == rows(first)
    path = f"/sites/{site['id']}/study"
    restored = make_api(accounts=True, database_url=second)
    assert "Größe" in restored.get(path, headers=token).text == api.get(path, headers=token).text


def test_every_row_moves_from_sqlite_to_postgres_and_through_its_backups(make_api, run_on, postgres, tmp_path):
    api = make_api(accounts=True)
    token, site = fill(api)
    first, second, third = api.app.state.settings.database, postgres.new_database(), postgres.new_database()
    postgres.execute(f"ALTER DATABASE {second.rpartition('/')[2]} SET timezone = 'Asia/Kathmandu'")
    assert run_on(second, "restore", tmp_path / "data" / "wakefield.db").status == 0
    assert run_on(second, "backup", "postgres.db").status == 0
    assert run_on(third, "restore", "postgres.db").status == 0
    assert rows(first) == rows(second) == rows(third)
    moved = make_api(accounts=True, database_url=third)
    moved.sign_in("ben")
    assert ok(moved.patch(f"/sites/{site['id']}", json={"version": 1, "name": "Moved"}, headers=token))["version"] == 2


def test_a_backup_shows_one_moment_while_the_server_writes(make_api, run_on, database_url, tmp_path):
    api = make_api(database_url=database_url)
    api.create_site()
    before = rows(database_url)

    def write_meanwhile(connection, cursor, statement, *_):
        if statement.startswith("INSERT INTO sites") and connection.engine.url.database.endswith("backup.db"):
            api.create_site()

    event.listen(Engine, "before_cursor_execute", write_meanwhile)
    try:
        assert run_on(database_url, "backup", "moment.db").status == 0
    finally:
        event.remove(Engine, "before_cursor_execute", write_meanwhile)
    assert rows(f"sqlite:///{tmp_path}/moment.db") == before != rows(database_url)


def test_nothing_is_overwritten(api, run_on, tmp_path):
    api.create_site()
    url = api.app.state.settings.database
    before = rows(url)
    run_on(url, "backup", "first.db")
    for arguments, cause in {
        ("backup", "first.db"): "this file exists",
        ("backup", "no/folder.db"): "does not exist",
        ("restore", "first.db"): "is not empty",
    }.items():
        outcome = run_on(url, *arguments)
        assert (outcome.status, cause in outcome.err) == (2, True), outcome.err
    assert rows(url) == before
    assert "There is no database" in run_on(f"sqlite:///{tmp_path}/typo/wakefield.db", "backup", "second.db").err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["data", "first.db"]


def test_a_bad_backup_is_named_and_restores_nothing(api, run_on, tmp_path):
    api.create_site()
    run_on(api.app.state.settings.database, "backup", "good.db")
    good, target = (tmp_path / "good.db").read_bytes(), f"sqlite:///{tmp_path}/target.db"

    def changed(statement):
        (tmp_path / "changed.db").write_bytes(good)
        with closing(sqlite3.connect("changed.db")) as connection, connection:
            connection.execute(statement)
        return (tmp_path / "changed.db").read_bytes()

    for content, cause in [
        (b"", "not a backup"),
        (b"name,x,y\n" * 500, "not a backup"),
        (good[: len(good) // 2], "damaged"),
        (good[:8192] + bytes(len(good) - 8192), "damaged"),
        (changed("UPDATE alembic_version SET version_num = '9999'"), "newer Wakefield"),
        (changed("UPDATE layouts SET site_id = id"), "Nothing was copied"),
    ]:
        (tmp_path / "bad.db").write_bytes(content)
        outcome = run_on(target, "restore", "bad.db")
        assert (outcome.status, cause in outcome.err) == (2, True), outcome.err
    assert "no such file" in run_on(target, "restore", "absent.db").err
    assert not any(rows(target).values())


def test_a_backup_of_an_older_version_is_restored_and_left_as_it_is(run_on, tmp_path):
    old, new, config = f"sqlite:///{tmp_path}/old.db", f"sqlite:///{tmp_path}/new.db", alembic_config()
    with closing(Database(old)) as database, database.engine.begin() as connection:
        config.attributes["connection"] = connection
        command.upgrade(config, revisions()[-1])
        connection.execute(metadata().tables["users"].insert().values(name="ada", password_hash="x"))
    content = (tmp_path / "old.db").read_bytes()
    assert "another version" in run_on(old, "backup", "again.db").err
    assert run_on(new, "restore", "old.db").status == 0
    assert run_on(new, "user", "list").out.split() == ["ada", "user"]
    assert (tmp_path / "old.db").read_bytes() == content


def test_a_folder_may_have_any_name(make_api, cli, tmp_path):
    folder = tmp_path / "final? 100%41"
    api = make_api(data_dir=folder)
    api.create_site()
    assert cli("backup", folder / "copy.db", "--data-dir", folder).status == 0
    assert "sites: 1" in cli("restore", folder / "copy.db", "--data-dir", folder / "new").out
    assert (folder / "wakefield.db").is_file()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["data", folder.name]
