"""What every method of the registry promises, on random concave, holed and many-part sites."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely.geometry import mapping

from tests.support.api import ok
from tests.support.searching import CABLES, PRICES, QUICK, broken_rules, positions, quick_study, site
from tests.support.studies import LARGE, SMALL, document, layout
from wakefield import InputError, optimize
from wakefield.energy import annual
from wakefield.energy.wakes import WAKE_MODELS
from wakefield.optimizers import METHODS, OBJECTIVES, OptimizeRequest, check_request, packing, repair, run_optimization
from wakefield.optimizers.budget import Budget

VARIANTS = [
    *[(name, {}) for name in METHODS if name not in ("genetic", "particle-swarm")],
    *[
        (name, {"mode": mode, "population": 6})
        for name in ("genetic", "particle-swarm")
        for mode in ("continuous", "binary", "array", "tile")
    ],
    ("slanted", {"search": "grid"}),
    ("cma-es", {"staged": False}),
    ("multi-step", {"steps": "greedy, cma-es, local-search"}),
]
every_variant = pytest.mark.parametrize(
    ("method", "own"), VARIANTS, ids=[" ".join([name, *map(str, own.values())]) for name, own in VARIANTS]
)
ROW = layout(*[(200 + 300 * place, 1000) for place in range(6)])
# Evaluations that may be under way, or needed to hand back a result, when a search is told to end.
LATE_EVALUATIONS = 12


def random_area(rng):
    """One to three ragged stars, the first with a hole."""
    parts = []
    for number in range(rng.integers(1, 4)):
        angles = np.linspace(0, 2 * np.pi, rng.integers(7, 14), endpoint=False)
        radii_m = rng.uniform(0.35, 1, len(angles)) * (900 if number == 0 else rng.uniform(40, 500))
        corners = np.column_stack([np.cos(angles), np.sin(angles)]) * radii_m[:, None]
        parts.append(shapely.Polygon(corners + np.array([1500 * number, rng.uniform(-600, 600)])))
    return shapely.MultiPolygon([parts[0].difference(parts[0].centroid.buffer(150, quad_segs=2)), *parts[1:]])


@pytest.fixture
def _brief_packing(monkeypatch):
    """Finding the very most that fit takes a second for each site, and is not what these tests are about."""
    for name, effort in (("_SWEEPS", 6), ("_LATTICES", 2), ("_SQUEEZE_EFFORT", 1e6)):
        monkeypatch.setattr(packing, name, effort)


def random_study(seed, method, own):
    """A lawful layout of mixed rotors, with a locked and an existing turbine. Each variant gets other sites."""
    rng = np.random.default_rng([seed, VARIANTS.index((method, own))])
    area, points = random_area(rng), []
    for point in rng.uniform(area.bounds[:2], area.bounds[2:], (400, 2)).round(1):
        if area.contains(shapely.Point(point)) and all(np.hypot(*(point - other)) > 400 for other in points):
            points.append(point)
    turbines = layout(*points[: rng.integers(3, 9)])
    turbines[0]["locked"] = True
    turbines[-1]["type"] = rng.choice(["small", "large"]).item()
    turbines.append({"x": -1400.0, "y": 0.0, "type": "large", "existing": True})
    ellipse = {"along_d": 3, "across_d": 2, "direction_deg": int(rng.integers(360))}
    return quick_study(
        site={"kind": "onshore", "boundary": mapping(area)},
        turbine_types={"small": SMALL, "large": LARGE},
        spacing=ellipse if rng.random() < 0.5 else {"minimum_d": 3},
        layout=turbines,
    )


def stayers(study):
    return [turbine for turbine in study.layout if turbine.locked or turbine.existing]


@every_variant
@settings(max_examples=3)
@given(seed=st.integers(0, 10_000))
def test_a_lawful_start_gives_a_lawful_result_that_is_no_worse(method, own, seed):
    study = random_study(seed, method, own)
    result = optimize(study, method, evaluations=30, settings=own)
    assert broken_rules(result.study) == []
    assert len(result.study.layout) == len(study.layout)
    assert stayers(result.study) == stayers(study)
    assert result.evaluation.aep_gwh >= result.start.aep_gwh


@every_variant
@pytest.mark.usefixtures("_brief_packing")
@settings(max_examples=3)
@given(seed=st.integers(0, 10_000), count=st.sampled_from([14, "most", 22, 2]))
def test_any_count_is_placed_lawfully_or_said_not_to_fit(method, own, seed, count):
    study = random_study(seed, method, own)
    try:
        result = optimize(study, method, evaluations=12, turbines=count, settings=own)
    except InputError as error:
        message = str(error)
    else:
        assert broken_rules(result.study) == []
        assert count in ("most", result.evaluation.turbine_count)
        assert stayers(result.study) == stayers(study)
        return
    assert count != "most"
    assert "do not fit" in message or "No room was found" in message


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.usefixtures("_brief_packing")
def test_too_many_turbines_are_refused_with_the_count_that_fits(method):
    with pytest.raises(InputError, match="5 turbines do not fit: room was found for 4"):
        optimize(quick_study(site=site(250, 250), layout=[]), method, evaluations=20, turbines=5)


@pytest.mark.parametrize("method", METHODS)
def test_a_single_turbine_outside_the_site_is_brought_in(method):
    result = optimize(quick_study(layout=layout((-300, 50))), method, evaluations=15)
    assert broken_rules(result.study) == []


@every_variant
def test_one_seed_and_one_budget_give_one_better_layout(method, own, monkeypatch):
    study = quick_study(layout=ROW)
    monkeypatch.setenv("WAKEFIELD_THREADS", "1")
    first = optimize(study, method, evaluations=60, seed=7, settings=own)
    # Even this small farm is now spread over three threads, where the first run used one.
    monkeypatch.setenv("WAKEFIELD_THREADS", "3")
    monkeypatch.setattr(annual, "_STATES_PER_THREAD", 1)
    again = optimize(study, method, evaluations=60, seed=7, settings=own)
    assert np.array_equal(positions(first.study), positions(again.study))
    assert first.value > first.start_value
    assert first.evaluations <= 60 + LATE_EVALUATIONS


@every_variant
@pytest.mark.parametrize("asked_before", [0, 25])
def test_a_cancel_ends_the_work_at_once(method, own, asked_before, monkeypatch):
    asked, late = [], []
    spend = Budget.spend

    def spending(budget, evaluations=1):
        late.extend([evaluations] * (len(asked) > asked_before))
        spend(budget, evaluations)

    monkeypatch.setattr(Budget, "spend", spending)
    request = OptimizeRequest(method=method, evaluations=10**6, settings=own)
    result = run_optimization(
        quick_study(layout=ROW), request, should_stop=lambda: asked.append(1) or len(asked) > asked_before
    )
    assert len(late) <= LATE_EVALUATIONS
    assert broken_rules(result.study) == []
    assert result.value >= result.start_value


@pytest.mark.parametrize("method", METHODS)
def test_a_time_budget_that_is_over_at_once_still_gives_a_layout(method):
    result = optimize(quick_study(layout=[]), method, seconds=1e-6, turbines=9)
    assert result.evaluation.turbine_count == 9
    assert result.evaluations <= LATE_EVALUATIONS


@pytest.mark.parametrize(("index", "method"), list(enumerate(METHODS)))
@pytest.mark.parametrize("turn", [0, 1])
def test_objectives_and_wake_models_are_all_served(index, method, turn):
    """Two pairs for each method, so that every objective and every wake model meets several methods."""
    objective = list(OBJECTIVES)[(index + 3 * turn) % len(OBJECTIVES)]
    wake = list(WAKE_MODELS)[(index + turn) % len(WAKE_MODELS)]
    # A row along the main wind, with a cable that is longer than it need be: poor by every measure.
    diagonal = layout(*[(100 + 180 * place, 100 + 180 * place) for place in range(5)], (1990, 1990))
    study = quick_study(model=QUICK | {"wake": wake}, layout=diagonal, **PRICES, **CABLES)
    result = optimize(study, method, objective, evaluations=50)
    sign = 1 if OBJECTIVES[objective].higher_is_better else -1
    assert sign * result.value > sign * result.start_value


@pytest.mark.parametrize("method", METHODS)
def test_settings_can_be_shown_as_a_form_and_refuse_unknown_keys(method):
    for field in METHODS[method].settings.model_json_schema()["properties"].values():
        assert field["title"]
        assert field["description"]
    with pytest.raises(InputError, match=f"settings of '{method}'.*unknown key 'nonsense'"):
        optimize(quick_study(), method, settings={"nonsense": 1})


def test_the_search_for_the_most_turbines_ends_with_the_time(monkeypatch):
    tried, fill = [], packing.fill
    monkeypatch.setattr(packing, "fill", lambda *arguments: tried.append(1) or fill(*arguments))
    assert optimize(quick_study(layout=[]), "local-search", seconds=1e-6).evaluation.turbine_count > 40
    assert len(tried) == 1


def test_a_cancel_ends_the_search_for_room_and_says_how_far_it_came(monkeypatch):
    relaxed, relax = [], repair._relax
    monkeypatch.setattr(repair, "_PAIRS_AT_ONCE", 1)
    monkeypatch.setattr(repair, "_relax", lambda *arguments: relaxed.append(1) or relax(*arguments))
    crowd = layout(*[(50 * place, 0) for place in range(9)])
    with pytest.raises(InputError, match=r"9 turbines do not fit: room was found for \d .* cut short"):
        run_optimization(quick_study(site=site(250, 250), layout=crowd), OptimizeRequest(), should_stop=lambda: True)
    assert len(relaxed) == 1


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.usefixtures("_brief_packing")
def test_a_layout_that_fills_its_site_to_the_millimetre_is_kept(method):
    full = quick_study(site=site(240, 240), layout=layout((0, 0), (240, 0), (0, 240), (240, 240)))
    check_request(full, OptimizeRequest(method=method))
    assert optimize(full, method, evaluations=20).study == full


def test_a_result_that_is_not_the_methods_own_says_so():
    asked = {"turbines": 4, "evaluations": 20, "settings": {"search": "none"}}
    assert "no layout of its own" in optimize(quick_study(site=site(250, 250), layout=[]), "spiral", **asked).note
    assert optimize(quick_study(layout=[]), "spiral", **asked).note is None


def test_every_method_is_offered_and_runs_through_the_api(api):
    created = api.create_site(document(model=QUICK))
    offered = ok(api.get("/methods"))["methods"]
    assert [each["name"] for each in offered] == list(METHODS)
    for each in offered:
        defaults = {key: field["default"] for key, field in each["settings_schema"]["properties"].items()}
        result = api.run(created, method=each["name"], settings=defaults, evaluations=8, turbines=5)["result"]
        assert (result["turbine_count"], result["note"]) == (5, None), each["name"]


def test_a_type_that_was_asked_for_and_not_placed_is_noted():
    farm = quick_study(turbine_types={"small": SMALL, "large": LARGE})
    assert "No turbine of the type 'large'" in optimize(farm, type="large", evaluations=2).note
    assert optimize(farm, type="large", turbines=5, evaluations=2).note is None


def test_a_site_that_its_substation_fills_says_so():
    farm = quick_study(site=site(50, 50) | {"substations": [{"x": 25, "y": 25}]}, layout=[])
    with pytest.raises(InputError, match="within a rotor diameter of a substation"):
        optimize(farm, evaluations=2)


def test_a_chain_looks_for_room_once(monkeypatch):
    searches, pack = [], packing.pack
    monkeypatch.setattr("wakefield.optimizers.problem.pack", lambda *given: searches.append(1) or pack(*given))
    optimize(quick_study(site=site(250, 250), layout=[]), "multi-step", turbines=4, evaluations=1)
    assert len(searches) == 1
