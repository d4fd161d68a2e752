"""`wakefield robustness`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from wakefield.cli.options import AsJson, StudyPath, parse_setting
from wakefield.cli.output import print_json, print_table
from wakefield.cli.progress import watched
from wakefield.errors import InputError, naming

if TYPE_CHECKING:
    from wakefield.analysis.robustness import Robustness
    from wakefield.study import Study

app = typer.Typer()


@app.command()
def robustness(
    study: StudyPath,
    baseline: Annotated[
        Path | None, typer.Option(help="A study of the same site, whose layout the gain is measured against.")
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="Such as shift_m=20 or wind_speed=0.05. May be repeated."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Show how far a layout's yield can be trusted. It gives P50 to P90, sensitivities and other wake models."""
    from wakefield.analysis.robustness import RobustnessRequest, assess_robustness
    from wakefield.formats.study_file import load_study
    from wakefield.study.validation import validated

    loaded = load_study(study)
    asked = dict(map(parse_setting, settings or []))
    if baseline is not None:
        asked["baseline"] = _layout_of(baseline, loaded)
    request = validated(RobustnessRequest, asked)
    with naming(study), watched() as watch:
        found = assess_robustness(loaded, request, watch.show, watch.is_stopped)
    if found is None:
        raise typer.Abort
    if as_json:
        print_json(found)
        return
    for header, rows in (_exceedance(found), _tornado(found), _spreads(found), _wake_models(found)):
        print_table(header, rows)
        typer.echo()


def _layout_of(path: Path, study: "Study") -> Any:
    from wakefield.formats.study_file import load_study

    other = load_study(path)
    if other.crs != study.crs:
        raise InputError(f"{path}: its crs is {other.crs[:80]}, not {study.crs[:80]}. Give a study of the same site.")
    layout = [turbine.replace(type=other.type_name(turbine.type)) for turbine in other.layout]
    for name in dict.fromkeys(str(turbine.type) for turbine in layout):
        if other.turbine_types[name] != study.turbine_types.get(name):
            raise InputError(f"{path}: its turbine type '{name}' is not in the first study, or differs. Add it there.")
    return layout


Table = tuple[list[str], list[list[str]]]


def _figures(*values: float | None) -> list[str]:
    return ["" if value is None else f"{value:,.2f}" for value in values]


def _exceedance(found: "Robustness") -> Table:
    return ["Net GWh a year", "Uncertainty, %", "P50", "P75", "P90"], [
        [
            "One year" if row.years == 1 else f"Mean of {row.years} years",
            *_figures(100 * row.uncertainty, row.p50_gwh, row.p75_gwh, row.p90_gwh),
        ]
        for row in found.exceedance
    ]


def _tornado(found: "Robustness") -> Table:
    header = ["Input", "GWh, lower", "GWh, higher", *(["LCOE, lower", "LCOE, higher"] if found.lcoe_per_mwh else [])]
    return header, [
        [f"{swing.name} {swing.change}", *_figures(*swing.net_aep_gwh, *(swing.lcoe_per_mwh or ()))]
        for swing in found.tornado
    ]


def _spreads(found: "Robustness") -> Table:
    return ["GWh after wakes", "Nominal", "Mean", "Deviation", "5 %", "95 %"], [
        [name, *_figures(spread.nominal_gwh, spread.mean_gwh, spread.deviation_gwh, spread.low_gwh, spread.high_gwh)]
        for error, both in (("Shifted turbines", found.positions), ("Varied wind rose", found.rose))
        for name, spread in ((error, both.layout), (f"{error}, baseline", both.baseline))
        if spread is not None
    ]


def _wake_models(found: "Robustness") -> Table:
    rows = [
        [
            score.title + (" (the study's)" if score.own else ""),
            *_figures(score.aep_gwh),
            *([] if score.gain is None else [*_figures(score.baseline_aep_gwh), f"{100 * score.gain:+.2f}"]),
        ]
        for score in found.wake_models
    ]
    return ["Wake model", "GWh after wakes", "Baseline", "Gain, %"][: max(map(len, rows))], rows
