"""Residents and planners who send what their browsers would, and note how long each answer takes."""

import asyncio
import re
import time
from collections import Counter, defaultdict
from collections.abc import Sequence
from random import Random
from typing import Any

import httpx

_FRAME_S = 1 / 60
_DRAG_S = 2.0
_PAUSE_S = 1.0
_BETWEEN_TAPS_S = (1.0, 5.0)
_TAPS_A_VISIT = 10


class Crowd:
    """Everyone has a connection of their own, and stops when the time is up."""

    def __init__(self, url: str, seconds: float) -> None:
        self.waits_s: dict[str, list[float]] = defaultdict(list)
        self.errors: Counter[str] = Counter()
        self._url, self._end = url, time.monotonic() + seconds

    async def resident(self, number: int, path: str, spots: Sequence[Sequence[float]]) -> None:
        """Opens the page with nothing in the cache, taps some homes, and makes way for the next visitor."""
        random, link = Random(number), f"/api/v1/public/{path.removeprefix('/r/')}"
        async with self._browser({"X-Forwarded-For": f"192.0.2.{number + 1}"}) as browser:
            await asyncio.sleep(random.uniform(0, _BETWEEN_TAPS_S[1]))
            while self._goes_on():
                page = await self._ask("Resident opens the page", browser, "GET", path)
                for part in (*re.findall(r'"(/assets/[^"]+)"', page.text if page else ""), link, f"{link}/map"):
                    await self._ask("Resident opens the page", browser, "GET", part)
                for longitude, latitude in random.choices(spots, k=_TAPS_A_VISIT):
                    if self._goes_on():
                        await asyncio.sleep(random.uniform(*_BETWEEN_TAPS_S))
                    spot = {"longitude": longitude, "latitude": latitude}
                    await self._ask("Resident taps a home", browser, "POST", f"{link}/impact", spot)

    async def planner(self, number: int, headers: dict[str, str], site_id: str, layout: dict[str, Any]) -> None:
        """Drags a turbine, asking anew as soon as an answer is in, then saves, and takes the next."""
        random, site, turbines = Random(number), f"/api/v1/sites/{site_id}", layout["turbines"]
        async with self._browser(headers) as browser:
            while self._goes_on():
                await asyncio.sleep(random.uniform(0, 2 * _PAUSE_S))
                turbine, dropped_at = random.choice(turbines), time.monotonic() + _DRAG_S
                while self._goes_on() and time.monotonic() < dropped_at:
                    turbine |= {axis: turbine[axis] + random.uniform(-10, 10) for axis in "xy"}
                    asking = self._ask("Planner drags", browser, "POST", f"{site}/evaluation", {"turbines": turbines})
                    await asyncio.gather(asking, asyncio.sleep(_FRAME_S))
                edit = {"version": layout["version"], "turbines": turbines}
                if await self._ask("Planner saves", browser, "PATCH", f"{site}/layouts/{layout['id']}", edit):
                    layout["version"] += 1

    async def watcher(self, headers: dict[str, str], run_path: str) -> None:
        """Follows the optimisation on the map."""
        async with self._browser(headers) as browser:
            while self._goes_on():
                await self._ask("Planner follows the run", browser, "GET", f"/api/v1{run_path}")
                await asyncio.sleep(0.5)

    def _goes_on(self) -> bool:
        return time.monotonic() < self._end

    def _browser(self, headers: dict[str, str]) -> httpx.AsyncClient:
        # Plain HTTP needs no certificates, and loading them for each client would hold up the others.
        return httpx.AsyncClient(base_url=self._url, headers=headers, timeout=30, trust_env=False, verify=False)

    async def _ask(
        self, action: str, browser: httpx.AsyncClient, method: str, path: str, body: object = None
    ) -> httpx.Response | None:
        if not self._goes_on():
            return None
        started = time.perf_counter()
        try:
            return (await browser.request(method, path, json=body)).raise_for_status()
        except httpx.HTTPError:
            self.errors[action] += 1
            return None
        finally:
            self.waits_s[action].append(time.perf_counter() - started)
