import pytest

import wakefield
from tests.support.api import ok, refusal
from tests.support.studies import layout, study


def test_a_layout_is_created_changed_and_deleted(api):
    site = api.create_site()
    layouts = f"/sites/{site['id']}/layouts"
    new = ok(api.post(layouts, json={"name": "Row", "turbines": [{"x": 100, "y": 100, "locked": True}]}))
    renamed = ok(api.patch(f"{layouts}/{new['id']}", json={"version": 1, "name": "Line"}))
    assert (renamed["name"], renamed["version"], renamed["turbines"]) == ("Line", 2, new["turbines"])
    assert new["turbines"][0].items() >= {"type": "small", "locked": True}.items()
    assert ok(api.get(f"/sites/{site['id']}")).items() >= {"layout_id": new["id"], "version": 1}.items()
    ok(api.delete(f"{layouts}/{site['layout_id']}"))
    assert "only layout" in refusal(api.delete(f"{layouts}/{new['id']}"))
    assert ok(api.get(layouts))["items"] == [renamed]


def test_a_bad_layout_is_named_and_changes_nothing(api):
    site = api.create_site()
    before = api.rows()
    for turbines, cause in [
        (layout((5, 5), (5, 5)), "T1 and T2 are coincident"),
        (layout((5, 5), type="smal"), "Did you mean 'small'?"),
        (layout((5e6, 5)), "km from the site"),
        ([{"x": "NaN", "y": 0}], "turbines[0].x: a finite number"),
        ([{"x": 0}], "turbines[0].y: this key is missing"),
    ]:
        assert cause in refusal(api.post(f"/sites/{site['id']}/layouts", json={"name": "A", "turbines": turbines}))
        edit = {"version": 1, "name": "A", "turbines": turbines}
        assert cause in refusal(api.patch(f"/sites/{site['id']}/layouts/{site['layout_id']}", json=edit))
    assert api.rows() == before


def test_a_drag_gives_the_figures_of_the_core_and_stores_nothing(api):
    site = api.create_site()
    before, dragged = api.rows(), layout((500, 500), (500, 500), (2100, 500))
    result = ok(api.post(f"/sites/{site['id']}/evaluation", json={"turbines": dragged}))
    assert result["aep_gwh"] == pytest.approx(wakefield.evaluate(study(layout=dragged)).aep_gwh, rel=1e-12)
    assert {(it["rule"], *it["turbines"]) for it in result["violations"]} == {("spacing", 0, 1), ("boundary", 2)}
    stored = ok(api.get(f"/sites/{site['id']}/layouts/{site['layout_id']}/evaluation"))
    assert stored["aep_gwh"] == pytest.approx(wakefield.evaluate(study()).aep_gwh, rel=1e-12)
    assert api.rows() == before


def test_the_rose_is_that_of_the_site(api):
    rose = ok(api.get(f"/sites/{api.create_site()['id']}/rose"))
    assert [sum(shares) for shares in rose["share"]] == pytest.approx(study().wind.sectors.frequency)
