import pytest

from tests.support.studies import box, document

AT_SEA = {"kind": "offshore", "boundary": box(0, 0, 2000, 2000)}


def test_a_report_is_written(cli, study_file, tmp_path):
    path = study_file(document(name="Ærø", site=AT_SEA, costs={"turbine": 1e6}))
    assert cli("report", path, "--out", "farm.html", "--no-costs").status == 0
    html = (tmp_path / "farm.html").read_text(encoding="utf-8")
    assert "<h1>Ærø</h1>" in html
    assert "Investment" not in html


@pytest.mark.parametrize(
    ("name", "options", "mark"),
    [
        ("farm.PNG", [], b"\x89PNG"),
        ("farm.pdf", ["--wakes"], b"%PDF"),
        ("farm.svg", ["--direction", 0, "--speed", 7.5], b"<?xml"),
    ],
)
def test_a_plot_has_the_format_that_its_name_asks_for(cli, study_file, tmp_path, name, options, mark):
    study = document()
    study["layout"][0]["name"] = "$^_$"
    assert cli("plot", study_file(study), "--out", name, *options).status == 0
    picture = (tmp_path / name).read_bytes()
    assert picture.startswith(mark)
    assert (b"#4a2282" in picture) == name.endswith("svg")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["report", "--out", "farm.pdf"], "print it from a browser"),
        (["report", "--out", "study.json"], "must end in .html"),
        (["plot", "--out", "farm.jpg"], "must end in .png or .svg or .pdf"),
        (["plot", "--out", "nowhere/farm.png"], "does not exist"),
        (["plot", "--out", "farm.png", "--direction", "nan"], "from 0 to 360"),
        (["plot", "--out", "farm.png", "--speed", "-1"], "from 0 to 100"),
    ],
)
def test_bad_options_are_named_and_nothing_is_written(cli, study_file, tmp_path, arguments, cause):
    path = study_file(document())
    before = path.read_bytes()
    outcome = cli(*arguments, path)
    assert (outcome.status, cause in outcome.err) == (2, True), outcome.err
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], before)
