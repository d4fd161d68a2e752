"""The built frontend. An address that is no file of it is a place in the planner, or under /r/ a page for residents."""

import gzip
from functools import lru_cache
from pathlib import Path, PurePosixPath

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.responses import FileResponse, Response
from starlette.staticfiles import StaticFiles
from starlette.types import Receive, Scope, Send

_COMPRESSIBLE = (".js", ".css", ".json")


class Frontend:
    """Answers whatever no route does. Files under `assets/` have their hash in their names, and are cached for good."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._files = folder, StaticFiles(directory=folder, check_dir=False)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            await (await self._respond(scope))(scope, receive, send)

    async def _respond(self, scope: Scope) -> Response:
        path = PurePosixPath(scope["path"])
        if path.is_relative_to("/api"):
            raise HTTPException(404, "There is no such route. /api/v1/docs lists them all.")
        if not (self._folder / "index.html").is_file():
            raise HTTPException(404, "The frontend has not been built. Run 'make run'.")
        name = self._files.get_path(scope) if path.suffix else "index.html"
        response = await self._files.get_response("resident.html" if path.is_relative_to("/r") else name, scope)
        lasting = path.suffix and path.is_relative_to("/assets")
        takes_gzip = "gzip" in Headers(scope=scope).get("accept-encoding", "")
        if lasting and takes_gzip and path.suffix in _COMPRESSIBLE and isinstance(response, FileResponse):
            headers = {"Content-Encoding": "gzip", "Vary": "Accept-Encoding"}
            packed = await run_in_threadpool(_compressed, Path(response.path))
            response = Response(packed, 200, headers, response.media_type)
        response.headers["Cache-Control"] = "public, max-age=31536000, immutable" if lasting else "no-cache"
        return response


@lru_cache(maxsize=64)
def _compressed(path: Path) -> bytes:
    """Once, since doing it for each visitor would cost more than all the rest of their visit."""
    return gzip.compress(path.read_bytes(), 6)
