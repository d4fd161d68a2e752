import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from shapely.geometry import mapping

from tests.support import studies
from tests.support.gis import questions, reprojected, site, text_file
from wakefield.errors import InputError
from wakefield.formats.geometry.angles import parse_angle
from wakefield.formats.geometry.reading import read_layers
from wakefield.formats.site_parts import read_boundary, read_part
from wakefield.study.geometry import shape_of

# 55°30'N 7°54'E, 55°30'18"N 7°54'36"E and 55°29'42"N 7°55'12"E.
DEGREES = [(7.9, 55.5), (7.91, 55.505), (7.92, 55.495)]
METRES = shapely.get_coordinates(reprojected(shapely.MultiPoint(DEGREES), "EPSG:25832", 4326))


def layout(text, answers=None, encoding="utf-8", study=None):
    return read_part(text_file(text, encoding=encoding), "turbines", study or site(), answers or {}).study.layout


def rows(pattern, points):
    return "".join(pattern.format(n=n, x=x, y=y) + "\n" for n, (x, y) in enumerate(points, start=1))


LISTS = {
    "plain": "name,x,y\n" + rows("T{n},{x},{y}", METRES),
    "north first": "ID\tNORTHING [m]\tEASTING [m]\tZ\n" + rows("T{n}\t{y}\t{x}\t12", METRES),
    "German": "Windpark Süd\n\nWEA;Rechtswert;Hochwert\n;;\n" + rows("T{n};{x};{y}", METRES).replace(".", ","),
    "totals": "name,x,y\n" + rows("T{n},{x},{y}", METRES) + "Total,{},{}\n,,\n".format(*METRES.sum(axis=0)),
    "no header": rows('"T{n}" {x} {y} 64.0', METRES),
    "crs in a title": "Layout, EPSG:32633\nname,x,y\n"
    + rows("T{n},{x},{y}", shapely.get_coordinates(reprojected(shapely.MultiPoint(DEGREES), 32633, 4326))),
    "Google Earth": rows("T{n},32 U,{x} m E,{y} m N", METRES),
    "letters apart": "name,lat,NS,lon,EW\n" + rows("T{n},{y},N,{x},E", DEGREES),
    "degrees": "Name,Lat,Long\n" + rows("T{n},{y},{x}", DEGREES),
    "bare degrees": rows("T{n}, {y}, {x}", DEGREES),
    "minutes": "T1 55°30.000'N 07°54.000'E\nT2 55°30.300'N 07°54.600'E\nT3 55°29.700'N 07°55.200'E",
    "spaced seconds": "T1 55° 30′ 00″ N 7° 54′ 00″ E\nT2 55° 30′ 18″ N 7° 54′ 36″ E\nT3 55° 29′ 42″ N 7° 55′ 12″ E",
    "letters first": "Nr;Breite;Länge\nT1;N 55°30,0';O 7°54,0'\nT2;N 55°30,3';O 7°54,6'\nT3;N 55°29,7';O 7°55,2'",
    "no marks": "T1 55 30.0 N 7 54.0 E\nT2 55 30.3 N 7 54.6 E\nT3 55 29.7 N 7 55.2 E",
    "quoted": """name,lat,lon
T1,"55°30'00""N","7°54'00""E"
T2,"55°30'18""N","7°54'36""E"
T3,"55°29'42""N","7°55'12""E"
""",
    "x is north": "Nr;X (Hochwert);Y (Rechtswert)\n" + rows("T{n};{y};{x}", METRES),
    "seconds in columns": "name,Lat deg,Lat min,Lat sec,Lon deg,Lon min,Lon sec\n"
    "T1,55,30,0,7,54,0\nT2,55,30,18,7,54,36\nT3,55,29,42,7,55,12",
    "minutes in columns": "name,Latitude,Min,NS,Longitude,Min,EW\n"
    "T1,55,30,N,7,54,E\nT2,55,30.3,N,7,54.6,E\nT3,55,29.7,N,7,55.2,E",
    "no letters": "name;lat;lon\nT1;55°30';7°54'\nT2;55°30.3';7°54.6'\nT3;55°29.7';7°55.2'",
}


@pytest.mark.parametrize("spelling", LISTS)
def test_every_spelling_gives_the_same_turbines(spelling):
    turbines = layout(LISTS[spelling])
    assert [turbine.name for turbine in turbines] == ["T1", "T2", "T3"]
    assert np.array([(turbine.x, turbine.y) for turbine in turbines]) == pytest.approx(METRES, abs=0.001)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("spelling", ["German", "minutes"])
def test_the_encoding_does_not_matter(spelling, encoding):
    assert layout(LISTS[spelling].replace("\n", "\r\n"), encoding=encoding) == layout(LISTS[spelling])


def test_corners_named_like_compass_points_are_not_taken_for_them():
    text = LISTS["minutes"].replace("T1", "E").replace("T2", "N").replace("T3", "S")
    assert [(each.name, each.x) for each in layout(text)] == list(zip("ENS", METRES[:, 0].round(4), strict=True))


@given(st.integers(0, 179), st.integers(0, 59), st.integers(0, 5999), st.sampled_from("EW"))
def test_an_angle_is_its_parts(degrees, minutes, hundredths, letter):
    exact = (degrees + minutes / 60 + hundredths / 360_000) * (1 if letter == "E" else -1)
    assert parse_angle(f"{degrees}°{minutes:02}'{hundredths / 100:.2f}\"{letter}") == (pytest.approx(exact), "x")


@pytest.mark.parametrize(
    "text",
    ["lat,NS,lon,EW\n40.5,S,70.25,W", "Latitude (S);Longitude [°W]\n40,5;70,25", "Lat (N/S),Lon (W)\n-40.5,-70.25"],
)
def test_south_and_west_may_stand_beside_or_above_the_numbers(text):
    assert read_layers(text_file(text), {})[0].shapes == [shapely.Point(-70.25, -40.5)]


