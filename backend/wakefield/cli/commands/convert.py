"""`wakefield convert`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from wakefield.cli.output import print_warnings
from wakefield.errors import InputError, naming

if TYPE_CHECKING:
    from wakefield.formats.site_parts import Part
    from wakefield.study import Study

app = typer.Typer()

PartName = Literal["boundary", "exclusions", "wind-areas", "substations", "turbines", "layer", "depth", "elevation"]


def _answer(text: str, *names: str) -> Any:
    return typer.Option(
        *names, help=text, rich_help_panel="Where the file does not say", show_default=False, metavar="TEXT"
    )


@app.command()
def convert(
    source: Annotated[Path, typer.Argument(help="A study, a windIO plant, or with --into a GIS file.")],
    out: Annotated[
        Path,
        typer.Argument(help="A study (.yaml, .json), a layout (.csv, .xlsx, .geojson, .gpkg, .kml) or .windio.yaml."),
    ],
    into: Annotated[Path | None, typer.Option(metavar="STUDY", help="The study that the GIS file is for.")] = None,
    part: Annotated[PartName | None, typer.Option("--as", help="What the GIS file is in that study.")] = None,
    crs: Annotated[str | None, _answer("Its coordinate system, such as EPSG:25832, or local.")] = None,
    order: Annotated[str | None, _answer("'x first' or 'y first'.")] = None,
    layer: Annotated[str | None, _answer("One of its layers, or of a plant's layouts.")] = None,
    feature: Annotated[str | None, _answer("One area of the layer, by name or number.")] = None,
    type_name: Annotated[str | None, _answer("The type of turbines that name no known one.", "--type")] = None,
    member: Annotated[str | None, _answer("The file to read, in an archive.")] = None,
    sheet: Annotated[str | None, _answer("The sheet to read, in a workbook.")] = None,
    x_column: Annotated[str | None, _answer("The column of longitudes or eastings.")] = None,
    y_column: Annotated[str | None, _answer("The column of latitudes or northings.")] = None,
    decimal: Annotated[str | None, _answer("point or comma.")] = None,
    encoding: Annotated[str | None, _answer("The code page of its names, such as windows-1250.")] = None,
    variable: Annotated[str | None, _answer("The variable or column of depths or heights.")] = None,
    positive: Annotated[str | None, _answer("Whether they count down or up.")] = None,
    rows: Annotated[str | None, _answer("'reversed' for a grid that is mirrored from north to south.")] = None,
) -> None:
    """Convert between studies, windIO, layout files and GIS files."""
    from wakefield.formats.conversion import require_known_output, write_as
    from wakefield.formats.questions import UnclearInputError

    given = {"crs": crs, "order": order, "layer": layer, "feature": feature, "type": type_name, "member": member}
    given |= {"sheet": sheet, "x_column": x_column, "y_column": y_column, "decimal": decimal}
    given |= {"variable": variable, "positive": positive, "rows": rows, "encoding": encoding}
    if (into is None) != (part is None):
        raise InputError("--into and --as go together, as in --into farm.yaml --as boundary.")
    require_known_output(out)
    if out.resolve() == source.resolve():
        raise InputError(f"{out}: this is the source itself. Name another file.")
    try:
        study, notes = _read(source, into, part, {key: answer for key, answer in given.items() if answer})
    except UnclearInputError as error:
        raise InputError(error.explain(as_options=True)) from None
    write_as(study, out)
    print_warnings(notes)
    count = len(study.layout)
    typer.echo(f"Wrote {out}: {study.name}, {count} turbine{'s' * (count != 1)}.")


def _read(
    source: Path, into: Path | None, part: "Part | None", answers: dict[str, str]
) -> "tuple[Study, tuple[str, ...]]":
    from wakefield.formats.bundles import gather
    from wakefield.formats.conversion import read_study_or_plant
    from wakefield.formats.site_parts import read_part
    from wakefield.formats.study_file import load_study

    if into is None or part is None:
        return read_study_or_plant(source, answers)
    study, file = load_study(into), gather(source)
    with naming(source):
        read = read_part(file, part, study, answers)
    return read.study, read.understood.notes
