import math

import numpy as np
import pytest

from tests.support.wind import SAVINGS, asked, wind_in
from wakefield.errors import InputError

PERCENT = [23, 7, 5, 5, 5, 5, 5, 5, 10, 10, 15, 5]
SCALES_MS = [9.5, 8, 7, 7, 7, 7, 7, 8, 9, 10, 10.5, 9]
POINTS = ["N", "NNE", "ENE", "E", "ESE", "SSE", "S", "SSW", "WSW", "W", "WNW", "NNW"]


def rose(header="Direction,Frequency (%),A (m/s),k", row=lambda n, f, a: f"{30 * n},{f},{a},2.2", footer=""):
    return "\n".join([header, *map(row, range(12), PERCENT, SCALES_MS), footer])


def assert_is_the_rose(text, **answers):
    sectors = wind_in(text, **{"height_m": 70} | answers).wind.sectors
    assert sectors.frequency == pytest.approx(np.divide(PERCENT, 100))
    assert sectors.weibull_a_ms == pytest.approx(SCALES_MS, abs=1e-3)
    assert sectors.weibull_k == (2.2,) * 12
    return sectors


@pytest.mark.parametrize("saving", SAVINGS)
def test_a_rose_reads_the_same_however_it_is_saved(saving):
    assert_is_the_rose(SAVINGS[saving](rose()))


ROSES = {
    "fractions": rose("wd,f,A,k", lambda n, f, a: f"{30 * n},{f / 100},{a},2.2"),
    "per mille": rose("wd,f,A,k", lambda n, f, a: f"{30 * n},{f * 10},{a},2.2"),
    "hours": rose("wd,Hours,A,k", lambda n, f, a: f"{30 * n},{f * 87.6:.1f},{a},2.2"),
    "per cent signs": rose("wd,Time share,A,k", lambda n, f, a: f"{30 * n}°,{f}%,{a},2.2"),
    "numbered, with a sum": rose("Sector,f,A,k", lambda n, f, a: f"{n + 1},{f},{a},2.2", "All,100,8.9,2.1"),
    "compass": rose("Sector,f,A,k", lambda n, f, a: f"{POINTS[n]},{f},{a},2.2"),
    "numbers and compass": rose("Sector,f,A,k", lambda n, f, a: f"{n} {POINTS[n]},{f},{a},2.2"),
    "ranges through north": rose(row=lambda n, f, a: f"{(30 * n - 15) % 360}-{30 * n + 15},{f},{a},2.2"),
    "from and to": rose("Dir from,Dir to,f,A,k", lambda n, f, a: f"{(30 * n - 15) % 360},{30 * n + 15},{f},{a},2.2"),
    "north as 360": rose(row=lambda n, f, a: f"{30 * n or 360},{f},{a},2.2"),
    "closed": rose(footer="360,23,9.5,2.2"),
    "energy beside it": rose("Sector,Energy share,Frequency,A,k", lambda n, f, a: f"{30 * n},8.3,{f},{a},2.2"),
    "German": rose(
        "Sektor,Häufigkeit,A-Parameter,k-Parameter,Mittlere Geschwindigkeit", lambda n, f, a: f"{30 * n},{f},{a},2.2,7"
    ),
    "km/h": rose("wd,f,A (km/h),k", lambda n, f, a: f"{30 * n},{f},{a * 3.6:.2f},2.2"),
    "means": rose("wd,f,Mean speed,k", lambda n, f, a: f"{30 * n},{f},{a * math.gamma(1 + 1 / 2.2):.4f},2.2"),
    "across": "\n".join(map(",".join, zip(*(line.split(",") for line in rose().splitlines()), strict=True))),
}


@pytest.mark.parametrize("form", ROSES)
def test_other_forms_give_the_same_rose(form):
    assert_is_the_rose(ROSES[form])


def test_a_row_of_calms_is_time_without_wind():
    text = rose(row=lambda n, f, a: f"{30 * n},{f * 0.84:.2f},{a},2.2", footer="Calm,16,,")
    assert assert_is_the_rose(text).calm_share == 0.16


def test_of_several_heights_the_highest_or_the_chosen_one_is_read():
    text = rose("wd,f,A 50m,k 50m,A 100m,k 100m", lambda n, f, a: f"{30 * n},{f},{a},2.2,11,2.5")
    assert_is_the_rose(text, height_m=50)
    top = wind_in(text).wind
    assert (top.height_m, top.sectors.weibull_a_ms[0], top.sectors.weibull_k[0]) == (100, 11, 2.5)


def test_a_rose_may_have_its_heights_in_a_column():
    text = rose("Height,wd,f,A,k", lambda n, f, a: f"50,{30 * n},{f},{a},2.2\n100,{30 * n},{f},11,2.5")
    assert_is_the_rose(text, height_m=50)
    top = wind_in(text)
    assert (top.heights_m, top.wind.height_m, top.wind.sectors.weibull_a_ms[0]) == ((50, 100), 100, 11)


