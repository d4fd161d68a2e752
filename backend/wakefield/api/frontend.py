"""The built frontend. An address that is no file of it is a place in the planner, or under /r/ a page for residents."""

from pathlib import Path, PurePosixPath

from starlette.exceptions import HTTPException
from starlette.responses import Response
from starlette.staticfiles import StaticFiles
from starlette.types import Receive, Scope, Send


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
        response.headers["Cache-Control"] = "public, max-age=31536000, immutable" if lasting else "no-cache"
        return response
