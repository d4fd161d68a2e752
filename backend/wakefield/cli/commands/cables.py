"""`wakefield cables`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wakefield.cli.options import AsJson, StudyPath
from wakefield.cli.output import print_figures, print_json, print_warnings
from wakefield.cli.progress import watched
from wakefield.cli.targets import require_study_target
from wakefield.errors import InputError, naming

if TYPE_CHECKING:
    from wakefield.cables import Network
    from wakefield.cables.report import CableDesign

app = typer.Typer()


@app.command()
def cables(
    study: StudyPath,
    method: Annotated[
        str | None, typer.Option(help="pos, esau-williams, hybrid or best.", show_default="as in the study")
    ] = None,
    seconds: Annotated[float, typer.Option(help="The time that best may take.")] = 10,
    out: Annotated[
        Path | None, typer.Option(help="With best: where to write a copy of the study that keeps the design.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Design a layout's cables. Ctrl-C stops a search early, and keeps the best so far."""
    from wakefield.cables.design import CableRequest, design_cables
    from wakefield.cables.kept import keeping
    from wakefield.cables.report import cable_design
    from wakefield.formats.study_file import load_study, save_study
    from wakefield.siting import whole_farm
    from wakefield.study.validation import validated

    request = validated(CableRequest, {"method": method, "seconds": seconds})
    loaded = load_study(study)
    if out is not None:
        if request.method != "best":
            raise InputError("--out keeps a design by --method best. For another method, set cables.method instead.")
        require_study_target(out, study)
    with naming(study), watched() as watch:

        def show(fraction: float, best: "Network") -> bool:
            watch.show(fraction, f"{best.length_m.sum() / 1000:,.2f} km so far")
            return watch.is_stopped()

        network = design_cables(loaded, whole_farm(loaded), request, show)
    if out is not None:
        save_study(loaded.replace(cables=keeping(network)), out)
    design = cable_design(network, loaded.frame)
    if as_json:
        print_json(design)
    else:
        print_figures(_figures(design, loaded.costs.currency if loaded.costs else ""))
        print_warnings(design.warnings)


def _figures(design: "CableDesign", currency: str) -> list[tuple[str, str]]:
    return [
        ("Method", design.method),
        ("Length", f"{design.length_m:,.0f} m"),
        *((f"  {cable.name}", f"{cable.length_m:,.0f} m") for cable in design.types if len(design.types) > 1),
        ("Feeders", str(design.feeders)),
        *((f"Substation {number}", f"{at.x:.9g}, {at.y:.9g}") for number, at in enumerate(design.substations, 1)),
        *([("Pipeline crossings", str(design.pipeline_crossings))] if design.pipeline_crossings else []),
        ("Cost without laying", f"{design.cost:,.0f} {currency}".strip()),
    ]
