"""The printable report on a layout."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from wakefield.api.dependencies import LayoutStudy, ViewedLayout
from wakefield.api.wire import download, download_responses

router = APIRouter(prefix="/sites/{site_id}/layouts/{layout_id}", tags=["Layouts"])

_HTML = "text/html"


@router.get("/report", response_class=Response, responses=download_responses(_HTML))
def get_report(
    study: LayoutStudy,
    layout: ViewedLayout,
    costs: Annotated[bool, Query(description="Whether prices and figures in money are in it.")] = True,
) -> Response:
    """One HTML file that needs nothing else, and prints to A4. A browser shows it at once."""
    from wakefield.report.document import CONTENT_POLICY, report_html

    html = report_html(study, layout_name=layout.name, with_costs=costs)
    response = download(html, f"{study.name} - {layout.name} - report.html", _HTML)
    response.headers["Content-Disposition"] = response.headers["Content-Disposition"].replace("attachment", "inline", 1)
    response.headers["Content-Security-Policy"] = CONTENT_POLICY
    return response
