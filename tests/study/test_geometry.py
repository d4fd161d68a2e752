import pytest
import shapely

from wakefield.errors import InputError
from wakefield.study.geometry import MAX_VERTICES, MultiPolygon, Polygon, area_from, shape_of
from wakefield.study.validation import validated

SQUARE = [[0, 0], [10, 0], [10, 10], [0, 10]]


def polygon(*rings):
    return validated(Polygon, {"type": "Polygon", "coordinates": rings})


def test_holes_count_and_heights_and_closing_corners_do_not_matter():
    assert shape_of(polygon([[x, y, 7] for x, y in SQUARE], [[2, 2], [4, 2], [4, 4], [2, 4], [2, 2]])).area == 96


def test_parts_that_overlap_are_one_area():
    parts = [[SQUARE], [[[x + 5, y] for x, y in SQUARE]]]
    assert shape_of(validated(MultiPolygon, {"type": "MultiPolygon", "coordinates": parts})).area == 150


@pytest.mark.parametrize(
    ("rings", "cause"),
    [
        ([[[0, 0], [10, 10], [10, 0], [0, 10]]], r"crosses itself at \(5, 5\)"),
        ([[[0, 0], [1, 1], [2, 2]]], "on one line"),
        ([[[0, 0], [1, 1], [0, 0]]], "three different corners"),
        ([], "three different corners"),
        ([SQUARE, [[20, 20], [21, 20], [21, 21]]], "hole lies outside"),
        ([[[0, 0], [1, float("nan")], [2, 0]]], "finite"),
        ([[[0, 0]] * (MAX_VERTICES + 1)], "limit"),
    ],
)
def test_a_broken_outline_is_refused_with_its_cause(rings, cause):
    with pytest.raises(InputError, match=cause):
        polygon(*rings)


def test_a_shape_survives_being_a_part_of_a_study():
    shape = shapely.box(0, 0, 9, 9).difference(shapely.box(4, -1, 5, 10)).difference(shapely.box(1, 1, 2, 2))
    assert shape_of(area_from(shape)).equals(shape)
