"""Studies that open in one click. Every public module here lists some as `EXAMPLES`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Literal

from wakefield.study import Study


@dataclass(frozen=True)
class Example:
    """A study that is built when it is asked for."""

    key: str
    title: str
    summary: str
    kind: Literal["onshore", "offshore"]
    build: Callable[[], Study]
    group: Literal["featured", "built"] = "featured"
    rank: int = 50
    """Lower comes first."""
    fetches_osm: bool = False
    """Its OpenStreetMap objects are fetched when it is opened."""


@cache
def all_examples() -> dict[str, Example]:
    """Every example by its key, in the order in which to show them."""
    modules = [module.name for module in iter_modules(__path__) if not module.name.startswith("_")]
    found = [example for name in modules for example in import_module(f"{__name__}.{name}").EXAMPLES]
    return {example.key: example for example in sorted(found, key=lambda example: (example.rank, example.title))}
