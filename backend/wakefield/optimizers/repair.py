"""Making a layout lawful: turbines that break a rule are pushed apart, and those that stay stuck jump elsewhere."""

import math
from collections.abc import Callable

import numpy as np

from wakefield.compiled import kernel, leaf
from wakefield.optimizers.region import inside_or_on_edge
from wakefield.optimizers.rules import Noise, Rules, add_sound, sound_at, spacing_ratio_squared, total_sound
from wakefield.optimizers.space import Design, Space
from wakefield.study.values import Floats, Integers

_PUSHES_PER_JUMP = 40
_SPOTS_PER_JUMP = 60
# A push aims a little beyond the rule, so that it ends in a few steps and does not creep up to it.
_OVERSHOOT = 1.3
_LEAST_PUSH = 2e-4
_PAIRS_AT_ONCE = 1e8


def repair(
    space: Space,
    design: Design,
    rng: np.random.Generator,
    jumps: int = 30,
    cancelled: Callable[[], bool] = lambda: False,
) -> Design | None:
    """A lawful design close to this one, or None where pushing and so many jumps find none before it is cancelled."""
    positions_m, kinds = space.with_fixed(design)
    if not np.isfinite(positions_m).all():
        return None
    at_once = max(int(_PAIRS_AT_ONCE / pairs_per_jump(space, design.size)), 1)
    for done in range(0, jumps or 1, at_once):
        if done and cancelled():
            break
        luck = rng.random((min(jumps - done, at_once) + 1, 3))
        if _relax(space.rules, space.spots, positions_m, kinds, design.size, luck):
            return design.moved(positions_m[: design.size])
    return None


def pairs_per_jump(space: Space, count: int) -> int:
    """The work of one jump at its worst: pairs of turbines that are looked at. A home counts as three turbines."""
    return _PUSHES_PER_JUMP * max(count * (count + len(space.fixed) + 3 * len(space.rules.noise.allowance)), 1)


@kernel
def _relax(rules: Rules, spots: Floats, positions_m: Floats, kinds: Integers, movable: int, luck: Floats) -> bool:
    for turbine in range(movable):
        area = rules.area_of[kinds[turbine]]
        x, y = inside_or_on_edge(rules.regions, area, positions_m[turbine, 0], positions_m[turbine, 1])
        positions_m[turbine, 0], positions_m[turbine, 1] = x, y
    sound = total_sound(rules.noise, positions_m, kinds, movable)
    restless, troubled = np.ones(len(kinds), dtype=np.int64), np.empty(movable, dtype=np.int64)
    count = 0
    for attempt in range(len(luck)):
        if attempt:
            _jump(rules, spots, positions_m, kinds, sound, troubled[int(luck[attempt, 0] * count)], luck[attempt, 1])
            restless[:] = 1
        for _ in range(_PUSHES_PER_JUMP):
            count = 0
            for turbine in range(movable):
                if restless[turbine] and _push(rules, positions_m, kinds, sound, restless, turbine, luck[attempt, 2]):
                    troubled[count] = turbine
                    count += 1
            if count == 0:
                return True
    return False


@leaf
def _push(
    rules: Rules, positions_m: Floats, kinds: Integers, sound: Floats, restless: Integers, turbine: int, luck: float
) -> bool:
    """Move a turbine away from whatever it is too close to, and wake those neighbours. False if it is at ease."""
    x, y, kind = positions_m[turbine, 0], positions_m[turbine, 1], kinds[turbine]
    push_x, push_y, troubled = _away_from_homes(rules.noise, sound, x, y, kind)
    for other in range(len(kinds)):
        east, north = x - positions_m[other, 0], y - positions_m[other, 1]
        squared = spacing_ratio_squared(rules, east, north, kind, kinds[other])
        if squared < 1 and other != turbine:
            # The small turn frees turbines that stand in one line, or on one spot.
            angle = 2.4 * turbine + 6.3 * luck
            east, north = east + 0.01 * math.cos(angle), north + 0.01 * math.sin(angle)
            ratio = math.sqrt(spacing_ratio_squared(rules, east, north, kind, kinds[other]))
            stretch = 0.5 * (_OVERSHOOT * (1 - math.sqrt(squared)) + _LEAST_PUSH) / ratio
            push_x, push_y, troubled = push_x + stretch * east, push_y + stretch * north, True
            restless[other] = 1
    restless[turbine] = troubled or len(sound) > 0
    if troubled:
        to_x, to_y = inside_or_on_edge(rules.regions, rules.area_of[kind], x + push_x, y + push_y)
        _move(rules.noise, positions_m, sound, turbine, kind, to_x, to_y)
    return troubled


@leaf
def _away_from_homes(noise: Noise, sound: Floats, x: float, y: float, kind: int) -> tuple[float, float, bool]:
    """The push from the home where this turbine's part of the excess is largest. Sound falls with distance squared."""
    push_x, push_y, largest = 0.0, 0.0, 0.0
    for home in range(len(sound)):
        if sound[home] > noise.allowance[home]:
            excess = min(1 - noise.allowance[home] / sound[home] + 10 * _LEAST_PUSH, 0.5)
            part = excess * sound_at(noise, home, x, y, kind) / sound[home]
            if part > largest:
                push_x, push_y, largest = part * (x - noise.home_x[home]), part * (y - noise.home_y[home]), part
    return push_x, push_y, largest > 0


@leaf
def _jump(
    rules: Rules, spots: Floats, positions_m: Floats, kinds: Integers, sound: Floats, turbine: int, luck: float
) -> None:
    """Move a turbine to the least crowded of some random spots."""
    kind, noise = kinds[turbine], rules.noise
    start = int(luck * (spots.shape[1] - _SPOTS_PER_JUMP))
    least, best = np.inf, start
    for spot in range(start, start + _SPOTS_PER_JUMP):
        x, y, crowding = spots[kind, spot, 0], spots[kind, spot, 1], 0.0
        for other in range(len(kinds)):
            east, north = x - positions_m[other, 0], y - positions_m[other, 1]
            crowding += max(1 - spacing_ratio_squared(rules, east, north, kind, kinds[other]), 0.0) ** 2
        loudest = 1.0
        for home in range(len(sound) if crowding < least else 0):
            added = sound_at(noise, home, x, y, kind)
            loudest = max(loudest, (min(sound[home], noise.allowance[home]) + added) / noise.allowance[home])
        if crowding + loudest - 1 < least:
            least, best = crowding + loudest - 1, spot
    _move(noise, positions_m, sound, turbine, kind, spots[kind, best, 0], spots[kind, best, 1])


@leaf
def _move(noise: Noise, positions_m: Floats, sound: Floats, turbine: int, kind: int, x: float, y: float) -> None:
    add_sound(noise, sound, positions_m[turbine, 0], positions_m[turbine, 1], kind, -1.0)
    add_sound(noise, sound, x, y, kind, 1.0)
    positions_m[turbine, 0], positions_m[turbine, 1] = x, y
