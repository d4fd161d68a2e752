import subprocess
import sys
from contextlib import ExitStack, closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text

from wakefield.errors import InputError
from wakefield.store.migrations import open_database
from wakefield.store.tables import metadata


def test_the_migrations_match_the_models(database_url):
    with closing(open_database(database_url)) as database, database.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata()) == []


def test_servers_that_start_together_take_turns(postgres_url):
    program = f"from wakefield.store.migrations import open_database; print(); input(); open_database({postgres_url!r})"
    with ExitStack() as stack:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
        servers = [stack.enter_context(subprocess.Popen([sys.executable, "-uc", program], **pipes)) for _ in range(2)]
        for server in servers:
            server.stdout.readline()
        for server in servers:
            server.stdin.write(b"\n")
        assert [server.wait() for server in servers] == [0, 0]


def test_a_database_of_a_newer_version_is_left_alone(tmp_path):
    url = f"sqlite:///{tmp_path}/newer.db"
    with closing(open_database(url)) as database, database.transaction() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(InputError, match="newer Wakefield"):
        open_database(url)
