"""What a site's snapshot holds."""

import datetime
from dataclasses import dataclass

from wakefield.errors import InputError
from wakefield.siting.classes import CLASSES
from wakefield.siting.survey import survey_of
from wakefield.study import Study
from wakefield.study.rules import ObjectClass


@dataclass(frozen=True)
class Inventory:
    """The origin of a site's map objects, and how many there are of each class."""

    source: str
    date: datetime.date | None
    invented: bool
    counts: dict[ObjectClass, int]
    uncertain_dwellings: int
    """Buildings that count as homes only because the map does not say what they are."""
    notes: tuple[str, ...]


def inventory_of(study: Study) -> Inventory:
    if (snapshot := study.site.osm) is None:
        raise InputError("The site has no OpenStreetMap objects yet. Fetch them, or upload an extract.")
    survey = survey_of(study)
    counts = {name: len(survey.of_class(name).rows) for name in CLASSES}
    return Inventory(
        snapshot.source, snapshot.date, snapshot.invented, counts, len(survey.uncertain_rows), snapshot.notes
    )
