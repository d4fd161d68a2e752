import math

import numpy as np
import pytest
import yaml

from tests.support.studies import document, layout, steady_wind
from tests.support.wind import SAVINGS, as_file, asked, workbook
from wakefield import evaluate, load_study
from wakefield.errors import InputError
from wakefield.formats.turbines.answers import TurbineAnswers
from wakefield.formats.turbines.reading import read_turbine

SPEEDS_MS = (2, 3, 5, 8, 12, 15, 20, 25)
POWERS_KW = (0, 0, 150.5, 700, 1850, 2000, 2000, 2000)
THRUSTS = (0, 0, 0.82, 0.8, 0.6, 0.25, 0.1, 0.05)
SIZES = {"rotor_diameter_m": 80, "hub_height_m": 70}


def curve(header="Speed (m/s),Power (kW),Ct", row=lambda s, p, t: f"{s},{p},{t}"):
    return "\n".join([header, *map(row, SPEEDS_MS, POWERS_KW, THRUSTS)])


def turbine_in(content, name="curve.csv", site_air=None, **answers):
    return read_turbine(as_file(content, name), TurbineAnswers(**answers), site_air)


def assert_is_the_curve(reading):
    read = reading.type.curve
    assert np.interp(SPEEDS_MS, read.speed_ms, read.power_kw) == pytest.approx(POWERS_KW)
    assert np.interp(SPEEDS_MS, read.speed_ms, read.thrust_coefficient) == pytest.approx(THRUSTS, abs=1e-4)
    assert (reading.type.rotor_diameter_m, reading.type.hub_height_m, reading.type.estimated) == (80, 70, ())


@pytest.mark.parametrize("saving", SAVINGS)
def test_a_curve_reads_the_same_however_it_is_saved(saving):
    assert_is_the_curve(turbine_in(SAVINGS[saving](curve()), **SIZES))


def thrust_kn(speed_ms, coefficient):
    return coefficient * 1.225 / 2 * math.pi * 40**2 * speed_ms**2 / 1000


CURVES = {
    "W": curve("ws,power_w,ct", lambda s, p, t: f"{s},{p * 1000},{t}"),
    "MW below": curve("Wind speed,Power,Ct\nm/s,MW,-", lambda s, p, t: f"{s},{p / 1000},{t}"),
    "km/h and per cent": curve("v [km/h],P [kW],Ct [%]", lambda s, p, t: f"{s * 3.6:.1f},{p},{t * 100:.0f}"),
    "thousands": curve("v;Leistung kW;cs", lambda s, p, t: f"{s};{p:_.1f};{t}".replace(".", ",").replace("_", ".")),
    "thrust as a force": curve("v,Power (kW),Thrust (kN)", lambda s, p, t: f"{s},{p},{thrust_kn(s, t):.4f}"),
    "dashes at rest": curve(row=lambda s, p, t: f"{s},{p or '-'},{t or ''}"),
    "other columns": curve("Rotor speed,v,Cp,Sound power,Power [kW],Ct", lambda s, p, t: f"9,{s},0.4,104,{p},{t}"),
    "falling": "\n".join([curve().splitlines()[0], *curve().splitlines()[:0:-1]]),
    "a row twice": curve().replace("8,700,0.8", "8,700,0.8\n8,700,0.8"),
    "across": "\n".join(map(",".join, zip(*(line.split(",") for line in curve().splitlines()), strict=True))),
    "side by side": "v,Power (kW),v,Ct\n"
    + "\n".join(map("{},{},{},{}".format, SPEEDS_MS, POWERS_KW, SPEEDS_MS[::-1], THRUSTS[::-1])),
    "workbook": workbook(V80=[["Wind speed", "Power (kW)", "Ct"], *zip(SPEEDS_MS, POWERS_KW, THRUSTS, strict=True)]),
}


@pytest.mark.parametrize("form", CURVES)
def test_other_forms_give_the_same_curve(form):
    assert_is_the_curve(turbine_in(CURVES[form], **SIZES))


def test_sizes_come_from_the_titles_or_are_asked():
    assert_is_the_curve(turbine_in(f"Rotor diameter: 80 m\nHub height [m]: 70\n{curve()}"))
    assert asked(turbine_in, f"Rotor diameter: 80 m\nHub height [ft]: 230\n{curve()}").keys() == {"hub_height_m"}
    questions = asked(turbine_in, curve("v,Power,Ct"))
    assert questions.keys() == {"power_unit", "rotor_diameter_m", "hub_height_m"}
    assert questions["power_unit"].suggestion == "kW"


def test_a_mark_that_may_group_thousands_is_asked_about():
    text = curve("v;P [kW]", lambda s, p, t: f"{s};{p:,.0f}".replace(",", "."))
    assert asked(turbine_in, text, **SIZES).keys() == {"decimal"}
    assert turbine_in(text, **SIZES, decimal="comma").type.rated_power_kw == 2000


def test_of_columns_for_several_densities_one_is_asked_for():
    text = curve("v,P 1.225 (kW),P 1.10 (kW)", lambda s, p, t: f"{s},{p},{p * 0.9}")
    assert asked(turbine_in, text, **SIZES).keys() == {"power_column"}
    assert turbine_in(text, **SIZES, power_column="P 1.10").type.air_density_kg_m3 == 1.1


@pytest.mark.parametrize(
    ("header", "density"), [("v,Power (kW),Air density [kg/m³]", 1.15), ("v,Power mode 1.2 (kW),Cp", 1.225)]
)
def test_the_air_of_a_curve_may_stand_in_a_column_and_a_mode_is_none(header, density):
    assert turbine_in(curve(header, lambda s, p, t: f"{s},{p},1.15"), **SIZES).type.air_density_kg_m3 == density


