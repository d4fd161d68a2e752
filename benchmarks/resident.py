"""How soon a tapped home gets its answer, and how much script the residents' page loads.

The peer is the usual way to count shadow: pvlib's sun for each minute of a year, tested against each rotor in NumPy.
Its sun is computed beforehand, as Wakefield's is. Wakefield's time also holds noise, the skyline and HTTP.
"""

import gzip
import time
from typing import Any

import httpx
import numpy as np
import pandas as pd
import pvlib
from playwright.sync_api import Response, expect

from benchmarks.browser import PATIENCE_MS, chromium, served
from benchmarks.measure import median_seconds, print_table
from wakefield.examples.onshore import village
from wakefield.study import Farm, Study, Turbine
from wakefield.study.grid import Grid

_TAPS = 60


def client(url: str) -> httpx.Client:
    headers = {"X-Requested-With": "wakefield"}
    return httpx.Client(base_url=f"{url}/api/v1", headers=headers, timeout=PATIENCE_MS / 1000, trust_env=False)


def publish(api: httpx.Client, study: Study, **keys: Any) -> str:
    """Publish a study's layout, and give the path of its page."""
    site = api.post("/sites", json=study.document()).raise_for_status().json()
    address = f"/sites/{site['id']}/publications"
    body = {"title": study.name, "layouts": [{"layout_id": site["layout_id"]}], **keys}
    draft = api.post(address, json=body).raise_for_status().json()
    return str(api.post(f"{address}/{draft['id']}/publish").raise_for_status().json()["path"])


def _farms() -> dict[str, Study]:
    """Twenty turbines around the invented village, beside its existing ones."""
    study = village()
    x, y = study.frame.from_metres([study.frame.centre_m])[0]
    study = study.with_layout(Turbine(x=x + 800 * (at % 5) - 1600, y=y + 600 * (at // 5) - 900) for at in range(20))
    east, north = np.meshgrid(*[np.linspace(-7500, 7500, 500)] * 2)
    heights_m = 200 + 40 * np.sin(east / 700) * np.cos(north / 900)
    hills = Grid.pack(heights_m, (x - 7500, y - 7500), (15_000 / 499, 15_000 / 499), "invented hills")
    return {"flat ground": study, "elevation grid": study.replace(site=study.site.replace(elevation_m=hills))}


def _tap_seconds(api: httpx.Client, study: Study, path: str) -> list[float]:
    """From request to answer, for spots all over the farm. The first is left out: a server warms up before it."""
    spots = study.frame.to_lonlat(np.random.default_rng(1).uniform(-2500, 2500, (_TAPS + 1, 2)))
    seconds = []
    for longitude, latitude in spots.tolist():
        start = time.perf_counter()
        spot = {"longitude": longitude, "latitude": latitude}
        api.post(f"/public/{path.removeprefix('/r/')}/impact", json=spot).raise_for_status()
        seconds.append(time.perf_counter() - start)
    return seconds[1:]


def _peer_seconds(study: Study) -> float:
    farm, (longitude, latitude) = Farm.of(study), study.frame.to_lonlat([study.frame.centre_m])[0]
    sun = pvlib.solarposition.spa_python(pd.date_range("2025", periods=525_600, freq="min"), latitude, longitude)
    sun = np.radians(sun[sun.apparent_elevation > 3])
    east, north, slope = np.sin(sun.azimuth.values), np.cos(sun.azimuth.values), np.tan(sun.apparent_elevation.values)

    def shadow_hours() -> float:
        shaded = np.zeros(len(sun), dtype=bool)
        for (x, y), hub_m, diameter_m in zip(farm.positions_m, farm.hub_height_m, farm.rotor_diameter_m, strict=True):
            along = x * east + y * north
            shaded |= (along > 0) & (np.hypot(x * north - y * east, along * slope + 2 - hub_m) <= diameter_m / 2)
        return float(shaded.sum() / 60)

    return median_seconds(shadow_hours)


def _script_kb(link: str) -> float:
    """All script that Chromium fetches up to a tapped home's answer, compressed as the server does it."""
    fetched: list[Response] = []
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 390, "height": 844}, locale="en-GB")
        page.on("response", lambda response: fetched.append(response))
        page.goto(link)
        page.get_by_role("application").click()
        expect(page.get_by_role("heading", name="Moving shadow")).to_be_visible()
        scripts = [response.body() for response in fetched if response.request.resource_type == "script"]
    return sum(len(gzip.compress(script, 4)) for script in scripts) / 1000


def main() -> None:
    farms = _farms()
    peer_s = _peer_seconds(farms["flat ground"])
    with served() as url, client(url) as api:
        paths = {name: publish(api, study) for name, study in farms.items()}
        rows = []
        for name, study in farms.items():
            median_s, slow_s = np.percentile(_tap_seconds(api, study, paths[name]), [50, 95])
            rows.append((name, f"{1000 * median_s:.0f}", f"{1000 * slow_s:.0f}", f"{median_s / peer_s:.2f}"))
        print_table(("Answer for 20 turbines", "Median, ms", "95th percentile, ms", "Median ÷ the peer's shadow"), rows)
        print_table(("Page", "Compressed script, kB"), [("Residents", f"{_script_kb(url + paths['flat ground']):.0f}")])


if __name__ == "__main__":
    main()
