"""Running the app on a port."""

import os
import signal
import socket
import sys
from collections.abc import Callable
from contextlib import suppress

import uvicorn

from wakefield.api.app import create_app
from wakefield.api.guard import is_loopback
from wakefield.errors import InputError
from wakefield.jobs.startup import configure_logging
from wakefield.settings import Settings
from wakefield.store.migrations import open_database

_SHUTDOWN_S = 10
# A quick request waits for a computing thread's turn to end after each query and write. Python's default is 5 ms.
_THREAD_TURN_S = 0.001
# Longer than a proxy keeps an idle connection, so that it never sends a request on one that is just closing.
_KEEP_ALIVE_S = 130


def serve(settings: Settings, host: str, port: int, announce: Callable[[str], None]) -> None:
    """Serve until a signal says to stop. `announce` gets the address once it takes connections."""
    if not settings.accounts and not is_loopback(host):
        raise InputError(f"Listening on {host} would let others in without a password. Add --accounts.")
    configure_logging(settings)
    sys.setswitchinterval(_THREAD_TURN_S)
    with _listen(host, port) as listener:
        # Done ahead of the app's own start, where a bad database would end in a traceback.
        open_database(settings.database).close()
        config = uvicorn.Config(
            create_app(settings),
            log_config=None,
            # The app logs requests without their addresses, and knows which proxies to trust.
            access_log=False,
            proxy_headers=False,
            server_header=False,
            ws="none",
            timeout_keep_alive=_KEEP_ALIVE_S,
            timeout_graceful_shutdown=_SHUTDOWN_S,
        )
        # Once it has shut down, uvicorn raises the signal again. Either signal then ends us with status 0.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        announce(f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}")
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])


def _listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "there is no such address"
        raise InputError(f"Cannot listen on {host}, port {port}: {cause}. Choose another --port or --host.") from None
    # Connections inherit this. Without it, a small answer can wait 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
