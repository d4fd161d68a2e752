"""The schema, and Swagger UI to browse and try it. Nothing comes from another host."""

import json
from functools import lru_cache
from importlib.resources import files
from typing import Literal

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.responses import FileResponse, HTMLResponse

public_router = APIRouter(include_in_schema=False)

_PAGE = """<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Wakefield API</title>
    <link rel="icon" href="docs/favicon.png" />
    <link rel="stylesheet" href="docs/swagger-ui.css" />
  </head>
  <body>
    <main id="docs"></main>
    <script src="docs/swagger-ui-bundle.js"></script>
    <script src="docs/start.js"></script>
  </body>
</html>
"""
# With the header, whoever is signed in to the planner can try every route.
_START = """SwaggerUIBundle({
  url: "openapi.json",
  dom_id: "#docs",
  validatorUrl: null,
  deepLinking: true,
  defaultModelsExpandDepth: -1,
  tagsSorter: "alpha",
  requestInterceptor: (request) => ({ ...request, headers: { ...request.headers, "X-Requested-With": "wakefield" } }),
});
"""


@lru_cache(maxsize=1)
def _schema(app: FastAPI) -> str:
    return json.dumps(app.openapi(), separators=(",", ":"))


@public_router.get("/openapi.json")
def get_schema(request: Request) -> Response:
    """In a thread, since the first answer takes long enough to hold up everyone else."""
    return Response(_schema(request.app), media_type="application/json")


@public_router.get("/docs")
async def get_docs() -> Response:
    return HTMLResponse(_PAGE)


@public_router.get("/docs/{name}")
def get_docs_file(name: Literal["start.js", "swagger-ui-bundle.js", "swagger-ui.css", "favicon.png"]) -> Response:
    if name == "start.js":
        return Response(_START, media_type="text/javascript")
    return FileResponse(str(files("fastapi_offline") / "static" / name), headers={"Cache-Control": "max-age=3600"})
