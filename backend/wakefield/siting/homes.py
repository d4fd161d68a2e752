"""The homes around a site, for noise and shadow."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from wakefield.siting.survey import Survey, survey_of
from wakefield.study import Study
from wakefield.study.memo import memoized
from wakefield.study.values import Floats


@dataclass(frozen=True, eq=False)
class Homes:
    """n homes, with the planner's overrulings and own layers applied."""

    positions_m: Floats
    """(n, 2): the centre of each."""
    areas: tuple[Literal["care", "settlement", "outside"], ...]
    labels: tuple[str, ...]
    """The name or address, or else the id on the map, or the name of the layer."""


def homes(study: Study) -> Homes:
    """The dwellings and care homes of the site's snapshot and layers. The same object while those stay the same."""
    return _homes(survey_of(study))


@memoized(size=4)
def _homes(survey: Survey) -> Homes:
    dwellings, care = survey.of_class("dwellings"), survey.of_class("care")
    occupied = care.rows[care.tree.query(shapely.centroid(dwellings.shapes), predicate="intersects")[1]]
    rows = np.union1d(dwellings.rows, np.setdiff1d(care.rows, occupied))
    centres = np.asarray(shapely.centroid(survey.shapes[rows]))
    areas = np.full(len(rows), "outside", dtype=object)
    areas[survey.of_class("settlements").tree.query(centres, predicate="intersects")[0]] = "settlement"
    areas[care.tree.query(centres, predicate="intersects")[0]] = "care"
    areas[np.isin(rows, care.rows)] = "care"
    labels = []
    for row in rows.tolist():
        found = survey.describe(row)
        is_named = found.id is None or survey.tags(row).keys() & {"name", "addr:street"}
        labels.append(found.label if is_named else f"Home {found.id}")
    return Homes(shapely.get_coordinates(centres), tuple(areas), tuple(labels))
