"""Results on standard output; warnings and progress on standard error."""

import json
from collections.abc import Iterable
from typing import Any

import typer


def print_json(result: Any) -> None:
    """Print a dataclass, a model or a mapping as one JSON object."""
    from pydantic_core import to_jsonable_python

    typer.echo(json.dumps(to_jsonable_python(result, by_alias=True), allow_nan=False))


def print_figures(figures: Iterable[tuple[str, str]]) -> None:
    """Print labels and values in two columns."""
    rows = list(figures)
    width = max(len(label) for label, _ in rows)
    for label, value in rows:
        typer.echo(f"{label:<{width}}  {value}")


def print_warnings(warnings: Iterable[str]) -> None:
    for warning in warnings:
        typer.echo(f"Warning: {warning}", err=True)
