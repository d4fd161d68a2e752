"""The report: one HTML file, with no script and nothing from elsewhere, laid out for A4."""

import datetime
import re
from functools import cache
from importlib.metadata import version

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from wakefield.impact import shadow
from wakefield.impact.scene import sound_power_dba
from wakefield.publishing.benefits import households_supplied, municipal_payment_per_year
from wakefield.report import charts, maps, wording
from wakefield.report.assumptions import assumptions
from wakefield.report.figures import as_address
from wakefield.report.literature import cited_in
from wakefield.report.neighbours import Neighbours, neighbours_of
from wakefield.report.subject import Subject
from wakefield.siting.boundary import drawn_area
from wakefield.siting.potential import M2_PER_HA
from wakefield.study import Study
from wakefield.study.impact import or_defaults

CONTENT_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_WORDINGS = (
    "number",
    "exact",
    "quantity",
    "percent",
    "power",
    "span",
    "roughly",
    "count",
    "compass",
    "heading",
    "loss_title",
)


def report_html(study: Study, *, layout_name: str | None = None, with_costs: bool = True) -> str:
    """The report on a study's layout. Without costs, it holds no price and no figure in money."""
    subject = Subject(study)
    neighbours = neighbours_of(subject)
    facts = assumptions(subject, neighbours.assessment if neighbours else None, with_costs=with_costs)
    page = _templates().get_template("report.html")
    return page.render(
        study=study,
        subject=subject,
        result=subject.result,
        layout_name=layout_name,
        date=datetime.date.today(),
        site_ha=drawn_area(study).area / M2_PER_HA,
        households=households_supplied(study, subject.result),
        payment=municipal_payment_per_year(study, subject.result) if with_costs else 0,
        payment_per_mwh=or_defaults(study.impact).municipal_payment_per_mwh,
        neighbours=neighbours,
        finance=subject.result.finance if with_costs and subject.result.finance.items else None,
        notes=_notes(subject, neighbours, with_costs),
        assumptions=facts,
        literature=cited_in(f"{facts} {[rule.source for rule in study.site.listed_rules]}"),
    )


def _notes(subject: Subject, neighbours: Neighbours | None, with_costs: bool) -> list[str]:
    result = subject.result
    notes = [note for note in result.warnings if with_costs or note not in result.finance.warnings]
    notes += subject.land[0].warnings if subject.land else ()
    notes += neighbours.assessment.warnings if neighbours else ()
    return [wording.plainly(note) for note in dict.fromkeys(notes)]


def _css_string(text: str) -> Markup:
    return Markup('"{}"').format(re.sub(r"[^\w ]", lambda found: f"\\{ord(found[0]):06x} ", text))


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader(__package__), autoescape=True, undefined=StrictUndefined, lstrip_blocks=True
    )
    templates.filters |= {name: getattr(wording, name) for name in _WORDINGS}
    templates.filters |= {"address": as_address, "css_string": _css_string, "sound_power": sound_power_dba}
    templates.globals |= {
        "charts": charts,
        "maps": maps,
        "content_policy": CONTENT_POLICY,
        "version": version("wakefield"),
        "guideline": {"hours": shadow.GUIDELINE_HOURS_PER_YEAR, "minutes": shadow.GUIDELINE_MINUTES_PER_DAY},
    }
    return templates
