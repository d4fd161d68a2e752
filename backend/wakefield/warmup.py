"""Compiling the kernels, or loading them from disk, before a user waits for them."""

from wakefield import cables, economics
from wakefield.energy.wakes import WAKE_MODELS
from wakefield.evaluation import evaluate
from wakefield.examples.benchmarks import horns_rev_1, iea37_16
from wakefield.impact.assessment import impact_of
from wakefield.optimizers import optimize


def warm_up() -> None:
    """Run a little of everything, what is needed first coming first."""
    evaluate(horns_rev_1())
    small = iea37_16()
    optimize(small, evaluations=300, turbines=len(small.layout) + 1)
    cables.warm_up()
    economics.warm_up()
    _answer_a_resident()
    for wake in WAKE_MODELS:
        evaluate(small.replace(model=small.model.replace(wake=wake)))


def _answer_a_resident() -> None:
    study = horns_rev_1()
    first = study.layout[0]
    impact_of(study.with_layout([first]), (first.x + 400, first.y))
