"""A throw-away Postgres and Redis, started by the tests on free ports."""

import shutil
import tempfile
from pathlib import Path

import pytest

from benchmarks.services import Postgres, Redis, postgres_programs
from tests.support.requirements import missing


@pytest.fixture(scope="session")
def postgres():
    programs = postgres_programs() or missing("PostgreSQL's initdb")
    with (
        tempfile.TemporaryDirectory(prefix="wakefield-postgres-") as folder,
        Postgres(programs, Path(folder)) as server,
    ):
        yield server


@pytest.fixture
def postgres_url(postgres):
    """The address of a new, empty database."""
    return postgres.new_database()


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request, tmp_path):
    """Runs the test once on each kind of database."""
    return request.getfixturevalue("postgres_url") if request.param == "postgres" else f"sqlite:///{tmp_path}/test.db"


@pytest.fixture
def redis_server(tmp_path, processes):
    return processes(Redis(shutil.which("redis-server") or missing("redis-server"), tmp_path))
