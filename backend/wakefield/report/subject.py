"""What a report is about: a study, with the results that several of its parts need."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from wakefield.energy.rose import Rose, rose_of
from wakefield.evaluation import Evaluation, evaluate
from wakefield.siting import whole_farm
from wakefield.siting.area import PotentialArea, chosen_kind, potential_area
from wakefield.siting.coverage import missing_data
from wakefield.siting.potential import has_rules
from wakefield.study import Farm, Kind, Study
from wakefield.study.spacing import north_offset_deg

_LONGEST_LABEL = 6


@dataclass(frozen=True)
class Subject:
    study: Study

    @cached_property
    def result(self) -> Evaluation:
        return evaluate(self.study)

    @cached_property
    def farm(self) -> Farm:
        """The layout, followed by the existing turbines on the site's map."""
        return whole_farm(self.study)

    @cached_property
    def kinds(self) -> list[tuple[Kind, int]]:
        """The kinds of the planned turbines with their numbers, the most common first."""
        counts = np.bincount(self.farm.kind_index[~self.farm.existing])
        return [(self.farm.kinds[at], int(counts[at])) for at in np.argsort(-counts, kind="stable") if counts[at]]

    @property
    def main_kind(self) -> Kind:
        return self.kinds[0][0] if self.kinds else chosen_kind(self.study, None)

    @cached_property
    def land(self) -> tuple[PotentialArea, BaseGeometry] | None:
        """The potential area of the main kind, where the site has rules and the objects to apply them to."""
        site = self.study.site
        return potential_area(self.study, self.main_kind) if has_rules(site) and not missing_data(site) else None

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """What the layout's turbines are called on maps: their names, or numbers unless all are short and plain."""
        names = self.farm.names[: len(self.study.layout)]
        if all(len(name) <= _LONGEST_LABEL and name.isascii() and name.isprintable() for name in names):
            return names
        return tuple(str(number) for number in range(1, len(names) + 1))

    @cached_property
    def rose(self) -> Rose:
        return rose_of(self.study.wind)

    @property
    def prevailing_deg(self) -> float:
        """The rose's most frequent direction, from true north."""
        most = int(np.sum(self.rose.share, axis=1).argmax())
        return round(self.rose.direction_deg[most] + north_offset_deg(self.study)) % 360

    @property
    def usual_speed_ms(self) -> float:
        """The mean speed at the wind's own height, to a whole number."""
        return round(self.rose.mean_speed_ms)
