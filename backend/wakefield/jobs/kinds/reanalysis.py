"""Fetching a site's wind from Open-Meteo. The site is left as it is: the result is there to be judged first."""

from typing import Annotated

from pydantic import Field

from wakefield.formats.wind.answers import Fitting, WindAnswers, WindReading
from wakefield.formats.wind.reading import read_wind
from wakefield.jobs.kind import Job, JobKind, NoProgress, Outcome
from wakefield.sources.open_meteo import MAX_YEARS, fetch_records, require_fetchable
from wakefield.study.values import NUMERIC


class ReanalysisRequest(Fitting):
    """Fetch the last whole years of ERA5. To accept the result, send its `wind` in a PATCH of the site."""

    years: Annotated[int, Field(ge=1, le=MAX_YEARS), NUMERIC] = 10


def _fetch(job: Job[ReanalysisRequest, NoProgress]) -> Outcome[WindReading] | None:
    records = fetch_records(job.study, job.request.years, job.settings.open_meteo_url, job.report, job.should_stop)
    if records is None:
        return None
    return Outcome(read_wind(records, WindAnswers(**job.request.model_dump(exclude={"years"}))))


KIND = JobKind(
    name="reanalysis",
    lane="short",
    request=ReanalysisRequest,
    progress=NoProgress,
    result=WindReading,
    work=_fetch,
    check=lambda study, request, settings: require_fetchable(study, settings.open_meteo_url),
)
