"""The API inside the test's own process, on a SQLite file of its own."""

import shutil
from contextlib import ExitStack

import pytest
from starlette.testclient import TestClient

from tests.support.studies import document

PASSWORD = "a stiff westerly breeze"


def ok(response):
    """The JSON of an answer that must be a success."""
    assert response.is_success, f"{response.status_code} {response.text}"
    return response.json() if response.content else None


def refusal(response, status=422):
    """The message of an answer that must be an error with this status."""
    assert response.status_code == status, f"{response.status_code} {response.text}"
    assert response.json().keys() >= {"code", "message"}
    return response.json()["message"]


class ApiCalls:
    """Steps that many tests take, for any HTTP client whose paths are relative to /api/v1."""

    def sign_in(self, name, password=PASSWORD):
        return ok(self.post("/session", json={"name": name, "password": password}))["user"]

    def create_site(self, study=None):
        return ok(self.post("/sites", json=study or document()))

    def start_run(self, site, kind="optimize", **request):
        return ok(self.post(f"/sites/{site['id']}/runs", json={"kind": kind, "request": request}))

    def get_run(self, site, run):
        return ok(self.get(f"/sites/{site['id']}/runs/{run['id']}"))


class Api(ApiCalls, TestClient):
    """There are no worker processes: `work` does the waiting runs, here and now."""

    def __init__(self, app, **options):
        super().__init__(app, base_url="http://localhost/api/v1", headers={"X-Requested-With": "wakefield"}, **options)

    def colleague(self, name):
        """Another client of the same app, signed in as a new user. The first is the administrator."""
        from wakefield.store.users import add_user

        with self.app.state.database.transaction() as session:
            add_user(session, name, PASSWORD)
        client = Api(self.app)
        client.user = client.sign_in(name)
        return client

    def rows(self):
        """Everything that is stored, as a set of texts. Cached cards and sign-in records are left out."""
        from wakefield.store.tables import metadata

        tables = [table for table in metadata().sorted_tables if table.name not in ("credentials", "sign_in_attempts")]
        with self.app.state.database.transaction() as session:
            found = [(table.name, row._asdict()) for table in tables for row in session.execute(table.select())]
        return {f"{name} {row | {'card': None}}" for name, row in found}

    def work(self):
        from wakefield.jobs.execution import Executor

        executor = Executor(self.app.state.settings, self.app.state.database)
        while executor.work(lane="short") or executor.work(lane="long"):
            pass

    def run(self, site, kind="optimize", **request):
        """Start a run, do it, and give it as it ended."""
        run = self.start_run(site, kind, **request)
        self.work()
        return self.get_run(site, run)


@pytest.fixture
def quick_hashes(monkeypatch):
    """Argon2 at its cheapest, for tests that sign in often."""
    from argon2 import PasswordHasher, profiles

    monkeypatch.setattr("wakefield.store.passwords._hasher", PasswordHasher.from_parameters(profiles.CHEAPEST))


@pytest.fixture(scope="session")
def _empty_database(tmp_path_factory):
    from wakefield.store.migrations import open_database

    path = tmp_path_factory.mktemp("empty") / "wakefield.db"
    open_database(f"sqlite:///{path}").close()
    return path


@pytest.fixture
def make_api(tmp_path, _empty_database):
    """`make_api(overpass_url=...)` starts the app with these settings. Apps of one test share their data folder."""
    from wakefield.api.app import create_app
    from wakefield.settings import Settings

    (tmp_path / "data").mkdir(exist_ok=True)
    shutil.copy(_empty_database, tmp_path / "data")
    defaults = {"data_dir": tmp_path / "data", "local_workers": 0, "warm_up": False}
    with ExitStack() as stack:
        yield lambda **settings: stack.enter_context(Api(create_app(Settings(**defaults | settings))))


@pytest.fixture
def api(make_api):
    return make_api()
