"""`wakefield migrate`, `wakefield backup` and `wakefield restore`."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from wakefield.cli.options import DataDir, load_settings

app = typer.Typer()


def _summary(counts: dict[str, int]) -> str:
    named = ", ".join(f"{table}: {counts[table]:,}" for table in ("sites", "layouts", "runs", "users"))
    return f"{sum(counts.values()):,} rows ({named})"


@app.command()
def migrate(data_dir: DataDir = None) -> None:
    """Bring the server's database up to this version. The server does so too, when it starts."""
    from wakefield.store.migrations import open_database

    with closing(open_database(load_settings(data_dir).database)) as database:
        typer.echo(f"{database.name} is up to date.")


@app.command()
def backup(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The new file to write.", show_default=False)],
    data_dir: DataDir = None,
) -> None:
    """Write all that the server keeps to one file. The server may be running."""
    from wakefield.store.backup import back_up

    typer.echo(f"Wrote {_summary(back_up(load_settings(data_dir).database, file))} to {file}.")


@app.command()
def restore(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A backup.", show_default=False)],
    data_dir: DataDir = None,
) -> None:
    """Fill an empty database from a backup. Either may be of SQLite or Postgres."""
    from wakefield.store import backup

    typer.echo(f"Restored {_summary(backup.restore(file, load_settings(data_dir).database))}.")
