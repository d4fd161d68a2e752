import itertools

import pytest

from tests.support.api import ok, refusal
from tests.support.searching import CABLES, PRICES, QUICK, broken_rules, quick_study, site
from tests.support.studies import document, layout
from wakefield import InputError, evaluate, load_study
from wakefield.analysis.front import FrontRequest, find_front, turbine_counts

PRICED = {"model": QUICK, **PRICES, **CABLES}


def test_points_are_lawful_true_to_their_figures_and_marked_where_unbeaten():
    study = quick_study(**PRICED)
    request = FrontRequest(min_turbines=2, max_turbines=18, counts=3, evaluations=450)
    front = find_front(study, request)
    assert {point.turbine_count for point in front.points} == {2, 4, 18}
    assert len(front.points) > 3, "With cables, the most productive layout of a count is not the cheapest."
    for point in front.points:
        result = evaluate(study.with_layout(point.turbines))
        assert broken_rules(study.with_layout(point.turbines)) == []
        assert (result.net_aep_gwh, result.finance.lcoe_per_mwh) == (point.net_aep_gwh, point.lcoe_per_mwh)
        beaten = any(o.net_aep_gwh > point.net_aep_gwh and o.lcoe_per_mwh <= point.lcoe_per_mwh for o in front.points)
        assert point.on_front != beaten
    best = [point for point in front.points if point.on_front]
    assert all(a.lcoe_per_mwh < b.lcoe_per_mwh for a, b in itertools.pairwise(best))
    assert any(p.net_aep_gwh > front.start_net_aep_gwh and p.lcoe_per_mwh < front.start_lcoe_per_mwh for p in best)
    assert find_front(study, request) == front


@pytest.mark.parametrize(
    ("changes", "asked", "counts"),
    [
        ({}, {}, [2, 3, 4, 5, 6]),
        ({}, {"counts": 1}, [4]),
        ({}, {"min_turbines": 10, "max_turbines": 20, "counts": 3}, [10, 15, 20]),
        ({"site": site(250, 250), "layout": []}, {}, [1, 2, 3, 4]),
        ({"site": site(250, 250), "layout": []}, {"min_turbines": 3, "max_turbines": 50}, [3, 4]),
        ({"layout": [each | {"locked": True} for each in layout((0, 0), (500, 0))]}, {}, [3]),
    ],
)
def test_counts(changes, asked, counts):
    assert turbine_counts(quick_study(**changes), FrontRequest(**asked)) == counts


def test_a_stop_keeps_what_was_found():
    front = find_front(quick_study(**PRICED), FrontRequest(), should_stop=lambda: True)
    assert [point.turbine_count for point in front.points] == [2]


@pytest.mark.parametrize(
    ("changes", "asked", "message"),
    [
        ({}, {}, "has no costs"),
        (PRICED, {"method": "atuo"}, "Did you mean 'auto'"),
        (PRICED | {"site": site(250, 250), "layout": []}, {"min_turbines": 9}, "room was found for 4"),
    ],
)
def test_refusals(changes, asked, message):
    with pytest.raises(InputError, match=message):
        find_front(quick_study(**changes), FrontRequest(**asked))


def test_the_command_writes_one_study_a_layout_and_overwrites_nothing(cli, study_file, tmp_path):
    arguments = ("front", study_file(document(**PRICED)), "--counts", 2, "--evaluations", 30, "--out", "found")
    points = cli(*arguments, "--json").json["points"]
    assert len(list((tmp_path / "found").iterdir())) == len(points)
    assert evaluate(load_study("found/layout-1.yaml")).net_aep_gwh == points[0]["net_aep_gwh"]
    again = cli(*arguments)
    assert (again.status, "not an empty folder" in again.err) == (2, True)
    assert "On the front" in cli(*arguments[:-2]).out
    assert "above max_turbines" in cli(*arguments[:2], "--min-turbines", 5, "--max-turbines", 3).err


def test_a_point_of_a_run_can_be_saved_as_a_layout(api):
    created = api.create_site(document(**PRICED))
    point = api.run(created, "front", counts=2, evaluations=30)["result"]["points"][-1]
    layouts = f"/sites/{created['id']}/layouts"
    saved = ok(api.post(layouts, json={"name": "Picked", "turbines": point["turbines"]}))
    assert ok(api.get(f"{layouts}/{saved['id']}/evaluation"))["net_aep_gwh"] == point["net_aep_gwh"]


def test_a_run_without_costs_is_refused(api):
    response = api.post(f"/sites/{api.create_site()['id']}/runs", json={"kind": "front", "request": {}})
    assert "has no costs" in refusal(response)


def test_a_count_that_the_feeders_cannot_carry_is_named_with_its_cause():
    cables = {"types": [{"capacity_mw": 4, "cost_per_m": 100}], "max_feeders": 2}
    study = quick_study(site=site(2000, 2000, substations=[{"x": 0, "y": 0}]), cables=cables, **PRICES)
    found = find_front(study, FrontRequest(min_turbines=4, max_turbines=5, counts=2, evaluations=60))
    assert {point.turbine_count for point in found.points} == {4}
    [warning] = found.warnings
    assert warning.startswith("No layout of 5 turbines has a cost of energy. These turbines need at least 3 feeders")
