from pathlib import Path

import numpy as np
import pytest
import shapely
import windIO
from shapely.geometry import mapping

import wakefield
from tests.support import studies
from tests.support.gis import FIELD, geotiff, questions, reprojected, sea_bed, site, text_file
from tests.support.requirements import reference
from wakefield.errors import InputError
from wakefield.formats.archives import File
from wakefield.formats.bundles import bundle
from wakefield.formats.conversion import read_study_or_plant, write_as
from wakefield.formats.documents import dump_yaml
from wakefield.formats.site_parts import read_part
from wakefield.formats.windio.includes import read_windio
from wakefield.formats.windio.reading import read_plant
from wakefield.formats.windio.resource import resource_wind
from wakefield.formats.windio.writing import plant_document
from wakefield.study.geometry import shape_of

EXAMPLES = Path(windIO.__file__).parent / "examples/plant"


def read(*files, **answers):
    return read_plant(read_windio(bundle(files), None), answers)


def as_file(document, name="plant.yaml"):
    return text_file(dump_yaml(document), name)


def foreign(study):
    """A plant as another tool would have written it."""
    document = plant_document(study)
    del document["wind_farm"]["wakefield"]
    return document


def in_crs(crs, **changes):
    points = shapely.get_coordinates(reprojected(shapely.MultiPoint([(each.x, each.y) for each in site().layout]), crs))
    outline = {"boundary": mapping(reprojected(FIELD, crs))}
    return studies.study(crs=crs, site=outline, layout=studies.layout(*points), **changes)


def mixed(build=site):
    turbines = [turbine.document() for turbine in build().layout]
    turbines[1] |= {"type": "large", "name": "No: 2"}
    turbines[2] |= {"hub_height_m": 100, "locked": True}
    turbines[3] |= {"existing": True}
    types = {"small": studies.SMALL | {"air_density_kg_m3": 1.225}, "large": studies.LARGE}
    wind = studies.WIND | {"shear": {"roughness_m": 0.1}, "air_density_kg_m3": 1.1}
    wind["sectors"] = wind["sectors"] | {"calm_share": 0.04}
    return build(turbine_types=types, layout=turbines, wind=wind, model={}, losses={"availability": 0.03})


CASES = {
    "mixed": mixed,
    "degrees": lambda: in_crs("EPSG:4326", wind=studies.WIND | {"north": "grid"}),
    "feet": lambda: in_crs("+proj=utm +zone=33 +units=ft", wind=studies.WIND | {"north": "grid"}),
    "table": lambda: studies.study(
        wind=studies.steady_wind(), model={"directions": "as_given", "hours_per_year": 8760}
    ),
    "local and far out": lambda: studies.study(origin=(430_000, 6_150_000), cables={"preset": "onshore"}),
}


@pytest.mark.parametrize("case", CASES)
def test_an_export_is_valid_and_comes_back_with_the_same_yield(case):
    study, path = CASES[case](), Path("plant.windio.yaml")
    write_as(study, path)
    windIO.validate(path, "plant/wind_energy_system")
    back, _ = read_study_or_plant(path, {})
    before, after = wakefield.evaluate(study), wakefield.evaluate(back)
    assert after.net_aep_gwh == pytest.approx(before.net_aep_gwh, rel=1e-7)
    assert [each.aep_gwh for each in after.turbines] == pytest.approx(
        [each.aep_gwh for each in before.turbines], rel=1e-7
    )
    assert [each.name for each in after.turbines] == [each.name for each in before.turbines]


def test_the_standard_keys_alone_keep_the_yield_of_a_plain_study():
    study = site(wind=studies.WIND | {"north": "grid"}, model={})
    assert wakefield.evaluate(read(as_file(foreign(study))).study).aep_gwh == pytest.approx(
        wakefield.evaluate(study).aep_gwh, rel=1e-7
    )


