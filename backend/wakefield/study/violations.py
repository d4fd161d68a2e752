"""A rule that a layout breaks."""

from dataclasses import dataclass
from typing import Literal

TOLERANCE_M = 0.1
"""A turbine counts as outside or too close beyond this distance."""


@dataclass(frozen=True)
class Violation:
    """One broken rule, with the layout indices of the turbines that break it."""

    rule: Literal["boundary", "exclusion", "spacing", "setback", "noise"]
    turbines: tuple[int, ...]
    message: str
