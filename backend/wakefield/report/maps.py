"""The maps of a report: the site, its wakes, and the noise and shadow around it."""

from collections.abc import Mapping, Sequence
from itertools import compress

import numpy as np
import shapely
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from scipy.spatial import KDTree

from wakefield.energy.flow import flow_at
from wakefield.impact.assessment import HomeImpact
from wakefield.impact.zones import Band
from wakefield.report.figures import DANGER, GREY, INK
from wakefield.report.ground import BACKGROUNDS, boundary_m, draw_buildings, draw_land, draw_outline
from wakefield.report.sheet import Sheet
from wakefield.report.subject import Subject
from wakefield.report.wording import exact, percent, quantity
from wakefield.study.values import Floats

NOISE_COLOURS = ("#f9bd62", "#e47b68", "#a5458f", "#4a2282")
SHADOW_COLOURS = ("#a9c4ea", "#6f93d6", "#4a55b0", "#2b1f6b")

_CABLE_COLOURS = ("#cc5a9a", "#5b3a9e", "#0072b2", "#d55e00", "#009e73", "#56b4e9")
_WAKE_COLOUR, _WAKE_TINT = "#4a2282", 0.13
_LOSS_RAMP = LinearSegmentedColormap.from_list("loss", ["#fdf6a8", "#a9dc8e", "#3fb2a8", "#2a6cae", "#2f2470"])
_LOSS_STEPS = 5
_FEW_LABELS, _MOST_LABELS = 30, 150
_SURROUNDINGS_D = 7
_ONE_LABEL_WITHIN_PT = 8
_SITE_HEIGHT_IN, _WAKES_HEIGHT_IN, _ZONES_HEIGHT_IN = 5.3, 4.0, 4.8


def site_map(subject: Subject) -> Figure:
    """The turbines and their cables, on the potential area."""
    sheet = _open(subject, _SITE_HEIGHT_IN, with_key=True)
    if subject.land:
        sheet.area(subject.land[1], "Potential area", facecolor="#f5d35088", edgecolor="#b08a14", linewidth=0.5)
    draw_buildings(sheet, subject.study)
    draw_outline(sheet, subject.study)
    _draw_cables(sheet, subject)
    _draw_turbines(sheet, subject)
    _name_turbines(sheet, subject, _MOST_LABELS)
    return sheet.finish()


def wake_map(subject: Subject, direction_deg: float, speed_ms: float) -> Figure:
    """The wakes in one wind state, and what each turbine loses to wakes over a year."""
    sheet = _open(subject, _WAKES_HEIGHT_IN)
    zones_m = flow_at(subject.study, subject.farm, direction_deg, speed_ms).zones_m
    for depth, (deficit, zone_m) in enumerate(zones_m.items(), start=1):
        sheet.area(zone_m, None, facecolor=_WAKE_COLOUR, alpha=_WAKE_TINT)
        if depth % 2 and not zone_m.is_empty:
            sample = Patch(facecolor=_WAKE_COLOUR, alpha=1 - (1 - _WAKE_TINT) ** depth, linewidth=0)
            sheet.explain(f"Wind {percent(deficit)} slower", sample)
    draw_buildings(sheet, subject.study)
    draw_outline(sheet, subject.study)
    _draw_turbines(sheet, subject, by_loss=True)
    _name_turbines(sheet, subject, _FEW_LABELS)
    sheet.remark(f"Wind from {exact(direction_deg)}° at {quantity(speed_ms, 'm/s')}")
    return sheet.finish()


def zone_map(
    subject: Subject, zones: Sequence[Band], colours: Sequence[str], unit: str, homes: Mapping[str, HomeImpact]
) -> Figure:
    """Zones in metres, and some homes by their letters."""
    shapes = [shapely.MultiPolygon([(shell, holes) for shell, *holes in zone.polygons]) for zone in zones]
    homes_m = subject.study.frame.to_metres([(home.x, home.y) for home in homes.values()])
    planned_m = subject.farm.positions_m[~subject.farm.existing]
    edges_m = shapely.get_coordinates(shapes)
    is_near = KDTree(planned_m).query(edges_m)[0] < _SURROUNDINGS_D * subject.main_kind.rotor_diameter_m
    sheet = _open(subject, _ZONES_HEIGHT_IN, np.vstack([planned_m, homes_m, edges_m[is_near]]))
    for zone, above, shape, colour in zip(zones, [*zones[1:], None], shapes, colours, strict=True):
        label = f"{zone.level:g} to {above.level:g} {unit}" if above else f"{zone.level:g} {unit} or more"
        sheet.area(shape, label, facecolor=f"{colour}66", edgecolor=colour, linewidth=0.5)
    draw_buildings(sheet, subject.study)
    draw_outline(sheet, subject.study)
    _draw_turbines(sheet, subject)
    sheet.dots(homes_m, "Home in the table", 4.5, marker="D", markerfacecolor=INK, markeredgecolor="white")
    _name_homes(sheet, homes_m, list(homes))
    return sheet.finish()


