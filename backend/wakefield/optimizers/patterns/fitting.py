"""Laying a pattern over the site at the largest scale at which all turbines find a lawful point.

Lo finds that scale by bisection for the spiral. It serves every pattern here, so each gives the count asked for.
"""

import math
from collections.abc import Callable

import numpy as np
import shapely

from wakefield.optimizers.packing import EMPTY, fill
from wakefield.optimizers.patterns.shapes import MOST_POINTS, Points
from wakefield.optimizers.placing import inside, widest_kind, with_start_kinds
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.space import Design
from wakefield.study.spacing import main_direction_deg
from wakefield.study.values import Floats

# The finest scale has about so many points in the area for each turbine.
_FINEST = 40
_WIDEST_STEPS = 12
_ACCURACY = 1.003


class Fitting:
    """Fits patterns to one problem."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._count = problem, problem.start.size
        self._kind = widest_kind(problem.space, problem.start.kinds)
        area = problem.space.areas[self._kind]
        self._area_m2, self._centre_m = area.area, shapely.get_coordinates(area.centroid)[0]
        self._hull_m = shapely.get_coordinates(area.convex_hull) - self._centre_m
        self._main_deg = main_direction_deg(problem.study)
        self.least_size = 0.25 if problem.objective.needs_costs else 0.8
        """The smallest size worth a try: Lo's for yield, and less where shorter cables can pay for more wakes."""

    def axes(self, rotation_deg: float, stretch: float, shear_deg: float = 90.0) -> Floats:
        """Rows are the pattern's x and y axes on the map. The x axis is turned clockwise from the main wind."""
        bearing = math.radians(self._main_deg + rotation_deg)
        along, across = (math.sin(bearing), math.cos(bearing)), (-math.cos(bearing), math.sin(bearing))
        shear = math.radians(shear_deg)
        sheared = np.array([[1, 0], [stretch * math.cos(shear), stretch * math.sin(shear)]])
        return np.asarray(sheared @ np.array([along, across]))

    def fit(self, first_points: Callable[[int], Points], axes: Floats, size: float) -> Design | None:
        """The pattern at a share `size` of the largest scale, filled from its centre outwards. None if it cannot be."""
        reach_m = float(np.hypot(*(self._hull_m @ np.linalg.inv(axes)).T).max())
        expected = math.ceil(self._count * math.pi * reach_m**2 * abs(np.linalg.det(axes)) / self._area_m2)
        points = first_points(min(_FINEST * expected, MOST_POINTS))
        radii = np.abs(points)

        def at(scale_m: float) -> Design:
            near = points[: np.searchsorted(radii, reach_m / scale_m, side="right")]
            points_m = np.column_stack([near.real, near.imag]) @ (axes * scale_m) + self._centre_m
            space = self._problem.space
            return fill(space, EMPTY, self._kind, inside(space, self._kind, points_m), self._count)

        guess_m = reach_m / radii[min(expected, len(radii) - 1)]
        scale_m = self._largest_scale_m(lambda scale_m: at(scale_m).size == self._count, guess_m, reach_m / radii[-1])
        return None if scale_m is None else with_start_kinds(self._problem, at(size * scale_m))

    @staticmethod
    def _largest_scale_m(fits: Callable[[float], bool], guess_m: float, finest_m: float) -> float | None:
        low_m, high_m = guess_m, 1.25 * guess_m
        while not fits(low_m):
            if low_m <= finest_m:
                return None
            low_m, high_m = max(low_m / 1.4, finest_m), low_m
        for _ in range(_WIDEST_STEPS):
            if not fits(high_m):
                break
            low_m, high_m = high_m, 1.25 * high_m
        while high_m > _ACCURACY * low_m:
            middle_m = math.sqrt(low_m * high_m)
            low_m, high_m = (middle_m, high_m) if fits(middle_m) else (low_m, middle_m)
        return low_m
