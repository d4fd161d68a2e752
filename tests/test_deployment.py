"""docker-compose.yml without a container engine: its commands, settings and health checks, as plain processes."""

import os
import re
import subprocess
import sys
from pathlib import Path

import redis
import yaml

from benchmarks.services import Process, free_port, wait_for
from tests.support.api import PASSWORD
from tests.support.requirements import ROOT
from tests.support.servers import Client
from wakefield.settings import Settings
from wakefield.sources.overpass import OverpassSettings

COMPOSE = (ROOT / "docker-compose.yml").read_text(encoding="utf-8")


def test_secrets_have_no_default_nothing_runs_as_root_and_only_the_api_is_published():
    services = yaml.safe_load(COMPOSE)["services"]
    assert set(re.findall(r"\$\{\w*PASSWORD(..)", COMPOSE)) == {":?"}
    assert re.findall(r"^USER (\S+)", (ROOT / "Dockerfile").read_text(), re.MULTILINE) == ["10001"]
    assert all("build" in it or it["user"] != "root" for it in services.values())
    assert [name for name, it in services.items() if "healthcheck" not in it] == ["migrate"]
    assert [port.split(":")[0] for it in services.values() for port in it.get("ports", ())] == ["127.0.0.1"]


def test_the_manual_lists_every_setting():
    listed = set(re.findall(r"^\| `(WAKEFIELD_\w+)`", (ROOT / "docs/deployment.md").read_text("utf-8"), re.MULTILINE))
    fields = {f"WAKEFIELD_{name.upper()}" for group in (Settings, OverpassSettings) for name in group.model_fields}
    assert listed == fields | {"WAKEFIELD_THREADS"}


def test_the_compose_files_commands_do_a_run(postgres, postgres_url, redis_server, processes, tmp_path, monkeypatch):
    port, text = free_port(), COMPOSE
    with redis.Redis.from_url(redis_server.url) as queue:
        queue.config_set("requirepass", "hush")
    for theirs, ours in {
        r"\$\{POSTGRES_PASSWORD:.*?\}": postgres.password,
        r"\$\{REDIS_PASSWORD:.*?\}": "hush",
        r"\$\{\w+:-(.*?)\}": r"\1",
        "postgres:5432/wakefield": postgres_url.partition("@")[2],
        "redis:6379/0": redis_server.url.removeprefix("redis://"),
        r"0\.0\.0\.0": "127.0.0.1",
        r"\b8000\b": str(port),
    }.items():
        text = re.sub(theirs, ours, text)
    migrate, api, worker = (yaml.safe_load(text)["services"][name] for name in ("migrate", "api", "worker"))
    assert migrate["environment"] == api["environment"] == worker["environment"]
    for name, value in (api["environment"] | {"WAKEFIELD_WARM_UP": "false", "WAKEFIELD_THREADS": "1"}).items():
        monkeypatch.setenv(name, value)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)

    def succeeds(command, **options):
        return subprocess.run(command, capture_output=True, text=True, **options).returncode == 0

    assert not succeeds(api["healthcheck"]["test"][1:])
    assert succeeds(migrate["command"])
    running = [processes(Process(it["command"], tmp_path / "services.log")) for it in (api, worker)]
    assert succeeds(["wakefield", "user", "add", "ada"], input=PASSWORD)
    wait_for(lambda: "is at" in running[0].log.read_text(), "the server")
    assert all(succeeds(it["healthcheck"]["test"][1:]) for it in (api, worker))
    options = {"headers": {"X-Requested-With": "wakefield"}, "timeout": 240, "trust_env": False}
    with Client(base_url=f"http://127.0.0.1:{port}/api/v1", **options) as client:
        client.sign_in("ada")
        site = client.create_site()
        run = client.start_run(site, method="local-search", evaluations=20)
        assert client.wait_for_end(site, run)["state"] == "succeeded"
    for process in running:
        process.stop()
    assert [process.process.returncode for process in running] == [0, 0]
    redis_server.kill()
    assert not succeeds(worker["healthcheck"]["test"][1:])