def test_only_the_height_is_asked():
    assert asked(wind_in, rose()).keys() == {"height_m"}


def test_sectors_that_are_not_centred_on_north_keep_their_directions():
    table = wind_in(rose(row=lambda n, f, a: f"{30 * n}-{30 * n + 30},{f},{a},2.2"), height_m=70).wind.table
    assert table.direction_deg[:2] == (15, 45)
    assert np.sum(table.probability, axis=1) == pytest.approx(np.divide(PERCENT, 100), abs=1e-6)


@pytest.mark.parametrize(
    "text",
    [
        "Speed,N,E,S,W,Total\nCalm,,,,,10\n2-4,10,0,0,20,30\n4-6,0,5,15,40,60",
        "Direction,2-4,4-6,6-8,>8\n0,10,0,0,0\n90,0,5,0,0\n180,0,15,0,0\n270,20,40,0,0\nCalm,10,,,",
        "wd,ws,weight\n0,3,0.1\n270,3,0.2\n90,5,0.05\n180,5,0.15\n270,5,0.4\n0,0,0.1",
    ],
)
def test_a_matrix_or_a_list_of_states_is_a_table(text):
    wind = wind_in(text, height_m=70).wind
    assert wind.table.direction_deg == (0, 90, 180, 270)
    assert [row[wind.table.speed_ms.index(5)] for row in wind.table.probability] == [0, 0.05, 0.15, 0.4]
    assert wind.mean_speed_ms == pytest.approx(3.9)


TAB = "Mast\n55.5 7.8 60\n4 {factor} {offset}\n 10 20 30 40\n1 1000 0 0 0\n2 0 1000 500 0\n3 0 0 500 1000\n"


def test_a_tab_file_has_upper_edges_a_factor_and_an_offset():
    wind = wind_in(TAB.format(factor=2, offset=10), "mast.tab").wind
    assert (wind.height_m, wind.table.direction_deg, wind.table.speed_ms) == (60, (10, 100, 190, 280), (1, 3, 5))
    assert wind.table.probability == ((0.1, 0, 0), (0, 0.2, 0), (0, 0.15, 0.15), (0, 0, 0.4))


@pytest.mark.parametrize(
    "saving", ["byte-order mark", "UTF-16", "CR", "titles", "quotes", "semicolons and decimal commas"]
)
def test_a_tab_file_reads_the_same_however_it_is_saved(saving):
    text = TAB.format(factor=1.0, offset=0.0)
    assert wind_in(SAVINGS[saving](text), "mast.tab").wind == wind_in(text, "mast.tab").wind


def atlas():
    """Two roughnesses, two heights and four sectors."""
    blocks = [[25, 8, 2, 10, 2], [25, 6, 2, 8, 2]]
    return "\n".join(
        ["Atlas", "2 2 4", "0.01 1.0", "50 200", *(f"{value} " * 4 for block in blocks for value in block)]
    )


def test_an_atlas_is_interpolated_by_the_logarithms_of_roughness_and_height():
    assert asked(wind_in, atlas(), "a.lib").keys() == {"roughness_m"}
    assert wind_in(atlas(), "a.lib", roughness_m=0.1, height_m=100).wind.sectors.weibull_a_ms == (8,) * 4
    top = wind_in(atlas(), "a.lib", roughness_m=0.01).wind
    assert (top.height_m, top.shear.exponent) == (200, pytest.approx(math.log(10 / 8, 4), abs=1e-4))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("r.csv", rose().replace("\n90,5,7,2.2", ""), "do not divide the circle equally"),
        ("r.csv", rose().replace("90,5,7", "90,5,n/a"), "line 5: 'n/a' cannot be a value of the column 'A"),
        ("r.csv", rose("Direction,f,k,A"), "look swapped"),
        ("r.csv", rose("Direction,A (m/s),k", lambda n, f, a: f"{30 * n},{a},2.2"), "no column of frequencies"),
        ("r.csv", rose(""), "Put names above its columns"),
        ("r.csv", rose("wd,f,A old,A new,k", lambda n, f, a: f"{30 * n},{f},{a},9,2"), "both 'A old' and 'A new'"),
        ("m.tab", TAB.format(factor=1, offset=0).replace("500 0", "500"), "line 6 has 4 values"),
        ("a.lib", atlas()[:-9], "need 40 values. The file has 36"),
    ],
    ids=lambda value: value[:30],
)
def test_a_faulty_rose_is_refused_with_its_cause(name, text, message):
    with pytest.raises(InputError, match=message):
        wind_in(text, name, height_m=70)
