"""What the noise limits cost in yield. The layout that keeps them becomes a new one."""

from wakefield.analysis.noise_cost import NoiseCost, noise_cost, require_homes
from wakefield.jobs.kind import Job, JobKind, NewLayout, NoProgress, Outcome
from wakefield.optimizers import OptimizeRequest, check_request
from wakefield.settings import Settings
from wakefield.study import Study
from wakefield.study.impact import or_defaults


def _compare(job: Job[OptimizeRequest, NoProgress]) -> Outcome[NoiseCost] | None:
    cost, quiet = noise_cost(job.study, job.request, job.report, job.should_stop)
    # Searches of unequal length would make the cost up.
    return None if job.should_stop() else Outcome(cost, [NewLayout("Within noise limits", quiet.layout)])


def _check(study: Study, request: OptimizeRequest, settings: Settings) -> None:
    require_homes(study)
    check_request(study.replace(impact=or_defaults(study.impact).replace(keep_noise_limits=False)), request)


KIND = JobKind(
    name="noise-cost",
    lane="long",
    request=OptimizeRequest,
    progress=NoProgress,
    result=NoiseCost,
    work=_compare,
    check=_check,
)
