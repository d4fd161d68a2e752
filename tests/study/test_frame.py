import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pyproj import CRS, Geod, Transformer

from tests.support import studies
from wakefield.errors import InputError
from wakefield.study.frame import Frame, convert, parse_crs

PLACES = [
    ("EPSG:4326", 7.8, 55.5),
    ("EPSG:4326", 179.99, -17.0),
    ("EPSG:3857", 24.0, 70.0),
    ("EPSG:25832", 14.5, 52.0),  # Far outside its zone.
    ("EPSG:32755", 146.0, -38.0),
    ("EPSG:31467", 9.5, 50.0),  # North first, on another datum.
    ("EPSG:3035", -8.0, 38.0),
    ("EPSG:27700", -3.0, 56.0),
    ("EPSG:2276", -98.0, 33.0),  # In feet.
    ("EPSG:27572", 2.0, 47.0),  # From the meridian of Paris.
    ("EPSG:2053", 29.0, -26.0),  # Counts west and south.
]


def in_crs(crs, longitude, latitude):
    return np.column_stack(Transformer.from_crs(4326, crs, always_xy=True).transform(longitude, latitude))


@pytest.mark.parametrize(("crs", "longitude", "latitude"), PLACES)
def test_any_crs_gives_true_metres_and_true_north(crs, longitude, latitude):
    bearings = np.arange(0.0, 360, 30)
    ring = Geod(ellps="WGS84").fwd(*np.broadcast_arrays(longitude, latitude, bearings, 10_000.0))[:2]
    frame = Frame(crs, tuple(in_crs(crs, longitude, latitude)[0]))
    points = in_crs(crs, *ring)
    points_m = frame.to_metres(points)

    exact = 10_000 * np.column_stack([np.sin(np.radians(bearings)), np.cos(np.radians(bearings))])
    # An old datum is itself turned and stretched by a few parts in 100,000.
    assert points_m == pytest.approx(exact, abs=0.01 if "WGS 84" in CRS(crs).name else 0.6)
    assert frame.to_metres(frame.rounded_from_metres(points_m)) == pytest.approx(points_m, abs=0.002)
    assert frame.from_lonlat(frame.to_lonlat(points_m)) == pytest.approx(points_m, abs=0.01)


def test_grid_north_is_the_convergence_of_the_meridians():
    frame = Frame("EPSG:32632", tuple(in_crs("EPSG:32632", 12, 55)[0]))
    assert frame.grid_north_deg == pytest.approx(
        np.degrees(np.arctan(np.tan(np.radians(3)) * np.sin(np.radians(55)))), abs=1e-3
    )


@given(st.floats(-179, 179), st.floats(-75, 75))
def test_a_box_in_degrees_has_its_area_on_the_ellipsoid(longitude, latitude):
    box = shapely.box(longitude, latitude, longitude + 0.1, latitude + 0.1)
    area_m2 = Frame("EPSG:4326", (longitude + 0.05, latitude + 0.05)).shape_to_metres(box).area
    assert area_m2 == pytest.approx(Geod(ellps="WGS84").geometry_area_perimeter(box)[0], rel=1e-5)


def test_local_metres_stay_as_they_are_and_have_no_place():
    frame = studies.study().frame
    assert frame.to_metres([(3, 4)]).tolist() == [[3, 4]]
    with pytest.raises(InputError, match="real crs"):
        frame.to_lonlat([(3, 4)])


def test_no_points_and_one_point_keep_their_shape():
    assert convert([], "EPSG:4326", "EPSG:32632").shape == (0, 2)
    assert convert([(9, 0)], "EPSG:4326", "EPSG:32632") == pytest.approx(np.array([[500_000, 0]]), abs=1e-6)


@pytest.mark.parametrize(
    ("crs", "centre"),
    [
        ("EPSG:25832", (6_150_000, 430_000)),
        ("EPSG:4326", (35, 139)),
        ("EPSG:25832", (32_430_000, 6_150_000)),
        ("EPSG:31467", (430_000, 6_150_000)),
    ],
)
def test_swapped_coordinates_and_those_of_another_zone_are_named_as_impossible(crs, centre):
    with pytest.raises(InputError, match=r"no possible position.*comes before y"):
        Frame(crs, centre)


@pytest.mark.parametrize(
    "crs", ["+init={}:1", "+proj=longlat +nadgrids={}", "+proj=tinshift +file={}", '{{"type": "BoundCRS", "a": "{}"}}']
)
def test_a_crs_cannot_name_a_file(crs, tmp_path):
    own = tmp_path / "definitions"
    own.write_text("<1> +proj=longlat +datum=WGS84 <>")
    with pytest.raises(InputError, match="may not refer to other files"):
        parse_crs(crs.format(own))


@pytest.mark.parametrize(("crs", "cause"), [("EPSG:999999", "no known crs"), ("EPSG:4978", "not one of a map")])
def test_a_crs_must_be_that_of_a_map(crs, cause):
    with pytest.raises(InputError, match=cause):
        parse_crs(crs)
