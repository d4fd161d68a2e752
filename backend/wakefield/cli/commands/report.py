"""`wakefield report` and `wakefield plot`."""

from pathlib import Path
from typing import Annotated

import typer

from wakefield.cli.options import StudyPath
from wakefield.cli.targets import format_of
from wakefield.errors import InputError, naming

app = typer.Typer()


@app.command()
def report(
    study: StudyPath,
    out: Annotated[Path, typer.Option(help="The HTML file to write.", show_default=False)],
    costs: Annotated[bool, typer.Option(help="Whether prices and figures in money are in it.")] = True,
) -> None:
    """Write a report on the layout. It is one HTML file that prints to A4."""
    import wakefield
    from wakefield.formats.files import write_whole
    from wakefield.report.document import report_html

    format_of(out, ("html", "htm"), "For a PDF, print it from a browser.")
    loaded = wakefield.load_study(study)
    with naming(study):
        html = report_html(loaded, with_costs=costs)
    write_whole(out, html.encode())
    typer.echo(f"Wrote {out}")


@app.command()
def plot(
    study: StudyPath,
    out: Annotated[Path, typer.Option(help="The picture to write: PNG, SVG or PDF.", show_default=False)],
    wakes: Annotated[bool, typer.Option("--wakes", help="Show the wakes. Either option below implies it.")] = False,
    direction: Annotated[
        float | None,
        typer.Option(help="Where the wind comes from, in degrees from true north.", show_default="the most frequent"),
    ] = None,
    speed: Annotated[
        float | None, typer.Option(help="In m/s, at the height of the study's wind.", show_default="the mean")
    ] = None,
) -> None:
    """Draw a map of the layout."""
    import wakefield
    from wakefield.formats.files import write_whole
    from wakefield.report.plot import plot_site, plot_wakes

    file_format = format_of(out, ("png", "svg", "pdf"))
    for option, value, most in (("--direction", direction, 360), ("--speed", speed, 100)):
        if value is not None and not 0 <= value <= most:
            raise InputError(f"{option} {value:g}: give a number from 0 to {most}.")
    loaded = wakefield.load_study(study)
    with naming(study):
        if wakes or direction is not None or speed is not None:
            picture = plot_wakes(loaded, file_format, direction, speed)
        else:
            picture = plot_site(loaded, file_format)
    write_whole(out, picture)
    typer.echo(f"Wrote {out}")
