"""Putting the service together."""

import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module
from importlib.metadata import version
from pkgutil import iter_modules

import anyio
from fastapi import Depends, FastAPI
from fastapi.concurrency import run_in_threadpool
from starlette.middleware.gzip import GZipMiddleware
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from wakefield.api import PREFIX, routes
from wakefield.api.dependencies import require_caller, require_known_query
from wakefield.api.errors import ERROR_RESPONSES, install_error_handlers
from wakefield.api.frontend import Frontend
from wakefield.api.guard import Guard
from wakefield.api.headers import SecurityHeaders
from wakefield.api.identity import SCHEMES
from wakefield.api.metrics import Metrics
from wakefield.api.observer import Observer
from wakefield.jobs.dispatcher import Dispatcher
from wakefield.settings import Settings
from wakefield.store.database import CONNECTIONS, Database
from wakefield.store.migrations import open_database
from wakefield.store.users import adopt_ownerless, first_admin

_CONNECTIONS_BESIDE_REQUESTS = 2
# More would only share the same interpreter, and crowd out the planners.
_RESIDENTS_AT_ONCE = 4
_CONVENTIONS = (
    "A site is a study with one or more layouts. Coordinates are in the study's `crs`, x before y, unless they are "
    "named longitude and latitude. Units are in the names, and shares are fractions. An edit names the `version` that "
    "it is based on. Long work is a run: start it, and ask for it until it has ended."
)


def create_app(settings: Settings) -> FastAPI:
    """The API and the frontend. The database is opened and migrated when the app starts."""
    app = FastAPI(
        title="Wakefield",
        summary="Plan wind farms: sites, layouts, yield and optimisation runs.",
        description=_CONVENTIONS,
        version=version("wakefield"),
        openapi_url=None,
        redirect_slashes=False,
        separate_input_output_schemas=False,
        generate_unique_id_function=lambda route: route.name,
        responses=ERROR_RESPONSES,
        lifespan=_lifespan,
    )
    app.state.settings, app.state.metrics = settings, Metrics()
    checks = [Depends(require_caller), Depends(require_known_query), *(SCHEMES if settings.accounts else ())]
    for found in iter_modules(routes.__path__):
        module = import_module(f"{routes.__name__}.{found.name}")
        if hasattr(module, "public_router"):
            app.include_router(module.public_router, prefix=PREFIX)
        if hasattr(module, "router"):
            app.include_router(module.router, prefix=PREFIX, dependencies=checks)
    app.router.default = Frontend(settings.static_dir)
    install_error_handlers(app)
    # A request passes these from the last to the first.
    app.add_middleware(GZipMiddleware, minimum_size=2000, compresslevel=4)
    app.add_middleware(Guard, settings=settings)
    app.add_middleware(Observer, settings=settings, metrics=app.state.metrics)
    app.add_middleware(SecurityHeaders, settings=settings)
    app.add_middleware(ProxyHeadersMiddleware, trusted_hosts=list(settings.trusted_proxies))
    return app


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    settings: Settings = app.state.settings
    database = app.state.database = open_database(settings.database)
    app.state.database_turns = anyio.Semaphore(CONNECTIONS - _CONNECTIONS_BESIDE_REQUESTS)
    app.state.resident_turns = anyio.Semaphore(_RESIDENTS_AT_ONCE)
    if settings.accounts:
        _take_stock_of_accounts(database)
    dispatcher = app.state.dispatcher = Dispatcher(settings, database)
    dispatcher.start()
    try:
        yield
    finally:
        await run_in_threadpool(dispatcher.stop)
        database.close()


def _take_stock_of_accounts(database: Database) -> None:
    with database.transaction() as session:
        adopt_ownerless(session)
        if first_admin(session) is None:
            logging.getLogger(__name__).warning("Nobody can sign in yet. Add a user with 'wakefield user add NAME'.")
