"""Things that a test needs from the machine."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
REFERENCE_DATA = Path(os.environ.get("WAKEFIELD_REFERENCE_DATA", ROOT.parent / "shared"))


def missing(what):
    """Skip for want of a program. In CI, which provides them all, fail instead."""
    if os.environ.get("WAKEFIELD_REQUIRE_SERVICES"):
        pytest.fail(f"{what} is needed and was not found")
    pytest.skip(f"{what} was not found")


def reference(relative):
    """A file of the reference data, which is not part of the project. Skips the test where it is absent."""
    path = REFERENCE_DATA / relative
    if not path.exists():
        pytest.skip(f"the reference file {relative} is absent; set WAKEFIELD_REFERENCE_DATA to its folder")
    return path
