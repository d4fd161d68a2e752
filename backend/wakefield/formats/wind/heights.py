"""The heights of a table, and tables that have a row for each of them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from wakefield.errors import InputError
from wakefield.formats.questions import Question, UnclearInputError
from wakefield.formats.tables import Table
from wakefield.formats.wind.columns import describe_columns

_MOST_HEIGHTS = 50


@dataclass(frozen=True)
class HeightColumn:
    """The column that tells each row's height."""

    table: Table
    index: int
    heights_m: tuple[float, ...]

    def rows_at(self, height_m: float) -> Table:
        return self.table.where(self.index, height_m) if len(self.heights_m) > 1 else self.table

    def choose(self, answer_m: float | None, notes: list[str]) -> float:
        height_m = chosen_height_m(self.table, self.heights_m, answer_m)
        if len(self.heights_m) > 1:
            notes.append(f"The table has rows for {len(self.heights_m)} heights. Those at {height_m:g} m are read.")
        return height_m


def height_column(table: Table) -> HeightColumn | None:
    """None where there is no such column, or the speeds name their own heights."""
    columns = describe_columns(table, [name.lower() for name in table.names])
    column = next((column for column in columns if column.role == "height"), None)
    if column is None or any(each.height_m for each in columns if each.role in ("speed", "east")):
        return None
    heights_m = table.numbers(column.index)
    heights_m = np.unique(heights_m[heights_m >= 1])
    if len(heights_m) > _MOST_HEIGHTS:
        raise InputError(
            f"the column '{column.name}' has {len(heights_m):,} heights; the limit is {_MOST_HEIGHTS}. "
            "If it is not the height of the wind, remove it."
        )
    return HeightColumn(table, column.index, tuple(heights_m.tolist())) if len(heights_m) else None


def chosen_height_m(table: Table, heights_m: tuple[float, ...], answer_m: float | None) -> float:
    """Of rising heights, the one that was asked for, or else the highest."""
    wanted_m = answer_m if answer_m and len(heights_m) > 1 else heights_m[-1]
    nearest_m = min(heights_m, key=lambda height_m: abs(height_m - wanted_m))
    if abs(nearest_m - wanted_m) > 0.5:
        text = f"The file has no wind at {wanted_m:g} m. Which of its heights is meant?"
        choices = tuple(f"{height_m:g}" for height_m in heights_m)
        raise UnclearInputError(Question("height_m", text, choices=choices, unit="m"), sample=table.sample)
    return nearest_m


def shear_height_m(height_m: float, heights_m: Iterable[float]) -> float | None:
    """The height nearest to half this one, or to twice it. Close heights give a poor exponent."""
    octaves = {other_m: abs(math.log2(other_m / height_m)) for other_m in heights_m}
    apart_m = [other_m for other_m in octaves if octaves[other_m] > 0.1]
    return min(apart_m, key=lambda other_m: abs(octaves[other_m] - 1), default=None)
