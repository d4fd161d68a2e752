"""The optimisation methods by name."""

from typing import Any

from wakefield.optimizers import auto
from wakefield.optimizers.method import Method

METHODS: dict[str, Method[Any]] = {
    "auto": auto.METHOD,
}
