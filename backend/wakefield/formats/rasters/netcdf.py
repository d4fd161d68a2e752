"""NetCDF grids by the CF conventions. A file that keeps values in other files is refused."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from wakefield.errors import InputError
from wakefield.formats.placement import AnswerMap, crs_name
from wakefield.formats.questions import choose
from wakefield.formats.rasters.raster import MAX_BLOCK_CELLS, Direction, Raster, metres_per, require_cells
from wakefield.study.frame import WGS84
from wakefield.study.values import Floats

_HDF5 = b"\x89HDF\r\n\x1a\n"
MARKS = (b"CDF\x01", b"CDF\x02", b"CDF\x05", _HDF5)
_X_NAMES = ("x", "lon", "longitude", "easting", "east", "west_east", "projection_x_coordinate")
_HEIGHT_NAMES = ("depth", "elevation", "z", "bathymetry", "height", "altitude", "topo", "band1")
# The library may be used by one thread at a time.
_LIBRARY = threading.RLock()


def read_netcdf(content: bytes, answers: AnswerMap) -> Raster:
    """The variable of depths or heights."""
    with opened(content) as dataset:
        grids = [name for name, variable in dataset.variables.items() if len(_axes(dataset, variable)) == 2]
        if not grids:
            raise InputError("the file holds no grid: no variable lies along two coordinate axes.")
        likely = [] if "variable" in answers else [name for name in grids if name.lower() in _HEIGHT_NAMES]
        name = choose("variable", "Which variable holds the depth or height?", likely or grids, answers.get("variable"))
        variable = dataset[name]
        require_cells(variable.size)
        y, x = _axes(dataset, variable)
        x_first = _is_x(y) and not _is_x(x)
        x, y = (y, x) if x_first else (x, y)
        dimensions, x_name, y_name, scale = variable.dimensions, x.name, y.name, metres_per(_text(variable, "units"))

        def read(rows: slice, columns: slice) -> Floats:
            with opened(content) as again:
                cells = values_of(again[name], tuple({x_name: columns, y_name: rows}.get(at, 0) for at in dimensions))
            return (cells.T if x_first else cells) * scale

        return Raster(_coordinates(x), _coordinates(y), read, _crs(dataset, variable, x), _direction(variable))


@contextmanager
def opened(content: bytes) -> Iterator[Any]:
    """The file as a `netCDF4.Dataset`."""
    import netCDF4

    if not content.startswith(MARKS):
        raise InputError("this is not a NetCDF file.")
    with _LIBRARY:
        try:
            if content.startswith(_HDF5):
                _require_self_contained(content)
            with netCDF4.Dataset("in-memory.nc", memory=content) as dataset:
                yield dataset
        except InputError:
            raise
        except (OSError, RuntimeError, KeyError, ValueError, TypeError):
            raise InputError("the NetCDF file is damaged or incomplete. Export or download it again.") from None


def values_of(variable: Any, part: Any = ...) -> Floats:
    """Numbers, scaled as the file says, with NaN for those that are missing."""
    return np.asarray(np.ma.filled(np.ma.asarray(variable[part]).astype(float), np.nan))


def _require_self_contained(content: bytes) -> None:
    """HDF5 can link to other files, and take a variable's values from any file at all."""
    import h5py

    with h5py.File(io.BytesIO(content)) as file:
        links: list[tuple[str, Any]] = []
        file.visititems_links(lambda name, link: links.append((name, link)))
        if all(isinstance(link, h5py.HardLink) for _, link in links):
            arrays = [item for name, _ in links if isinstance(item := file[name], h5py.Dataset)]
            if not any(array.is_virtual or array.external for array in arrays):
                require_cells(0, max((int(np.prod(array.chunks or 1)) for array in arrays), default=0))
                return
    raise InputError("the file refers to other files, which are not read. Save it with its values inside.")


def _text(item: Any, attribute: str) -> str:
    return str(item.getncattr(attribute)) if attribute in item.ncattrs() else ""


def _axes(dataset: Any, variable: Any) -> list[Any]:
    names = [name for name, size in zip(variable.dimensions, variable.shape, strict=True) if size > 1]
    found = [dataset[name] for name in names if name in dataset.variables and dataset[name].ndim == 1]
    return found if len(found) == len(names) else []


def _is_x(axis: Any) -> bool:
    return axis.name.lower() in _X_NAMES or _text(axis, "standard_name") in _X_NAMES or _text(axis, "axis") == "X"


def _coordinates(axis: Any) -> Floats:
    require_cells(0, axis.size * (MAX_BLOCK_CELLS // 1_000_000))
    return values_of(axis) * (1000 if _text(axis, "units") == "km" else 1)


def _crs(dataset: Any, variable: Any, x: Any) -> str | None:
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    mapping = dataset.variables.get(_text(variable, "grid_mapping") or "crs")
    for holder in (mapping, variable, dataset):
        for attribute in ("crs_wkt", "spatial_ref", "epsg_code", "crs") if holder is not None else ():
            if text := _text(holder, attribute):
                return crs_name(text)
    if _text(x, "units").startswith("degree") or x.name.lower().startswith("lon"):
        return WGS84
    if mapping is None:
        return None
    try:
        return crs_name(CRS.from_cf({key: mapping.getncattr(key) for key in mapping.ncattrs()}).to_wkt())
    except (CRSError, KeyError):
        return None


def _direction(variable: Any) -> Direction | None:
    positive, standard = _text(variable, "positive").lower(), _text(variable, "standard_name")
    if positive == "down" or (not positive and "depth_below" in standard):
        return "down"
    return "up" if positive == "up" or "height_above" in standard or "altitude" in standard else None
