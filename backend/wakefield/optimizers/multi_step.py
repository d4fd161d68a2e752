"""Methods one after the other, each from the result of the one before (Lo 2020, section 3.2)."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from wakefield.errors import InputError, naming
from wakefield.optimizers import patterns
from wakefield.optimizers.budget import Budget
from wakefield.optimizers.method import Method
from wakefield.optimizers.objectives import Rating
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.space import Design
from wakefield.study.validation import validated
from wakefield.study.values import Name, Value, suggestion

_MOST_STEPS = 10


class _Step(Problem):
    """The whole problem as one step sees it: with a start and a best design of its own."""

    _whole: Problem

    def __init__(self, whole: Problem, start: Design | None) -> None:
        vars(self).update(vars(whole), _whole=whole, best=None, best_rating=Rating(-math.inf, None))
        if start is not None:
            vars(self).update(start=start, given=start, count=start.size)

    @cached_property
    def start(self) -> Design:
        """Room is found once. A second search might have no time left."""
        return self._whole.start

    def keep(self, design: Design, rating: Rating) -> None:
        super().keep(design, rating)
        self._whole.keep(design, rating)

    def open_count(self) -> None:
        super().open_count()
        self._whole.open_count()

    def report(self) -> None:
        self._whole.stage = self.stage
        self._whole.report()


def _split_at_commas(value: Any) -> Any:
    steps = [value] if isinstance(value, str) else value
    if isinstance(steps, list | tuple) and all(isinstance(step, str) for step in steps):
        return [part.strip() for step in steps for part in step.split(",") if part.strip()]
    return value


def _read_step(step: str, known: Mapping[str, Method[Any]]) -> tuple[Method[Any], Any]:
    """A method's name, and then any of its settings as KEY=VALUE, with spaces between."""
    name, *words = step.split()
    if name not in known:
        raise InputError(f"there is no step '{name}'. {suggestion(name, list(known))}")
    given = {key: value for key, _, value in (word.partition("=") for word in words)}
    if not all(given.values()):
        raise InputError(f"'{step}': write a step's settings as KEY=VALUE, and put commas between steps")
    with naming(name):
        return known[name], validated(known[name].settings, given)


def chaining(methods: Mapping[str, Method[Any]]) -> Method[Any]:
    """The method that chains any of these, and `best-pattern`."""
    known = {"best-pattern": patterns.BEST, **methods}

    class MultiStepSettings(Value):
        steps: Annotated[tuple[Name, ...], BeforeValidator(_split_at_commas)] = Field(
            default=("best-pattern", "local-search"),
            min_length=1,
            max_length=_MOST_STEPS,
            title="Steps",
            description=f"Any of {', '.join(known)}. A step may have settings, as in 'local-search circles=3'.",
        )

        @model_validator(mode="after")
        def _steps_can_be_read(self) -> Self:
            self.chain()
            return self

        def chain(self) -> list[tuple[Method[Any], Any]]:
            return [_read_step(step, known) for step in self.steps]

    return Method(
        "Multi-step",
        "A chain of methods: by default the best of the four patterns, then local search (Lo 2020).",
        MultiStepSettings,
        lambda problem, settings, budget: _run_chain(problem, settings.chain(), budget),
        mixes_kinds=lambda settings: any(step.mixes_kinds(own) for step, own in settings.chain()),
        admits=lambda problem, settings: all(step.admits(problem, own) for step, own in settings.chain()),
    )


def _run_chain(problem: Problem, chain: list[tuple[Method[Any], Any]], budget: Budget) -> None:
    design = None
    for index, (method, settings) in enumerate(chain):
        if index and budget.exhausted:
            return
        step = _Step(problem, design)
        binding = not method.admits(step, settings)
        method.search(step, settings, budget.part(1 / (len(chain) - index)))
        design = step.best or design
        # A step with a rule of its own, such as straight rows, overrules earlier results that do not keep it.
        if binding and step.best is not None:
            problem.best, problem.best_rating = step.best, step.best_rating
