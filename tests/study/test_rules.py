import pytest

from tests.support.maps import onshore_document
from tests.support.studies import box, document
from wakefield.errors import InputError
from wakefield.formats.study_file import parse_study
from wakefield.study.osm import is_chosen
from wakefield.study.rules import Rule, rule_presets

NEST = {"name": "Nests", "geometry": {"type": "Point", "coordinates": [9.01, 53.25]}}


@pytest.mark.parametrize(
    ("key", "setback_m"),
    [
        *{"de": 400, "de-by": 2000, "de-sn": 1000, "de-bb": 1000, "de-th": 1000, "de-nw": 500}.items(),
        *{"dk": 800, "pl": 2000, "pl-local-plan": 700, "fr": 500}.items(),
    ],
)
def test_a_presets_first_rule_is_its_distance_to_homes(key, setback_m):
    assert rule_presets()[key].rules[0].setback_m(200, 150) == setback_m


def test_every_state_has_a_preset_and_every_rule_a_source():
    assert sum(key.startswith("de-") for key in rule_presets()) == 16
    for preset in rule_presets().values():
        assert all(rule.source for rule in preset.rules)
        assert len({rule.name for rule in preset.rules}) == len(preset.rules)


@pytest.mark.parametrize(
    ("site", "message"),
    [
        ({"rules": {"preset": "de-nrw"}}, "site.rules.preset: there is no preset 'de-nrw'. Did you mean 'de-nw'"),
        ({"rules": [{"name": "A"}]}, r"site.rules\[0\]: give exactly one of objects, tags, layer"),
        ({"rules": [{"name": "A", "objects": "houses"}]}, r"site.rules\[0\].objects: .*'dwellings'"),
        ({"rules": [{"name": "A", "objects": "forest", "distance": 5}]}, "Did you mean 'distance_m'"),
        ({"rules": [{"name": "A", "objects": "forest", "distance_m": -5}]}, "distance_m: .*greater than or equal to 0"),
        ({"rules": [{"name": "A", "layer": "Nests"}]}, "the layer 'Nests', which is missing"),
        ({"overruled": {"123": "ignored"}}, "such as way/123"),
        ({"wind_areas_only": True}, "there are no wind_areas"),
        ({"layers": [NEST]}, r"the layer 'Nests' at \(9.01, 53.25\) is more than 300 km from the site"),
        ({"wind_areas": [box(9, 53, 9.1, 53.1)]}, "the wind area at .* is more than 300 km from the site"),
        ({"exclusions": [box(9, 53, 9.1, 53.1)]}, "the exclusion at .* is more than 300 km from the site"),
    ],
)
def test_bad_rules_are_named(site, message):
    given = onshore_document()
    given["site"] |= site
    with pytest.raises(InputError, match=message):
        parse_study(given)


def test_a_layer_may_reach_far_beyond_the_site_but_not_off_the_earth():
    def with_nests(*points):
        layer = NEST | {"geometry": {"type": "MultiPoint", "coordinates": points}}
        site = {"boundary": box(9, 53, 9.1, 53.1), "layers": [layer]}
        return parse_study(document(crs="EPSG:4326", site=site, layout=[]))

    assert len(with_nests((9, 53), (12, 47)).site.layers[0].parts()) == 2
    with pytest.raises(InputError, match=r"the layer 'Nests' at \(500000, 5900000\)"):
        with_nests((9, 53), (500_000, 5_900_000))


@pytest.mark.parametrize("value", [1, 1.0, "1", [1]])
def test_the_tag_value_1_is_not_every_value(value):
    choice = Rule(name="Strict reserves", tags={"protect_class": value}).tags
    assert [is_chosen({"protect_class": each}, choice) for each in "15"] == [True, False]
