"""Arguments that several commands share."""

from pathlib import Path
from typing import Annotated, Any

import typer

from wakefield.errors import InputError, naming

StudyPath = Annotated[Path, typer.Argument(metavar="STUDY", help="A study file, YAML or JSON.", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]


def parse_setting(text: str) -> tuple[str, Any]:
    """One `--set KEY=VALUE`. The value is YAML."""
    from wakefield.formats.documents import parse_document

    key, equals, value = text.partition("=")
    if not (key.strip() and equals and value.strip()):
        raise InputError(f"--set {text[:80]}: write a setting as KEY=VALUE.")
    with naming(f"--set {key}"):
        return key.strip(), parse_document(value)
