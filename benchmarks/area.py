"""The potential area of north-bayreuth (42 km²) against Shapely's buffer-and-subtract, and turbines placed in it."""

import time
from collections.abc import Callable, Iterator
from itertools import count

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

import wakefield
from benchmarks.measure import median_seconds, peak_memory_mb, print_table, reference
from wakefield.optimizers import OptimizeRequest, run_optimization
from wakefield.siting import allowed_area
from wakefield.siting.area import rule_costs, setback_slider
from wakefield.siting.geojson import in_study_crs
from wakefield.siting.potential import siting_of
from wakefield.study import Farm, Study, kind_of
from wakefield.study.geometry import area_from, shape_of
from wakefield.study.osm import OsmObject, pack, unpack

_TYPE = "large"
_COPIES = (5, 2)
_STEP_DEG = (0.0977, 0.0540)
"""The site's width and height, so that copies of its objects meet."""
_NUDGES = count(1)


def buffer_and_subtract(study: Study) -> BaseGeometry:
    """The plain way, on objects that are already chosen and projected, with Shapely's default arcs."""
    siting = siting_of(study, kind_of(study, _TYPE))
    area = siting.drawn
    for setback in siting.exclusions:
        area = area.difference(shapely.union_all(shapely.buffer(setback.objects.shapes, setback.distance_m)))
    return area


def unseen(study: Study) -> Study:
    """The study with its boundary moved by a hair, so that nothing is remembered of it."""
    boundary = affinity.translate(shape_of(study.site.boundary), 1e-6 * next(_NUDGES))
    return study.replace(site=study.site.replace(boundary=area_from(boundary)))


def first_result(study: Study) -> BaseGeometry:
    """Projecting, classifying and indexing the objects are part of it."""
    return allowed_area(study, kind_of(study, _TYPE))


def slide(study: Study) -> None:
    """What the server does for one position of the slider: hectares and outline."""
    slider, setback_m = setback_slider(study, kind_of(study, _TYPE), 0), 500 + next(_NUDGES) % 50
    slider.hectares(setback_m)
    in_study_crs(study.frame, slider.outline(setback_m))


def tenfold(study: Study) -> Study:
    """Ten copies of the site side by side. Each has the objects whose first corner lies in its own cell."""
    snapshot = study.site.osm
    assert snapshot
    parts = unpack(snapshot.objects)
    shapes = parts.shapes(lambda lonlat: lonlat)
    middle = study.frame.to_lonlat(study.frame.centre_m)[0]
    objects: list[OsmObject] = []
    for cell in np.ndindex(*_COPIES):
        place = np.floor((shapely.bounds(shapes)[:, :2] - middle) / _STEP_DEG + 0.5) + cell
        kept = (np.clip(place, 0, np.subtract(_COPIES, 1)) == cell).all(axis=1)
        for row in np.flatnonzero(kept):
            shape = affinity.translate(shapes[row], *np.multiply(cell, _STEP_DEG))
            objects.append(OsmObject("way", len(objects), parts.tag_sets[parts.tag_set[row]], shape))
    west, south, east, north = shape_of(study.site.boundary).bounds
    boundary = shapely.box(west, south, west + _COPIES[0] * (east - west), south + _COPIES[1] * (north - south))
    extent = (*(middle - 1).tolist(), *(middle + 1).tolist())
    larger = snapshot.replace(objects=pack(objects), extent=extent, far_extent=extent)
    return study.replace(site=study.site.replace(boundary=area_from(boundary), osm=larger))


def _seconds(job: Callable[[Study], object], study: Study, *, cold: bool, repeats: int) -> float:
    studies = iter([unseen(study) if cold else study for _ in range(repeats + 1)])
    return median_seconds(lambda: job(next(studies)), repeats)


def _timings(study: Study) -> Iterator[tuple[str, str, str, str]]:
    kind, larger = kind_of(study, _TYPE), tenfold(study)
    work: list[tuple[str, Callable[[Study], object], bool]] = [
        ("Shapely, buffer and subtract", buffer_and_subtract, False),
        ("First result, exact", first_result, True),
        ("Distance fields, once before the slider", lambda given: rule_costs(given, kind), True),
        ("Slider, hectares and outline", slide, False),
    ]
    for title, job, cold in work:
        small_s, large_s = (
            _seconds(job, study, cold=cold, repeats=7),
            _seconds(job, larger, cold=cold, repeats=1 if cold else 3),
        )
        if job is buffer_and_subtract:
            peer_s = small_s
        yield title, f"{1000 * small_s:,.1f}", f"{peer_s / small_s:.1f}×", f"{large_s / small_s:.1f}×"


def _least_clearance_m(study: Study) -> float:
    """Of any turbine over any setback, by Shapely's distances to every object."""
    towers = shapely.MultiPoint(Farm.of(study).positions_m)
    setbacks = siting_of(study, kind_of(study, _TYPE)).exclusions
    return min(float(shapely.distance(towers, each.objects.shapes).min()) - each.distance_m for each in setbacks)


def _placements(study: Study) -> Iterator[tuple[str, int, str, str, str]]:
    study = study.replace(turbine_types={_TYPE: study.turbine_types[_TYPE]})
    for method in ("ellipse", "auto"):
        run_optimization(study, OptimizeRequest(method=method, turbines=5, evaluations=50))
    turbines = None
    for title, method, same_count in (
        ("ellipse", "ellipse", False),
        ("auto", "auto", True),
        ("auto, most", "auto", False),
    ):
        start = time.perf_counter()
        request = OptimizeRequest(method=method, turbines=turbines if same_count else None, seconds=10, seed=1)
        found = run_optimization(unseen(study), request)
        seconds, result = time.perf_counter() - start, found.evaluation
        turbines = result.turbine_count
        yield title, turbines, f"{result.aep_gwh:.1f}", f"{seconds:.1f}", f"{_least_clearance_m(found.study):.2f}"


def main() -> None:
    study = wakefield.load_study(reference("cases/north-bayreuth.yaml"))
    print_table(["Step", "Time (ms)", "Speed against Shapely", "Time for ten times the area"], _timings(study))
    print(f"Potential area: {first_result(study).area / 1e4:.2f} ha. Peak memory: {peak_memory_mb():,.0f} MB.\n")
    print_table(["Method", "Turbines", "Yield (GWh)", "Time (s)", "Least clearance (m)"], _placements(study))


if __name__ == "__main__":
    main()
