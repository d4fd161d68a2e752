"""A search for the best cables, which the site then keeps for as long as that layout stands."""

from pydantic import BaseModel

from wakefield.cables import Network
from wakefield.cables.design import CableRequest, CableSearch, checked_task, design_cables
from wakefield.cables.kept import keeping
from wakefield.jobs.kind import Job, JobKind, Outcome
from wakefield.settings import Settings
from wakefield.siting import whole_farm
from wakefield.study import Study


class CableProgress(BaseModel):
    """The best network so far."""

    length_m: float


class CableResult(BaseModel):
    """The network that was found, beside that which the layout had. The layout's evaluation has its links."""

    length_m: float
    cost: float
    start_length_m: float
    start_cost: float
    warnings: tuple[str, ...]


def _search(job: Job[CableSearch, CableProgress]) -> Outcome[CableResult]:
    def report(fraction: float, best: Network) -> bool:
        job.report(fraction, "Searching", CableProgress(length_m=best.length_m.sum()))
        return job.should_stop()

    farm = whole_farm(job.study)
    start = design_cables(job.study, farm, CableRequest())
    found = design_cables(job.study, farm, CableRequest(method="best", seconds=job.request.seconds), report)
    result = CableResult(
        length_m=found.length_m.sum(),
        cost=found.cost,
        start_length_m=start.length_m.sum(),
        start_cost=start.cost,
        warnings=found.warnings,
    )
    return Outcome(result, changes={"cables": keeping(found).document()})


def _check(study: Study, request: CableSearch, settings: Settings) -> None:
    checked_task(study, whole_farm(study))


KIND = JobKind("cables", "long", CableSearch, CableProgress, CableResult, work=_search, check=_check)
