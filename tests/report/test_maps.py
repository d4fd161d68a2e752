"""Maps, measured as on paper."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.lines import Line2D

from tests.support.maps import CRS, ORIGIN, at
from tests.support.studies import box, layout, study
from wakefield.report.maps import site_map, wake_map
from wakefield.report.plot import plot_site
from wakefield.report.subject import Subject
from wakefield.study.frame import convert


def key_of(figure):
    return [text.get_text() for text in figure.axes[0].get_legend().get_texts()]


def test_the_map_is_north_up_and_its_scale_bar_is_true_in_web_mercator():
    points = convert([at(0, 0), at(1500, 0), at(0, 1500), at(3000, 2000)], CRS, "EPSG:3857")
    site = study(crs="EPSG:3857", site={"boundary": box(*points[0], *points[3])}, layout=layout(*points[:3]))
    (axes,) = site_map(Subject(site)).axes
    (turbines,) = [line for line in axes.findobj(Line2D) if len(line.get_xdata()) == 3 and line in axes.get_children()]
    first, east, north = axes.transData.transform(turbines.get_xydata())
    bar = sum(half.get_window_extent().width for half in axes.findobj(lambda artist: artist.get_gid() == "scale-bar"))
    assert {"500\N{NBSP}m", "N", "T1", "T2", "T3"} <= {text.get_text() for text in axes.texts}
    assert [np.hypot(*(other - first)) / bar for other in (east, north)] == pytest.approx([3, 3], rel=1e-3)
    # UTM's own north is 1.9° east of true here.
    assert np.degrees(np.arctan2(*(north - first))) == pytest.approx(1.9, abs=0.1)


@pytest.mark.parametrize("private", [True, False])
def test_a_private_layer_is_not_drawn(private):
    layer = {"name": "Farm", "counts_as": "dwellings", "private": private, "geometry": box(*at(50, 50), *at(90, 90))}
    site = study(crs=CRS, origin=ORIGIN, site={"boundary": box(*at(0, 0), *at(2000, 2000)), "layers": [layer]})
    assert ("Homes" in key_of(site_map(Subject(site)))) is not private


@pytest.mark.parametrize(("direction_deg", "darker"), [(270, "right"), (90, "left"), (0, "below"), (180, "above")])
def test_wakes_are_painted_downwind(direction_deg, darker):
    figure = wake_map(Subject(study(layout=layout((1000, 1000)))), direction_deg, 8)
    (axes,) = figure.axes
    wakes = [patch for patch in axes.patches if to_hex(patch.get_facecolor()) == "#4a2282"]
    spots = {"right": (1400, 1000), "left": (600, 1000), "below": (1000, 600), "above": (1000, 1400)}
    covered = [side for side, spot in spots.items() if any(wake.get_path().contains_point(spot) for wake in wakes)]
    assert covered == [darker]


def test_maps_drawn_at_once_do_not_mix():
    sites = [study(site={"boundary": box(0, 0, side, side)}) for side in (2000, 9000)]
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(plot_site, sites, ["png"] * 2)) == [plot_site(site, "png") for site in sites]


def test_a_pipeline_and_a_turbine_on_the_substation_are_drawn():
    place = {"boundary": box(0, 0, 2000, 2000), "substations": [{"x": 500, "y": 500}]}
    pipeline = {"type": "LineString", "coordinates": [[0, 700], [2000, 700]]}
    cables = {"types": [{"capacity_mw": 8, "cost_per_m": 100}], "pipelines": [pipeline]}
    assert {"Substation", "Pipeline"} <= set(key_of(site_map(Subject(study(site=place, cables=cables)))))
