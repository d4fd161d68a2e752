from typing import get_args

import pytest

from wakefield.siting.classes import CLASSES, classify
from wakefield.siting.existing import GUESSED_SIZE, kind_from_tags
from wakefield.study.rules import ObjectClass


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        *((f"building={use}", ["dwellings"]) for use in ("house", "terrace", "apartments", "farm", "yes")),
        *((f"building={use}", ["other_buildings"]) for use in ("barn", "garages", "greenhouse", "roof", "ruins")),
        ("building=no", []),
        ("building=yes amenity=nursing_home", ["dwellings", "care"]),
        ("highway=motorway", ["motorways"]),
        ("highway=motorway tunnel=yes", []),
        ("highway=primary tunnel=no", ["main_roads"]),
        ("highway=proposed", []),
        ("railway=rail", ["railways"]),
        ("railway=abandoned", []),
        ("power=line", ["power_lines"]),
        ("power=cable", []),
        ("power=generator generator:source=solar", []),
        ("power=generator", []),
        ("power=generator generator:source=wind building=yes", ["other_buildings", "turbines"]),
        ("leisure=nature_reserve", ["protected_areas"]),
        ("boundary=national_park", ["protected_areas"]),
        *((f"boundary=protected_area protect_class={number}", ["protected_areas"]) for number in (2, 4, 97)),
        ("boundary=protected_area protect_class=5 leisure=nature_reserve", ["protected_landscapes"]),
        ("boundary=protected_area protect_class=12", ["water_protection"]),
        ("boundary=protected_area protect_class=24", []),
        ("airmark=beacon beacon:type=DVOR", ["doppler_beacons"]),
        ("airmark=beacon beacon:type=VOR-DME", ["beacons"]),
        ("airmark=beacon beacon:type=NDB", []),
        ("tower:type=radar", ["radars"]),
    ],
)
def test_tags_give_classes(tags, expected):
    assert classify(dict(tag.split("=") for tag in tags.split())) == expected


def test_every_class_that_a_rule_may_name_is_defined():
    assert list(CLASSES) == list(get_args(ObjectClass))


@pytest.mark.parametrize(("text", "metres"), [("120", 120), ("120 m", 120), ("120m", 120), ("120,5", 120.5)])
def test_lengths_are_read_as_mappers_write_them(text, metres):
    assert kind_from_tags({"rotor:diameter": text}).rotor_diameter_m == metres


def test_height_is_that_of_the_tip():
    assert kind_from_tags({"height": "150", "rotor:diameter": "100"}).hub_height_m == 100
    assert kind_from_tags({"height": "150", "height:hub": "105"}).rotor_diameter_m == 90


@pytest.mark.parametrize(
    "tags",
    [
        {},
        {"rotor:diameter": "tall", "height": "-3", "generator:output:electricity": "yes"},
        {"height": "2"},
        {"generator:output:electricity": "2300 kW", "height:hub": "5"},
    ],
)
def test_missing_or_impossible_sizes_become_marked_estimates(tags):
    kind = kind_from_tags(tags)
    assert kind.hub_height_m > kind.rotor_diameter_m / 2
    assert kind.type.source == GUESSED_SIZE


@pytest.mark.parametrize("text", ["2300 kW", "2,300 kW", "2.300kW", "2.3 MW", "2,300 MW"])
def test_power_is_read_as_mappers_write_it(text):
    assert kind_from_tags({"generator:output:electricity": text}).type.rated_power_kw == 2300


def test_a_small_installation_is_no_large_turbine():
    assert kind_from_tags({"generator:output:electricity": "small_installation"}).rotor_diameter_m < 10
