import itertools

import pytest

import wakefield
from tests.support.networks import cabled, designed, network_faults, random_farm
from tests.support.requirements import reference
from wakefield.cables import best
from wakefield.cables.design import CableRequest, design_cables
from wakefield.cables.kept import keeping
from wakefield.cables.report import cable_design
from wakefield.siting import whole_farm

POINTS = [(500 * column + 37 * row, 500 * row) for column in range(1, 4) for row in range(3)]


def after_rounds(farm, rounds):
    """A search that is ended by counting its rounds, and so does not depend on the clock."""
    calls = itertools.count()
    return design_cables(
        farm, whole_farm(farm), CableRequest(method="best", seconds=3600), lambda *_: next(calls) >= rounds
    )


def test_horns_rev_is_as_short_as_the_genetic_search_makes_it():
    farm = wakefield.load_study(reference("cases/hornsrev1.yaml"))
    design = cable_design(after_rounds(farm, 2), farm.frame)
    assert 58_004 < design.length_m < 59_900
    assert network_faults(farm, design) == []


@pytest.mark.parametrize("seed", [8, 11, 16, 19, 22])
def test_best_keeps_every_rule_and_is_no_dearer_than_the_hybrid(seed):
    farm = random_farm(seed, most=30)
    design = cable_design(after_rounds(farm, 1), farm.frame)
    assert network_faults(farm, design) == []
    assert design.cost <= designed(farm, "hybrid").cost + 1e-6


def test_a_small_farm_is_solved_exactly_long_before_the_time_is_up():
    farm = cabled(POINTS[:5])
    design = designed(farm, "best", seconds=3600)
    assert (design.method, design.warnings) == ("best", ())
    assert design.length_m <= designed(farm).length_m


def test_where_optiwindnet_fails_the_hybrid_stands_in_and_says_so(monkeypatch):
    monkeypatch.setattr(best, "_wind_farm", lambda *_: 1 / 0)
    design = designed(cabled(POINTS), "best", seconds=3600)
    assert "OptiWindNet found no network" in design.warnings[0]
    assert network_faults(cabled(POINTS), design) == []


@pytest.fixture
def kept():
    farm = cabled(POINTS)
    return farm.replace(cables=keeping(after_rounds(farm, 0)))


def test_a_kept_design_outlasts_new_prices_but_not_a_move(kept):
    def method(farm):
        return wakefield.evaluate(farm).cables.method

    dearer = kept.cables.replace(types=[{"capacity_mw": 8, "cost_per_m": 900}])
    assert method(kept) == method(kept.replace(cables=dearer)) == "best"
    assert method(kept.with_layout([kept.layout[0].replace(x=501), *kept.layout[1:]])) == "hybrid"
    assert designed(kept, "pos").method == "pos"


@pytest.mark.parametrize("to", [[1, 0, *[-1] * 7], [-1], [-2] * 9, [99] * 9, [-1, *range(8)]])
def test_a_kept_design_that_breaks_a_rule_is_ignored(kept, to):
    farm = kept.replace(cables=kept.cables.replace(kept=[kept.cables.kept[0].replace(to=to)]))
    design = wakefield.evaluate(farm).cables
    assert (design.method, network_faults(farm, design)) == ("hybrid", [])
