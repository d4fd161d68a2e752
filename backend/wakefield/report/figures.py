"""The look that maps and charts share, and the way from a figure to a file."""

import base64
import io
from functools import cache
from typing import Any

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, get_font_names

ACCENT, INK, MUTED, LINE, GREY, DANGER = "#0b6e75", "#17252b", "#566670", "#e1e7ea", "#9aa8b0", "#d42a1e"
PAGE_WIDTH_IN = 7.0
"""Of the text on a sheet of A4. Figures are drawn at the size at which they are printed."""
POINTS_PER_IN = 72
TEXT_PT = 7.5

_FAMILIES = ("Inter", "Helvetica", "Arial", "Liberation Sans", "DejaVu Sans")
_DOTS_PER_IN = 220


@cache
def font_family() -> str:
    """The first of the report's typefaces that this machine has. matplotlib brings the last one."""
    return next(family for family in _FAMILIES if family in get_font_names())


def font(size_pt: float = TEXT_PT) -> FontProperties:
    return FontProperties(family=[font_family()], size=size_pt)


def lettering(size_pt: float = TEXT_PT, colour: str = INK) -> dict[str, Any]:
    """Options for text that is shown as it is written, dollar signs included."""
    return {"fontproperties": font(size_pt), "color": colour, "parse_math": False}


def as_file(figure: Figure, file_format: str) -> bytes:
    """The figure as `png`, `svg` or `pdf`."""
    content = io.BytesIO()
    figure.savefig(content, format=file_format, dpi=_DOTS_PER_IN, facecolor="white")
    return content.getvalue()


def as_address(figure: Figure) -> str:
    """The figure as the `src` of an image that is part of its page."""
    return f"data:image/svg+xml;base64,{base64.b64encode(as_file(figure, 'svg')).decode()}"
