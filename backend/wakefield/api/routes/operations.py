"""For load balancers and monitoring."""

from typing import Literal

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field
from sqlalchemy import select

from wakefield.api.dependencies import Db
from wakefield.api.wire import download_responses
from wakefield.jobs.dispatcher import Status

public_router = APIRouter(tags=["Server"])
router = APIRouter(tags=["Server"])


class Health(BaseModel):
    status: Literal["ok"]


class Readiness(BaseModel):
    status: Status = Field(
        description="With `warming_up`, first answers are slow. With `runs_held_up`, runs are accepted but must wait."
    )


@public_router.head("/health", include_in_schema=False)
@public_router.get("/health")
async def get_health() -> Health:
    """Whether the server is alive, whatever the state of its database."""
    return Health(status="ok")


@public_router.head("/ready", include_in_schema=False)
@public_router.get("/ready")
def get_readiness(request: Request, session: Db) -> Readiness:
    """Whether the server can do its work. While the database is out of reach, the answer is 503."""
    session.execute(select(1))
    return Readiness(status=request.app.state.dispatcher.status)


@router.get("/metrics", response_class=Response, responses=download_responses("text/plain"))
def get_metrics(request: Request, session: Db) -> Response:
    """Requests, runs and memory, for Prometheus."""
    return Response(request.app.state.metrics.text(session), media_type="text/plain; version=0.0.4")
