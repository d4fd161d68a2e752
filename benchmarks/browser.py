"""Wakefield on a throw-away data folder, and Chromium to look at it with."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, expect, sync_playwright

PATIENCE_MS = 180_000
"""For a hang. It is far above what a slow machine needs, even for a first compile of the kernels."""

SERVICES = ("database", "broker", "tile", "overpass", "open_meteo", "nominatim")
NO_SERVICES = {f"WAKEFIELD_{service.upper()}_URL": "" for service in SERVICES}

_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
]


def chromium_path() -> str | None:
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    """A browser that can look up no name but localhost."""
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path(), args=_FLAGS)


@contextmanager
def served() -> Iterator[str]:
    """The address of a server of its own, with every outside service switched off. The frontend must be built."""
    settings = NO_SERVICES | {
        "WAKEFIELD_WARM_UP": "false",
        "WAKEFIELD_ACCOUNTS": "false",
        "WAKEFIELD_LOCAL_WORKERS": "1",
    }
    with TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "wakefield", "serve", "--port", "0", "--data-dir", folder]
        with subprocess.Popen(command, env=os.environ | settings, stdout=subprocess.PIPE, text=True) as server:
            assert server.stdout is not None
            try:
                yield next(line for line in server.stdout if "http://" in line).split()[-1]
            finally:
                server.terminate()
