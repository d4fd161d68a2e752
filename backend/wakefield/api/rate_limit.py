"""How often one client may ask without signing in. The count is kept in memory, by each server for itself."""

import time
from collections import OrderedDict
from collections.abc import Callable
from ipaddress import IPv6Address, ip_address, ip_network

from fastapi import Request

_MINUTE_S = 60
_CLIENTS_IN_MEMORY = 100_000


def client_of(request: Request) -> str:
    """The sender's address, as a trusted proxy reports it. With IPv6 it is the /64, which one household has."""
    host = request.client.host if request.client else ""
    try:
        address = ip_address(host)
    except ValueError:
        return host
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or ip_network((int(address), 64), strict=False))
    return host


class RateLimit:
    """A client may use a minute's requests at once, and gets them back evenly over a minute."""

    def __init__(self, per_minute: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._cost_s, self._clock = _MINUTE_S / per_minute, clock
        self._paid_off_at: OrderedDict[str, float] = OrderedDict()

    def wait_s(self, client: str) -> float:
        """Count a request and give 0, or else give the seconds until one is allowed."""
        now = self._clock()
        debt_s = max(self._paid_off_at.get(client, now) - now, 0) + self._cost_s
        if (wait_s := round(debt_s - _MINUTE_S, 6)) > 0:
            return wait_s
        self._paid_off_at[client] = now + debt_s
        self._paid_off_at.move_to_end(client)
        while len(self._paid_off_at) > _CLIENTS_IN_MEMORY or next(iter(self._paid_off_at.values())) < now:
            self._paid_off_at.popitem(last=False)
        return 0
