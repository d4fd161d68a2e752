"""What one more turbine would add on each cell of a grid, by the quick stand-in for the wake model."""

import numpy as np

from wakefield.compiled import kernel, spread
from wakefield.optimizers.auto.estimate import Ledger, open_ledger, tally, worth
from wakefield.optimizers.auto.surrogate import Surrogate, build_surrogate
from wakefield.optimizers.placing import grid_in_area
from wakefield.optimizers.rules import Rules, has_room, is_quiet, total_sound
from wakefield.optimizers.space import Design, Space
from wakefield.study.values import Floats

# Shared among the kinds, so that looking at every cell takes a fraction of a second.
_MOST_CELLS = 24_000
_MOST_CELLS_OF_A_KIND = 8000


class Cells:
    """A grid over the area of each kind."""

    def __init__(self, space: Space, kinds: list[int], cell_m: float) -> None:
        self._space, self._surrogate = space, build_surrogate(space)
        most = min(_MOST_CELLS_OF_A_KIND, _MOST_CELLS // len(kinds))
        self._points_m = {kind: grid_in_area(space, kind, cell_m, most)[0] for kind in kinds}

    def best(self, design: Design) -> list[tuple[int, Floats]]:
        """Each kind that still has room, with its best cell. Of equal cells, the first is taken."""
        gains_gwh = self._gains_gwh(design)
        return [
            (kind, self._points_m[kind][gains.argmax()]) for kind, gains in gains_gwh.items() if gains.max() > -np.inf
        ]

    def _gains_gwh(self, design: Design) -> dict[int, Floats]:
        """By kind and cell: a new turbine's yield less what it takes from the others, or −infinity if unlawful."""
        rules = self._space.rules
        sound = total_sound(rules.noise, design.positions_m, design.kinds, design.size)
        ledger = open_ledger(self._space, self._surrogate, design)
        tally(self._surrogate, ledger)

        def scan(kind: int) -> Floats:
            own = ledger._replace(sight=ledger.sight.copy(), own_squares=ledger.own_squares.copy())
            gains_gwh = np.empty(len(self._points_m[kind]))
            _scan(self._surrogate, own, rules, sound, self._points_m[kind], kind, gains_gwh)
            return gains_gwh

        return dict(zip(self._points_m, spread(scan, self._points_m), strict=True))


@kernel
def _scan(
    surrogate: Surrogate, ledger: Ledger, rules: Rules, sound: Floats, points_m: Floats, kind: int, gains_gwh: Floats
) -> None:
    for cell in range(len(points_m)):
        x, y = points_m[cell, 0], points_m[cell, 1]
        if has_room(rules, ledger.positions_m, ledger.kinds, -1, x, y, kind) and is_quiet(
            rules.noise, sound, x, y, kind
        ):
            gains_gwh[cell] = worth(surrogate, ledger, -1, x, y, kind, 0)
        else:
            gains_gwh[cell] = -np.inf
