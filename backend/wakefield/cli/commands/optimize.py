"""`wakefield optimize`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from wakefield.cli.options import AsJson, StudyPath, parse_setting
from wakefield.cli.output import print_figures, print_json, print_warnings
from wakefield.cli.progress import watched
from wakefield.cli.targets import require_study_target
from wakefield.errors import InputError, naming

if TYPE_CHECKING:
    from wakefield.optimizers import Optimization, OptimizeRequest

app = typer.Typer()


@app.command()
def optimize(
    study: StudyPath,
    out: Annotated[Path, typer.Option(help="Where to write the study with its new layout.", show_default=False)],
    method: Annotated[str, typer.Option(help="auto, or one of the named methods in the manual.")] = "auto",
    objective: Annotated[str, typer.Option(help="aep, efficiency, lcoe, npv, irr or payback.")] = "aep",
    seconds: Annotated[float | None, typer.Option(help="The time to take.", show_default="60")] = None,
    evaluations: Annotated[int | None, typer.Option(help="A budget of work, which gives a repeatable result.")] = None,
    seed: Annotated[int, typer.Option(help="The seed of the random numbers.")] = 1,
    turbines: Annotated[
        str | None, typer.Option(metavar="N|most", help="How many to plan.", show_default="as in the layout")
    ] = None,
    type_name: Annotated[str | None, typer.Option("--type", help="The type of turbines that are added.")] = None,
    settings: Annotated[
        list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="A setting of the method. May be repeated.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Find a better layout. Ctrl-C stops early, and keeps the best so far."""
    from wakefield.formats.study_file import load_study, save_with_layout
    from wakefield.optimizers import OptimizeRequest, run_optimization
    from wakefield.study.validation import validated

    asked = {"method": method, "objective": objective, "seconds": seconds, "evaluations": evaluations, "seed": seed}
    asked |= {"turbines": _count(turbines), "type": type_name}
    request = validated(OptimizeRequest, {**asked, "settings": dict(map(parse_setting, settings or []))})
    loaded = load_study(study)
    require_study_target(out, study)
    with naming(study), watched() as watch:
        result = run_optimization(loaded, request, lambda now: watch.show(now.fraction, now.stage), watch.is_stopped)
    save_with_layout(result.study, study, out)
    if as_json:
        print_json(_summary(request, result))
    else:
        print_figures([*_figures(request, result), ("Written to", str(out))])
        print_warnings(_warnings(result))


def _count(text: str | None) -> int | str | None:
    if text is None or text == "most":
        return text
    if not (text.isascii() and text.isdigit() and 0 < int(text[:10]) < 10**9):
        raise InputError(f"--turbines is '{text[:40]}'. Give a whole number above 0, or 'most'.")
    return int(text)


def _warnings(result: "Optimization") -> list[str]:
    return [*filter(None, [result.note]), *result.evaluation.warnings]


def _summary(request: "OptimizeRequest", result: "Optimization") -> dict[str, Any]:
    return {
        **vars(result.evaluation),
        "warnings": _warnings(result),
        "method": request.method,
        "objective": request.objective,
        "value": result.value,
        "start_value": result.start_value,
        "start_aep_gwh": result.start and result.start.aep_gwh,
        "evaluations": result.evaluations,
        "seconds": result.seconds,
    }


def _figures(request: "OptimizeRequest", result: "Optimization") -> list[tuple[str, str]]:
    from wakefield.optimizers import OBJECTIVES

    objective, before, after = OBJECTIVES[request.objective], result.start, result.evaluation
    figures = [
        ("Turbines", f"{after.turbine_count} ({after.capacity_mw:,.1f} MW)"),
        ("After wakes", _change(before.aep_gwh if before else None, after.aep_gwh, "GWh a year")),
    ]
    if request.objective != "aep":
        figures.append((objective.title, _change(result.start_value, result.value, objective.unit)))
    return [*figures, ("Effort", f"{result.evaluations:,} evaluations in {result.seconds:.1f} s")]


def _change(before: float | None, after: float | None, unit: str) -> str:
    if after is None:
        return "not defined"
    digits = 4 if abs(after) < 1 else 2
    since = f" (from {before:,.{digits}f}, {100 * (after - before) / abs(before):+.2f} %)" if before else ""
    return f"{after:,.{digits}f} {unit}{since}"
