"""Writes docs/validation.md and its charts: `python -m scripts.validation`. The words are in validation.md.jinja."""

import json
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from jinja2 import StrictUndefined, Template
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from benchmarks.farms import horns_rev_table
from benchmarks.measure import reference
from benchmarks.peers import PYWAKE_MODELS, pywake_yield
from scripts import measured_wakes
from scripts.measured_wakes import Comparison
from wakefield import evaluate, load_study
from wakefield.examples.benchmarks import horns_rev_1, iea37_16
from wakefield.report.charts import dressed
from wakefield.report.figures import ACCENT, GREY, INK, as_file, font, lettering
from wakefield.report.wording import number
from wakefield.study import Study

_HERE = Path(__file__).parent
_DOCS = _HERE.parent / "docs"


class Agreement(NamedTuple):
    """Wakefield's yield beside another's. Differences are relative, and without their sign."""

    own_gwh: float
    other_gwh: float
    farm: float
    worst_turbine: float


def agreement(study: Study, by_turbine_gwh: ArrayLike, total_gwh: float | None = None) -> Agreement:
    own, other = np.array([turbine.aep_gwh for turbine in evaluate(study).turbines]), np.asarray(by_turbine_gwh)
    total_gwh = total_gwh or other.sum()
    return Agreement(own.sum(), total_gwh, abs(own.sum() / total_gwh - 1), np.abs(own / other - 1).max())


def _with_pywake() -> Iterator[tuple[str, str, Agreement]]:
    for wake in PYWAKE_MODELS:
        name, study = ("IEA 37, 16 turbines", iea37_16()) if wake == "iea37" else ("Horns Rev 1", horns_rev_table(wake))
        yield name, wake, agreement(study, pywake_yield(study)())


def _narrow_wake() -> Agreement:
    """A rotor of 130 m, four diameters straight behind one of 80 m on a tower as tall."""
    document = horns_rev_table().document()
    small = document["turbine_types"]["V80"] | {"hub_height_m": 110}
    document["turbine_types"] = {"small": small, "large": iea37_16().document()["turbine_types"]["IEA 3.35 MW"]}
    document["wind"] |= {"height_m": 110, "table": {"direction_deg": [270], "speed_ms": [8], "probability": [[1]]}}
    x, y = document["layout"][0]["x"], document["layout"][0]["y"]
    document["layout"] = [{"x": x, "y": y, "type": "small"}, {"x": x + 320, "y": y, "type": "large"}]
    study = Study.model_validate(document)
    return agreement(study, pywake_yield(study)())


def _with_cases() -> Iterator[tuple[str, Study, Agreement, float]]:
    for name, known in json.loads(reference("cases/expected.json").read_text(encoding="utf-8")).items():
        if "aep_gwh" in known:
            study = load_study(reference(f"cases/{name}.yaml"))
            yield name, study, agreement(study, known["turbine_aep_gwh"], known["aep_gwh"]), known["relative_tolerance"]


def _horns_rev_year_gwh() -> float:
    return evaluate(horns_rev_1().replace(losses={"availability": 0.05})).net_aep_gwh


def _chart(found: Comparison, x_title: str, y_title: str, ticks: ArrayLike, limits: tuple[float, float]) -> bytes:
    """One panel for each model."""
    figure = Figure((8, 5.6), layout="constrained")
    for axes, wake in zip(figure.subplots(3, 2, sharex=True, sharey=True).flat, found.sharp, strict=True):
        dressed(axes, x_title, y_title).set_title(wake, loc="left", **lettering(9))
        axes.plot(found.at, found.sharp[wake], color=GREY, linewidth=0.9, label="Model, exact direction")
        axes.plot(found.at, found.blurred[wake], color=ACCENT, linewidth=1.5, label="Model, uncertain direction")
        style: dict[str, Any] = {"color": INK, "markersize": 3 if len(found.at) < 20 else 1.3, "elinewidth": 0.4}
        axes.errorbar(
            found.at, found.measured, found.standard_error, fmt="o", label="Measured, with its standard error", **style
        )
        axes.set(xticks=ticks, ylim=limits)
        axes.label_outer()
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=3, prop=font(8.5), frameon=False)
    return as_file(figure, "png")


def _small(share: float) -> str:
    """A relative difference, such as 3 × 10⁻⁸."""
    if share < 1e-12:
        return "below 10⁻¹²"
    digit, exponent = f"{share:.0e}".split("e")
    return f"{digit} × 10{str(int(exponent)).translate(str.maketrans('-0123456789', '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'))}"


def main() -> None:
    horns_rev, lillgrund = measured_wakes.horns_rev(), measured_wakes.lillgrund()
    words = (_HERE / "validation.md.jinja").read_text(encoding="utf-8")
    page = Template(words, undefined=StrictUndefined, trim_blocks=True, keep_trailing_newline=True).render(
        pywake_version=version("py_wake"),
        with_pywake=list(_with_pywake()),
        narrow_wake=_narrow_wake(),
        with_cases=list(_with_cases()),
        horns_rev=horns_rev,
        horns_rev_year_gwh=_horns_rev_year_gwh(),
        lillgrund=lillgrund,
        number=number,
        small=_small,
        rms=lambda errors: np.sqrt(np.mean(errors**2)),
    )
    rows = _chart(horns_rev, "Place in the row, from the west", "Power / first turbine's", horns_rev.at, (0.2, 1.05))
    farm = _chart(lillgrund, "Wind direction, °", "Farm efficiency", np.arange(0, 361, 60), (0.2, 1.0))
    (_DOCS / "images/validation-horns-rev.png").write_bytes(rows)
    (_DOCS / "images/validation-lillgrund.png").write_bytes(farm)
    (_DOCS / "validation.md").write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
