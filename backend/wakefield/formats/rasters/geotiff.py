"""GeoTIFF. GDAL sees the bytes alone: no other driver, no file beside it, and no overview that it might name."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from wakefield.errors import InputError
from wakefield.formats.placement import crs_name
from wakefield.formats.rasters.raster import Raster, metres_per, require_cells
from wakefield.study.values import Floats

MARKS = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_CELLS_AT_ONCE = 4_000_000
_MAX_SIDE = 1_000_000


def read_geotiff(content: bytes) -> Raster:
    """The first band."""
    with _opened(content) as image:
        require_cells(image.width * image.height, int(np.prod(image.block_shapes[0])) * image.count)
        if image.count > 2 and image.dtypes[0] == "uint8":
            raise InputError("this is a picture in colours, not a grid of values. Export the values as one band.")
        grid = image.transform
        if grid.is_identity or grid.b or grid.d or max(image.shape) > _MAX_SIDE:
            raise InputError("the image has no position, or is rotated. Export it as a GeoTIFF with north up.")
        return Raster(
            x=grid.c + grid.a * (np.arange(image.width) + 0.5),
            y=grid.f + grid.e * (np.arange(image.height) + 0.5),
            read=lambda rows, columns: _read(content, rows, columns),
            crs=crs_name(image.crs.to_wkt()) if image.crs else None,
        )


def _read(content: bytes, rows: slice, columns: slice) -> Floats:
    with _opened(content) as image:
        height = max(_CELLS_AT_ONCE // (columns.stop - columns.start) // rows.step, 1) * rows.step
        windows = [
            ((top, min(top + height, rows.stop)), (columns.start, columns.stop))
            for top in range(rows.start, rows.stop, height)
        ]
        raw = np.vstack([image.read(1, window=window)[:: rows.step, :: columns.step].copy() for window in windows])
        values = (raw.astype(float) * image.scales[0] + image.offsets[0]) * metres_per(image.units[0])
        return np.where(raw == image.nodata, np.nan, values)


@contextmanager
def _opened(content: bytes) -> Iterator[Any]:
    import rasterio

    try:
        with (
            warnings.catch_warnings(action="ignore"),
            rasterio.Env(GDAL_DISABLE_READDIR_ON_OPEN="EMPTY_DIR", GDAL_PAM_ENABLED="NO"),
            rasterio.MemoryFile(content) as memory,
            memory.open(driver="GTiff", GEOREF_SOURCES="INTERNAL") as image,
        ):
            yield image
    except (rasterio.errors.RasterioError, rasterio.errors.CRSError, UnicodeDecodeError):
        raise InputError("the GeoTIFF is damaged or incomplete. Export or download it again.") from None