def test_only_the_rotors_diameter_is_taken_from_the_titles():
    assert_is_the_curve(turbine_in(f"Tower diameter: 4 m\nDiameter: 80 m\nHub height: 70 m\n{curve()}"))


def test_a_speed_given_twice_is_a_jump_at_cut_out():
    read = turbine_in(curve() + "\n25,0,0", **SIZES).type.curve
    assert (read.speed_ms[-2:], read.power_kw[-2:]) == ((25, 25.001), (2000, 0))


def test_power_above_the_nameplate_is_kept():
    assert turbine_in(curve().replace("15,2000", "15,2100"), "V80 2MW.csv", **SIZES).type.rated_power_kw == 2100


def test_a_missing_thrust_is_estimated_and_marked():
    reading = turbine_in(curve("v (m/s),Power (kW)", lambda s, p, t: f"{s},{p}"), **SIZES)
    assert reading.type.estimated == ("thrust_coefficient",)
    assert "estimated" in reading.notes[0]


def test_a_rotor_too_small_for_its_curve_is_pointed_out():
    assert "more than a rotor of 50 m can" in turbine_in(curve(), rotor_diameter_m=50, hub_height_m=70).notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (curve().replace("12,1850", "8,1850"), "line 6: 8 m/s comes after 8 m/s"),
        (curve().replace("1850", "lots"), "line 6: 'lots' in the column 'Power"),
        (curve().replace("1850", "-999"), "line 6: .* has no power here"),
        (curve().replace("1850", ""), "line 6: .* has no power here"),
        (curve().replace("1850,0.6", "1850,"), "line 6: .* 'Ct' has no value"),
        (curve().replace("0.6", "60"), "line 6: 60 is no thrust coefficient"),
        (curve("v,Power (MW),Ct"), "whether the power is in MW"),
        (curve("v,Power (%),Ct"), "is in per cent"),
        (curve() + "\n30,1,0" * 2000, "limit of 2,000 rows"),
        ("0" * 10_000_001, "limit of 10 MB"),
        ('<!DOCTYPE a [<!ENTITY b SYSTEM "beside.txt">]><WindTurbineGenerator>&b;</WindTurbineGenerator>', "entities"),
        ("<kml/>", "no WAsP turbine file"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_faulty_file_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        turbine_in(text, **SIZES)


def wtg(*tables):
    """Each table is an air density, a mode, and a factor on the power."""
    parts = [
        f'<PerformanceTable AirDensity="{air}" MaximumNoiseLevel="104"><Comments>{mode}</Comments><DataTable>'
        + "".join(
            f'<DataPoint WindSpeed="{s}" PowerOutput="{p * 1000 * factor}" ThrustCoEfficient="{t}"/>'
            for s, p, t in zip(SPEEDS_MS, POWERS_KW, THRUSTS, strict=True)
        )
        + "</DataTable></PerformanceTable>"
        for air, mode, factor in tables
    ]
    heights = "<SuggestedHeights><Height>70</Height><Height>90</Height></SuggestedHeights>"
    content = "".join([heights, *parts])
    return f'<WindTurbineGenerator Description="Müller 80" RotorDiameter="80">{content}</WindTurbineGenerator>'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_wtg_file_gives_the_table_for_standard_air_in_any_encoding(encoding):
    reading = turbine_in(wtg((1.0, "", 0.8), (1.225, "", 1)).encode(encoding), "a.wtg")
    assert_is_the_curve(reading)
    assert (reading.name, reading.type.sound_power_dba, reading.type.hub_heights_m) == ("Müller 80", 104, (90,))


def test_a_study_gets_the_table_for_its_air(study_file, tmp_path):
    (tmp_path / "a.wtg").write_text(wtg((1.0, "", 0.8), (1.225, "", 1)), encoding="utf-8")
    types = {"small": {"file": "a.wtg", "hub_height_m": 80}}
    wind = steady_wind(speed_ms=8, air_density_kg_m3=1.0)
    study = load_study(study_file(document(turbine_types=types, wind=wind, layout=layout((500, 500)))))
    assert study.turbine_types["small"].hub_heights_m == ()
    assert evaluate(study).aep_gwh == pytest.approx(0.8 * 700 * study.model.hours_per_year / 1e6)


def test_of_several_modes_one_is_asked_for():
    text = wtg((1.225, "Mode 0", 1), (1.225, "Quiet", 0.5))
    assert asked(turbine_in, text, "a.wtg")["mode"].choices == ("Mode 0", "Quiet")
    assert turbine_in(text, "a.wtg", mode="quiet").type.rated_power_kw == 1000


def test_a_thrust_above_1_is_accepted_and_warned_of(study_file, tmp_path):
    (tmp_path / "a.csv").write_text(curve().replace("0.82", "1.13"))
    result = evaluate(load_study(study_file(document(turbine_types={"small": {"file": "a.csv", **SIZES}}))))
    assert 0 < result.aep_gwh < result.no_wake_aep_gwh
    assert any("thrust" in warning for warning in result.warnings)


@pytest.mark.parametrize("wrap", [list, lambda values: {"data": list(values)}], ids=["bare", "under data"])
def test_a_windio_turbine_has_its_power_in_watts(wrap):
    performance = {
        "power_curve": {"power_wind_speeds": wrap(SPEEDS_MS), "power_values": wrap(p * 1000 for p in POWERS_KW)},
        "Ct_curve": {"Ct_wind_speeds": wrap(SPEEDS_MS), "Ct_values": wrap(THRUSTS)},
    }
    text = yaml.safe_dump({"name": "A", "performance": performance, "hub_height": 70, "rotor_diameter": 80})
    assert_is_the_curve(turbine_in(text, "a.yaml"))
