"""The trade-off between yield and the cost of energy. The planner saves the layouts that they pick from it."""

from wakefield.analysis.front import Front, FrontRequest, check_front, find_front
from wakefield.jobs.kind import Job, JobKind, NoProgress, Outcome


def _find(job: Job[FrontRequest, NoProgress]) -> Outcome[Front]:
    return Outcome(find_front(job.study, job.request, job.report, job.should_stop))


KIND = JobKind(
    name="front",
    lane="long",
    request=FrontRequest,
    progress=NoProgress,
    result=Front,
    work=_find,
    check=lambda study, request, settings: check_front(study, request),
)
