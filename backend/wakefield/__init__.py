"""Wakefield's public Python surface. Every module below it is private.

>>> study = wakefield.load_study("farm.yaml")
>>> wakefield.evaluate(study).aep_gwh
>>> wakefield.optimize(study, seconds=60, seed=1).study
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from wakefield.errors import InputError
    from wakefield.evaluation import evaluate
    from wakefield.formats.study_file import load_study, save_study
    from wakefield.optimizers import optimize
    from wakefield.study import Study

__all__ = ["InputError", "Study", "evaluate", "load_study", "optimize", "save_study"]

# Loaded on first use, so that the command line starts at once.
_HOMES = {
    "InputError": "errors",
    "Study": "study",
    "evaluate": "evaluation",
    "load_study": "formats.study_file",
    "optimize": "optimizers",
    "save_study": "formats.study_file",
}


def __dir__() -> list[str]:
    return __all__


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'wakefield' has no attribute '{name}'")
    return getattr(import_module(f"wakefield.{_HOMES[name]}"), name)
