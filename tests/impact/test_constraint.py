import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import wakefield
from tests.support.neighbourhoods import farm_at, hills, scene_of
from tests.support.requirements import reference
from tests.support.studies import LARGE, SMALL, box, layout
from wakefield.analysis.noise_cost import noise_cost
from wakefield.examples.onshore import village
from wakefield.impact.homes import homes_of
from wakefield.impact.limits import allowance
from wakefield.impact.noise import level_of, noise_dba, sound_energy, total_energy
from wakefield.impact.scene import Scene
from wakefield.optimizers.noise import noise_rule
from wakefield.optimizers.registry import METHODS
from wakefield.optimizers.request import OptimizeRequest
from wakefield.optimizers.rules import total_sound
from wakefield.siting import allowed_area
from wakefield.study import Farm
from wakefield.study.impact import Home, Impact

HOMES = [{"x": 1100, "y": y} for y in (-600, 0, 600)]
TOO_CLOSE = [(600, -600), (600, 0), (600, 600), (100, 0)]


def loudest_dba(study):
    return noise_dba(scene_of(study), homes_of(study).positions_m).max()


@pytest.mark.parametrize("method", METHODS)
def test_every_method_keeps_the_limit(method):
    study = farm_at(turbines=TOO_CLOSE, impact={"homes": HOMES, "noise_limit_dba": 37})
    assert loudest_dba(study) > 43
    result = wakefield.optimize(study, method, evaluations=40)
    assert len(result.study.layout) == 4
    assert loudest_dba(result.study) <= 37


def test_auto_keeps_40_dba_at_the_homes_of_north_bayreuth():
    study = wakefield.load_study(reference("cases/north-bayreuth.yaml")).replace(impact=Impact(noise_limit_dba=40))
    result = wakefield.optimize(study, "auto", evaluations=200, turbines=8, type="large").study
    scene, homes = scene_of(result), homes_of(result)
    assert len(homes) > 4000
    assert (~scene.existing).sum() == 8
    total, before, planned = (
        noise_dba(part, homes.positions_m)
        for part in (scene, scene.select(scene.existing), scene.select(~scene.existing))
    )
    # At a few homes the turbine that already stands is above 40 dB(A) on its own, by its estimated sound power.
    assert (before > 40).sum() < 10
    assert total[before <= 40].max() <= 40
    assert planned[before > 40].max() <= 30


@settings(max_examples=12)
@given(st.integers(0, 10_000), st.booleans())
def test_homes_that_are_not_watched_are_never_the_first_to_be_too_loud(seed, hilly):
    rng = np.random.default_rng(seed)
    villages = rng.uniform(-2200, 2200, (3, 1, 2)) + rng.normal(0, 70, (3, 150, 2))
    areas = rng.choice(["residential", "mixed", "quiet"], 450, p=[0.9, 0.08, 0.02])
    homes = [{"x": x, "y": y, "area": area} for (x, y), area in zip(villages.reshape(-1, 2), areas, strict=True)]
    site = {"elevation_m": hills(lambda x, y: 60 * np.sin(x / 400) * np.cos(y / 300), step_m=100)} if hilly else {}
    study = farm_at(
        turbines=rng.uniform(-1000, 1000, (3, 2)), site=site, impact={"homes": homes, "noise_limit_dba": {}}
    )
    farm, everyone = Farm.of(study), homes_of(study)
    rule = noise_rule(study, farm.kinds, [allowed_area(study, farm.kinds[0])], farm.select(farm.existing))
    scene = Scene.of(study, farm)
    true_share = total_energy(scene, everyone.receivers_m) / allowance(scene, everyone)
    assert len(rule.allowance) < len(everyone)
    assert (total_sound(rule, farm.positions_m, farm.kind_index, 3) / rule.allowance).max() >= true_share.max()


def test_locked_and_existing_turbines_use_up_the_limit_first():
    standing = [{"x": 300, "y": 0, "locked": True}, {"x": 2000, "y": 0, "existing": True}]
    study = farm_at(layout=standing, impact={"homes": HOMES, "noise_limit_dba": 40.5})
    result = wakefield.optimize(study, evaluations=40, turbines=3).study
    assert level_of(sound_energy(scene_of(study), homes_of(study).receivers_m).sum(axis=1)).max() > 39.5
    assert loudest_dba(result) <= 40.5
    with pytest.raises(wakefield.InputError, match=r"locked turbines alone .* at Home 2"):
        wakefield.optimize(study.replace(impact=study.impact.replace(noise_limit_dba=38)), evaluations=40, turbines=3)


def test_the_cost_of_limits_is_the_turbines_that_no_longer_fit():
    site = {"boundary": box(-200, -700, 700, 700)}
    study = farm_at(turbines=TOO_CLOSE, site=site, impact={"homes": HOMES, "noise_limit_dba": 35.5})
    cost, quiet = noise_cost(study, OptimizeRequest(evaluations=40))
    assert (cost.without_limits.turbine_count, cost.without_limits.too_loud_count) == (4, 3)
    assert (cost.with_limits.turbine_count, cost.with_limits.too_loud_count) == (len(quiet.layout), 0)
    assert len(quiet.layout) < 4
    assert cost.with_limits.net_aep_gwh == wakefield.evaluate(quiet).net_aep_gwh
    assert cost.loss == pytest.approx(1 - len(quiet.layout) / 4, abs=0.02)


def test_a_planners_home_takes_the_place_of_the_mapped_one():
    study = village()
    mapped = homes_of(study)
    x, y = study.frame.from_metres(mapped.positions_m[:1] + 1)[0]
    homes = homes_of(study.replace(impact=Impact(homes=(Home(x=x, y=y, name="Clinic", area="quiet"),))))
    assert len(homes) == len(mapped)
    assert (homes.names[0], homes.limit_dba[0]) == ("Clinic", 35)
    assert {40, 45} <= set(mapped.limit_dba)


@pytest.mark.parametrize("order", [1, -1])
def test_the_cost_of_limits_keeps_to_the_layouts_own_turbines(order):
    """Many more of the quiet, commonest type would fit, and would hide the cost."""
    turbines = layout((-900, -900), (-900, 0), (-900, 900)) + layout((-300, -500), (-300, 500), type="large")
    types = {"small": SMALL | {"sound_power_dba": 90}, "large": LARGE | {"sound_power_dba": 112}}
    study = farm_at(impact={"homes": HOMES, "noise_limit_dba": 30}).replace(
        turbine_types=types, layout=turbines[::order]
    )
    with pytest.raises(wakefield.InputError, match=r"noise limits\. Ask for fewer, take a quieter type"):
        wakefield.optimize(study, evaluations=5)
    cost, quiet = noise_cost(study, OptimizeRequest(evaluations=20))
    assert (cost.without_limits.turbine_count, cost.with_limits.too_loud_count) == (5, 0)
    assert 3 <= len(quiet.layout) < 5
    assert cost.loss > 0.2


def test_greedy_says_so_where_it_spends_a_homes_allowance_on_a_few_turbines():
    impact = {"homes": [{"x": 1200, "y": 0}], "noise_limit_dba": 40}
    study = farm_at(turbines=(), turbine_type=SMALL, impact=impact)
    found = wakefield.optimize(study, "greedy", evaluations=200)
    assert "more turbines than 'greedy' placed" in found.note
