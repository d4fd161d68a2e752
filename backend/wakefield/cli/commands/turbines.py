"""`wakefield turbines`."""

from typing import Annotated

import typer

from wakefield.cli.options import AsJson
from wakefield.cli.output import print_figures, print_json

app = typer.Typer()


@app.command()
def turbines(
    words: Annotated[
        list[str] | None, typer.Argument(help="A maker, a model or a power, such as: vestas 3 MW.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Search the catalogue of turbine types."""
    from wakefield.formats.turbines.catalogue import search_catalogue

    entries = search_catalogue(" ".join(words or ()))
    if as_json:
        print_json({"turbines": entries})
    elif not entries:
        typer.echo("No turbine matches. Try fewer words.")
    else:
        rows = [("Name", "     kW  Rotor m  Hub m  Estimated")]
        for entry in entries:
            sizes = f"{entry.rated_power_kw:7,.0f}  {entry.type.rotor_diameter_m:7g}  {entry.type.hub_height_m:5g}"
            rows.append((entry.name, f"{sizes}  {', '.join(entry.type.estimated)}".rstrip()))
        print_figures(rows)
