"""Polishing a layout for yield by L-BFGS-B, with the surrogate's analytic gradient and penalties for broken rules."""

import math
from contextlib import suppress

import numpy as np

from wakefield.compiled import leaf
from wakefield.energy.wakes.compass import first_from
from wakefield.optimizers.auto.estimate import Ledger, deficit_at, look_around, open_ledger, tally, yield_at
from wakefield.optimizers.auto.lane import Lane
from wakefield.optimizers.auto.surrogate import COLUMNS, ROWS, Surrogate
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.region import cell_of, nearest_edge
from wakefield.optimizers.repair import repair
from wakefield.optimizers.rules import Rules, spacing_ratio_squared
from wakefield.optimizers.space import Design
from wakefield.study.values import Floats

# The penalty for a turbine one rotor diameter outside, in units of one turbine's yield, from soft to stiff.
_STIFFNESS = (0.3, 10.0)


class _OutOfBudgetError(Exception):
    """Ends SciPy's search from inside its cost function."""


def polish(lane: Lane, design: Design, budget: Budget, steps: int) -> Design | None:
    """The lawful design at the top of the nearest hill, in so many steps at most. The design need not be lawful."""
    from scipy.optimize import minimize

    space, surrogate = lane.space, lane.surrogate
    ledger = open_ledger(space, surrogate, design)
    unit_m, unit_gwh = float(space.rules.diameter_m[0]), float(surrogate.yield_gwh[0, :, 0].sum()) or 1.0
    slope, by_squares = np.empty_like(ledger.positions_m), np.empty_like(ledger.squares)

    def cost(scaled: Floats, stiffness: float) -> tuple[float, Floats]:
        if budget.exhausted:  # Checked here, since one line search can take twenty calls.
            raise _OutOfBudgetError
        ledger.positions_m[: design.size] = scaled.reshape(-1, 2) * unit_m
        value = tally(surrogate, ledger)
        _yield_slope(surrogate, ledger, by_squares, slope)
        value -= _penalty(space.rules, ledger, design.size, stiffness * unit_gwh / unit_m**2, slope)
        lane.count_estimates(budget, 3)
        return -100 * value / unit_gwh, slope[: design.size].ravel() * (-100 * unit_m / unit_gwh)

    reached = design.positions_m.ravel() / unit_m

    def keep(scaled: Floats) -> None:
        reached[:] = scaled

    with suppress(_OutOfBudgetError):
        for stiffness in _STIFFNESS:
            options = {"maxfun": steps // len(_STIFFNESS), "ftol": 1e-9}
            keep(minimize(cost, reached.copy(), (stiffness,), "L-BFGS-B", jac=True, options=options, callback=keep).x)
    return repair(space, design.moved(reached * unit_m), lane.rng, jumps=2)


@leaf
def _yield_slope(surrogate: Surrogate, ledger: Ledger, by_squares: Floats, slope: Floats) -> None:
    """The change in yield for each metre that each turbine moves east and north, for a ledger that is up to date."""
    kinds, positions_m, sight, compass = ledger.kinds, ledger.positions_m, ledger.sight, surrogate.compass
    for one in range(len(kinds)):
        for direction in range(by_squares.shape[1]):
            squares = ledger.squares[one, direction]
            by_deficit = yield_at(surrogate, kinds[one], direction, squares)[1]
            by_squares[one, direction] = ledger.weight[one] * by_deficit / (2 * math.sqrt(squares + 1e-14))
        slope[one, 0], slope[one, 1] = 0.0, 0.0
        look_around(surrogate, ledger, positions_m[one, 0], positions_m[one, 1], one)
        for other in range(one):
            half, row, distance_m = sight[1, other], sight[2, other], sight[3, other]
            sine = surrogate.offset_m / distance_m
            narrowing = sine * (1 + 3 * 0.571 * sine * sine) / (distance_m * half) if half < np.pi / 2 else 0.0
            by_distance, by_bearing = 0.0, 0.0
            for role in range(2):
                line, upstream, target = (
                    (sight[0, other] + np.pi, one, other) if role else (sight[0, other], other, one)
                )
                at = first_from(compass, line - half)
                while compass.angle_rad[at] < line + half:
                    off = (compass.angle_rad[at] - line) * (COLUMNS / half)
                    deficit, by_row, by_column = deficit_at(surrogate, kinds[upstream], kinds[target], row, abs(off))
                    factor = 2 * deficit * by_squares[target, compass.direction[at]]
                    by_distance += factor * (
                        by_column * abs(off) * narrowing - by_row * row * row / (ROWS * surrogate.middle_m)
                    )
                    by_bearing -= factor * by_column * math.copysign(COLUMNS / half, off)
                    at += 1
            east = (positions_m[other, 0] - positions_m[one, 0]) / distance_m
            north = (positions_m[other, 1] - positions_m[one, 1]) / distance_m
            sideways = by_bearing / distance_m
            _pull_apart(slope, other, one, by_distance * east + sideways * north, by_distance * north - sideways * east)


@leaf
def _penalty(rules: Rules, ledger: Ledger, movable: int, stiffness: float, slope: Floats) -> float:
    """`stiffness` times the squares of the metres by which rules are broken. Its slope comes off `slope`."""
    kinds, positions_m, regions, squares = ledger.kinds, ledger.positions_m, rules.regions, 0.0
    a, b, c, d = rules.metric
    for one in range(movable):
        x, y, area = positions_m[one, 0], positions_m[one, 1], rules.area_of[kinds[one]]
        if regions.centre_depth_m[area, cell_of(regions, x, y)] < regions.cell_m:
            depth_m, edge_x, edge_y = nearest_edge(regions, area, x, y)
            if depth_m < 0:
                squares += depth_m * depth_m
                slope[one, 0] -= 2 * stiffness * (x - edge_x)
                slope[one, 1] -= 2 * stiffness * (y - edge_y)
        for other in range(one + 1, len(kinds)):
            east, north = x - positions_m[other, 0], y - positions_m[other, 1]
            ratio_squared = spacing_ratio_squared(rules, east, north, kinds[one], kinds[other])
            if ratio_squared < 1:
                ratio = math.sqrt(ratio_squared) + 1e-9
                needed_squared = max(rules.diameter_m[kinds[one]], rules.diameter_m[kinds[other]]) ** 2
                metres_squared = 2 / (a * a + b * b + c * c + d * d)
                squares += (1 - ratio) ** 2 * needed_squared * metres_squared
                along, across = a * east + b * north, c * east + d * north
                force = 2 * stiffness * (1 - ratio) / ratio * metres_squared
                _pull_apart(slope, one, other, force * (a * along + c * across), force * (b * along + d * across))
    return stiffness * squares


@leaf
def _pull_apart(slope: Floats, one: int, other: int, east: float, north: float) -> None:
    slope[one, 0] += east
    slope[one, 1] += north
    slope[other, 0] -= east
    slope[other, 1] -= north
