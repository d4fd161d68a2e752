"""`wakefield evaluate`."""

from typing import TYPE_CHECKING

import typer

from wakefield.cli.options import AsJson, StudyPath
from wakefield.cli.output import print_figures, print_json, print_warnings
from wakefield.errors import naming

if TYPE_CHECKING:
    from wakefield.evaluation import Evaluation

app = typer.Typer()


@app.command()
def evaluate(study: StudyPath, as_json: AsJson = False) -> None:
    """Compute a layout's yield, cables and costs. Broken rules are listed."""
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
            *_cables_and_money(result),
        ]
    )
    for violation in result.violations:
        typer.echo(f"Violation: {violation.message}")
    print_warnings(result.warnings)


def _cables_and_money(result: "Evaluation") -> list[tuple[str, str]]:
    money, figures = result.finance, []
    if result.cables:
        lost = 100 * result.losses[-1].fraction
        figures.append(("Cables", f"{result.cables.length_m / 1000:,.2f} km ({lost:.2f} % lost)"))
    if money.investment is not None:
        figures.append(("Investment", f"{money.investment / 1e6:,.2f} million {money.currency}"))
    if money.lcoe_per_mwh is not None:
        figures.append(("Cost of energy", f"{money.lcoe_per_mwh:,.2f} {money.currency}/MWh"))
    if money.npv is not None:
        figures += [
            ("Net present value", f"{money.npv / 1e6:,.2f} million {money.currency}"),
            ("Rate of return", "none" if money.irr is None else f"{100 * money.irr:,.2f} %"),
            ("Payback", "never" if money.payback_years is None else f"{money.payback_years:.2f} years"),
        ]
    return figures
