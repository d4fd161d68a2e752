"""The spacing rule as a measure of distance, the same for the check and for every optimiser."""

import numpy as np

from wakefield.study.memo import memoized
from wakefield.study.study import Study
from wakefield.study.values import Floats
from wakefield.study.wind import Wind

_MAIN_SECTOR_DEG = 30


def north_offset_deg(study: Study) -> float:
    """What to add to one of the study's wind directions to measure it from true north."""
    return study.frame.grid_north_deg if study.wind.north == "grid" else 0.0


def main_direction_deg(study: Study) -> float:
    """The long axis of the spacing ellipse, from true north: as given, or else the most frequent wind direction."""
    given = study.spacing.direction_deg
    return ((_most_frequent_deg(study.wind) if given is None else given) + north_offset_deg(study)) % 360


def spacing_metric(study: Study) -> Floats:
    """A 2 × 2 matrix M. Turbines an offset v apart keep the rule where |M v| is at least the larger rotor diameter."""
    along_d, across_d = study.spacing.axes_d
    angle = np.radians(main_direction_deg(study) if along_d != across_d else 90.0)
    sine, cosine = np.sin(angle), np.cos(angle)
    return np.array([[sine / along_d, cosine / along_d], [-cosine / across_d, sine / across_d]])


@memoized()
def _most_frequent_deg(wind: Wind) -> float:
    """The middle of the 30° from which the wind comes most often."""
    if wind.table is not None:
        directions, shares = np.array(wind.table.direction_deg), np.sum(wind.table.probability, axis=1)
    else:
        assert wind.sectors is not None
        shares = np.array(wind.sectors.frequency)
        directions = np.linspace(0, 360, len(shares), endpoint=False)
    apart = np.abs((directions[:, None] - directions + 180) % 360 - 180)
    return float(directions[((apart < _MAIN_SECTOR_DEG / 2) @ shares).argmax()])
