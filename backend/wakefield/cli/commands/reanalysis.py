"""`wakefield reanalysis`."""

from pathlib import Path
from typing import Annotated

import typer

from wakefield.cli.options import StudyPath
from wakefield.errors import InputError

app = typer.Typer()


@app.command()
def reanalysis(
    study: StudyPath,
    out: Annotated[Path, typer.Option(help="The CSV file to write, for `wind: {file: ...}`.", show_default=False)],
    years: Annotated[int, typer.Option(min=1, max=20, help="How many whole years, up to the last.")] = 10,
) -> None:
    """Fetch a site's hourly ERA5 wind from Open-Meteo."""
    from wakefield.cli.progress import watched
    from wakefield.formats.files import require_writable, write_whole
    from wakefield.formats.study_file import load_study
    from wakefield.settings import Settings
    from wakefield.sources.open_meteo import fetch_records

    if out.suffix.lower() != ".csv":
        raise InputError(f"{out}: the records are a table. Name a .csv file.")
    require_writable(out)
    with watched() as watch:
        records = fetch_records(load_study(study), years, Settings.load().open_meteo_url, watch.show, watch.is_stopped)
    if records is None:
        raise typer.Abort
    write_whole(out, records.content)
    typer.echo(f"Wrote {out}: {records.name}.")
