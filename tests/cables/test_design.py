import numpy as np
import pytest
import shapely
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

import wakefield
from tests.support.maps import Extract, at, onshore_study
from tests.support.networks import ONE_TYPE, cabled, designed, network_faults, random_farm
from tests.support.requirements import reference
from wakefield.cables import warm_up
from wakefield.errors import InputError
from wakefield.study.cables import Cables

HEURISTICS = ["pos", "esau-williams", "hybrid"]
GRID = [(500 * column, 500 * row) for column in range(1, 7) for row in range(-2, 3)]


@pytest.mark.parametrize("method", HEURISTICS)
@settings(max_examples=80)
@given(seed=st.integers(0, 2000))
@example(seed=29)  # Dozens of feeders round one corner.
@example(seed=32)  # Turbines on the edges of an obstacle, whose links wall each other in.
@example(seed=994)  # A waypoint that lies exactly on a cable.
def test_any_farm_is_connected_without_overloads_crossings_or_trespass(method, seed):
    farm = random_farm(seed)
    design = designed(farm, method)
    assert network_faults(farm, design) == []
    assert design.length_m == pytest.approx(sum(shapely.LineString(link["path"]).length for link in design.links))


@pytest.mark.parametrize(("method", "most_m"), [("pos", 66_000), ("esau-williams", 70_000), ("hybrid", 66_000)])
def test_horns_rev_lies_between_the_proven_bound_and_its_limit(method, most_m):
    farm = wakefield.load_study(reference("cases/hornsrev1.yaml"))
    design = designed(farm, method)
    assert 58_004 < design.length_m < most_m
    assert design.cost == pytest.approx(400 * design.length_m)
    assert network_faults(farm, design) == []


@pytest.mark.parametrize("method", ["esau-williams", "hybrid"])
def test_without_a_limit_on_the_load_the_network_is_the_minimum_spanning_tree(method):
    nodes = np.random.default_rng(3).uniform(0, 6000, (41, 2))
    farm = cabled(nodes[1:], nodes[:1], types=[{"capacity_mw": 1000, "cost_per_m": 1}])
    assert designed(farm, method).length_m == pytest.approx(minimum_spanning_tree(cdist(nodes, nodes)).sum())


def test_pos_makes_strings():
    children = [link["to"] for link in designed(cabled(GRID), "pos").links if link["to"] >= 0]
    assert len(children) == len(set(children))


def test_a_dear_large_cable_is_not_used_where_two_feeders_are_cheaper():
    def feeders(large_cost):
        types = [{"capacity_mw": 2, "cost_per_m": 100}, {"capacity_mw": 4, "cost_per_m": large_cost}]
        return designed(cabled([(2000, 200), (2000, -200)], types=types)).feeders

    assert (feeders(150), feeders(200)) == (1, 2)


@pytest.mark.parametrize("method", HEURISTICS)
def test_feeders_pass_the_turbines_of_their_own_row_at_a_distance(method):
    farm = cabled([(500 * place, 0) for place in range(1, 13)])
    design = designed(farm, method)
    assert network_faults(farm, design) == []
    assert design.length_m == pytest.approx(2000 + 4000 + 6000, rel=0.01)


def test_a_cable_takes_the_shorter_way_round_an_obstacle():
    wall = shapely.box(900, -300, 1100, 800)
    shortest_m = 2 * np.hypot(900, 300) + 200
    assert shortest_m < designed(cabled([(2000, 0)], exclusions=[wall])).length_m < shortest_m + 25
    assert designed(cabled([(2000, 0)], exclusions=[wall], avoid_exclusions=False)).length_m == 2000


def test_a_hole_in_the_boundary_is_an_obstacle():
    farm, hole = cabled([(2000, 0)]), shapely.Point(1000, 0).buffer(300, quad_segs=1)
    boundary = shapely.geometry.mapping(shapely.box(100, -900, 3000, 900) - hole)
    (link,) = designed(farm.replace(site=farm.site.replace(boundary=boundary))).links
    assert not shapely.LineString(link["path"]).intersects(hole)


def test_an_obstacle_with_very_many_corners_is_still_gone_round():
    farm = cabled(GRID[-10:], exclusions=[shapely.Point(1200, 0).buffer(700, quad_segs=5000)])
    assert network_faults(farm, designed(farm)) == []


def test_the_exclusion_round_a_substation_does_not_stop_its_cables():
    design = designed(cabled([(2000, 0)], exclusions=[shapely.Point(0, 0).buffer(300)]))
    assert design.length_m == 2000
    assert design.warnings == ("Cables may run through the excluded area in which substation 1 stands.",)


def test_a_farm_inside_a_ring_of_exclusions_keeps_out_of_the_ring():
    clearing = shapely.box(-500, -2000, 2500, 2000) - shapely.box(900, -2000, 1100, 500)
    farm = cabled([(2000, 0)], exclusions=[shapely.box(-3000, -3000, 3000, 3000) - clearing])
    design = designed(farm)
    assert (network_faults(farm, design), design.warnings) == ([], ())