def test_holes_exclusions_substations_and_depths_come_back():
    ring = FIELD.centroid.buffer(400).difference(FIELD.centroid.buffer(200))
    outline = FIELD.difference(ring).union(shapely.box(431_800, 6_150_000, 432_000, 6_150_500))
    closed = shapely.box(430_250, 6_150_350, 430_500, 6_150_600).difference(
        shapely.box(430_300, 6_150_400, 430_400, 6_150_500)
    )
    parts = {
        "boundary": mapping(outline),
        "exclusions": [mapping(closed)],
        "substations": [{"x": 430_000, "y": 6_150_000}],
    }
    study = read_part(geotiff(*sea_bed(count=20)), "depth", site(site=parts), {}).study
    windIO.validate(plant_document(study), "plant/wind_energy_system")
    back = read(as_file(plant_document(study))).study.site
    allowed = shape_of(back.boundary).difference(shapely.union_all([shape_of(each) for each in back.exclusions]))
    assert allowed.symmetric_difference(outline.difference(closed)).area < 0.1
    assert back.substations == study.site.substations
    spots = shapely.get_coordinates(FIELD)
    assert back.water_depth_m.sample(spots) == pytest.approx(study.site.water_depth_m.sample(spots), abs=0.01)


@pytest.mark.parametrize(
    ("name", "turbines"),
    [("IEA37_case_study_4_wind_energy_system", 81), ("flow_example_weibull_pdf", 25), ("flow_example_timeseries", 25)],
)
def test_windios_own_examples_are_read_from_their_folders(name, turbines):
    assert len(read_study_or_plant(EXAMPLES / f"wind_energy_system/{name}.yaml", {})[0].layout) == turbines


def test_iea37_has_its_published_yield():
    study, _ = read_study_or_plant(EXAMPLES / "wind_energy_system/IEA37_case_study_1_2_wind_energy_system.yaml", {})
    result = wakefield.evaluate(
        study.replace(model={"wake": "iea37", "directions": "as_given", "hours_per_year": 8760})
    )
    assert result.aep_gwh == pytest.approx(366.94157, rel=1e-6)
    assert not result.violations


def test_arrays_bare_or_under_data_and_no_turbulence():
    document = foreign(site())
    expected = read(as_file(document)).study.wind
    resource = document["site"]["energy_resource"]["wind_resource"]
    resource |= {key: resource[key]["data"] for key in ("weibull_a", "weibull_k", "sector_probability")}
    resource["wind_direction"] = {"data": resource["wind_direction"]}
    del resource["turbulence_intensity"]
    wind = read(as_file(document)).study.wind
    assert (wind.sectors, wind.turbulence_intensity) == (expected.sectors, None)


def test_a_table_follows_its_dims_and_a_missing_height_is_asked_for():
    probability = {"data": [[0.1, 0.2], [0.3, 0.4]], "dims": ["wind_speed", "wind_direction"]}
    document = {"wind_resource": {"wind_direction": [270, 90], "wind_speed": [6, 9], "probability": probability}}
    assert list(questions(resource_wind, document, None)) == ["height_m"]
    assert resource_wind(document, 90)[0].table.probability == ((0.2, 0.4), (0.1, 0.3))


def test_a_plant_gives_its_boundary_or_its_turbines_to_another_site():
    source = site(site={"boundary": mapping(FIELD), "substations": [{"x": 430_300, "y": 6_150_400}]})
    file, empty = as_file(foreign(source)), site(layout=[])
    assert shape_of(read_part(file, "boundary", empty, {}).study.site.boundary).equals(FIELD)
    assert questions(read_part, file, "turbines", empty, {})["layer"].choices == ("turbines", "substations")
    layout = read_part(file, "turbines", empty, {"layer": "turbines"}).study.layout
    assert [(each.x, each.y) for each in layout] == [(each.x, each.y) for each in source.layout]


def test_a_plant_is_not_mistaken_for_a_broken_study():
    Path("plant.yaml").write_text("site: !include site.yaml\nwind_farm: !include farm.yaml")
    with pytest.raises(InputError, match=r"windIO plant.*wakefield convert"):
        wakefield.load_study("plant.yaml")


