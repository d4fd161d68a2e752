from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.wind import as_file, log, wind_in
from wakefield.errors import InputError
from wakefield.formats.tables import read_table
from wakefield.formats.tables.cells import parse_number


@pytest.mark.parametrize(
    ("cell", "mark", "number"),
    [("1,234", ".", 1234), ("1,234", ",", 1.234), ("1.234,5", ".", 1234.5), ("1 234,5", ",", 1234.5), ("−2", ".", -2)],
)
def test_the_mark_settles_only_what_is_in_doubt(cell, mark, number):
    assert parse_number(cell, mark) == number


def test_only_comments_are_passed_over():
    table = read_table(as_file("# Layout\nName,x,y\n#1,1,5\n# moved, 8, 9\n**B**,2,6\n#REF!,3,7\n*** end"))
    assert table.numbers(1).tolist() == [1, 2, 3]


@given(st.integers(0, 400), st.integers(0, 60), st.text('0123456789.,;:-/"# \t\nex', max_size=12))
def test_a_damaged_table_is_read_or_refused_and_never_crashes(start, length, noise):
    text = log()[:800]
    with suppress(InputError):
        reading = wind_in(text[:start] + noise + text[start + length :])
        assert 0 < reading.mean_speed_ms <= 75


def test_a_stray_byte_after_a_byte_order_mark_costs_only_its_letter():
    table = read_table(as_file("Süd,Höhe,x\n".encode("utf-8-sig") + b"\xe9,1,2\nb,3,4"))
    assert table.names == ("Süd", "Höhe", "x")
