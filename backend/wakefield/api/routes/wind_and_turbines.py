"""Wind files, turbine files and the catalogue. Reading a file stores nothing: it is to be judged first."""

from typing import Annotated

from fastapi import APIRouter, File, Query, UploadFile

from wakefield.api.wire import Page, Paging, read_upload
from wakefield.errors import naming
from wakefield.formats.turbines.answers import TurbineAnswers, TurbineReading
from wakefield.formats.turbines.catalogue import CatalogueEntry, search_catalogue
from wakefield.formats.turbines.reading import MAX_TURBINE_MB, read_turbine
from wakefield.formats.wind.answers import WindAnswers, WindReading
from wakefield.formats.wind.reading import read_wind
from wakefield.study.turbines import AirDensity

router = APIRouter(tags=["Wind and turbines"])


class WindUpload(WindAnswers):
    """The other fields answer the questions of an earlier attempt."""

    file: UploadFile


class TurbineUpload(TurbineAnswers):
    """The other fields answer the questions of an earlier attempt."""

    file: UploadFile
    site_air_density_kg_m3: AirDensity | None = None


@router.post("/wind-files")
def read_wind_file(upload: Annotated[WindUpload, File()]) -> WindReading:
    """To accept the result, send its `wind` in a PATCH of a site."""
    file = read_upload(upload.file)
    with naming(file.name):
        return read_wind(file, upload)


@router.post("/turbine-files")
def read_turbine_file(upload: Annotated[TurbineUpload, File()]) -> TurbineReading:
    """Of a .wtg file, the table nearest to the site's air density is read. Put `type` into a site's `turbine_types`."""
    file = read_upload(upload.file, MAX_TURBINE_MB)
    with naming(file.name):
        return read_turbine(file, upload, upload.site_air_density_kg_m3)


@router.get("/turbine-catalogue")
def list_catalogue(paging: Paging, search: Annotated[str, Query(max_length=200)] = "") -> Page[CatalogueEntry]:
    """The most powerful first. `search` takes a maker, a model or a power, such as `vestas 3 MW`."""
    return paging.of_list(search_catalogue(search))
