import json
import os
import signal
import subprocess
import sys

import pytest
import yaml

import wakefield
from tests.support.studies import box, document, layout
from wakefield.optimizers.problem import Problem


def test_evaluate_prints_the_contracts_keys(cli, study_file):
    result = cli("evaluate", study_file(document()), "--json").json
    assert {"aep_gwh", "no_wake_aep_gwh", "net_aep_gwh", "violations", "warnings", "finance"} <= set(result)
    assert sum(turbine["aep_gwh"] for turbine in result["turbines"]) == pytest.approx(result["aep_gwh"])


def test_optimize_writes_the_study_with_a_better_layout(cli, study_file, tmp_path):
    source = study_file(document())
    summary = cli("optimize", source, "--out", "better.yaml", "--evaluations", 100, "--json").json
    written = wakefield.evaluate(wakefield.load_study("better.yaml"))
    assert written.aep_gwh == pytest.approx(summary["aep_gwh"])
    assert written.aep_gwh > summary["start_aep_gwh"]
    assert written.violations == ()
    rest = yaml.safe_load((tmp_path / "better.yaml").read_text()) | {"layout": None}
    assert rest == json.loads(source.read_text()) | {"layout": None}


def test_a_count_is_enough_to_start_from(cli, study_file):
    arguments = ["--out", "out.json", "--turbines", 7, "--evaluations", 50, "--set", "straight_rows=true"]
    outcome = cli("optimize", study_file(document(layout=[])), *arguments)
    assert "7 (14.0 MW)" in outcome.out
    assert len(wakefield.load_study("out.json").layout) == 7


def test_named_files_are_still_found_from_another_folder(cli, study_file, tmp_path):
    (tmp_path / "site.geojson").write_text(json.dumps(box(10, 54, 10.03, 54.02)))
    (tmp_path / "results").mkdir()
    source = study_file(document(crs="EPSG:4326", site={"boundary": {"file": "site.geojson"}}, layout=[]))
    assert cli("optimize", source, "--out", "results/out.yaml", "--turbines", 3, "--evaluations", 20).status == 0
    assert cli("evaluate", "results/out.yaml", "--json").json["violations"] == []


@pytest.mark.parametrize(
    ("changes", "arguments", "cause"),
    [
        ({"site": {"boundary": box(0, 0, 250, 250)}}, ["--turbines", 9], "9 turbines do not fit: room was found for 4"),
        ({}, ["--turbines", 0], "whole number above 0"),
        ({}, ["--turbines", "ten"], "whole number above 0"),
        ({}, ["--seconds", "nan"], "NaN"),
        ({}, ["--seconds", -1], "seconds"),
        ({}, ["--method", "atuo"], "no method 'atuo'"),
        ({}, ["--objective", "lcoe"], "costs"),
        ({}, ["--type", "huge"], "no turbine type 'huge'"),
        ({}, ["--set", "straight_row=true"], "straight_rows"),
        ({}, ["--set", "straight_rows"], "KEY=VALUE"),
        ({"layout": layout((5, 5), (5, 5))}, [], "coincident"),
        ({"site": {"boundary": box(0, 0, 900, 900), "exclusions": [box(-9, -9, 999, 999)]}}, [], "No land is left"),
    ],
)
def test_bad_input_ends_with_status_2_and_overwrites_nothing(cli, study_file, tmp_path, changes, arguments, cause):
    out = tmp_path / "out.yaml"
    out.write_text("kept")
    outcome = cli("optimize", study_file(document(**changes)), "--out", out, "--evaluations", 10, *arguments)
    assert (outcome.status, outcome.out, out.read_text()) == (2, "", "kept")
    assert cause in outcome.err


def test_a_missing_folder_is_noticed_before_the_work(cli, study_file):
    outcome = cli("optimize", study_file(document()), "--out", "absent/out.yaml", "--seconds", 3600)
    assert (outcome.status, "does not exist" in outcome.err) == (2, True)


def test_ctrl_c_keeps_the_best_so_far(cli, study_file, monkeypatch):
    keep = Problem.keep

    def press_after_a_gain(problem, design, rating):
        if problem.best is not None and rating.score > problem.best_rating.score:
            monkeypatch.setattr(Problem, "keep", keep)
            signal.raise_signal(signal.SIGINT)
        keep(problem, design, rating)

    monkeypatch.setenv("WAKEFIELD_THREADS", "1")
    monkeypatch.setattr(Problem, "keep", press_after_a_gain)
    summary = cli("optimize", study_file(document()), "--out", "out.yaml", "--seconds", 3600, "--json").json
    assert summary["aep_gwh"] > summary["start_aep_gwh"]


def test_help_loads_no_heavy_package():
    script = "import sys; from wakefield.cli import build_app; build_app(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert not {"numpy", "numba", "pydantic", "shapely", "fastapi", "sqlalchemy"} & set(loaded)


def test_a_file_that_an_alias_names_twice_is_still_found_from_another_folder(cli, tmp_path):
    study = document()
    (tmp_path / "area.geojson").write_text(json.dumps(study["site"]["boundary"]))
    area = {"file": "area.geojson", "crs": "local"}
    (tmp_path / "farm.yaml").write_text(yaml.safe_dump(study | {"site": {"boundary": area, "wind_areas": [area]}}))
    (tmp_path / "out").mkdir()
    assert cli("optimize", "farm.yaml", "--out", "out/better.yaml", "--evaluations", 5).status == 0
    assert len(wakefield.load_study("out/better.yaml").site.wind_areas) == 1


def test_a_study_may_come_through_a_pipe(cli):
    reading, writing = os.pipe()
    os.write(writing, json.dumps(document()).encode())
    os.close(writing)
    assert cli("optimize", f"/dev/fd/{reading}", "--out", "better.yaml", "--evaluations", 5).status == 0
    os.close(reading)
    assert len(wakefield.load_study("better.yaml").layout) == 4
