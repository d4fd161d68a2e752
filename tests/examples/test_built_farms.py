import subprocess
import sys

import numpy as np
import pytest

import wakefield
from tests.support.requirements import reference
from wakefield.examples import all_examples
from wakefield.examples.benchmarks import horns_rev_1
from wakefield.examples.built_farms import LO_FARMS, built_farm
from wakefield.examples.middelgrunden import middelgrunden
from wakefield.siting import siting_violations
from wakefield.study import Farm

# Turbines, rotor diameter and hub height in tables 1, 20 and 21 of Lo (2020).
LO = {
    "Anholt": (111, 120, 88),
    "DanTysk": (80, 120, 88),
    "Horns Rev 1": (80, 80, 70),
    "Horns Rev 2": (91, 93, 69),
    "Horns Rev 3": (49, 164, 102),
    "Nysted": (72, 82.4, 69),
    "Rødsand 2": (90, 93, 69),
    "Sandbank": (72, 130, 95),
}


def positions(study):
    return np.array([(turbine.x, turbine.y) for turbine in study.layout])


def test_every_farm_is_as_listed_keeps_its_rules_and_names_its_stand_ins():
    built = [example for example in all_examples().values() if example.group == "built"]
    assert len(built) > 100
    for example in built:
        study = example.build()
        assert example.summary.startswith(f"{len(study.layout)} turbines"), example.key
        assert not siting_violations(study, Farm.of(study)), example.key
        assert "Stand-ins" in study.description
        assert study.wind.assumed == (study.name != "Horns Rev 1")


def test_los_farms_have_the_sizes_in_the_thesis():
    farms = {name: Farm.of(built_farm(name)) for name in LO_FARMS}
    assert {name: (len(farm), farm.rotor_diameter_m[0], farm.hub_height_m[0]) for name, farm in farms.items()} == LO


def test_horns_rev_from_the_sea_chart_agrees_with_pywakes():
    chart, peer = built_farm("Horns Rev 1"), horns_rev_1()
    assert positions(chart) == pytest.approx(positions(peer), abs=5)
    assert wakefield.evaluate(chart.replace(model=peer.model)).aep_gwh == pytest.approx(663.0, rel=1e-3)


def test_a_farm_of_two_sizes_keeps_both():
    assert np.bincount(Farm.of(built_farm("Walney Extension")).kind_index).tolist() in ([40, 47], [47, 40])


def test_middelgrunden_stands_where_another_source_has_it():
    listed = np.loadtxt(reference("data/sites/middelgrunden/Sites from MG.txt"), usecols=(1, 2))
    assert positions(middelgrunden()) == pytest.approx(listed, abs=1)


def test_listing_the_farms_loads_none():
    code = "import sys, wakefield.examples as e; e.all_examples(); sys.exit('optiwindnet' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
