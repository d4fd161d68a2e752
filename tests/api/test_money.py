from tests.support.api import ok, refusal
from tests.support.studies import document


def test_every_listed_preset_can_be_given_to_a_site(api):
    site = api.create_site()
    for preset in ok(api.get("/cost-presets"))["items"]:
        parts = {key: preset[key] for key in ("costs", "finance", "cables")}
        site = ok(api.patch(f"/sites/{site['id']}", json={"version": site["version"], **parts}))
        assert {key: site["study"][key] for key in parts} == parts
        assert ok(api.get(f"/sites/{site['id']}/layouts/{site['layout_id']}/evaluation"))["finance"]["lcoe_per_mwh"] > 0


def test_a_search_gives_its_layout_the_best_cables_until_a_turbine_moves(api):
    site = api.create_site(document(cables={"preset": "onshore"}))
    path = f"/sites/{site['id']}/layouts/{site['layout_id']}"
    quick = ok(api.get(f"{path}/cables"))
    run = api.run(site, "cables", seconds=0.2)
    assert (run["state"], run["result"]["start_length_m"]) == ("succeeded", quick["length_m"])
    best = ok(api.get(f"{path}/evaluation"))["cables"]
    assert (best["method"], best["length_m"]) == ("best", run["result"]["length_m"])
    assert ok(api.get(f"{path}/cables", params={"method": "pos"}))["method"] == "pos"
    layout = ok(api.get(path))
    layout["turbines"][0]["x"] -= 50
    ok(api.patch(path, json={"version": layout["version"], "turbines": layout["turbines"]}))
    assert ok(api.get(f"{path}/cables"))["method"] == "hybrid"


def test_a_site_without_cables_is_told_so_at_once(api):
    site = api.create_site()
    assert "no cables" in refusal(api.get(f"/sites/{site['id']}/layouts/{site['layout_id']}/cables"))
    assert "no cables" in refusal(api.post(f"/sites/{site['id']}/runs", json={"kind": "cables", "request": {}}))
