"""From a move of the pointer to the new yield and LCOE on screen, beside the evaluation alone.

Run `python -m benchmarks.drag` with the frontend built. Chromium draws without a graphics card.
"""

import math
from statistics import median, quantiles

import httpx
from playwright.sync_api import Browser, Page, expect

from benchmarks.browser import PATIENCE_MS, chromium, served
from benchmarks.farms import tenfold
from benchmarks.measure import median_seconds, print_table
from wakefield import evaluate
from wakefield.examples.benchmarks import horns_rev_1
from wakefield.study import Study

_WARM_UP_MOVES = 5
_GOLDEN_ANGLE = 2.4

# A message that is posted from an animation frame arrives once that frame is painted.
_ARM = """() => {
  const afterPaint = (done) => requestAnimationFrame(() => {
    const channel = new MessageChannel();
    channel.port1.onmessage = () => done(performance.now());
    channel.port2.postMessage(0);
  });
  const changed = (node, what) => new Promise((done) => {
    const observer = new MutationObserver(() => { observer.disconnect(); afterPaint(done); });
    observer.observe(node, { subtree: true, ...what });
    setTimeout(done, 5000, NaN);
  });
  window.timing = Promise.all([
    new Promise((done) => addEventListener("pointerrawupdate", (event) => done(event.timeStamp), { once: true })),
    changed(document.querySelector('[data-turbine="35"]'), { attributeFilter: ["d"] }),
    changed(document.querySelector(".strip"), { characterData: true, childList: true }),
  ]).then(([moved, marker, figures]) => [marker - moved, figures - moved]);
}"""


def _drag(page: Page, moves: int) -> list[list[float]]:
    """Milliseconds to the marker and to the figures, for each move that changes a figure."""
    box = page.locator('[data-turbine="35"]').bounding_box()
    assert box is not None
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    times = []
    for move in range(_WARM_UP_MOVES + moves):
        page.evaluate(_ARM)
        page.mouse.move(x + 25 * math.cos(_GOLDEN_ANGLE * move), y + 25 * math.sin(_GOLDEN_ANGLE * move))
        times.append(page.evaluate("() => window.timing"))
    page.mouse.up()
    return [pair for pair in times[_WARM_UP_MOVES:] if not math.isnan(sum(pair))]


def _row(browser: Browser, url: str, study: Study, moves: int) -> list[object]:
    alone_ms = 1000 * median_seconds(lambda: evaluate(study))
    site = httpx.post(f"{url}/api/v1/sites", json=study.document(), timeout=60, trust_env=False).raise_for_status()
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.set_default_timeout(PATIENCE_MS)
    page.goto(f"{url}/#/sites/{site.json()['id']}/layout", wait_until="networkidle")
    expect(page.locator('[data-figure="LCOE"] [data-value]')).to_contain_text(".")
    marker_ms, figures_ms = zip(*_drag(page, moves), strict=True)
    page.close()
    times = (median(marker_ms), median(figures_ms), quantiles(figures_ms, n=10)[-1], alone_ms)
    return [len(study.layout), *(f"{time:.0f}" for time in times), f"{median(figures_ms) / alone_ms:.1f}"]


def main() -> None:
    header = ["Turbines", "Marker (ms)", "Yield and LCOE (ms)", "90th percentile (ms)", "Evaluation (ms)", "Ratio"]
    farms = [(horns_rev_1(), 100), (tenfold(horns_rev_1()), 20)]
    with served() as url, chromium() as browser:
        print_table(header, (_row(browser, url, study, moves) for study, moves in farms))


if __name__ == "__main__":
    main()
