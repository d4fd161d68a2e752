import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import wakefield
from benchmarks.farms import horns_rev_table
from benchmarks.peers import PYWAKE_MODELS, pywake_yield
from tests.energy import oracle
from tests.support.requirements import reference
from tests.support.studies import LARGE, SMALL, layout, steady_wind, study
from wakefield.energy import annual_yield
from wakefield.energy.wakes import WAKE_MODELS
from wakefield.examples.benchmarks import horns_rev_1, iea37_16
from wakefield.study import Farm

CASES = ["hornsrev1", "mixed-heights", "iea37-16", "iea37-36", "iea37-64", "iea37-borssele"]
CASES += [f"hornsrev1-table-{wake}" for wake in ("park", "gaussian", "larsen")]
every_wake = pytest.mark.parametrize("wake", WAKE_MODELS)


def yields(farm):
    return np.array([turbine.aep_gwh for turbine in wakefield.evaluate(farm).turbines])


def mixed_farm(wake, seed, count=9, turn_deg=0, large=LARGE):
    """Two types on three towers, in a wind of odd directions. Site and rose can be turned together."""
    rng = np.random.default_rng(seed)
    cells = rng.permutation(np.mgrid[0:5, 0:4].reshape(2, -1).T)[:count]
    east, north = (300 * cells + rng.uniform(0, 120, (count, 2))).T
    turned = (east + 1j * north) * np.exp(-1j * np.radians(turn_deg))
    towers = [{"type": "small"}, {"type": "small", "hub_height_m": 110}, {"type": "large"}]
    turbines = [{"x": at.real, "y": at.imag, **towers[rng.integers(3)]} for at in turned]
    table = {
        "direction_deg": ((np.arange(30) * 12 + rng.uniform(0, 11) + turn_deg) % 360).tolist(),
        "speed_ms": [4.5, 7, 9, 13, 22],
        "probability": (rng.dirichlet(np.ones(150)).reshape(30, 5)).tolist(),
    }
    wind = {"height_m": 90, "shear": {"exponent": 0.2}, "turbulence_intensity": 0.09, "table": table}
    model = {"wake": wake, "wake_decay": 0.045, "directions": "as_given"}
    return study(turbine_types={"small": SMALL, "large": large}, wind=wind, model=model, layout=turbines)


@pytest.mark.parametrize("case", CASES)
def test_reference_cases(case):
    expected = json.loads(reference("cases/expected.json").read_text())[case]
    result = wakefield.evaluate(wakefield.load_study(reference(f"cases/{case}.yaml")))
    tolerance = expected["relative_tolerance"]
    assert result.aep_gwh == pytest.approx(expected["aep_gwh"], rel=tolerance)
    assert [turbine.aep_gwh for turbine in result.turbines] == pytest.approx(expected["turbine_aep_gwh"], rel=tolerance)


@pytest.mark.parametrize(
    ("build", "aep_gwh", "tolerance"),
    [(horns_rev_1, 662.890, 2e-3), (horns_rev_table, 662.9956, 1e-3), (iea37_16, 366.94157, 1e-6)],
)
def test_examples_give_the_published_yield_and_break_no_rule(build, aep_gwh, tolerance):
    result = wakefield.evaluate(build())
    assert result.aep_gwh == pytest.approx(aep_gwh, rel=tolerance)
    assert result.violations == ()


@pytest.mark.filterwarnings("ignore:The .* model is not representative")
@pytest.mark.parametrize("wake", PYWAKE_MODELS)
def test_mixed_farm_agrees_with_pywake(wake):
    # No rotor is wider than a wake that meets it: PyWake would count it as wholly covered.
    farm = mixed_farm(wake, seed=3, large={**SMALL, "rotor_diameter_m": 94, "hub_height_m": 125})
    assert yields(farm) == pytest.approx(pywake_yield(farm)(), rel=1e-6)


@every_wake
@settings(max_examples=5)
@given(seed=st.integers(0, 1000))
def test_kernels_agree_with_the_formulas(wake, seed):
    farm = mixed_farm(wake, seed)
    assert yields(farm) == pytest.approx(oracle.turbine_yields_gwh(farm), rel=1e-6)


@every_wake
@settings(max_examples=5)
@given(seed=st.integers(0, 1000), turn_deg=st.floats(0, 360))
def test_turning_site_and_rose_together_changes_nothing(wake, seed, turn_deg):
    assert yields(mixed_farm(wake, seed, turn_deg=turn_deg)) == pytest.approx(yields(mixed_farm(wake, seed)), rel=1e-7)


