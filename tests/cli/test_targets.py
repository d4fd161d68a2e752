import json

import pytest

from tests.support.studies import document


@pytest.fixture
def study(study_file, tmp_path):
    """A study whose boundary is in a file of its own."""
    content = document("EPSG:25832", (500_000, 5_600_000))
    crs = {"type": "name", "properties": {"name": "EPSG:25832"}}
    feature = {"type": "Feature", "properties": {}, "geometry": content["site"]["boundary"]}
    (tmp_path / "site.json").write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": [feature]}))
    content["site"]["boundary"] = {"file": "site.json"}
    return study_file(content)


@pytest.mark.parametrize(
    ("command", "out", "cause"),
    [
        ("area", "site.json", "reads this file"),
        ("optimize", "site.json", "reads this file"),
        ("cables --method best", "site.json", "reads this file"),
        ("area", "area.gpkg", "must end in .geojson"),
        ("optimize", "better.csv", "the result is a study"),
        ("cables --method best", "plant.windio.yaml", "the result is a study"),
        pytest.param("optimize", "x" * 300, "too long", id="long"),
    ],
)
def test_a_result_replaces_no_input_and_goes_under_no_false_name(cli, study, tmp_path, command, out, cause):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    outcome = cli(*command.split(), study, "--out", out)
    assert (outcome.status, out in outcome.err, cause in outcome.err) == (2, True, True), outcome.err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
