"""The command line: parse, call, present.

Commands import the core inside their bodies, so that `wakefield --help` answers at once.
"""

import sys
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated

import typer

from wakefield.cli import commands
from wakefield.errors import InputError

BAD_INPUT = 2


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"wakefield {version('wakefield')}")
        raise typer.Exit


def _root(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Plan wind farms: where turbines may stand, what they yield, and the best layout."""


def build_app() -> typer.Typer:
    """The `wakefield` command, with everything under `commands/`."""
    # Help is plain text, since loading Rich would take longer than all the rest.
    app = typer.Typer(
        callback=_root,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    for module in iter_modules(commands.__path__):
        app.add_typer(import_module(f"{commands.__name__}.{module.name}").app)
    return app


def main(arguments: list[str] | None = None) -> None:
    """Run a command and exit. Bad input ends with status 2 and its message."""
    try:
        build_app()(args=arguments, prog_name="wakefield")
    except InputError as error:
        _refuse(str(error))
    except OSError as error:
        if error.filename is None:
            raise
        _refuse(f"{error.filename}: {error.strerror}.")


def _refuse(message: str) -> None:
    typer.echo(f"Error: {message}", err=True)
    sys.exit(BAD_INPUT)
