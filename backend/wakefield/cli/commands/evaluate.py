"""`wakefield evaluate`."""

import typer

from wakefield.cli.options import AsJson, StudyPath
from wakefield.cli.output import print_figures, print_json, print_warnings
from wakefield.errors import naming

app = typer.Typer()


@app.command()
def evaluate(study: StudyPath, as_json: AsJson = False) -> None:
    """Compute a layout's yield, and check it against the site's rules."""
    import wakefield

    loaded = wakefield.load_study(study)
    with naming(study):
        result = wakefield.evaluate(loaded)
    if as_json:
        print_json(result)
        return
    print_figures(
        [
            ("Turbines", f"{result.turbine_count} ({result.capacity_mw:,.1f} MW)"),
            ("Without wakes", f"{result.no_wake_aep_gwh:,.2f} GWh a year"),
            ("After wakes", f"{result.aep_gwh:,.2f} GWh a year ({100 * result.wake_loss:.2f} % lost)"),
            ("Net", f"{result.net_aep_gwh:,.2f} GWh a year"),
        ]
    )
    for violation in result.violations:
        typer.echo(f"Violation: {violation.message}")
    print_warnings(result.warnings)
