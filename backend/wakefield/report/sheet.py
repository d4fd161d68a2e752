"""A map to scale, north up, with a scale bar, a north arrow and a key. Positions are in true metres."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch, Polygon, Rectangle
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.text import Text

from wakefield.report.figures import GREY, INK, MUTED, PAGE_WIDTH_IN, POINTS_PER_IN, TEXT_PT, font, lettering
from wakefield.report.labels import Room
from wakefield.report.wording import quantity
from wakefield.study.values import Floats

_MARGIN_PT = 32
_LEAST_HEIGHT_IN = 2.6
_KEY_COLUMNS, _KEY_ROW_IN = 4, 0.175
_EDGE_IN = 0.01
_FINEST_DETAIL_PT = 0.1
# A layer with more corners than this is embedded as pixels, or a town would fill megabytes.
_MOST_CORNERS = 20_000
_HALO = [withStroke(linewidth=1.8, foreground="white")]
_BOX = {"boxstyle": "round,pad=0.2", "facecolor": "white", "edgecolor": INK, "linewidth": 0.3}
_ON_TOP = 10


class Sheet:
    """Layers lie in the order in which they are drawn. The key has those in view that have a `label`."""

    def __init__(self, extent_m: Floats, most_height_in: float, background: str) -> None:
        """`extent_m` is the south-western and the north-eastern corner of what must be in view."""
        span_m = np.maximum(extent_m[1] - extent_m[0], 1.0)
        most_pt = np.array([PAGE_WIDTH_IN - 2 * _EDGE_IN, most_height_in]) * POINTS_PER_IN
        self.metres_per_pt = float((span_m / (most_pt - 2 * _MARGIN_PT)).max())
        height_pt = max(span_m[1] / self.metres_per_pt + 2 * _MARGIN_PT, _LEAST_HEIGHT_IN * POINTS_PER_IN)
        self._size_pt = np.array([most_pt[0], height_pt])
        (west, south), (east, north) = extent_m.mean(axis=0) + np.outer([-0.5, 0.5], self._size_pt * self.metres_per_pt)
        self.view = shapely.box(west, south, east, north)
        self._origin_m = np.array([west, south])
        self._figure = Figure()
        self._axes = self._figure.add_subplot(xlim=(west, east), ylim=(south, north), xticks=[], yticks=[])
        self._axes.set_facecolor(background)
        self._axes.spines[:].set(color=GREY, linewidth=0.5)
        self._key: dict[str, Artist] = {}
        self._room = Room(self._size_pt)
        self._add_scale_bar()
        self._add_north_arrow()

    def area(self, shapes: Any, label: str | None, **style: Any) -> None:
        """Fill the polygons among some geometries. `style` is that of a matplotlib patch."""
        rings = shapely.get_rings(shapely.orient_polygons(self._visible(shapes, dimension=2)))
        if len(rings):
            path = Path.make_compound_path(*(Path(shapely.get_coordinates(ring), closed=True) for ring in rings))
            style = {"linewidth": 0, **style}
            self._axes.add_artist(PathPatch(path, zorder=1, rasterized=len(path) > _MOST_CORNERS, **style))
            self.explain(label, Patch(**style))

    def line(self, shapes: Any, label: str | None, **style: Any) -> None:
        """Draw the lines among some geometries."""
        if paths := [shapely.get_coordinates(line) for line in self._visible(shapes, dimension=1)]:
            is_heavy = sum(map(len, paths)) > _MOST_CORNERS
            self._axes.add_collection(LineCollection(paths, zorder=1, rasterized=is_heavy, **style), autolim=False)
            self.explain(label, Line2D([], [], **style))

    def dots(
        self, points_m: Floats, label: str | None, size_pt: float, *, is_ground: bool = False, **style: Any
    ) -> None:
        """Mark (n, 2) points. Labels keep clear of them, unless they are part of the ground."""
        points_m = points_m[shapely.intersects_xy(self.view, *points_m.T)]
        if len(points_m):
            style = {"marker": "o", "linestyle": "", "markeredgewidth": 0.6, **style}
            self._axes.add_artist(Line2D(*points_m.T, markersize=size_pt, zorder=1, **style))
            self.explain(label, Line2D([], [], markersize=min(max(size_pt, 4), 7), **style))
            if not is_ground:
                self._room.take(self._in_points(points_m), 0.35 * size_pt)

    def keep_clear(self, lines: Any) -> None:
        """Keep labels off some lines."""
        lines = np.extract(shapely.length(lines) > 0, np.array(lines, dtype=object))
        points_m = shapely.get_coordinates(shapely.segmentize(lines, 2 * self.metres_per_pt))
        self._room.take(self._in_points(points_m), 0.3)

    def name(
        self, points_m: Floats, names: Sequence[str], marker_pt: float, size_pt: float = TEXT_PT, *, boxed: bool = False
    ) -> None:
        """Label markers, as far as there is room."""
        for point_m, name in zip(points_m, names, strict=True):
            if found := self._room.find(self._in_points(point_m), marker_pt / 2, name, size_pt):
                offset_pt, is_far = found
                if is_far:
                    ends_pt = np.outer([marker_pt / 2, math.hypot(*offset_pt) - size_pt / 2], offset_pt)
                    ends_m = point_m + ends_pt / math.hypot(*offset_pt) * self.metres_per_pt
                    self._axes.add_artist(Line2D(*ends_m.T, color=INK, linewidth=0.4))
                label = self._write(self._in_points(point_m) + offset_pt, name, size_pt)
                label.set_bbox(_BOX if boxed else None)

    def explain(self, label: str | None, sample: Artist) -> None:
        """Add an entry to the key."""
        if label is not None:
            self._key.setdefault(label, sample)

    def remark(self, text: str) -> None:
        self._write([8, self._size_pt[1] - 11], text, ha="left")

    def credit(self, text: str) -> None:
        self._write(np.array([self._size_pt[0] - 4, 6]), text, 6, ha="right", colour=MUTED)

    def finish(self) -> Figure:
        """The map above its key, in which the uppermost layer comes first."""
        key_in = math.ceil(len(self._key) / _KEY_COLUMNS) * _KEY_ROW_IN + 0.1
        width_in, map_in = self._size_pt / POINTS_PER_IN
        height_in = map_in + key_in + _EDGE_IN
        self._figure.set_size_inches(PAGE_WIDTH_IN, height_in)
        self._axes.set_position(
            (_EDGE_IN / PAGE_WIDTH_IN, key_in / height_in, width_in / PAGE_WIDTH_IN, map_in / height_in)
        )
        labels = list(reversed(self._key))
        self._axes.legend(
            [self._key[label] for label in labels],
            labels,
            loc="upper left",
            bbox_to_anchor=(0, 0, min(len(labels) / _KEY_COLUMNS, 1), 0),
            mode="expand" if len(labels) > 1 else None,
            ncols=_KEY_COLUMNS,
            prop=font(),
            labelcolor=INK,
            frameon=False,
            labelspacing=0.6,
            handlelength=1.6,
        )
        return self._figure

    def _visible(self, shapes: Any, dimension: int) -> Any:
        parts = shapely.get_parts(shapely.get_parts(shapes))
        parts = parts[
            (shapely.get_dimensions(parts) == dimension) & shapely.intersects(self.view, shapely.envelope(parts))
        ]
        return shapely.simplify(parts, _FINEST_DETAIL_PT * self.metres_per_pt)

    def _in_points(self, points_m: Floats) -> Floats:
        return np.asarray((points_m - self._origin_m) / self.metres_per_pt)

    def _in_metres(self, points_pt: Any) -> Floats:
        return np.asarray(self._origin_m + np.asarray(points_pt) * self.metres_per_pt)

    def _write(self, at_pt: Any, text: str, size_pt: float = TEXT_PT, ha: str = "center", colour: str = INK) -> Text:
        x, y = self._in_metres(at_pt)
        style: dict[str, Any] = lettering(size_pt, colour) | {"path_effects": _HALO, "zorder": _ON_TOP}
        return self._axes.text(x, y, text, ha=ha, va="center_baseline", **style)

    def _add_scale_bar(self) -> None:
        most_m = self._size_pt[0] / 4 * self.metres_per_pt
        decade_m = 10.0 ** math.floor(math.log10(most_m))
        length_m = max(step * decade_m for step in (1, 2, 5) if step * decade_m <= most_m)
        length_pt, left_pt = length_m / self.metres_per_pt, 12
        for half, colour in enumerate((INK, "white")):
            x, y = self._in_metres([left_pt + half * length_pt / 2, 8])
            style: dict[str, Any] = {"facecolor": colour, "edgecolor": INK, "linewidth": 0.5, "zorder": _ON_TOP}
            self._axes.add_artist(Rectangle((x, y), length_m / 2, 3 * self.metres_per_pt, gid="scale-bar", **style))
        self._write([left_pt, 17], "0")
        self._write(
            [left_pt + length_pt, 17], quantity(length_m / 1000, "km") if length_m >= 1000 else quantity(length_m, "m")
        )
        self._room.take(np.array([[left_pt + length_pt / 2, 12]]), np.array([length_pt / 2 + 12, 10]))

    def _add_north_arrow(self) -> None:
        tip_pt = self._size_pt - [16, 18]
        for side, colour in ((-1, INK), (1, "white")):
            corners_m = self._in_metres(tip_pt + np.array([[0, 0], [5 * side, -17], [0, -13]]))
            self._axes.add_artist(Polygon(corners_m, facecolor=colour, edgecolor=INK, linewidth=0.5, zorder=_ON_TOP))
        self._write(tip_pt + np.array([0, 7]), "N", 8.5)
        self._room.take(tip_pt[None], np.array([8, 18]))
