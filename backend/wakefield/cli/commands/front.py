"""`wakefield front`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wakefield.cli.options import AsJson, StudyPath
from wakefield.cli.output import print_json, print_table, print_warnings
from wakefield.cli.progress import watched
from wakefield.errors import InputError, naming

if TYPE_CHECKING:
    from wakefield.analysis.front import Front

app = typer.Typer()


@app.command()
def front(
    study: StudyPath,
    out: Annotated[Path | None, typer.Option(help="A new or empty folder, for one study file a layout.")] = None,
    min_turbines: Annotated[int | None, typer.Option(help="The smallest count.", show_default="half")] = None,
    max_turbines: Annotated[int | None, typer.Option(help="The largest count.", show_default="half more")] = None,
    counts: Annotated[int, typer.Option(help="How many counts to try.")] = 5,
    method: Annotated[str, typer.Option(help="The optimiser of each search.")] = "auto",
    type_name: Annotated[str | None, typer.Option("--type", help="The type of turbines that are added.")] = None,
    seconds: Annotated[float | None, typer.Option(help="The time for all searches.", show_default="60")] = None,
    evaluations: Annotated[int | None, typer.Option(help="A budget of work, which gives a repeatable result.")] = None,
    seed: Annotated[int, typer.Option(help="The seed of the random numbers.")] = 1,
    as_json: AsJson = False,
) -> None:
    """Find layouts that trade yield against the cost of energy. Ctrl-C stops early, and keeps those found."""
    from wakefield.analysis.front import FrontRequest, find_front
    from wakefield.formats.study_file import load_study, save_with_layout
    from wakefield.study.validation import validated

    asked = {"min_turbines": min_turbines, "max_turbines": max_turbines, "counts": counts, "method": method}
    asked |= {"type": type_name, "seed": seed}
    request = validated(FrontRequest, {**asked, "seconds": seconds, "evaluations": evaluations})
    loaded = load_study(study)
    if out is not None:
        _require_empty_folder(out)
    with naming(study), watched() as watch:
        found = find_front(loaded, request, watch.show, watch.is_stopped)
    if out is not None:
        out.mkdir(exist_ok=True)
        for number, point in enumerate(found.points, start=1):
            save_with_layout(loaded.with_layout(point.turbines), study, out / f"layout-{number}.yaml")
    if as_json:
        print_json(found)
    else:
        _print(found, out)
        print_warnings(found.warnings)


def _require_empty_folder(path: Path) -> None:
    from wakefield.formats.files import require_writable

    if path.exists() and (not path.is_dir() or any(path.iterdir())):
        raise InputError(f"{path}: this is not an empty folder. Name a new one.")
    require_writable(path / "layout-1.yaml" if path.exists() else path)


def _print(found: "Front", out: Path | None) -> None:
    rows = [
        [
            str(number),
            str(point.turbine_count),
            f"{point.capacity_mw:,.1f}",
            f"{point.net_aep_gwh:,.2f}",
            f"{point.lcoe_per_mwh:,.2f}",
            "yes" if point.on_front else "no",
        ]
        for number, point in enumerate(found.points, start=1)
    ]
    print_table(["Layout", "Turbines", "MW", "Net GWh", f"LCOE, {found.currency}/MWh", "On the front"], rows)
    if found.start_lcoe_per_mwh is not None:
        typer.echo(f"The study's own layout: {found.start_net_aep_gwh:,.2f} GWh at {found.start_lcoe_per_mwh:,.2f}.")
    typer.echo(f"Written to {out}" if out else "Add --out FOLDER to keep the layouts.")
