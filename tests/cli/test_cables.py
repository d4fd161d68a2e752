import pytest

from tests.support.studies import box, document

PRESETS = {key: {"preset": "onshore"} for key in ("cables", "costs", "finance")}


def test_links_are_in_the_studys_own_coordinates_and_true_metres(cli, study_file):
    site = {"boundary": box(8, 54, 8.1, 54.1), "substations": [{"x": 8.05, "y": 54}]}
    turbines = [{"x": 8.05, "y": 54.02}, {"x": 8.05, "y": 54.01}]
    path = study_file(document("EPSG:4326", site=site, layout=turbines, **PRESETS))
    result = cli("cables", path, "--method", "esau-williams", "--json").json
    assert [(link["from"], link["to"], link["path"]) for link in result["links"]] == [
        (0, 1, [[8.05, 54.02], [8.05, 54.01]]),
        (1, -1, [[8.05, 54.01], [8.05, 54]]),
    ]
    assert result["length_m"] == pytest.approx(0.02 * 111_305, rel=1e-4)
    assert result["cost"] == pytest.approx(30 * result["length_m"])


def test_the_best_design_is_kept_in_a_copy_of_the_study(cli, study_file, tmp_path):
    out = tmp_path / "cabled.yaml"
    printed = cli("cables", study_file(document(**PRESETS)), "--method", "best", "--seconds", 0.2, "--out", out)
    assert (printed.status, "Feeders" in printed.out) == (0, True)
    assert cli("evaluate", out, "--json").json["cables"]["method"] == "best"


def test_evaluate_reports_money_and_null_without_it(cli, study_file):
    path = study_file(document(**PRESETS))
    money = cli("evaluate", path, "--json").json["finance"]
    assert f"{money['lcoe_per_mwh']:.2f} EUR/MWh" in cli("evaluate", path).out
    unpriced = cli("evaluate", study_file(document()), "--json").json["finance"]
    assert [unpriced[key] for key in ("lcoe_per_mwh", "npv", "irr", "payback_years")] == [None] * 4


@pytest.mark.parametrize(
    ("changes", "options", "message"),
    [
        ({}, [], "study.json: The study has no cables"),
        ({"cables": {"types": [{"capacity_mw": 1, "cost_per_m": 1}]}}, [], "too small for turbine T1"),
        (PRESETS, ["--method", "quick"], "'pos', 'esau-williams', 'hybrid' or 'best'"),
        (PRESETS, ["--seconds", "nan"], "seconds: "),
        (PRESETS, ["--out", "x.yaml"], "--method best"),
    ],
)
def test_bad_input_ends_with_a_message(cli, study_file, changes, options, message):
    outcome = cli("cables", study_file(document(**changes)), *options)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err
