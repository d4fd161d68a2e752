import csv
import io
from pathlib import Path

import numpy as np
import openpyxl
import pyogrio.raw
import pytest
import shapely

import wakefield
from tests.support import studies
from tests.support.gis import UTM, reprojected, site
from wakefield.errors import InputError
from wakefield.formats.archives import File
from wakefield.formats.layouts import WRITERS
from wakefield.formats.site_parts import read_part

NAMES = ["=1+1", '#Süd; "<b>&', "'@x", "007"]
FORMATS = ["csv", "xlsx", "geojson", "gpkg", "kml"]


@pytest.fixture
def study():
    extras = [{"type": "large"}, {"hub_height_m": 101.5}, {"locked": True}, {"existing": True}]
    turbines = [
        each.document() | {"name": name} | extra for each, name, extra in zip(site().layout, NAMES, extras, strict=True)
    ]
    return site(turbine_types={"small": studies.SMALL, "large": studies.LARGE}, layout=turbines)


def positions(study):
    return np.array([(turbine.x, turbine.y) for turbine in study.layout])


def again(study, format):
    return read_part(
        File(f"layout.{format}", WRITERS[format].write(study)), "turbines", study.with_layout([]), {}
    ).study


@pytest.mark.parametrize("format", FORMATS)
def test_a_layout_comes_back_as_it_went_out(study, format):
    back = again(study, format)
    assert positions(back) == pytest.approx(positions(study), abs=0.001)
    assert [each.model_dump(exclude={"x", "y"}) for each in back.layout] == [
        each.model_dump(exclude={"x", "y"}) for each in study.layout
    ]


@pytest.mark.parametrize("format", ["geojson", "gpkg", "kml"])
def test_gdal_finds_the_turbines_where_they_stand(study, format):
    Path(f"layout.{format}").write_bytes(WRITERS[format].write(study))
    facts, _, shapes, _ = pyogrio.raw.read(f"layout.{format}")
    found = reprojected(shapely.MultiPoint(shapely.from_wkb(shapes)), UTM, facts["crs"])
    assert shapely.get_coordinates(found) == pytest.approx(positions(study), abs=0.001)


def test_names_stay_text_in_a_spreadsheet_and_yields_are_numbers(study):
    sheet = openpyxl.load_workbook(io.BytesIO(WRITERS["xlsx"].write(study))).active
    assert [(cell.value, cell.data_type) for cell in sheet["B"][1:]] == [(name, "s") for name in NAMES]
    rows = list(csv.DictReader(io.StringIO(WRITERS["csv"].write(study).decode("utf-8-sig"))))
    assert rows[0]["name"] == "'=1+1"
    assert [float(row["aep_gwh"]) for row in rows] == pytest.approx(
        [each.aep_gwh for each in wakefield.evaluate(study).turbines], abs=1e-4
    )


def test_local_metres_go_only_where_no_place_on_earth_is_needed():
    study = studies.study()
    for format in ("csv", "xlsx", "gpkg"):
        assert positions(again(study, format)).tolist() == positions(study).tolist()
    with pytest.raises(InputError, match="place on earth"):
        WRITERS["kml"].write(study)


@pytest.mark.parametrize("format", WRITERS)
def test_a_layout_without_turbines_can_be_written(format):
    assert WRITERS[format].write(site(layout=[]))
