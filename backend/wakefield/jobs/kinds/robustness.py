"""How far a layout's yield can be trusted."""

from wakefield.analysis.robustness import Robustness, RobustnessRequest, assess_robustness, check_robustness
from wakefield.jobs.kind import Job, JobKind, NoProgress, Outcome
from wakefield.settings import Settings
from wakefield.study import Study


def _assess(job: Job[RobustnessRequest, NoProgress]) -> Outcome[Robustness] | None:
    found = assess_robustness(job.study, job.request, job.report, job.should_stop)
    return None if found is None else Outcome(found)


def _check(study: Study, request: RobustnessRequest, settings: Settings) -> None:
    check_robustness(study, request)


KIND = JobKind(
    name="robustness",
    lane="long",
    request=RobustnessRequest,
    progress=NoProgress,
    result=Robustness,
    work=_assess,
    check=_check,
)
