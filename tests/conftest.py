"""What every test gets: the fixtures under `support/`, repeatable property tests, and no outside service."""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = [f"tests.support.{path.stem}" for path in sorted(Path(__file__).parent.glob("support/*.py"))]
pytest.register_assert_rewrite(*pytest_plugins)

settings.register_profile(
    "quick", derandomize=True, database=None, deadline=None, max_examples=30, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")

# A developer's own database or queue must never be touched, here or in a process that a test starts.
for name in [name for name in os.environ if name.startswith("WAKEFIELD_") and name.endswith(("_URL", "_DATA_DIR"))]:
    del os.environ[name]
for service in ("TILE", "OVERPASS", "OPEN_METEO", "NOMINATIM"):
    os.environ[f"WAKEFIELD_{service}_URL"] = ""


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    """Nothing that a test writes by a relative path lands in the checkout."""
    monkeypatch.chdir(tmp_path)
