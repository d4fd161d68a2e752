"""`wakefield area`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from wakefield.cli.options import AsJson, StudyPath
from wakefield.cli.output import print_figures, print_json, print_warnings
from wakefield.cli.targets import format_of, require_no_part_of
from wakefield.errors import InputError, naming

app = typer.Typer()


@app.command()
def area(
    study: StudyPath,
    out: Annotated[Path | None, typer.Option(help="Write the area here, as GeoJSON.", show_default=False)] = None,
    type_name: Annotated[str | None, typer.Option("--type", help="The turbine type.", show_default="the first")] = None,
    as_json: AsJson = False,
) -> None:
    """Find the land on which a turbine type may stand."""
    import wakefield
    from wakefield.formats.files import write_whole
    from wakefield.siting.area import area_geojson, chosen_kind, potential_area, rule_costs

    loaded = wakefield.load_study(study)
    if out is not None:
        if out.resolve() == study.resolve():
            raise InputError(f"{out}: this is the study itself. Name another file for --out.")
        format_of(out, ("geojson", "json"))
        require_no_part_of(study, out)
    with naming(study):
        kind = chosen_kind(loaded, type_name)
        found, _ = potential_area(loaded, kind)
        costs = rule_costs(loaded, kind)
        geojson = None if out is None else area_geojson(loaded, kind)
    if out is not None:
        write_whole(out, json.dumps(geojson, ensure_ascii=False).encode())
    if as_json:
        print_json(asdict(found) | {"rules": costs})
        return
    figures = [
        ("Turbine type", f"{kind.name} (rotor {kind.rotor_diameter_m:g} m, tip {kind.tip_height_m:g} m)"),
        ("Potential area", f"{found.area_ha:,.1f} ha of {found.site_ha:,.0f} ha; patches: {found.patches}"),
    ]
    for cost in sorted(costs, key=lambda cost: -cost.excluded_ha):
        if cost.excluded_ha:
            taken = f"excludes {cost.excluded_ha:,.0f} ha; dropping it frees {cost.regained_ha:,.0f} ha"
            figures.append((f"  {cost.name}", taken))
    print_figures(figures)
    if found.no_land:
        typer.echo(found.no_land)
    print_warnings(found.warnings)
