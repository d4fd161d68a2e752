import io
from pathlib import Path

import h5py
import netCDF4
import numpy as np
import pytest
import rasterio
from pyproj import CRS

import wakefield
from tests.support import studies
from tests.support.gis import ORIGIN, UTM, geotiff, questions, sea_bed, sea_bed_m, site, text_file
from tests.support.requirements import reference
from wakefield.errors import InputError
from wakefield.formats.archives import File
from wakefield.formats.geodata import describe_geodata
from wakefield.formats.rasters.raster import MAX_KEPT_CELLS
from wakefield.formats.site_parts import read_part

SPOTS = np.random.default_rng(4).uniform(ORIGIN, np.add(ORIGIN, 2000), (50, 2))
DEPTHS_M = pytest.approx(sea_bed_m(*SPOTS.T), abs=0.011)


def depths(file, answers=None):
    return read_part(file, "depth", site(), answers or {}).study.site.water_depth_m.sample(SPOTS)


def netcdf(axes, variables, kind="NETCDF4", **attributes):
    with netCDF4.Dataset("written.nc", "w", format=kind) as dataset:
        for name, values in axes.items():
            dataset.createDimension(name, len(values))
            dataset.createVariable(name, "f8", [name])[:] = values
        for name, cells in variables.items():
            variable = dataset.createVariable(name, "i4" if "scale_factor" in attributes else "f4", list(axes))
            variable.setncatts(attributes)
            variable[:] = cells
    return File.read(Path("written.nc"))


def xyz(x, y, cells, pattern="{x} {y} {z}"):
    points = zip(*(axis.ravel() for axis in np.meshgrid(x, y)), cells.ravel(), strict=True)
    return "\n".join(pattern.format(x=east, y=north, z=z) for east, north, z in points)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("crs", [UTM, "EPSG:4326", "EPSG:3035"])
def test_a_geotiff_in_any_crs_and_with_either_sign(crs, sign):
    x, y, cells = sea_bed(crs)
    assert depths(geotiff(x, y, sign * cells, crs)) == DEPTHS_M


def test_a_fine_grid_is_thinned_without_being_shifted():
    grid = read_part(geotiff(*sea_bed(count=1500), tiled=True), "depth", site(), {}).study.site.water_depth_m
    assert grid.rows * grid.columns <= MAX_KEPT_CELLS
    assert grid.sample(SPOTS) == DEPTHS_M


def test_netcdf_as_gebco_emodnet_and_surveys_write_it():
    longitude, latitude, cells = sea_bed("EPSG:4326")
    assert (
        depths(
            netcdf({"lat": latitude, "lon": longitude}, {"elevation": -cells, "count": cells * 0}, scale_factor=0.001)
        )
        == DEPTHS_M
    )
    assert (
        depths(
            netcdf(
                {"time": [0], "lon": longitude, "lat": latitude[::-1]}, {"z": cells[::-1].T[None]}, "NETCDF3_CLASSIC"
            )
        )
        == DEPTHS_M
    )
    x, y, cells = sea_bed("EPSG:3035")
    assert (
        depths(netcdf({"y": y, "x": x}, {"bed": cells / 0.3048}, units="ft", spatial_ref=CRS(3035).to_wkt()))
        == DEPTHS_M
    )


def test_netcdf_asks_for_what_it_does_not_say():
    x, y, cells = sea_bed("EPSG:32631")
    file = netcdf({"y": y, "x": x}, {"mean": cells, "least": cells - 1})
    assert questions(depths, file)["variable"].choices == ("mean", "least")
    assert questions(depths, file, {"variable": "mean"})["crs"].suggestion == "EPSG:32631"
    assert depths(file, {"variable": "mean", "crs": "EPSG:32631"}) == DEPTHS_M


def test_xyz_on_a_grid_or_scattered_in_any_spelling():
    assert depths(text_file(xyz(*sea_bed()), "sea.xyz")) == DEPTHS_M
    german = "Peilung\nBreite;Länge;Tiefe\n" + xyz(*sea_bed("EPSG:4326"), "{y};{x};-{z}").replace(".", ",")
    assert depths(text_file(german, encoding="cp1252")) == DEPTHS_M
    soundings = np.random.default_rng(2).uniform((428_000, 6_148_000), (434_000, 6_154_000), (300, 2))
    assert depths(text_file("\n".join(f"{x},{y},{sea_bed_m(x, y)}" for x, y in soundings))) == DEPTHS_M


def test_a_grid_of_bare_values_is_not_read_as_three_columns():
    text = "ncols 3\nnrows 3\nxllcorner 429000\nyllcorner 6149000\ncellsize 1500\n10 11 12\n13 19 15\n16 17 11"
    with pytest.raises(InputError, match="Esri"):
        read_part(text_file(text, "depth.asc"), "depth", site(), {})


def test_northing_first_is_asked_about():
    file = text_file(xyz(*sea_bed(), "{y} {x} {z}"), "sea.xyz")
    assert depths(file, {"order": questions(depths, file)["order"].suggestion}) == DEPTHS_M


def test_gaps_are_reported_and_are_no_depths():
    x, y, cells = sea_bed()
    cells[:, x > 431_000] = 255
    for file in (geotiff(x, y, cells, nodata=255), text_file(xyz(x, y, np.where(cells == 255, -9999, cells)), "a.xyz")):
        read = read_part(file, "depth", site(), {})
        assert np.isnan(read.study.site.water_depth_m.sample(np.array([(431_900.0, 6_151_000)])))
        assert read.understood.range_m[1] < 30
        assert "of the site has no value" in read.understood.notes[-1]
    with pytest.raises(InputError, match="no values inside the site"):
        depths(geotiff(x + 20_000, y, cells))


