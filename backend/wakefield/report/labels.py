"""Finding room for the labels of a map. Lengths are in points."""

import numpy as np
from matplotlib.textpath import text_to_path

from wakefield.report.figures import font
from wakefield.study.values import Floats

_BEARINGS_RAD = np.radians([45, 90, 0, 135, 315, 270, 180, 225])
_SIDES = np.column_stack([np.sin(_BEARINGS_RAD), np.cos(_BEARINGS_RAD)])
_FURTHER_PT = (0, 7, 14, 22, 30)


class Room:
    """What is taken on a map, as boxes."""

    def __init__(self, size_pt: Floats) -> None:
        self._size_pt = size_pt
        self._centres_pt, self._halves_pt = np.empty((0, 2)), np.empty((0, 2))

    def take(self, centres_pt: Floats, half_pt: Floats | float) -> None:
        self._centres_pt = np.vstack([self._centres_pt, centres_pt])
        self._halves_pt = np.vstack([self._halves_pt, np.broadcast_to(half_pt, centres_pt.shape)])

    def find(self, point_pt: Floats, radius_pt: float, text: str, text_pt: float) -> tuple[Floats, bool] | None:
        """Take the nearest free place beside a marker. Gives its offset, and whether it needs a leading line."""
        half_pt = np.array([text_to_path.get_text_width_height_descent(text, font(text_pt), False)[0], text_pt]) / 2
        for further_pt in _FURTHER_PT:
            offsets_pt = _SIDES * (radius_pt + further_pt + 1) + _SIDES.round() * half_pt
            places_pt = point_pt + offsets_pt
            overlaps = (np.abs(places_pt[:, None] - self._centres_pt) < self._halves_pt + half_pt).all(axis=2)
            is_free = ~overlaps.any(axis=1) & ((places_pt > half_pt) & (places_pt < self._size_pt - half_pt)).all(
                axis=1
            )
            if is_free.any():
                self.take(places_pt[is_free][:1], half_pt)
                return offsets_pt[is_free][0], further_pt > 0
        return None
