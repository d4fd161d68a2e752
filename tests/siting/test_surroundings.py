import pytest

import wakefield
from tests.support.maps import Extract, at, onshore_study, square
from wakefield.siting import neighbours
from wakefield.siting.basemap import base_map
from wakefield.siting.homes import homes
from wakefield.study import Turbine

TURBINE = {"power": "generator", "generator:source": "wind", "rotor:diameter": "100", "height:hub": "80"}


def with_turbine(x, y, **keys):
    extract = Extract()
    name = f"node/{extract.node((x, y), TURBINE)}"
    return onshore_study(extract, **keys), name


def test_a_turbine_just_outside_the_boundary_casts_its_wake_and_keeps_its_distance():
    study, name = with_turbine(-100, 1000, layout=[(100, 1000)])
    result = wakefield.evaluate(study)
    assert result.wake_loss > 0.02
    assert result.existing.count == 1
    assert "existing turbines (1) have a generic power curve" in result.warnings[0]
    assert [violation.message for violation in result.violations] == [
        f"Turbines T1 and existing {name} stand 200 m apart; this site needs 300 m."
    ]


def test_a_mapped_turbine_gives_way_to_the_layouts_own_entry_or_to_a_verdict():
    study, name = with_turbine(500, 500)
    x, y = at(510, 500)
    assert len(neighbours(study.with_layout([Turbine(x=x, y=y)]))) == 1
    assert len(neighbours(study.with_layout([Turbine(x=x, y=y, existing=True)]))) == 0
    assert len(neighbours(study.replace(site=study.site.replace(overruled={name: "ignored"})))) == 0


def test_homes_know_their_kind_of_area():
    extract = Extract()
    extract.way(square(100, 100, 200), {"landuse": "residential"})
    extract.house(100, 100, **{"addr:street": "Mill Lane", "addr:housenumber": "3"})
    lone = extract.house(900, 100)
    extract.house(900, 900, building="barn")
    extract.way(square(1500, 1500, 200), {"amenity": "nursing_home"})
    extract.house(1500, 1500, name="Sunset")
    found = homes(onshore_study(extract))
    assert list(zip(found.labels, found.areas, strict=True)) == [
        ("Mill Lane 3", "settlement"),
        (f"Home way/{lone}", "outside"),
        ("Sunset", "care"),
    ]
    assert found.positions_m[2] == pytest.approx((500, 500), abs=30)


def test_the_base_map_marks_uncertain_homes_and_leaves_out_private_layers():
    extract = Extract()
    extract.house(500, 500, building="yes")
    layer = {"name": "Own", "counts_as": "monuments", "geometry": {"type": "Point", "coordinates": at(9, 9)}}

    def classes(**keys):
        features = base_map(onshore_study(extract, layers=[layer | keys]))["features"]
        return {feature["properties"]["class"] for feature in features}

    assert classes() == {"uncertain_dwellings", "minor_roads"}
    assert classes(private=False) == {"uncertain_dwellings", "minor_roads", "monuments", "layers"}


def test_mapped_turbines_of_very_many_sizes_do_not_stop_an_optimiser():
    extract, rotors_m = Extract(), range(50, 130)
    for place, rotor_m in enumerate(rotors_m):
        extract.node((-1000, 25 * place), TURBINE | {"rotor:diameter": str(rotor_m)})
    study = onshore_study(extract, layout=[(1000, 1000)]).replace(model={"directions": 12})
    assert all(
        true <= taken < 1.1 * true for true, taken in zip(rotors_m, neighbours(study).rotor_diameter_m, strict=True)
    )
    assert wakefield.optimize(study, "local-search", evaluations=2).evaluation.existing.count == 80
