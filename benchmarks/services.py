"""Throw-away processes on loopback, for benchmarks and tests: Postgres, Redis, or any other command."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Self, TypeVar

Found = TypeVar("Found")


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def wait_for(condition: Callable[[], Found], what: object, seconds: float = 240) -> Found:
    """The first true value of `condition()`. The limit is for a hang, and far above what a slow machine needs."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return value


class Process:
    """A command with a process group of its own, and its output in a file. As a context, it runs while that lasts."""

    process: subprocess.Popen[bytes]

    def __init__(
        self, command: Sequence[object], log: Path, settings: Mapping[str, object] | None = None, **options: Any
    ) -> None:
        self.command, self.log, self.options = [str(part) for part in command], log, options
        self.environment = {f"WAKEFIELD_{name.upper()}": str(value) for name, value in (settings or {}).items()}

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *_: object) -> None:
        self.kill()

    def start(self) -> Self:
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                self.command,
                env=os.environ | self.environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                **self.options,
            )
        try:
            wait_for(self._is_up, self.command)
        except BaseException:
            self.kill()
            raise
        return self

    def _is_up(self) -> bool:
        assert self.process.poll() is None, self.log.read_text()
        return self.is_ready()

    def is_ready(self) -> bool:
        return True

    def stop(self, signal_number: int = signal.SIGTERM) -> None:
        """Signal the first process alone, and wait for it."""
        self.process.send_signal(signal_number)
        self.process.wait(60)

    def kill(self) -> None:
        """kill -9 the whole group."""
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def restart(self) -> None:
        self.stop()
        self.start()


def postgres_programs() -> Path | None:
    initdb = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    return Path(initdb).resolve().parent if initdb else None


class Postgres(Process):
    """It does not wait for the disk. The folder must be one that any user can reach."""

    def __init__(self, programs: Path, folder: Path) -> None:
        self.port, self.password = free_port(), secrets.token_hex(8)
        (folder / "password").write_text(self.password)
        options: dict[str, Any] = {"cwd": folder}
        # Postgres refuses to run as root.
        if os.geteuid() == 0:
            options |= {"user": "nobody", "extra_groups": []}
            for path in (folder, folder / "password"):
                shutil.chown(path, "nobody")
        setup = ["-D", "data", "-U", "wakefield", "-A", "md5", "--pwfile=password", "-E", "UTF8", "--no-locale", "-N"]
        subprocess.run([programs / "initdb", *setup], check=True, capture_output=True, **options)
        command = [programs / "postgres", "-D", "data", "-p", self.port, "-h", "127.0.0.1", "-k", "", "-F"]
        super().__init__(command, folder / "postgres.log", **options)

    def __exit__(self, *_: object) -> None:
        self.stop(signal.SIGQUIT)

    def url(self, database: str = "postgres") -> str:
        return f"postgresql://wakefield:{self.password}@127.0.0.1:{self.port}/{database}"

    def execute(self, statement: str) -> None:
        import psycopg

        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(statement)

    def is_ready(self) -> bool:
        import psycopg

        with suppress(psycopg.OperationalError):
            self.execute("SELECT 1")
            return True
        return False

    def new_database(self) -> str:
        name = f"test_{secrets.token_hex(6)}"
        self.execute(f"CREATE DATABASE {name}")
        return self.url(name)

    def cut_connections(self) -> None:
        self.execute(
            "SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE starts_with(datname, 'test_')"
        )


class Redis(Process):
    """It saves nothing, so it is empty after a restart."""

    def __init__(self, program: str, folder: Path) -> None:
        port = free_port()
        super().__init__([program, "--port", port, "--bind", "127.0.0.1", "--save", ""], folder / "redis.log")
        self.url = f"redis://127.0.0.1:{port}/0"

    def is_ready(self) -> bool:
        import redis

        with suppress(redis.ConnectionError), redis.Redis.from_url(self.url) as client:
            return bool(client.ping())
        return False