def test_a_price_on_crossing_a_pipeline_makes_fewer_cables_cross():
    pipeline = {"type": "LineString", "coordinates": [[2500, -5000], [2500, 0], [2500, 5000]]}

    def crossing(cost):
        points = [(3000, 900), (3000, -900), (2000, 900), (2000, -900)]
        return designed(cabled(points, pipelines=[pipeline], crossing_cost=cost))

    free, dear = crossing(0), crossing(1e6)
    assert (free.pipeline_crossings, dear.pipeline_crossings) == (2, 1)
    assert dear.cost == pytest.approx(100 * dear.length_m + 1e6)


def test_substations_are_placed_amid_the_groups_of_turbines():
    groups = [(x + shift, y) for x, y in GRID for shift in (0, 10_000)]
    design = designed(cabled(groups, substations=[], substation_count=2))
    assert np.allclose(sorted((at.x, at.y) for at in design.substations), [(1750, 0), (11_750, 0)])


def test_as_many_substations_are_placed_as_the_feeders_need_and_none_on_a_turbine_or_obstacle():
    assert len(designed(cabled(GRID, substations=[], max_feeders=3)).substations) == 3
    (beside,) = designed(cabled([(0, 0)], substations=[])).substations
    assert 100 <= np.hypot(beside.x, beside.y) < 150
    lake = shapely.Point(0, 0).buffer(800)
    (ashore,) = designed(cabled([(-1000, 0), (1000, 0)], [], [lake])).substations
    assert not shapely.contains_xy(lake, ashore.x, ashore.y)


def test_a_full_substation_passes_turbines_on_to_another():
    farm = cabled(GRID, substations=[(1750, 250), (9000, 0)], max_feeders=4)
    design = designed(farm)
    assert network_faults(farm, design) == []
    assert design.feeders == 8


@pytest.mark.parametrize("method", HEURISTICS)
def test_mixed_turbines_are_shared_among_feeders_that_barely_suffice(method):
    farm = cabled(GRID, types=[{"capacity_mw": 15, "cost_per_m": 1}], max_feeders=5)  # 74 MW in 75.
    farm = farm.with_layout(one if at % 3 else one.replace(type="large") for at, one in enumerate(farm.layout))
    assert network_faults(farm, designed(farm, method)) == []


def test_existing_turbines_get_no_cable_and_keep_their_numbers():
    farm = cabled([(500, 0), (1000, 300), (1500, 0)])
    farm = farm.with_layout([farm.layout[0].replace(existing=True), *farm.layout[1:]])
    assert [(link["from"], link["to"]) for link in designed(farm).links] == [(1, -1), (2, 1)]


@pytest.mark.parametrize("method", [*HEURISTICS, "best"])
@pytest.mark.parametrize(
    ("points", "rules", "message"),
    [
        ([(0, 0), (500, 0), (0, 500)], {}, "turbine T1 and substation 1 stand on the same spot"),
        ([(500, 0), (500, 0), (0, 500)], {}, "turbine T1 and turbine T2 stand on the same spot"),
        (GRID, {"types": [{"capacity_mw": 1.5, "cost_per_m": 1}]}, "1.5 MW, too small for turbine T1 with 2 MW"),
        (GRID, {"max_feeders": 7}, "at least 8 feeders of 8 MW, and max_feeders allows 7"),
        (GRID, {"pipelines": [{"type": "LineString", "coordinates": [[5e5, 6e6], [6e5, 6e6]]}]}, "Pipeline 1 is more"),
        ([], {}, "no planned turbine"),
    ],
)
def test_what_cannot_be_cabled_is_named(method, points, rules, message):
    with pytest.raises(InputError, match=message):
        designed(cabled(points, **rules), method)


def test_warming_up_compiles_the_search_for_detours_too():
    from wakefield.cables.paths import search

    warm_up()
    assert len(search.signatures) == 1


@pytest.mark.parametrize("substations", [[(0, 0)], []])
def test_cables_and_placed_substations_keep_clear_of_existing_turbines(substations):
    farm = cabled([(1000, 0), (500, 0), (1500, 0)], substations)
    farm = farm.with_layout([farm.layout[0].replace(existing=True), *farm.layout[1:]])
    design, tower = designed(farm), shapely.Point(1000, 0)
    assert min(tower.distance(shapely.LineString(link["path"])) for link in design.links) > 10
    assert tower.distance(shapely.Point(design.substations[0].x, design.substations[0].y)) >= 100
    assert wakefield.evaluate(farm).cables == design


def test_cables_keep_clear_of_a_turbine_that_only_the_map_knows():
    extract = Extract()
    extract.node((1000, 1000), {"power": "generator", "generator:source": "wind"})
    substation = dict(zip("xy", at(500, 1000), strict=True))
    farm = onshore_study(extract, layout=[(1500, 1000)], substations=[substation])
    farm = farm.replace(cables=Cables(types=ONE_TYPE))
    [link] = (design := designed(farm)).links
    assert shapely.Point(at(1000, 1000)).distance(shapely.LineString(link["path"])) > 10
    assert wakefield.evaluate(farm).cables == design
