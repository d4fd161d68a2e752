"""The charts of a report."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from wakefield.economics.report import YearOfCash
from wakefield.energy.curves import operating_range_ms, power_and_thrust
from wakefield.energy.rose import Rose
from wakefield.report.figures import (
    ACCENT,
    GREY,
    INK,
    LINE,
    MUTED,
    PAGE_WIDTH_IN,
    TEXT_PT,
    font,
    font_family,
    lettering,
)
from wakefield.report.wording import exact, percent
from wakefield.study import TurbineType

_SPEED_COLOURS = ("#cfe9e2", "#8ccbc4", "#45a3ad", "#1c7193", "#1a3f6e")
_HALF_IN = (PAGE_WIDTH_IN / 2 - 0.1, 2.3)
_RARE_SHARE = 2e-4


def rose_chart(rose: Rose) -> Figure:
    """Petals point to where the wind comes from."""
    figure = Figure(_HALF_IN)
    axes = figure.add_axes((0.06, 0.1, 0.8 * _HALF_IN[1] / _HALF_IN[0], 0.8), polar=True)
    axes.set(theta_offset=np.pi / 2, theta_direction=-1, axisbelow=True)
    angles, share = np.radians(rose.direction_deg), np.array(rose.share)
    classes = rose.speed_class_ms
    labels = [*(f"{low:g} to {high:g}" for low, high in pairwise(classes)), f"Over {classes[-1]:g}"]
    for own, below, colour, label in zip(
        share.T, (share.cumsum(axis=1) - share).T, _SPEED_COLOURS, labels, strict=True
    ):
        axes.bar(angles, own, 1.8 * np.pi / len(angles), below, color=colour, label=f"{label} m/s")
    totals = share.sum(axis=1)
    rings = np.asarray(MaxNLocator(4, steps=[1, 2, 4, 5, 10]).tick_values(0, totals.max()))[1:]
    axes.set(ylim=(0, rings[-1]), yticks=rings, yticklabels=[])
    emptiest_rad = (np.bincount((angles // (np.pi / 2)).astype(int), totals).argmin() + 0.5) * np.pi / 2
    for ring in rings[::-2]:
        axes.text(emptiest_rad, ring, percent(ring), ha="center", va="center", **lettering(6.5, MUTED))
    axes.set_xticks(np.radians([0, 90, 180, 270]), ["N", "E", "S", "W"], **lettering())
    axes.tick_params(pad=-2)
    axes.grid(color=LINE, linewidth=0.6)
    axes.spines[:].set_color(LINE)
    figure.legend(
        loc="center right", prop=font(), labelcolor=INK, frameon=False, handlelength=1, borderaxespad=0, reverse=True
    )
    return figure


def speed_chart(rose: Rose) -> Figure:
    figure, axes = _chart(_HALF_IN, "Wind speed, m/s", "Share of the time, %")
    share = np.array(rose.histogram_share)
    axes.bar(np.add(rose.histogram_ms, 0.5), 100 * share, 0.85, color=_SPEED_COLOURS[2])
    axes.set_xlim(0, np.flatnonzero(share >= min(_RARE_SHARE, share.max()))[-1] + 2)
    return figure


def power_chart(turbine_type: TurbineType) -> Figure:
    figure, axes = _chart((_HALF_IN[0], 1.6), "Wind speed at the hub, m/s", "Power, MW")
    speed_ms = np.linspace(0, operating_range_ms(turbine_type)[1] + 2, 400)
    power_mw = power_and_thrust(turbine_type, speed_ms)[0] / 1000
    axes.fill_between(speed_ms, power_mw, color=ACCENT, alpha=0.1, linewidth=0)
    axes.plot(speed_ms, power_mw, color=ACCENT, linewidth=1.3)
    axes.set(xlim=(0, speed_ms[-1]), ylim=(0, 1.12 * power_mw.max()))
    return figure


def cash_chart(years: Sequence[YearOfCash]) -> Figure:
    """In millions."""
    figure, axes = _chart((PAGE_WIDTH_IN, 2.0), "Year", "Million")
    numbers = [year.year for year in years]
    axes.bar(numbers, [year.net / 1e6 for year in years], 0.7, color="#8ccbc4", label="Income less costs in the year")
    totals = [year.discounted_total / 1e6 for year in years]
    axes.plot(numbers, totals, color=INK, linewidth=1.3, label="Discounted sum so far")
    axes.axhline(0, color=MUTED, linewidth=0.6)
    axes.set_xlim(-0.7, numbers[-1] + 0.7)
    figure.legend(loc="outside upper right", ncols=2, prop=font(), labelcolor=INK, frameon=False, borderaxespad=0)
    return figure


def _chart(size_in: tuple[float, float], x_title: str, y_title: str) -> tuple[Figure, Axes]:
    figure = Figure(size_in, layout="constrained")
    return figure, dressed(figure.add_subplot(), x_title, y_title)


def dressed(axes: Axes, x_title: str, y_title: str) -> Axes:
    """Axes in the quiet look of every chart."""
    axes.set_axisbelow(True)
    axes.set_xlabel(x_title, **lettering(colour=MUTED))
    axes.set_ylabel(y_title, **lettering(colour=MUTED))
    axes.tick_params(length=0, labelsize=TEXT_PT, labelcolor=MUTED, labelfontfamily=font_family())
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_formatter(lambda value, _: exact(value))
    axes.grid(axis="y", color=LINE, linewidth=0.6)
    axes.spines[["left", "top", "right"]].set_visible(False)
    axes.spines["bottom"].set(color=GREY, linewidth=0.6)
    return axes