@every_wake
def test_listing_turbines_in_another_order_reorders_the_results(wake):
    farm, order = mixed_farm(wake, 1), np.random.default_rng(0).permutation(9)
    assert yields(farm.with_layout(farm.layout[index] for index in order)) == pytest.approx(yields(farm)[order])


@pytest.mark.parametrize("step_ms", [0.05, 0.3, 1, 7])
def test_fine_and_coarse_curves_are_read_exactly_in_shallow_and_deep_wakes(step_ms):
    speed_ms, rng = np.arange(3, 25, step_ms), np.random.default_rng(1)
    rough = {"power_kw": rng.uniform(1, 2000, len(speed_ms)), "thrust_coefficient": rng.uniform(0, 0.9, len(speed_ms))}
    curve = {key: values.tolist() for key, values in {"speed_ms": speed_ms, **rough}.items()}
    table = {"direction_deg": [270, 280], "speed_ms": list(range(30)), "probability": [[1 / 60] * 30] * 2}
    row = study(
        turbine_types={"small": SMALL | {"curve": curve}},
        wind=steady_wind(turbulence_intensity=0.1) | {"table": table},
        model={"wake": "park", "wake_decay": 0.05, "directions": "as_given"},
        layout=layout((0, 0), (100, 0), (500, 0), (2000, 0)),
    )
    assert yields(row) == pytest.approx(oracle.turbine_yields_gwh(row), rel=1e-6)


def test_an_earlier_layout_leaves_no_trace_in_the_next():
    farm = horns_rev_table()
    built = Farm.of(farm)
    layouts = (built, built.moved(0.3 * built.positions_m[::-1]), built)
    first, _, again = (annual_yield(farm, each).aep_gwh.tolist() for each in layouts)
    assert first == again


def test_threads_do_not_change_a_single_digit():
    farm = horns_rev_table()
    one, three = (annual_yield(farm, Farm.of(farm), threads=threads).aep_gwh for threads in (1, 3))
    assert one.tolist() == three.tolist()


def test_more_than_64_turbines_in_a_row_all_cast_wakes():
    row = study(
        wind=steady_wind(turbulence_intensity=0.1),
        model={"wake": "park", "wake_decay": 0.05, "directions": "as_given"},
        layout=layout(*[(400 * (37 * index % 70), 0) for index in range(70)]),
    )
    assert yields(row) == pytest.approx(oracle.turbine_yields_gwh(row))


@pytest.mark.parametrize(("direction_deg", "waked"), [(270, 1), (90, 0), (0, None), (360, None)])
def test_directions_are_where_the_wind_comes_from(direction_deg, waked):
    pair = study(wind=steady_wind(direction_deg), model={"directions": "as_given"}, layout=layout((0, 0), (400, 0)))
    losses = [turbine.wake_loss > 0 for turbine in wakefield.evaluate(pair).turbines]
    assert losses == [index == waked for index in range(2)]


def test_a_binary_wake_ends_at_its_length():
    def loss(length_d):
        model = {"wake": "binary-park", "directions": "as_given", "wake_length_d": length_d}
        return wakefield.evaluate(study(wind=steady_wind(), model=model, layout=layout((0, 0), (800, 0)))).wake_loss

    assert loss(9.9) == 0
    assert loss(10.1) > 0.05


@every_wake
@pytest.mark.parametrize("apart_m", [0, 120])
def test_any_speed_and_any_distance_give_finite_results_and_a_violation(wake, apart_m):
    table = {"direction_deg": [0, 270], "speed_ms": list(range(41)), "probability": [[1 / 82] * 41] * 2}
    crowded = study(
        wind={"height_m": 80, "table": table}, model={"wake": wake}, layout=layout((500, 500), (500 + apart_m, 500))
    )
    result = wakefield.evaluate(crowded)
    assert 0 < result.aep_gwh <= result.no_wake_aep_gwh * (1 + 1e-9)
    assert "T1 and T2" in result.violations[0].message


@every_wake
def test_thrust_above_one_is_capped_with_a_warning(wake):
    def with_thrust(thrust):
        kind = {**LARGE, "cubic": {**LARGE["cubic"], "thrust_coefficient": thrust}}
        return wakefield.evaluate(study(turbine_types={"small": kind}, model={"wake": wake}))

    assert with_thrust(1.3).aep_gwh == pytest.approx(with_thrust(1).aep_gwh)
    assert any("capped at 1" in warning for warning in with_thrust(1.3).warnings)