def test_where_both_signs_occur_the_direction_is_asked_for_and_land_has_no_depth():
    x, y, cells = sea_bed()
    file = geotiff(x, y, 27 - cells)
    assert list(questions(depths, file)) == ["positive"]
    assert depths(file, {"positive": "up"}) == pytest.approx((sea_bed_m(*SPOTS.T) - 27).clip(0), abs=0.2)


def test_rows_against_their_labels_are_suspected_and_can_be_reversed():
    x, y, cells = sea_bed()
    cells[y > 6_152_600] = cells[y < 6_149_400] = 70
    assert depths(geotiff(x, y, cells[::-1]), {"rows": "reversed"}) == DEPTHS_M
    cells[y > 6_151_500] = 70
    assert "exactly 70 m deep" in read_part(geotiff(x, y, cells), "depth", site(), {}).understood.notes[0]


def test_a_study_names_its_grids(tmp_path, study_file):
    x, y, cells = sea_bed("EPSG:4326")
    (tmp_path / "ground.tif").write_bytes(geotiff(x, y, -cells, "EPSG:4326").content)
    document = studies.document(UTM, ORIGIN)
    document["site"] |= {"water_depth_m": {"file": "ground.tif"}, "elevation_m": {"file": "ground.tif"}}
    wakefield.save_study(wakefield.load_study(study_file(document)), "whole.yaml")
    (tmp_path / "ground.tif").unlink()
    loaded = wakefield.load_study("whole.yaml").site
    assert loaded.water_depth_m.sample(SPOTS) == DEPTHS_M
    assert -loaded.elevation_m.sample(SPOTS) == DEPTHS_M


def test_a_huge_or_broken_grid_is_refused():
    content, size = io.BytesIO(), {"width": 90_000, "height": 90_000, "count": 1, "dtype": "float32"}
    place = {"crs": UTM, "transform": rasterio.Affine(1, 0, 400_000, 0, -1, 6_200_000)}
    rasterio.open(content, "w", driver="GTiff", tiled=True, sparse_ok=True, **size, **place).close()
    with pytest.raises(InputError, match="limit"):
        depths(File("huge.tif", content.getvalue()))
    x, y, cells = sea_bed()
    for whole in (
        geotiff(x, y, cells),
        netcdf({"y": y, "x": x}, {"z": cells}),
        netcdf({"y": y, "x": x}, {"z": cells}, "NETCDF3_CLASSIC"),
    ):
        with pytest.raises(InputError, match="damaged"):
            depths(File(whole.name, whole.content[: len(whole.content) // 2]))


class TestNoOtherFileIsRead:
    """Each upload points at a harmless file of the test's own."""

    def test_by_a_virtual_raster(self, tmp_path):
        (tmp_path / "other.tif").write_bytes(geotiff(*sea_bed()).content)
        text = f"""<VRTDataset rasterXSize="40" rasterYSize="45"><SRS>{UTM}</SRS>
            <GeoTransform>428500, 125, 0, 6153500, 0, -111</GeoTransform><VRTRasterBand dataType="Float32" band="1">
            <SimpleSource><SourceFilename>{tmp_path}/other.tif</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>"""
        with rasterio.open(text) as image:
            assert image.read(1).max() > 20
        for name in ("grid.vrt", "grid.tif", "grid.nc"):
            with pytest.raises(InputError, match="Which column holds x"):
                depths(text_file(text, name))

    def test_by_a_geotiff_that_names_its_overviews(self, tmp_path):
        x, y, cells = sea_bed(count=1400)
        (tmp_path / "other.tif").write_bytes(geotiff(x[::2], y[::2], cells[::2, ::2] + 100).content)
        assert (
            depths(geotiff(x, y, cells, tags={"OVERVIEWS": {"OVERVIEW_FILE": str(tmp_path / "other.tif")}})) == DEPTHS_M
        )

    @pytest.mark.parametrize("way", ["link", "storage", "virtual"])
    def test_by_hdf5(self, tmp_path, way):
        with h5py.File(tmp_path / "other.h5", "w") as other:
            other["z"] = np.ones((2, 2))
        with h5py.File(tmp_path / "upload.nc", "w") as upload:
            if way == "link":
                upload["z"] = h5py.ExternalLink(str(tmp_path / "other.h5"), "z")
            elif way == "storage":
                upload.create_dataset("z", (2, 2), "u1", external=[(str(tmp_path / "other.h5"), 0, 4)])
            else:
                layout = h5py.VirtualLayout((2, 2), "f8")
                layout[:] = h5py.VirtualSource(str(tmp_path / "other.h5"), "z", (2, 2))
                upload.create_virtual_dataset("z", layout)
        with pytest.raises(InputError, match="refers to other files"):
            depths(File.read(tmp_path / "upload.nc"))


@pytest.mark.parametrize(
    ("name", "size", "range_m", "crs"),
    [
        ("aachen/elevation.tif", (889, 912), (-54, 699), "EPSG:4258"),
        ("borssele_rowp/Bathymetry.nc", (568, 605), (17, 70), None),
    ],
)
def test_real_files(name, size, range_m, crs):
    facts = describe_geodata(File.read(reference(f"data/sites/{name}")), {})
    assert (facts["columns"], facts["rows"], facts["crs"]) == (*size, crs)
    assert (facts["minimum_m"], facts["maximum_m"]) == pytest.approx(range_m, abs=1)
