"""How long an optimiser may work: by the clock, by a count of evaluations, or until it is told to stop."""

import math
from collections.abc import Callable

from wakefield.compiled import working_seconds


class Budget:
    """Time and evaluations, whichever runs out first. One thread spends a budget; `split` gives each thread its own."""

    def __init__(
        self,
        seconds: float = math.inf,
        evaluations: float = math.inf,
        should_stop: Callable[[], bool] = lambda: False,
    ) -> None:
        self.seconds, self.evaluations = seconds, evaluations
        self._should_stop = should_stop
        self._start = working_seconds()
        self._spent = 0.0
        self._parts: list[Budget] = []

    @property
    def elapsed_s(self) -> float:
        return working_seconds() - self._start

    @property
    def spent(self) -> float:
        """Evaluations so far, those of its parts included."""
        return self._spent + sum(part.spent for part in self._parts)

    @property
    def fraction(self) -> float:
        """How much is used up, from 0 to 1."""
        if min(self.seconds, self.evaluations) <= 0:
            return 1.0
        return min(max(self.elapsed_s / self.seconds, self.spent / self.evaluations), 1.0)

    @property
    def exhausted(self) -> bool:
        return self.fraction >= 1 or self.cancelled

    @property
    def cancelled(self) -> bool:
        return self._should_stop()

    def spend(self, evaluations: float = 1) -> None:
        self._spent += evaluations

    def part(self, share: float) -> "Budget":
        """A budget for one stage, starting now, with a share of what is left. What it spends, this one spends."""
        return self.split(1, share)[0]

    def split(self, ways: int, share: float = 1.0) -> list["Budget"]:
        """Budgets for threads that work side by side: each has all of the time and a part of the evaluations."""
        seconds = max(self.seconds - self.elapsed_s, 0) * share
        evaluations = max(self.evaluations - self.spent, 0) * share / ways
        parts = [Budget(seconds, evaluations, self._should_stop) for _ in range(ways)]
        self._parts = self._parts + parts
        return parts
