from pathlib import Path

import pytest

import wakefield
from tests.support.gis import FIELD, site, vector_file
from wakefield.study.geometry import shape_of


@pytest.fixture
def farm(study_file):
    Path("areas.zip").write_bytes(vector_file(".shp", {"lease": [FIELD], "reef": [FIELD.buffer(-300)]}).content)
    return study_file(site().document())


def test_a_study_goes_to_windio_and_back(cli, farm):
    assert cli("convert", farm, "plant.windio.yaml").status == 0
    assert cli("convert", "plant.windio.yaml", "back.json").status == 0
    before, after = (cli("evaluate", path, "--json").json["aep_gwh"] for path in (farm, "back.json"))
    assert after == pytest.approx(before)


def test_a_layout_goes_out_and_into_a_study(cli, farm, study_file):
    empty = study_file(site(layout=[]).document(), "empty.json")
    assert cli("convert", farm, "layout.xlsx").status == 0
    assert "4 turbines" in cli("convert", "layout.xlsx", "full.yaml", "--into", empty, "--as", "turbines").out
    assert [turbine.x for turbine in wakefield.load_study("full.yaml").layout] == [
        turbine.x for turbine in site().layout
    ]


def test_a_question_names_its_option_and_nothing_is_written_until_it_is_answered(cli, farm):
    arguments = ["convert", "areas.zip", "new.yaml", "--into", farm, "--as", "boundary"]
    asked = cli(*arguments)
    assert (asked.status, Path("new.yaml").exists()) == (2, False)
    assert "--layer: 'lease', 'reef'" in asked.err
    assert cli(*arguments, "--layer", "lease").status == 0
    assert shape_of(wakefield.load_study("new.yaml").site.boundary).equals(FIELD)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["study.json", "layout.dxf"], "Use one of"),
        (["study.json", "study.json"], "the source itself"),
        (["areas.zip", "new.yaml"], "add --into STUDY"),
        (["areas.zip", "new.yaml", "--as", "boundary"], "go together"),
        (["absent.yaml", "new.yaml"], "cannot be read"),
    ],
)
def test_a_wrong_request_says_the_way_out(cli, farm, arguments, cause):
    outcome = cli("convert", *arguments)
    assert outcome.status == 2
    assert cause in outcome.err
