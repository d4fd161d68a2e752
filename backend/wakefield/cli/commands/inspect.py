"""`wakefield inspect`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from wakefield.cli.options import AsJson
from wakefield.cli.output import print_figures, print_json, print_warnings
from wakefield.errors import InputError

app = typer.Typer()

_FIGURES = {
    "kind": ("Holds", "{}"),
    "format": ("Format", "{}"),
    "name": ("Name", "{}"),
    "mean_speed_ms": ("Mean speed", "{:.2f} m/s"),
    "height_m": ("Height", "{:g} m"),
    "heights_m": ("Heights in the file", "{:g} m"),
    "shear_exponent": ("Shear exponent", "{:.3f}"),
    "turbulence_intensity": ("Turbulence", "{:.1%}"),
    "rated_power_kw": ("Rated power", "{:,.6g} kW"),
    "rotor_diameter_m": ("Rotor diameter", "{:g} m"),
    "hub_height_m": ("Hub height", "{:g} m"),
    "hub_heights_m": ("Other towers", "{:g} m"),
    "sound_power_dba": ("Sound power", "{:g} dB(A)"),
    "air_density_kg_m3": ("Air density", "{:.3f} kg/m³"),
    "estimated": ("Estimated", "{}"),
    "features": ("Features", "{:,}"),
    "turbines": ("Turbines", "{:,}"),
    "turbine_types": ("Turbine types", "{}"),
    "columns": ("Columns", "{:,}"),
    "rows": ("Rows", "{:,}"),
    "minimum_m": ("Lowest", "{:,.1f} m"),
    "maximum_m": ("Highest", "{:,.1f} m"),
    "crs": ("Coordinate system", "{:.70}"),
    "position": ("Position", "{}"),
}


def _option(panel: str, text: str, metavar: str = "TEXT") -> Any:
    return typer.Option(help=text, rich_help_panel=panel, show_default=False, metavar=metavar)


@app.command()
def inspect(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(help="A wind, turbine, GIS, windIO or study file.", show_default=False)],
    as_json: AsJson = False,
    kind: Annotated[
        Literal["wind", "turbine", "geometry"] | None,
        typer.Option("--as", help="What a table holds, if it is unclear."),
    ] = None,
    member: Annotated[str | None, _option("Tables and archives", "The file to read, in an archive.")] = None,
    sheet: Annotated[str | None, _option("Tables and archives", "The sheet to read, in a workbook.")] = None,
    decimal: Annotated[str | None, _option("Tables and archives", "point or comma.")] = None,
    speed_column: Annotated[str | None, _option("Tables and archives", "A column's name, or its number.")] = None,
    speed_unit: Annotated[str | None, _option("Tables and archives", "m/s, km/h, knots, mph or '0.1 m/s'.")] = None,
    direction_column: Annotated[str | None, _option("Wind", "A column's name, or its number.")] = None,
    time_column: Annotated[str | None, _option("Wind", "A column's name, or its number.")] = None,
    height_m: Annotated[str | None, _option("Wind", "The file's height, or one of several.", "NUMBER")] = None,
    roughness_m: Annotated[str | None, _option("Wind", "The site's roughness, for an atlas.", "NUMBER")] = None,
    fit: Annotated[str | None, _option("Wind", "weibull (the default) or histogram.")] = None,
    sector_count: Annotated[str | None, _option("Wind", "Sectors of the rose; 12 by default.", "NUMBER")] = None,
    slot_count: Annotated[str | None, _option("Wind", "Equal parts of the day.", "NUMBER")] = None,
    clock_shift_h: Annotated[str | None, _option("Wind", "Hours to add to the file's times.", "NUMBER")] = None,
    power_column: Annotated[str | None, _option("Turbines", "A column's name, or its number.")] = None,
    thrust_column: Annotated[str | None, _option("Turbines", "The same, or none.")] = None,
    power_unit: Annotated[str | None, _option("Turbines", "W, kW or MW.")] = None,
    rotor_diameter_m: Annotated[str | None, _option("Turbines", "The rotor's diameter.", "NUMBER")] = None,
    hub_height_m: Annotated[str | None, _option("Turbines", "The hub's height.", "NUMBER")] = None,
    air_density_kg_m3: Annotated[str | None, _option("Turbines", "Chooses a .wtg file's table.", "NUMBER")] = None,
    mode: Annotated[str | None, _option("Turbines", "One of a .wtg file's operating modes.")] = None,
    crs: Annotated[str | None, _option("Geometry and rasters", "Such as EPSG:25832, or local.")] = None,
    layer: Annotated[str | None, _option("Geometry and rasters", "One of the file's layers.")] = None,
    x_column: Annotated[str | None, _option("Geometry and rasters", "Longitudes or eastings.")] = None,
    y_column: Annotated[str | None, _option("Geometry and rasters", "Latitudes or northings.")] = None,
    variable: Annotated[str | None, _option("Geometry and rasters", "The variable of depths or heights.")] = None,
) -> None:
    """Show what a file holds, and what it leaves open."""
    from wakefield.formats.inspection import inspect_file
    from wakefield.formats.questions import Question, UnclearInputError

    answers = {key: value for key, value in context.params.items() if value and key not in ("file", "as_json", "kind")}
    try:
        facts = inspect_file(file, answers, kind)
    except UnclearInputError as error:
        raise InputError(error.explain(as_options=True)) from None
    if as_json:
        print_json(facts)
    else:
        print_figures(_figures(facts))
        print_warnings(facts["notes"])
    print_warnings(Question(**question).line(as_option=True) for question in facts["questions"])


def _figures(facts: dict[str, Any]) -> Iterator[tuple[str, str]]:
    for key, (label, form) in _FIGURES.items():
        value = facts.get(key)
        if value not in (None, []) and (key != "heights_m" or len(value) > 1):
            yield label, ", ".join(map(form.format, value if isinstance(value, list) else [value]))
    if records := facts.get("records"):
        yield "Records used", f"{records['used']:,} of {records['total']:,}, with {records['calms']:,} calms"
        if records["first_day"]:
            yield "Period", f"{records['first_day']} to {records['last_day']}"
    for layer in facts.get("layers", ()):
        yield "Layer", f"{layer['name']}: {layer['features']:,} × {', '.join(layer['types'])}"
