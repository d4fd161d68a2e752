"""GIS files, written by GDAL and the other libraries that planners' tools use, and a stand-in for Nominatim."""

import io
import json
import warnings
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread
from types import SimpleNamespace
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
import shapely
from pyproj import Transformer

from tests.support import studies
from wakefield.formats.archives import File
from wakefield.formats.bundles import bundle
from wakefield.formats.questions import UnclearInputError

UTM = "EPSG:25832"
ORIGIN = (430_000, 6_150_000)
FIELD = shapely.box(430_200, 6_150_300, 431_700, 6_151_500)
DRIVERS = {".shp": "ESRI Shapefile", ".gpkg": "GPKG", ".geojson": "GeoJSON", ".kml": "KML"}


def site(**changes):
    """A square of 2 km in the North Sea."""
    return studies.study(crs=UTM, origin=ORIGIN, **changes)


def reprojected(shape, crs, source=UTM):
    return shapely.transform(shape, Transformer.from_crs(source, crs, always_xy=True).transform, interleaved=False)


def vector_file(suffix, layers, crs=UTM, names=None, **options):
    """`layers` maps names to shapes in `UTM`. A Shapefile comes as a zip, and without a .prj if `crs` is None."""
    import pyogrio.raw

    with TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        for layer, shapes in layers.items():
            path = Path(folder, f"{layer if suffix == '.shp' else 'site'}{suffix}")
            labels = np.array(names or [f"{layer} {number}" for number in range(len(shapes))], dtype=object)
            wkb = shapely.to_wkb([reprojected(shape, crs or UTM) for shape in shapes])
            described = {"layer": layer, "driver": DRIVERS[suffix], "geometry_type": shapes[0].geom_type, "crs": crs}
            pyogrio.raw.write(path, wkb, [labels], ["name"], **described, **options)
        return bundle([File.read(path) for path in sorted(Path(folder).iterdir())])


def text_file(text, name="list.csv", encoding="utf-8"):
    return File(name, text.encode(encoding))


def sea_bed_m(x, y):
    """A plane, which bilinear interpolation gives exactly. 20 m deep at `ORIGIN`."""
    return 20 + (x - ORIGIN[0]) / 200 + (y - ORIGIN[1]) / 500


def sea_bed(crs=UTM, count=40):
    """Rising x and y in some crs, and the depths there, for 1.5 km round the site."""
    bounds = reprojected(shapely.box(428_500, 6_148_500, 433_500, 6_153_500), crs).bounds
    x, y = np.linspace(bounds[0], bounds[2], count), np.linspace(bounds[1], bounds[3], count + 5)
    return x, y, sea_bed_m(*Transformer.from_crs(crs, UTM, always_xy=True).transform(*np.meshgrid(x, y)))


def geotiff(x, y, cells, crs=UTM, tags=None, **profile):
    import rasterio

    step_x, step_y = x[1] - x[0], y[1] - y[0]
    transform = rasterio.Affine(step_x, 0, x[0] - step_x / 2, 0, -step_y, y[-1] + step_y / 2)
    size = {"width": len(x), "height": len(y), "count": 1, "dtype": cells.dtype}
    content = io.BytesIO()
    with rasterio.open(content, "w", driver="GTiff", crs=crs, transform=transform, **size, **profile) as image:
        image.write(cells[::-1], 1)
        for domain, values in (tags or {}).items():
            image.update_tags(ns=domain, **values)
    return File("grid.tif", content.getvalue())


def questions(call, *arguments):
    """What a reader asks, by key."""
    with pytest.raises(UnclearInputError) as asked:
        call(*arguments)
    return {question.key: question for question in asked.value.questions}


@pytest.fixture
def nominatim():
    """`url` is for `WAKEFIELD_NOMINATIM_URL`. It sends `status` and `answer`, and lists what it was asked."""
    place = {"display_name": "Esbjerg, Esbjerg Kommune, Danmark", "boundingbox": ["55.30", "55.62", "8.29", "8.61"]}
    service = SimpleNamespace(status=200, answer=[place], requests=[])

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            address = urlsplit(self.path)
            service.requests.append((address.path, parse_qs(address.query), self.headers["User-Agent"]))
            self.send_response(service.status)
            self.end_headers()
            self.wfile.write(json.dumps(service.answer).encode())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        service.url = f"http://127.0.0.1:{server.server_port}/{id(service)}"
        Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield service
        server.shutdown()
