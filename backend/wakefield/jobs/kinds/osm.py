"""Fetching a site's OpenStreetMap objects. Only a whole answer replaces the snapshot that the site has."""

from concurrent.futures import CancelledError
from contextlib import suppress

from wakefield.jobs.kind import Job, JobKind, NoProgress, Outcome
from wakefield.settings import Settings
from wakefield.siting.coverage import wanted_objects
from wakefield.siting.inventory import Inventory, inventory_of
from wakefield.study import Study
from wakefield.study.values import Value


class OsmRequest(Value):
    """Fetch the objects around the site's boundary, as far out as its rules need them."""


def _check(study: Study, request: OsmRequest, settings: Settings) -> None:
    from wakefield.sources.overpass import require_fetchable

    require_fetchable(wanted_objects(study.frame, study.site), settings.overpass_url)


def _fetch(job: Job[OsmRequest, NoProgress]) -> Outcome[Inventory] | None:
    from wakefield.sources.overpass import fetch_snapshot

    def report(stage: str) -> None:
        if job.should_stop():
            raise CancelledError
        job.report(0, stage)

    with suppress(CancelledError):
        report("Asking Overpass")
        snapshot = fetch_snapshot(wanted_objects(job.study.frame, job.study.site), job.settings.overpass_url, report)
        report("Sorting the objects")
        found = inventory_of(job.study.replace(site=job.study.site.replace(osm=snapshot)))
        return Outcome(found, changes={"site": {"osm": snapshot.document()}})
    return None


KIND = JobKind(
    name="osm", lane="short", request=OsmRequest, progress=NoProgress, result=Inventory, work=_fetch, check=_check
)
