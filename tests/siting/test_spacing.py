import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.studies import LARGE, SMALL, layout, steady_wind, study
from wakefield.siting.spacing import spacing_violations
from wakefield.study import Farm

ELLIPSE = {"along_d": 5, "across_d": 3}


def messages(turbines, **keys):
    built = study(layout=turbines, **keys)
    return [violation.message for violation in spacing_violations(built, Farm.of(built))]


def pair(bearing_deg, distance_m):
    bearing = math.radians(bearing_deg)
    return layout((1000, 1000), (1000 + distance_m * math.sin(bearing), 1000 + distance_m * math.cos(bearing)))


@pytest.mark.parametrize(
    ("distance_m", "expected"),
    [
        (239.95, []),
        (239.8, ["Turbines T1 and T2 stand 239.8 m apart; this site needs 240.0 m."]),
        (120, ["Turbines T1 and T2 stand 120 m apart; this site needs 240 m."]),
        (0, ["Turbines T1 and T2 stand on the same spot; this site needs 240 m."]),
    ],
)
def test_the_circle(distance_m, expected):
    assert messages(pair(30, distance_m)) == expected


def test_the_larger_rotor_of_a_pair_counts():
    turbines = layout((0, 0), (0, 300)) + layout((300, 0), type="large")
    found = messages(turbines, turbine_types={"small": SMALL, "large": LARGE})
    assert found == ["Turbines T1 and T3 stand 300 m apart; this site needs 390 m."]


def test_two_existing_turbines_are_no_fault_of_the_plan():
    old, new = ([turbine | {"existing": True} for turbine in pair(0, 100)], layout((1000, 1300)))
    assert messages(old + new) == ["Turbines T2 and T3 stand 200 m apart; this site needs 240 m."]


@given(wind_deg=st.integers(0, 359), bearing_deg=st.floats(0, 360))
def test_the_ellipse_lies_along_the_most_frequent_wind(wind_deg, bearing_deg):
    off = math.radians(bearing_deg - wind_deg)
    radius_m = 400 * 240 / math.hypot(240 * math.cos(off), 400 * math.sin(off))
    keys = {"spacing": ELLIPSE, "wind": steady_wind(wind_deg)}
    assert messages(pair(bearing_deg, radius_m), **keys) == []
    assert len(messages(pair(bearing_deg, radius_m - 0.2), **keys)) == 1


def test_a_given_direction_turns_the_ellipse():
    keys = {"spacing": ELLIPSE | {"direction_deg": 0}, "wind": steady_wind(270)}
    assert messages(pair(90, 300), **keys) == []
    assert messages(pair(0, 300), **keys) == [
        "Turbines T1 and T2 stand 300 m apart; this site needs 400 m in that direction."
    ]
