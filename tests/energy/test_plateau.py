import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.studies import LARGE, SMALL, layout, study
from wakefield.energy import annual_yield
from wakefield.energy.annual import solve
from wakefield.energy.conditions import prepare
from wakefield.energy.wakes import WAKE_MODELS
from wakefield.study import Farm


def curve(power_kw, thrust):
    table = {"speed_ms": [3, 7, 11, 14, 20, 25], "power_kw": power_kw, "thrust_coefficient": thrust}
    return {"rotor_diameter_m": 80, "hub_height_m": 80, "curve": table}


FLAT = curve([0, 600, 2000, 2000, 2000, 2000], [0.8, 0.8, 0.45, 0.25, 0.1, 0.05])
DERATED = curve([40, 600, 2000, 2000, 2000, 900], [0.8, 0.8, 0.45, 0.25, 0.1, 0.05])
THRUST_RISES = curve([0, 600, 2000, 2000, 2000, 2000], [0.8, 0.8, 0.45, 0.1, 0.9, 0.9])


def both_ways(farm_study):
    """The yield by the quickest way, and each turbine's from all wind states."""
    farm = Farm.of(farm_study)
    prepared = prepare(farm_study, farm.kinds)
    quick = annual_yield(farm_study, farm, by_state=True)
    assert np.einsum("dts,ds->t", quick.power_kw, quick.hours) / 1e6 == pytest.approx(quick.aep_gwh, rel=1e-12)
    return quick, prepared, solve(prepared.wake, prepared.conditions, farm).energy_kwh.sum(axis=0) / 1e6


@pytest.mark.parametrize("wake", WAKE_MODELS)
@settings(max_examples=12)
@given(
    types=st.lists(st.sampled_from([FLAT, DERATED, THRUST_RISES, SMALL, LARGE]), min_size=2, max_size=2),
    side_m=st.floats(150, 2000),
    seed=st.integers(0, 1000),
)
def test_leaving_out_speeds_never_changes_a_yield(wake, types, side_m, seed):
    points = np.random.default_rng(seed).uniform(0, side_m, (8, 2)).tolist()
    turbines = layout(*points[:4], type="a") + layout(*points[4:], type="b")
    farm = study(turbine_types=dict(zip("ab", types, strict=True)), model={"wake": wake}, layout=turbines)
    quick, _, expected_gwh = both_ways(farm)
    assert quick.aep_gwh == pytest.approx(expected_gwh, rel=1e-12)


@pytest.mark.parametrize(("apart_m", "shortened"), [(560, True), (15, False)])
def test_a_farm_too_close_for_the_witness_is_solved_in_full(apart_m, shortened):
    row = layout(*[(apart_m * index, 0) for index in range(30)])
    quick, prepared, expected_gwh = both_ways(study(turbine_types={"small": FLAT}, layout=row))
    assert prepared.shortcut is not None
    assert (quick.hours.size < prepared.conditions.hours.size) == shortened
    assert quick.aep_gwh == pytest.approx(expected_gwh, rel=1e-12)
