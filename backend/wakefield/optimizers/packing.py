"""Finding room: a lawful layout for a count, or as many turbines as fit.

The effort is fixed and so is the seed, so the count that an error says will fit is the count that "most" places.
"""

from collections.abc import Callable, Iterator

import numpy as np
import shapely

from wakefield.compiled import kernel
from wakefield.optimizers.region import nearest_edges
from wakefield.optimizers.repair import pairs_per_jump, repair
from wakefield.optimizers.rules import Rules, add_sound, has_room, is_quiet, total_sound
from wakefield.optimizers.space import Design, Space
from wakefield.study.values import Floats, Integers

_SWEEPS = 60
_LATTICES = 60
_MOST_LATTICE_POINTS = 400_000
# Pairs of turbines, or of a turbine and a home, that squeezing more turbines in may look at.
_SQUEEZE_EFFORT = 1.5e9
_SQUEEZE_ROUNDS = 40
_MOST_SQUEEZE_JUMPS = 400
_SQUEEZE_PATIENCE = 8

EMPTY = Design(np.empty((0, 2)), np.empty(0, dtype=np.int64))


def fill(space: Space, design: Design, kind: int, spots_m: Floats, limit: int) -> Design:
    """Add a turbine at each spot in turn that is lawful by then, up to `limit` in all. Spots lie in the kind's area."""
    positions_m, kinds = space.with_fixed(design)
    sound = total_sound(space.rules.noise, positions_m, kinds, design.size)
    room = max(limit - design.size, 0)
    positions_m, kinds = np.concatenate([positions_m, np.empty((room, 2))]), np.append(kinds, np.full(room, kind))
    standing = len(kinds) - room
    end = _fill(space.rules, positions_m, kinds, standing, sound, np.ascontiguousarray(spots_m))
    added = slice(standing, end)
    return Design(np.concatenate([design.positions_m, positions_m[added]]), np.append(design.kinds, kinds[added]))


def pack(space: Space, kind: int, limit: int, cancelled: Callable[[], bool] = lambda: False) -> Design:
    """`limit` turbines of one kind, or as many as are found to fit."""
    rng = np.random.default_rng(0)
    best = EMPTY
    for spots_m in _orders(space, kind, rng):
        best = max(best, fill(space, EMPTY, kind, spots_m, limit), key=lambda design: design.size)
        if best.size == limit or (best.size and cancelled()):
            return best
    return _squeezed(space, best, kind, limit, rng, cancelled)


def _squeezed(
    space: Space, best: Design, kind: int, limit: int, rng: np.random.Generator, cancelled: Callable[[], bool]
) -> Design:
    """Drop in one more turbine and let the others give way, until that has failed several times running."""
    jumps = int(min(_SQUEEZE_EFFORT / (_SQUEEZE_ROUNDS * pairs_per_jump(space, best.size)), _MOST_SQUEEZE_JUMPS))
    failures = 0
    for _ in range(_SQUEEZE_ROUNDS):
        if best.size == limit or failures == _SQUEEZE_PATIENCE or cancelled():
            break
        failures += 1
        one_more = Design(np.vstack([best.positions_m, rng.choice(space.spots[kind])]), np.append(best.kinds, kind))
        if (squeezed := repair(space, one_more, rng, jumps)) is not None:
            best, failures = fill(space, squeezed, kind, space.spots[kind], limit), 0
    return best


def _orders(space: Space, kind: int, rng: np.random.Generator) -> Iterator[Floats]:
    """Orders in which to try spots: at random, along sweep lines, and on the densest lattice."""
    spots_m = space.spots[kind]
    yield spots_m
    for angle in np.linspace(0, 2 * np.pi, _SWEEPS, endpoint=False):
        yield spots_m[np.argsort(spots_m @ (np.cos(angle), np.sin(angle)))]
    step_m = np.linalg.inv(space.metric) * space.rules.diameter_m[kind] * (1 + 1e-9)
    reach = int(1.2 * np.abs((spots_m - spots_m[0]) @ np.linalg.inv(step_m).T).sum(axis=1).max()) + 2
    if (2 * reach) ** 2 <= _MOST_LATTICE_POINTS:
        cells = np.mgrid[-reach:reach, -reach:reach].reshape(2, -1).T
        outline = shapely.get_coordinates(space.areas[kind].minimum_rotated_rectangle)
        sides = np.diff(outline, axis=0) @ space.metric.T
        for attempt in range(_LATTICES):
            angle = np.arctan2(*sides[attempt % 4, ::-1]) if attempt < _LATTICES / 2 else rng.uniform(0, np.pi)
            basis = np.array([[np.cos(turn), np.sin(turn)] for turn in (angle, angle + np.pi / 3)]) @ step_m.T
            corner = space.pull_inside(outline[attempt : attempt + 1], kind)[0] if attempt < 4 else rng.choice(spots_m)
            points_m = cells @ basis + corner
            found = nearest_edges(space.rules.regions, int(space.rules.area_of[kind]), points_m)
            yield np.concatenate([points_m[found[:, 0] >= 0], spots_m])


@kernel
def _fill(rules: Rules, positions_m: Floats, kinds: Integers, count: int, sound: Floats, spots_m: Floats) -> int:
    for spot in range(len(spots_m)):
        if count == len(kinds):
            break
        x, y, kind = spots_m[spot, 0], spots_m[spot, 1], kinds[count]
        if has_room(rules, positions_m[:count], kinds[:count], -1, x, y, kind) and is_quiet(
            rules.noise, sound, x, y, kind
        ):
            positions_m[count, 0], positions_m[count, 1] = x, y
            add_sound(rules.noise, sound, x, y, kind, 1.0)
            count += 1
    return count
