"""What an optimisation method is made of."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from wakefield.optimizers.budget import Budget
from wakefield.optimizers.problem import Problem
from wakefield.study.values import Value

Settings = TypeVar("Settings", bound=Value)


@dataclass(frozen=True)
class Method(Generic[Settings]):
    """An entry of the registry. The browser builds the method's form from the schema of its `settings`."""

    title: str
    summary: str
    settings: type[Settings]
    search: Callable[[Problem, Settings, Budget], None]
    """Offers designs to the problem until it is done or the budget is exhausted, asking at least once a second."""
    mixes_kinds: Callable[[Settings], bool] = lambda settings: False
    """Whether the method chooses among all turbine types and hub heights."""
    admits: Callable[[Problem, Settings], bool] = lambda problem, settings: True
    """Whether the study's own layout, if it is lawful and no worse, may be the result."""