def test_the_older_dialect_dropped_as_loose_files():
    document = foreign(studies.study(origin=(430_000, 6_150_000)))
    farm = document["wind_farm"]
    farm["layouts"] = {"initial_layout": farm["layouts"][0]}
    farm["electrical_substations"] = {"coordinates": {"x": [430_100], "y": [6_150_100]}}
    system = "site: !include ../sites/site.yaml\nwind_farm: !include farm.yaml\n"
    system += "attributes: {analyses: {wake_model: {name: Jensen}}}"
    files = [as_file(farm, "farm.yaml"), as_file(document["site"], "site.yaml"), text_file(system, "a.yaml", "utf-16")]
    assert list(questions(read, *files)) == ["crs"]
    study = read(*files, crs="EPSG:25832").study
    assert (len(study.layout), study.site.substations[0].x, study.model.wake_decay) == (4, 430_100, 0.04)


@pytest.mark.parametrize(("name", "published_gwh"), [("Regular", 3385.51), ("Irregular", 3429.63)])
def test_the_borssele_reference_plants_have_their_published_yields(name, published_gwh):
    path = reference(f"data/sites/borssele_rowp/ROWP_{name}_System.yaml")
    # The depths in its NetCDF file run from the south, while the file's y runs from the north.
    assert "rows reversed" in read_study_or_plant(path, {"crs": "25831"})[1][-1]
    study, _ = read_study_or_plant(path, {"crs": "25831", "rows": "reversed"})
    assert len(study.layout) == 74
    assert wakefield.evaluate(study).aep_gwh == pytest.approx(published_gwh, rel=0.005)
    depths_m = study.site.water_depth_m.sample(np.array([(each.x, each.y) for each in study.layout]))
    assert 17 <= depths_m.min() < depths_m.max() < 45


def test_an_include_never_reaches_a_file_that_was_not_uploaded(tmp_path):
    document = foreign(site())
    (tmp_path / "site.yaml").write_text(dump_yaml(document.pop("site")))
    for name in (tmp_path / "site.yaml", "site.yaml", f"../{tmp_path.name}/site.yaml"):
        with pytest.raises(InputError, match="did not come with it"):
            read(text_file(f"{dump_yaml(document)}site: !include {name}", "plant.yaml"))


@pytest.mark.parametrize(
    ("included", "cause"),
    [
        ("a: !include plant.yaml", "includes itself"),
        ("a: [" + "!include leaf.yaml, " * 200 + "]", "at most 100"),
        ("a: !!python/name:len", "not valid YAML"),
        ("[1, 2]", "keys and values"),
    ],
    ids=lambda value: value[:20],
)
def test_runaway_includes_are_refused(included, cause):
    with pytest.raises(InputError, match=cause):
        read(
            text_file("wind_farm: !include farm.yaml", "plant.yaml"),
            text_file(included, "farm.yaml"),
            File("leaf.yaml", b"b: 1"),
        )


def test_aliases_of_includes_cannot_multiply_without_end():
    def repeating(name, included):
        return text_file(f"{name}: [&a !include {included}.yaml{', *a' * 1000}]", f"{name}.yaml")

    with pytest.raises(InputError, match="counting each time"):
        read(repeating("wind_farm", "b"), repeating("b", "c"), repeating("c", "d"), text_file("a: 1", "d.yaml"))


def places(holder):
    for key in holder if isinstance(holder, dict) else range(min(len(holder), 1)) if isinstance(holder, list) else ():
        yield holder, key
        yield from places(holder[key])


def test_whatever_stands_in_any_place_is_read_or_refused_with_a_message():
    document, refused = plant_document(mixed(studies.study)), 0
    for holder, key in list(places(document)):
        kept = holder[key]
        for holder[key] in (None, "text", [], [[1], 2], {"a": 1}, -1, float("nan")):
            try:
                read_plant(document, {})
            except InputError:
                refused += 1
        holder[key] = kept
    assert refused > 300
