"""Real files, with the figures that their sources give, on the command line and in a study."""

import pytest

from tests.support.requirements import reference
from tests.support.studies import document
from tests.support.wind import MEAN_MS, log
from wakefield import load_study

# The answers that a file needs, the mean speed, and the height. Means that the data's own list does not give were
# worked out apart from the readers, from the column or the file's Weibull parameters.
WINDS = {
    "wind/dwd/TRY2015_507931060546_Jahr.dat": ({}, 3.33, 10),
    "wind/dwd/produkt_ff_stunde_20191127_20210529_02667.txt": ({"height_m": 10}, 3.56, 10),
    "wind/epw/15000_20220101_20230101_Aachen-Orsbach.epw": ({}, 4.40, 10),
    "wind/epw/DEU_NW_Aachen.105010_TMYx.epw": ({}, 3.67, 10),
    "wind/lib/gwa3_gwc_test_file.lib": ({"roughness_m": 0.03}, 10.28, 200),
    "wind/lib/hornsrev2.lib": ({}, 9.38, 70),
    "wind/mast/USDOE_beresford_051201.csv": ({}, 5.30, 20.12),
    "wind/mast/brightwind_demo_data_first8000.csv": ({}, 9.11, 80),
    "wind/mast/brightwind_demo_data_first_year.csv.gz": ({}, 7.33, 80),
    "wind/mast/campbell_scientific_demo_data1.csv": ({}, 9.565, 80),
    "wind/mast/demo_floating_lidar_data.csv": ({}, 6.30, 50),
    "wind/mast/windographer_demo_data1.txt": ({}, 9.565, 80),
    "wind/nrel/35.2018863_-101.945027_windtoolkit_2012_60min_80m_100m.srw": ({}, 8.65, 100),
    "wind/reanalysis/MERRA-2_NE_2000.csv": ({}, 7.70, 50),
    "wind/reanalysis/open-meteo-44.04N95.20W438m.csv": ({}, 7.88, 100),
    "wind/rose/HornsRevAkf.txt": ({"height_m": 70}, 9.76, 70),
    "wind/rose/wind_rose_bremen.csv": ({"height_m": 100}, 9.73, 100),
    "wind/tab/M3_100m.tab": ({}, 7.34, 100),
    "wind/tab/brightwind_export_tab_file.tab": ({}, 6.77, 80),
    "sites/borssele_rowp/Wind_Resource.yaml": ({}, 9.39, 119),
    "sites/middelgrunden/middelgrunden.yml": ({"height_m": 64}, 6.33, 64),
}
# The answers, the rated power and the rotor.
TURBINES = {
    "turbines/csv/IEA_Reference_3.4MW_130.csv": ({"rotor_diameter_m": 130, "hub_height_m": 110}, 3370, 130),
    "turbines/csv/NREL_Reference_5MW_126.csv": ({"rotor_diameter_m": 126, "hub_height_m": 90}, 5001, 126),
    "turbines/csv/VestasV82_1.65MW_82.csv": ({"rotor_diameter_m": 82, "hub_height_m": 80}, 1650, 82),
    "turbines/wtg/Bonus 2 MW.wtg": ({}, 2000, 76),
    "turbines/wtg/NEG-Micon-2750.wtg": ({}, 2750, 92),
    "turbines/wtg/Nordex_N90_2.5MW_HS.wtg": ({}, 2500, 90),
    "turbines/wtg/Vestas V112-3.0 MW.wtg": ({}, 3075, 112),
    "turbines/wtg/Vestas-V80.wtg": ({}, 2000, 80),
    "turbines/wtg/Vestas_V90_2.0MW.wtg": ({}, 2000, 90),
    "sites/borssele_rowp/IEA37_10MW_turbine.yaml": ({}, 10_000, 198),
    "sites/middelgrunden/middelgrunden.yml": ({}, 2000, 76),
}


def inspected(cli, path, kind, answers):
    """The facts, after checking that exactly the given answers are asked for."""
    command = ["inspect", path, "--json", *(["--as", kind] if path.suffix == ".yml" else [])]
    options = {f"--{key.replace('_', '-')}": value for key, value in answers.items()}
    if answers:
        unanswered = cli(*command).err
        assert unanswered.count("Answer with") == len(options)
        assert all(f"Answer with {option}" in unanswered for option in options)
    facts = cli(*command, *(part for pair in options.items() for part in pair)).json
    assert (facts["kind"], facts["questions"]) == (kind, [])
    return facts


@pytest.mark.parametrize("name", WINDS)
def test_a_real_wind_file(cli, study_file, name):
    answers, mean_ms, height_m = WINDS[name]
    path = reference(f"data/{name}")
    facts = inspected(cli, path, "wind", answers)
    assert (facts["mean_speed_ms"], facts["height_m"]) == (pytest.approx(mean_ms, abs=0.005), height_m)
    wind = load_study(study_file(document(wind={"file": str(path), **answers}))).wind
    assert wind.document() == facts["wind"]
    assert wind.mean_speed_ms == pytest.approx(mean_ms, rel=0.02)


@pytest.mark.parametrize("name", TURBINES)
def test_a_real_turbine_file(cli, study_file, name):
    answers, power_kw, diameter_m = TURBINES[name]
    path = reference(f"data/{name}")
    facts = inspected(cli, path, "turbine", answers)
    read = load_study(study_file(document(turbine_types={"small": {"file": str(path), **answers}}))).turbine_types[
        "small"
    ]
    expected = pytest.approx(power_kw, abs=0.5), diameter_m
    assert (facts["rated_power_kw"], facts["rotor_diameter_m"]) == expected
    assert (read.rated_power_kw, read.rotor_diameter_m) == expected
    assert read.estimated == ()


def test_a_person_sees_the_figures_and_how_to_answer(cli, tmp_path):
    (tmp_path / "mast.csv").write_text(log("Time,Speed,Direction"))
    unclear = cli("inspect", "mast.csv")
    assert (unclear.status, unclear.out) == (2, "")
    assert "mast.csv" in unclear.err
    assert "Answer with --speed-unit: 'm/s', 'km/h'" in unclear.err

    assert cli("inspect", "mast.csv", "--speed-unit", "m/s", "--json").json["height_m"] is None
    shown = cli("inspect", "mast.csv", "--speed-unit", "m/s", "--height-m", 80)
    assert f"{MEAN_MS:.2f} m/s" in shown.out
    assert "cover only 6 days" in shown.err
    assert "--mode does not apply" in cli("inspect", "mast.csv", "--mode", "quiet").err


def test_a_study_is_told_which_key_answers(cli, study_file, tmp_path):
    (tmp_path / "mast.csv").write_text(log("Time,Speed (m/s),Direction"))
    outcome = cli("evaluate", study_file(document(wind={"file": "mast.csv"})))
    assert outcome.status == 2
    assert "Answer with the key height_m" in outcome.err
