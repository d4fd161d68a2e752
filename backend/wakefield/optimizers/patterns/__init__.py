"""Layouts from a geometric pattern with a few parameters (Lo 2020, section 3.1, with the defaults of 4.1)."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from wakefield.optimizers.budget import Budget
from wakefield.optimizers.fields import setting
from wakefield.optimizers.method import Method
from wakefield.optimizers.patterns import shapes
from wakefield.optimizers.patterns.fitting import Fitting
from wakefield.optimizers.patterns.tuning import grid_search, multi_start_simplex
from wakefield.optimizers.problem import Problem
from wakefield.study.values import Floats, Value


class PatternSettings(Value):
    search: Literal["nelder-mead", "grid", "none"] = setting(
        "nelder-mead", "Search", "How the parameters that are left empty are found. With none, the paper's are used."
    )
    starts: int = setting(30, "Starts", "How often Nelder-Mead starts afresh.", 1, 10_000)
    resolution: int = setting(6, "Resolution", "How many values of each parameter the grid search tries.", 2, 30)
    rotation_deg: float | None = setting(None, "Rotation", "Clockwise from the main wind direction.", -360, 360)
    stretch: float | None = setting(None, "Stretch", "Distances across the rows, over those along them.", 0.1, 10)
    size: float | None = setting(None, "Size", "A share of the largest size at which all turbines fit.", 0.1, 1)


class SlantedSettings(PatternSettings):
    shear_deg: float | None = setting(None, "Shear", "The angle between rows and columns.", 10, 170)


class SpiralSettings(PatternSettings):
    exponent: float | None = setting(None, "Exponent", "Below 0.5 the rim is denser, above it the centre.", 0.2, 1)


class Range(NamedTuple):
    """Where a parameter is searched, and the paper's choice. Ratios are searched on a logarithmic scale."""

    low: float
    high: float
    default: float
    ratio: bool = False

    def at(self, share: float) -> float:
        if self.ratio:
            return self.low * math.pow(self.high / self.low, share)
        return self.low + (self.high - self.low) * share

    @property
    def default_share(self) -> float:
        if self.ratio:
            return math.log(self.default / self.low, self.high / self.low)
        return (self.default - self.low) / (self.high - self.low)


@dataclass(frozen=True)
class Pattern:
    """A point set, and its parameters other than the size, by the names of their settings."""

    name: str
    first_points: Callable[[int, Mapping[str, float]], shapes.Points]
    ranges: Mapping[str, Range]

    def search(self, problem: Problem, settings: PatternSettings, budget: Budget) -> None:
        problem.stage = f"Fitting the {self.name}"
        fitting = Fitting(problem)
        ranges = {**self.ranges, "size": Range(fitting.least_size, 1, 1)}
        given = {name: value for name in ranges if (value := getattr(settings, name)) is not None}
        free = {name: limits for name, limits in ranges.items() if name not in given}

        def score(shares: Floats) -> float:
            values = given | {name: free[name].at(share) for name, share in zip(free, shares, strict=True)}
            axes = fitting.axes(values["rotation_deg"], values["stretch"], values.get("shear_deg", 90.0))
            design = fitting.fit(lambda count: self.first_points(count, values), axes, values["size"])
            if design is None:
                budget.spend()
                problem.report()
                return -math.inf
            return problem.offer(design, budget)

        defaults = np.array([limits.default_share for limits in free.values()])
        score(defaults)
        if free and settings.search == "grid":
            grid_search(score, len(free), settings.resolution, problem.rng, budget)
        elif free and settings.search == "nelder-mead":
            multi_start_simplex(score, defaults, settings.starts, problem.rng, budget)


_SLANTED = Pattern(
    "slanted grid",
    lambda count, _: shapes.square_grid()[:count],
    {
        "rotation_deg": Range(0, 180, 90),
        "shear_deg": Range(20, 160, 45),
        "stretch": Range(0.1, 10, 8, ratio=True),
    },
)
_HEXAGONAL = Pattern(
    "hexagonal grid",
    lambda count, _: shapes.hexagon_corners()[:count],
    {"rotation_deg": Range(-90, 90, 2), "stretch": Range(0.4, 2.5, 1.1, ratio=True)},
)
_SPIRAL = Pattern(
    "spiral",
    lambda count, values: shapes.spiral(count, values["exponent"]),
    {
        "rotation_deg": Range(0, 180, 90),
        "exponent": Range(0.25, 1, 0.45),
        "stretch": Range(1 / 3, 3, 1.85, ratio=True),
    },
)
_HONEYCOMB = Pattern(
    "contracted honeycomb",
    lambda count, _: shapes.contracted_honeycomb()[:count],
    {"rotation_deg": Range(-180, 180, 0), "stretch": Range(0.4, 2.5, 1, ratio=True)},
)

SLANTED: Method[SlantedSettings] = Method(
    "Slanted grid", "Straight rows and columns, turned and sheared (Lo 2020).", SlantedSettings, _SLANTED.search
)
HEXAGONAL = Method(
    "Hexagonal grid", "Turbines on the corners of hexagons (Lo 2020).", PatternSettings, _HEXAGONAL.search
)
SPIRAL: Method[SpiralSettings] = Method(
    "Spiral", "The golden-angle spiral of a sunflower, which has no rows (Lo 2020).", SpiralSettings, _SPIRAL.search
)
HONEYCOMB = Method(
    "Contracted honeycomb", "A grid drawn together towards its centre (Lo 2020).", PatternSettings, _HONEYCOMB.search
)


class BestPatternSettings(Value):
    search: Literal["nelder-mead", "grid", "none"] = "nelder-mead"


def _search_all(problem: Problem, settings: BestPatternSettings, budget: Budget) -> None:
    methods: list[Method[Any]] = [SPIRAL, SLANTED, HEXAGONAL, HONEYCOMB]
    for index, method in enumerate(methods):
        if not (index and budget.exhausted):
            method.search(problem, method.settings(search=settings.search), budget.part(1 / (len(methods) - index)))


BEST = Method("Best pattern", "The best of the four patterns.", BestPatternSettings, _search_all)
