"""What a kind of run is made of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from pydantic import BaseModel

from wakefield.jobs import kinds
from wakefield.settings import Settings
from wakefield.study import Study, Turbine

Request = TypeVar("Request", bound=BaseModel)
Progress = TypeVar("Progress")
Result = TypeVar("Result")

Lane = Literal["long", "short"]
LANES: tuple[Lane, ...] = ("long", "short")
"""Each lane has workers of its own, so that short jobs never wait behind long ones."""


class NoProgress(BaseModel):
    """For kinds that report no more than a fraction and a stage."""


@dataclass
class Job(Generic[Request, Progress]):
    """What a worker is given. It may be given the same again, if it dies or is shut down."""

    study: Study
    """As it was when the run was accepted, with the run's layout."""
    request: Request
    settings: Settings
    progress: Progress | None = None
    """The last report. At the start it is the checkpoint of an earlier attempt, if there was one."""
    fraction: float = 0.0
    stage: str = ""
    stopped: bool = False

    def report(self, fraction: float, stage: str, progress: Progress | None = None) -> None:
        """Say how far the work has come. This is cheap, and may be called from any thread."""
        self.fraction, self.stage = fraction, stage
        if progress is not None:
            self.progress = progress

    def should_stop(self) -> bool:
        """Whether to return now, with the best so far or with None."""
        return self.stopped


class NewLayout(NamedTuple):
    name: str
    turbines: Sequence[Turbine]


@dataclass(frozen=True)
class Outcome(Generic[Result]):
    """What a job gives back. Its layouts and changes are stored with the end of the run, and so exactly once."""

    result: Result
    layouts: Sequence[NewLayout] = ()
    changes: Mapping[str, Any] = field(default_factory=dict)
    """To the site's study, as plain data. The run fails if someone has changed the same keys meanwhile."""


@dataclass(frozen=True)
class JobKind(Generic[Request, Progress, Result]):
    """`KIND` of a module under `kinds/`. `progress` and `result` are pydantic models or dataclasses."""

    name: str
    lane: Lane
    request: type[Request]
    progress: type[Progress]
    result: type[Result]
    work: Callable[[Job[Request, Progress]], Outcome[Result] | None]
    """Runs in a worker. An `InputError` fails the run with its message."""
    check: Callable[[Study, Request, Settings], None] = lambda study, request, settings: None
    """Runs in the server, and raises `InputError` for a request that is not worth accepting."""
    split: Callable[[Request], Sequence[Request]] = lambda request: [request]
    """Requests that workers can do side by side."""
    rank: Callable[[Request, Progress | Result], tuple[float, ...]] = lambda request, found: ()
    """Of a split run, the progress and the result that rank highest are kept."""


@cache
def all_kinds() -> dict[str, JobKind[Any, Any, Any]]:
    """Every kind by its name."""
    found = [import_module(f"{kinds.__name__}.{module.name}").KIND for module in iter_modules(kinds.__path__)]
    return {kind.name: kind for kind in found}
