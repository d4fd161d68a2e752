"""Chromium, driven by Playwright. A test fails on a console error, and on a request to any host but this one."""

import re
from urllib.parse import urlsplit

import pytest

from benchmarks.browser import PATIENCE_MS, chromium, chromium_path
from tests.support.requirements import ROOT, missing

AXE = ROOT / "frontend/node_modules/axe-core/axe.min.js"


def open_page(browser, faults, **options):
    """A page in a profile of its own, which adds what goes wrong to the list `faults`."""

    def note_request(request):
        address = urlsplit(request.url)
        if address.scheme not in ("data", "blob") and address.hostname not in ("127.0.0.1", "localhost"):
            faults.append(f"request to another host: {request.url}")

    def note_message(message):
        if message.type == "error":
            faults.append(f"{message.text} {message.location['url']}")

    context = browser.new_context(**{"viewport": {"width": 1440, "height": 900}, "locale": "en-GB"} | options)
    context.set_default_timeout(PATIENCE_MS)
    context.on("request", note_request)
    context.on("console", note_message)
    context.on("weberror", lambda failure: faults.append(failure.error.stack or failure.error.message))
    return context.new_page()


def accessibility_faults(page):
    """What axe-core finds serious or critical on the page as it is now."""
    if not AXE.exists():
        missing("axe-core in frontend/node_modules")
    if not page.evaluate("() => 'axe' in window"):
        page.evaluate(f"() => {{ {AXE.read_text(encoding='utf-8')} }}")
    found = page.evaluate("async () => (await axe.run({ resultTypes: ['violations'] })).violations")
    serious = [rule for rule in found if rule["impact"] in ("serious", "critical")]
    return [f"{rule['id']}: {node['html'][:200]}" for rule in serious for node in rule["nodes"]]


class Pages:
    """Opens pages with Playwright's context options, and knows which console errors the test expects."""

    def __init__(self, browser):
        self.browser, self.faults, self.expected = browser, [], []

    def __call__(self, **options):
        return open_page(self.browser, self.faults, **options)

    def allow(self, pattern):
        """Chromium logs every refused request, so a test of a refusal allows, say, "status of 422"."""
        self.expected.append(pattern)

    def unexpected(self):
        return [fault for fault in self.faults if not any(re.search(pattern, fault) for pattern in self.expected)]


@pytest.fixture
def pages():
    from wakefield.settings import Settings

    if not chromium_path():
        missing("Chromium")
    if not (Settings().static_dir / "index.html").exists():
        missing("The built frontend")
    with chromium() as browser:
        opener = Pages(browser)
        yield opener
        assert opener.unexpected() == []


@pytest.fixture
def page(pages):
    return pages()
