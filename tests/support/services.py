"""A throw-away Postgres and Redis, started by the tests on free ports."""

import os
import secrets
import shutil
import signal
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path

import pytest

from tests.support.requirements import missing
from tests.support.servers import Process, free_port


class Postgres(Process):
    def __init__(self, programs, folder):
        self.port, self.password = free_port(), secrets.token_hex(8)
        (folder / "password").write_text(self.password)
        # Postgres refuses to run as root.
        options = {"cwd": folder} | ({"user": "nobody", "extra_groups": []} if os.geteuid() == 0 else {})
        if "user" in options:
            for path in (folder, folder / "password"):
                shutil.chown(path, "nobody")
        setup = ["-D", "data", "-U", "wakefield", "-A", "md5", "--pwfile=password", "-E", "UTF8", "--no-locale", "-N"]
        subprocess.run([programs / "initdb", *setup], check=True, capture_output=True, **options)
        command = [programs / "postgres", "-D", "data", "-p", self.port, "-h", "127.0.0.1", "-k", "", "-F"]
        super().__init__(command, folder / "postgres.log", **options)

    def url(self, database="postgres"):
        return f"postgresql://wakefield:{self.password}@127.0.0.1:{self.port}/{database}"

    def execute(self, statement):
        import psycopg

        with psycopg.connect(self.url(), autocommit=True) as connection:
            return connection.execute(statement).statusmessage

    def is_ready(self):
        import psycopg

        with suppress(psycopg.OperationalError):
            return self.execute("SELECT 1")

    def new_database(self):
        name = f"test_{secrets.token_hex(6)}"
        self.execute(f"CREATE DATABASE {name}")
        return self.url(name)

    def cut_connections(self):
        self.execute(
            "SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE starts_with(datname, 'test_')"
        )


class Redis(Process):
    """It saves nothing, so it is empty after a restart."""

    def __init__(self, program, folder):
        port = free_port()
        super().__init__([program, "--port", port, "--bind", "127.0.0.1", "--save", ""], folder / "redis.log")
        self.url = f"redis://127.0.0.1:{port}/0"

    def is_ready(self):
        import redis

        with suppress(redis.ConnectionError), redis.Redis.from_url(self.url) as client:
            return client.ping()


@pytest.fixture(scope="session")
def postgres():
    initdb = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    if initdb is None:
        missing("PostgreSQL's initdb")
    with tempfile.TemporaryDirectory(prefix="wakefield-postgres-") as folder:
        server = Postgres(Path(initdb).resolve().parent, Path(folder)).start()
        yield server
        server.stop(signal.SIGQUIT)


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
