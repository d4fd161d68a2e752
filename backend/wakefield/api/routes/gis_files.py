"""GIS and windIO files in, and layouts out. Reading a file stores nothing: the answer is there to be judged first."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, File, Response, UploadFile
from pydantic import BaseModel, Field

from wakefield.api.dependencies import LayoutStudy, SiteStudy, ViewedLayout
from wakefield.api.wire import download, download_responses, read_upload
from wakefield.errors import InputError, naming
from wakefield.formats import archives
from wakefield.formats.bundles import MAX_INCLUDED_FILES, bundle
from wakefield.formats.layouts import WRITERS, LayoutFormat
from wakefield.formats.site_parts import Part, Understood, position_of, read_boundary, read_part
from wakefield.formats.windio.includes import read_windio
from wakefield.formats.windio.reading import read_plant
from wakefield.study import Turbine
from wakefield.study.grid import Grid
from wakefield.study.values import Name, Text, Value

router = APIRouter(tags=["GIS files"])


class GisUpload(Value):
    """One file, or several that belong together. The other fields answer questions of an earlier attempt."""

    files: list[UploadFile] = Field(min_length=1, max_length=MAX_INCLUDED_FILES)
    member: Text | None = None
    layer: Name | None = None
    crs: Text | None = None

    def packed(self) -> archives.File:
        if sum(upload.size or 0 for upload in self.files) > archives.MAX_FILE_MB * 1_000_000:
            raise InputError(f"The files are larger than the limit of {archives.MAX_FILE_MB} MB.")
        return bundle([read_upload(upload) for upload in self.files])

    def label(self, packed: archives.File) -> str:
        """What an error calls the upload. Nobody knows the name that several files are packed under."""
        return packed.name if len(self.files) == 1 else "The files"

    def answers(self) -> dict[str, str]:
        return {key: answer for key, answer in self if isinstance(answer, str) and answer}


class PlantUpload(GisUpload):
    positive: Literal["down", "up"] | None = None
    rows: Literal["as given", "reversed"] | None = None


class BoundaryUpload(GisUpload):
    feature: Name | None = None
    order: Literal["x first", "y first"] | None = None
    x_column: Name | None = None
    y_column: Name | None = None
    sheet: Name | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: Name | None = None


class PartUpload(BoundaryUpload, PlantUpload):
    part: Part
    type: Name | None = None
    variable: Name | None = None


class PartPreview(BaseModel):
    """A file as a part of a site. Geometry is in the study's crs."""

    understood: Understood
    site: dict[str, Any] = Field(description="To accept it, send this as `site` in a PATCH of the site.")
    turbines: list[Turbine] = Field(description="To accept them, make a layout of them.")


class PlantPreview(BaseModel):
    study: dict[str, Any] = Field(description="To accept it, POST this to /sites.")
    position: str | None
    notes: list[str]


@router.post("/sites/{site_id}/gis-files")
def read_gis_file(study: SiteStudy, upload: Annotated[PartUpload, File()]) -> PartPreview:
    """Read geometry, a list of coordinates or a raster as one part of this site."""
    file = upload.packed()
    with naming(upload.label(file)):
        read = read_part(file, upload.part, study, upload.answers())
    site = read.study.site.model_dump(mode="json", include=set(read.site_keys), exclude_none=True)
    return PartPreview(understood=read.understood, site=site, turbines=list(read.study.layout))


@router.post("/boundary-files")
def read_boundary_file(upload: Annotated[BoundaryUpload, File()]) -> Understood:
    """Read the boundary for a new site. Its geometry is in longitude and latitude."""
    file = upload.packed()
    with naming(upload.label(file)):
        return read_boundary(file, upload.answers())


@router.post("/windio-files")
def read_windio_file(upload: Annotated[PlantUpload, File()]) -> PlantPreview:
    """Read a windIO plant as a study. `!include` reaches only the files that are sent with it."""
    file, answers = upload.packed(), upload.answers()
    with naming(upload.label(file)):
        read = read_plant(read_windio(file, upload.member), answers)
    position = position_of(read.study.frame.from_metres(read.study.frame.centre_m), read.study.crs)
    return PlantPreview(study=read.study.document(), position=position, notes=list(read.notes))


@router.get("/sites/{site_id}/grids/{key}")
def get_grid(study: SiteStudy, key: Literal["water_depth_m", "elevation_m"]) -> Grid | None:
    """The site's grid of depths or ground heights, or null if it has none."""
    grid = getattr(study.site, key)
    return grid if isinstance(grid, Grid) else None


@router.get(
    "/sites/{site_id}/layouts/{layout_id}/file",
    response_class=Response,
    responses=download_responses(*(writer.media_type for writer in WRITERS.values())),
)
def export_layout(study: LayoutStudy, layout: ViewedLayout, format: LayoutFormat = "csv") -> Response:
    """The turbines with their yields, or with `windio` the whole plant."""
    writer = WRITERS[format]
    return download(writer.write(study), f"{study.name} - {layout.name}{writer.suffix}", writer.media_type)
