"""Arguments that several commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from wakefield.cli.output import print_warnings
from wakefield.errors import InputError, naming

if TYPE_CHECKING:
    from wakefield.settings import Settings

StudyPath = Annotated[Path, typer.Argument(metavar="STUDY", help="A study file, YAML or JSON.", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
DataDir = Annotated[
    Path | None, typer.Option(help="The folder of the SQLite database. By default ~/.local/share/wakefield.")
]


def load_settings(data_dir: Path | None, **overrides: Any) -> "Settings":
    """The environment's settings under a command's options."""
    from wakefield.settings import Settings

    settings = Settings.load(data_dir=data_dir, **overrides)
    if data_dir is not None and settings.database_url:
        print_warnings(["WAKEFIELD_DATABASE_URL is set, so that database is used, and not the one in --data-dir."])
    return settings


def parse_setting(text: str) -> tuple[str, Any]:
    """One `--set KEY=VALUE`. The value is YAML."""
    from wakefield.formats.documents import parse_document

    key, equals, value = text.partition("=")
    if not (key.strip() and equals and value.strip()):
        raise InputError(f"--set {text[:80]}: write a setting as KEY=VALUE.")
    with naming(f"--set {key}"):
        return key.strip(), parse_document(value)
