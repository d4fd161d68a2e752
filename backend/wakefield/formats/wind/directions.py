"""Directions that are written as points of the compass."""

import math

_POINTS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split()  # noqa: SIM905


def compass_deg(cell: str) -> float:
    """The direction of a point such as `WSW`, or NaN. The German `O` is east."""
    point = cell.strip().upper().replace("O", "E")
    return _POINTS.index(point) * 22.5 if point in _POINTS else math.nan


def is_compass(cells: list[str]) -> bool:
    """Whether most of the cells are points of the compass, and not all the same one."""
    points = [cell for cell in cells if not math.isnan(compass_deg(cell))]
    return len(points) > len(cells) / 2 and len(set(points)) > 2
