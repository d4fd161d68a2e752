"""`wakefield impact`."""

import math
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from wakefield.cli.options import AsJson, StudyPath
from wakefield.cli.output import print_figures, print_json, print_warnings
from wakefield.cli.progress import watched
from wakefield.errors import InputError, naming

if TYPE_CHECKING:
    from wakefield.study import Study

app = typer.Typer()

_GROUND = {"flat": "assumed flat", "measured": "from the elevation grid", "estimated": "partly beyond the grid"}


@app.command()
def impact(
    study: StudyPath,
    at: Annotated[str | None, typer.Option(metavar="X,Y", help="One spot, in the study's crs.")] = None,
    noise_cost: Annotated[
        bool, typer.Option("--noise-cost", help="Optimise with and without the noise limits, and compare the yields.")
    ] = False,
    seconds: Annotated[float, typer.Option(help="For each of the two searches of --noise-cost.")] = 30,
    as_json: AsJson = False,
) -> None:
    """Compute noise and shadow flicker. Without --at, list the homes that are most affected."""
    import wakefield

    if at is not None and noise_cost:
        raise InputError("--at and --noise-cost ask different questions. Give one of them.")
    point = None if at is None else _point(at)
    loaded = wakefield.load_study(study)
    with naming(study):
        if point is not None:
            _show_spot(loaded, point, as_json)
        elif noise_cost:
            _show_cost(loaded, seconds, as_json)
        else:
            _show_homes(loaded, as_json)


def _point(text: str) -> tuple[float, float]:
    try:
        x, y = map(float, text.split(","))
    except ValueError:
        x = y = math.nan
    if not (math.isfinite(x) and math.isfinite(y)):
        raise InputError(
            f"--at needs two numbers with a comma between them, as in 682500.5,5543000, not '{text[:80]}'."
        )
    return x, y


def _show_spot(study: "Study", point: tuple[float, float], as_json: bool) -> None:
    from wakefield.impact.assessment import impact_of, impact_warnings

    spot, warnings = impact_of(study, point), impact_warnings(study)
    if as_json:
        print_json(asdict(spot) | {"warnings": warnings})
        return
    figures = [
        ("Nearest turbine", f"{spot.nearest_turbine}, {spot.nearest_turbine_m:,.0f} m away"),
        ("Noise", f"{spot.noise_dba:.1f} dB(A), without the safety margin of {spot.noise_margin_db:g} dB"),
    ]
    if spot.shadow_hours_per_year is not None:
        figures += [
            ("Shadow", f"{spot.shadow_hours_per_year:.1f} h a year, on {spot.shadow_days_per_year} days"),
            ("Worst day", f"{spot.shadow_max_minutes_per_day} min"),
        ]
    print_figures([*figures, ("Ground", _GROUND[spot.ground])])
    print_warnings(warnings)


def _show_homes(study: "Study", as_json: bool) -> None:
    from wakefield.impact.assessment import assess

    result = assess(study)
    if as_json:
        print_json(result)
        return
    print_figures(
        [
            ("Homes", f"{result.home_count:,}"),
            ("Above their noise limit", f"{result.too_loud_count:,}"),
            ("Above the shadow guideline", f"{result.too_shaded_count:,}"),
            ("Ground", _GROUND[result.ground]),
        ]
    )
    if result.homes:
        typer.echo("\n dB(A)  Limit  Shadow h  Worst min  Nearest m  Home")
    for home in result.homes:
        shadow = f"{'–':>8}  {'–':>9}"
        if home.shadow_hours_per_year is not None:
            shadow = f"{home.shadow_hours_per_year:8.1f}  {home.shadow_max_minutes_per_day:9}"
        noise = f"{home.noise_dba:6.1f}  {home.noise_limit_dba:5g}"
        typer.echo(f"{noise}  {shadow}  {home.nearest_turbine_m:9,.0f}  {home.name}")
    print_warnings(result.warnings)


def _show_cost(study: "Study", seconds: float, as_json: bool) -> None:
    from wakefield.analysis.noise_cost import noise_cost
    from wakefield.optimizers.request import OptimizeRequest
    from wakefield.study.validation import validated

    request = validated(OptimizeRequest, {"seconds": seconds})
    with watched() as watch:
        cost, _ = noise_cost(study, request, watch.show, watch.is_stopped)
    if watch.is_stopped():
        raise typer.Abort
    if as_json:
        print_json(cost)
        return
    figures = []
    for label, found in {"Without the limits": cost.without_limits, "With the limits": cost.with_limits}.items():
        counts = f"turbines: {found.turbine_count}; homes too loud: {found.too_loud_count}"
        figures.append((label, f"{found.net_aep_gwh:,.2f} GWh a year; {counts}"))
    print_figures([*figures, ("The limits cost", f"{cost.loss_gwh:,.2f} GWh a year ({100 * cost.loss:.1f} %)")])