@pytest.mark.parametrize(
    ("title", "cell"), [("Hub height [m AGL]", 91.44), ("Hub height (ft)", 300), ("NH in m", 91.44)]
)
def test_a_hub_height_is_read_in_its_unit(title, cell):
    assert layout(f"x,y,{title}\n430100,6150100,{cell}")[0].hub_height_m == 91.44


def test_the_sign_holds_for_less_than_a_degree():
    assert parse_angle("-0°30'") == (-0.5, None)


@pytest.mark.parametrize(
    ("spelling", "right", "wrong", "cause"),
    [
        ("minutes", "30.300", "63.000", "line 2.*below 60"),
        ("no letters", "55°30.3'", "tbd", "line 3.*'tbd' is no angle"),
        ("degrees", "55.505", "", "line 3.*missing"),
        ("degrees", "T1,55.5,7.9", "T1,,", "line 2.*missing"),
        ("degrees", "T1,55.5,7.9", "T1,tbd,tbd", "line 2.*not numbers"),
        ("degrees", "55.505,7.91", "55.5,7.9", "T1 and T2 are coincident"),
    ],
)
def test_a_bad_row_is_named(spelling, right, wrong, cause):
    with pytest.raises(InputError, match=cause):
        layout(LISTS[spelling].replace(right, wrong))


def test_minutes_in_a_column_share_the_sign_of_their_degrees_and_end_at_60():
    text = "lat,min,lon,min,EW\n-0,30,0,45,W"
    assert read_layers(text_file(text), {})[0].shapes == [shapely.Point(-0.75, -0.5)]
    with pytest.raises(InputError, match="has 75"):
        read_layers(text_file(text.replace("45", "75")), {})


@pytest.mark.parametrize("name", ["#{n}", "# {n}", "#{n}a", "**T{n}**"])
def test_a_name_that_looks_like_a_comment_is_a_turbine(name):
    turbines = layout("name,x,y\n" + rows(name + ",{x},{y}", METRES))
    assert [turbine.name for turbine in turbines] == [name.format(n=n) for n in (1, 2, 3)]


def test_a_row_that_is_commented_out_is_pointed_out():
    read = read_part(text_file(LISTS["plain"].replace("T2", "#T2")), "turbines", site(), {})
    assert [turbine.name for turbine in read.study.layout] == ["T1", "T3"]
    assert "Comments that hold coordinates are left out: line 3." in read.understood.notes


def test_names_may_stand_in_two_rows():
    text = "WEA;UTM 32;;Nabenhöhe über Grund\n;Ost;Nord;[m]\n" + rows("T{n};{x};{y};120,500", METRES)
    assert [(each.name, each.hub_height_m) for each in layout(text)] == [(f"T{n}", 120.5) for n in (1, 2, 3)]


@pytest.mark.parametrize("empty", ["0", "-", "n/a"])
def test_a_hub_height_that_was_left_empty_is_the_types(empty):
    assert layout("x,y,hub height\n" + rows("{x},{y}," + empty, METRES))[0].hub_height_m is None


@pytest.mark.parametrize(
    ("column", "note"), [("Hub height above sea level", "is not read"), ("Rotor diameter [m]", "a rotor of 160 m")]
)
def test_sizes_that_the_turbines_do_not_get_are_pointed_out(column, note):
    read = read_part(text_file(f"x,y,{column}\n" + rows("{x},{y},160", METRES)), "turbines", site(), {})
    assert note in read.understood.notes[-1]


def test_of_grids_that_fit_on_different_spots_none_is_suggested():
    """Gauss-Krüger numbers in Bavaria also fit the East German grid, 665 m away."""
    study = studies.study(
        crs="EPSG:4326", site={"boundary": mapping(shapely.box(11.48, 49.98, 11.52, 50.02))}, layout=[]
    )
    question = questions(layout, "name,x,y\nT1,4464250,5540400", {}, "utf-8", study)["crs"]
    assert question.suggestion is None
    assert "Pulkovo" in question.text
    assert "DHDN" in question.text


def test_unclear_columns_and_order_are_asked_for():
    text = "a,b,c,d\n" + rows("{x},{y},{x},{y}", METRES)
    assert list(questions(layout, text)) == ["x_column", "y_column"]
    assert layout(text, {"x_column": "c", "y_column": "4"})[1].y == METRES[1, 1]
    assert list(questions(read_boundary, text_file(LISTS["bare degrees"]), {})) == ["order"]


def test_types_towers_and_flags_come_along_and_an_unknown_type_is_asked_for():
    study = site(turbine_types={"small": studies.SMALL, "large": studies.LARGE})
    text = "X,Y,Turbine type,Hub height (m),Existing\n430100,6150100,LARGE,140,yes\n430900,6150100,V90,80,no"
    assert "no type 'V90'" in questions(layout, text, {}, "utf-8", study)["type"].text
    first, second = layout(text, {"type": "small"}, study=study)
    assert (first.type, first.hub_height_m, first.existing) == ("large", 140, True)
    assert (second.type, second.hub_height_m, second.existing) == ("small", None, False)


def test_corners_make_one_area_for_each_closed_or_named_outline():
    first, second = [(0, 0), (100, 0), (100, 100), (0, 100)], [(500, 0), (600, 0), (600, 50)]
    for text in (
        "x,y\n" + rows("{x},{y}", [*first, first[0], *second]),
        "area,x,y\n" + rows("a,{x},{y}", first) + rows("b,{x},{y}", second),
    ):
        assert shape_of(read_part(text_file(text), "boundary", studies.study(), {}).study.site.boundary).area == 12_500
