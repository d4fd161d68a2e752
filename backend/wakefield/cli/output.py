"""Results on standard output; warnings and progress on standard error."""

import json
from collections.abc import Iterable, Sequence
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


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print columns under their titles: the first to the left, the others to the right."""
    lines = [header, *rows]
    widths = [max(len(line[column]) for line in lines if column < len(line)) for column in range(len(header))]
    for first, *others in lines:
        typer.echo("  ".join([first.ljust(widths[0]), *map(str.rjust, others, widths[1:])]))


def print_warnings(warnings: Iterable[str]) -> None:
    for warning in warnings:
        typer.echo(f"Warning: {warning}", err=True)