def _open(subject: Subject, height_in: float, points_m: Floats | None = None, *, with_key: bool = False) -> Sheet:
    """A sheet with the land on it. By default it shows the whole site, with its turbines and substations."""
    study = subject.study
    if points_m is None:
        layout_m = subject.farm.positions_m[~subject.farm.existing]
        points_m = np.vstack([shapely.get_coordinates(boundary_m(study)), layout_m, _substations_m(subject)])
    sheet = Sheet(np.array([points_m.min(axis=0), points_m.max(axis=0)]), height_in, BACKGROUNDS[study.site.kind])
    draw_land(sheet, study, with_key=with_key)
    return sheet


def _substations_m(subject: Subject) -> Floats:
    study, cables = subject.study, subject.result.cables
    return study.frame.to_metres([(at.x, at.y) for at in (cables.substations if cables else study.site.substations)])


def _draw_cables(sheet: Sheet, subject: Subject) -> None:
    to_metres, cables = subject.study.frame.to_metres, subject.study.cables
    pipelines = [shapely.LineString(to_metres(line.coordinates)) for line in (cables.pipelines if cables else ())]
    sheet.line(np.array(pipelines, dtype=object), "Pipeline", color=INK, linewidth=0.8, linestyle="-.")
    if design := subject.result.cables:
        for index, cable in enumerate(design.types):
            lines = [shapely.LineString(to_metres(link["path"])) for link in design.links if link["type"] == index]
            colour, width_pt = _CABLE_COLOURS[index % len(_CABLE_COLOURS)], min(0.9 + 0.4 * index, 2)
            label = f"Cable for {quantity(cable.capacity_mw, 'MW')}"
            sheet.line(np.array(lines, dtype=object), label, color=colour, linewidth=width_pt)
            sheet.keep_clear(np.array(lines, dtype=object))
    sheet.dots(_substations_m(subject), "Substation", 6.5, marker="s", markerfacecolor=INK, markeredgecolor="white")


def _marker_pt(sheet: Sheet, subject: Subject) -> float:
    """As large as the turbines' usual distance allows."""
    positions_m = subject.farm.positions_m
    apart_m = np.median(KDTree(positions_m).query(positions_m, k=[2])[0]) if len(positions_m) else np.inf
    return float(np.clip(0.4 * apart_m / sheet.metres_per_pt, 2.5, 7.5))


def _draw_turbines(sheet: Sheet, subject: Subject, *, by_loss: bool = False) -> None:
    farm, size_pt = subject.farm, _marker_pt(sheet, subject)
    broken = sorted({index for violation in subject.result.violations for index in violation.turbines})
    broken_m = farm.positions_m[broken][~farm.existing[broken]]
    sheet.dots(
        broken_m, "Breaks a rule", size_pt + 4, markerfacecolor="none", markeredgecolor=DANGER, markeredgewidth=1.2
    )
    sheet.dots(farm.positions_m[farm.existing], "Existing turbine", size_pt, markerfacecolor=GREY, markeredgecolor=INK)
    if by_loss and subject.result.turbine_count:
        _draw_losses(sheet, subject, size_pt)
    else:
        planned_m = farm.positions_m[~farm.existing]
        sheet.dots(
            planned_m,
            "Planned turbine",
            size_pt,
            markerfacecolor="white",
            markeredgecolor=INK,
            markeredgewidth=size_pt / 6,
        )


def _draw_losses(sheet: Sheet, subject: Subject, size_pt: float) -> None:
    """The planned turbines in classes of whole per cent."""
    planned = np.flatnonzero(~subject.farm.existing)
    lost = np.array([100 * subject.result.turbines[index].wake_loss for index in planned]).clip(0)
    least = int(lost.min())
    width = (int(lost.max()) - least) // _LOSS_STEPS + 1
    steps = (lost - least) // width
    for step in range(int(steps.max()), -1, -1):
        label = f"Loses {least + step * width} to {least + (step + 1) * width} % a year"
        points_m, colour = subject.farm.positions_m[planned[steps == step]], _LOSS_RAMP(step / (_LOSS_STEPS - 1))
        sheet.dots(points_m, label, size_pt, markerfacecolor=colour, markeredgecolor=INK)


def _name_turbines(sheet: Sheet, subject: Subject, most: int) -> None:
    if (count := len(subject.labels)) <= most:
        size_pt = 7.5 if count <= _FEW_LABELS else 6
        sheet.name(subject.farm.positions_m[:count], subject.labels, _marker_pt(sheet, subject), size_pt)


def _name_homes(sheet: Sheet, homes_m: Floats, letters: list[str]) -> None:
    """Homes that stand close together share a label."""
    points = np.asarray(shapely.points(homes_m))
    hamlets = shapely.union_all(shapely.buffer(points, _ONE_LABEL_WITHIN_PT / 2 * sheet.metres_per_pt))
    for hamlet in shapely.get_parts(hamlets):
        within = shapely.contains(hamlet, points)
        across_pt = np.ptp(homes_m[within], axis=0).max() / sheet.metres_per_pt
        middle_m = homes_m[within].mean(axis=0, keepdims=True)
        sheet.name(middle_m, [", ".join(compress(letters, within))], across_pt + 10, boxed=True)
