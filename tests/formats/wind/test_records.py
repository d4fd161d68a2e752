import gzip
import math
from datetime import timedelta

import numpy as np
import pytest

from tests.support.wind import (
    DIRECTIONS_DEG,
    HEADER,
    MEAN_MS,
    SAVINGS,
    SPEEDS_MS,
    TIMES,
    as_file,
    asked,
    log,
    wind_in,
    workbook,
)
from wakefield.errors import InputError
from wakefield.formats.bundles import bundle

SECTOR_SHARES = np.bincount((DIRECTIONS_DEG + 15) // 30 % 12, minlength=12) / len(TIMES)


def assert_is_the_wind(reading, height_m=80):
    assert reading.mean_speed_ms == pytest.approx(MEAN_MS, abs=1e-3)
    assert reading.wind.sectors.frequency == pytest.approx(SECTOR_SHARES, abs=1e-5)
    assert (reading.wind.height_m, reading.records.total) == (height_m, len(TIMES))


def notes(reading):
    return " ".join(reading.wind.notes)


def components(speed, direction_deg):
    angle = math.radians(direction_deg + 0.1)  # Clear of the sectors' edges.
    return f"{-speed * math.sin(angle):.5f},{-speed * math.cos(angle):.5f}"


@pytest.mark.parametrize("saving", SAVINGS)
def test_a_table_reads_the_same_however_it_is_saved(saving):
    assert_is_the_wind(wind_in(SAVINGS[saving](log())))


LAYOUTS = {
    "km/h": ("Date;Vitesse du vent à 80 m (km/h);Direction du vent (°)", lambda t, s, d: f"{t};{s * 3.6:.2f};{d}"),
    "mph": ("time,ws_80m_mph,wd_80m", lambda t, s, d: f"{t},{s / 0.44704:.4f},{d}"),
    "knots below": ("Time,Speed 80m,Direction\n,kn,deg", lambda t, s, d: f"{t},{s * 1.943844:.4f},{d}"),
    "a lone unit below": ("Time,Spd80m,Dir,N,B\n,km/h,,,", lambda t, s, d: f"{t},{s * 3.6:.2f},{d},600,12"),
    "knots in a title": ("All wind speeds in knots\nTime,Spd80m,Dir", lambda t, s, d: f"{t},{s * 1.943844:.4f},{d}"),
    "a title's figure is no unit": ("Speed resolution: 0.1 m/s\nTime,Spd80m,Dir", lambda t, s, d: f"{t},{s},{d}"),
    "tenths": ("Time,Speed 80m (0.1 m/s),Dir", lambda t, s, d: f"{t},{s * 10:.0f},{d}"),
    "height in a title": ("Height: 80 m\nTime,Speed (m/s),Dir", lambda t, s, d: f"{t},{s},{d}"),
    "height in a column": ("Time,Height (m),Speed (m/s),Dir", lambda t, s, d: f"{t},80,{s},{d}"),
    "heights in a row": (
        "Time,Speed,Speed,Direction\nHeight (m),40,80,78\nUnit,m/s,m/s,deg",
        lambda t, s, d: f"{t},{s * 0.9:.2f},{s},{d}",
    ),
    "components": ("valid_time,u80,v80", lambda t, s, d: f"{t},{components(s, d)}"),
    "radians": ("Time,Speed 80m (m/s),Direction (rad)", lambda t, s, d: f"{t},{s},{math.radians(d + 0.1):.5f}"),
    "from -180 to 180": (HEADER, lambda t, s, d: f"{t},{s},{(d + 180) % 360 - 180}"),
    "where it goes": ("Time,wind_speed_80m (m/s),wind_to_direction", lambda t, s, d: f"{t},{s},{(d + 180) % 360}"),
    "spaces": ("Timestamp Speed80m Dir80m", lambda t, s, d: f"{t} {s} {d}"),
    "P is a pressure": ("Year,Month,Day,Hour,WS80m,WD,P", lambda t, s, d: f"{t:%Y,%m,%d,%H},{s},{d},1013"),
    "Ammonit": (
        'Date/time,"Top 80m;wind_speed;Max","Top 80m;wind_speed;Avg","Top 80m;wind_speed;Count","V;wind_direction;Avg"',
        lambda t, s, d: f"{t},{s + 2:.1f},{s},600,{d}",
    ),
    "NASA POWER": (
        "-BEGIN HEADER-\nWS80M  Wind Speed at 80 Meters (m/s)\n-END HEADER-\nYEAR,MO,DY,HR,WS80M,WD80M",
        lambda t, s, d: f"{t.year},{t.month},{t.day},{t.hour},{s},{d}",
    ),
    "north as 360": (HEADER, lambda t, s, d: f"{t},{s},{360 if d < 15 else d}"),
    "tens of degrees": ("Time,Speed 80m (m/s),Wind Dir (10s deg)", lambda t, s, d: f"{t},{s},{(d + 15) // 30 * 3}"),
    "figures about a sensor first": (
        "Time,WS 80m status,WS 80m samples,WS 80m TI,WS 80m,WD status,WD",
        lambda t, s, d: f"{t},1,60,0.1,{s},1,{d}",
    ),
    "above sea level": ("Time,Wind speed 80m MSL (m/s),Wind direction 80m MSL", lambda t, s, d: f"{t},{s},{d}"),
    "Swedish": ("Datum;Vindriktning;Vindhastighet 80 m (m/s)", lambda t, s, d: f"{t};{d};{s}"),
    "Vortex": (
        "Lat=52.1  Lon=14.1  Hub-Height=80  ASL-Height(avg. 3km-grid)=68\n\nYYYYMMDD HHMM M(m/s) D(deg) T(C)",
        lambda t, s, d: f"{t:%Y%m%d %H%M} {s} {d} 1.2",
    ),
    "heights over merged cells": (
        ",40 m,,80 m\nTime,Speed (m/s),Direction,Speed (m/s),Direction",
        lambda t, s, d: f"{t},{s * 0.9:.2f},0,{s},{d}",
    ),
    "dominant is no minimum": ("Time,Speed 80m (m/s),wind_direction_dominant", lambda t, s, d: f"{t},{s},{d}"),
    "SCADA": (
        "Timestamp,Generator speed,Wind speed 80 m (m/s),Power (kW),Nacelle direction,Wind direction",
        lambda t, s, d: f"{t},1500,{s},100,5,{d}",
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_other_layouts_give_the_same_wind(layout):
    assert_is_the_wind(wind_in(log(*LAYOUTS[layout])))


LOGGERS = {
    "SymphoniePRO": "Timestamp\tCh2_Anem_40.00m_N_Avg_m/s\tCh1_Anem_80.00m_N_Min_m/s\tCh1_Anem_80.00m_N_Avg_m/s\t"
    "Ch1_Anem_80.00m_N_SD_m/s\tCh13_Vane_78.00m_N_SD_Deg\tCh13_Vane_78.00m_N_Avg_Deg\tCh14_Analog_3.00m_N_Avg_V\t"
    "Ch15_Analog_80.00m_N_Avg_C\tCh16_Analog_80.00m_N_Avg_hPa",
    "WindCube": "Timestamp (end of interval)\t40m Wind Speed (m/s)\t80m Z-wind (m/s)\t80m Wind Speed (m/s)\t"
    "80m Wind Speed Dispersion (m/s)\t80m Data Availability (%)\t80m Wind Direction (°)\tInt Temp (°C)\t"
    "Ext Temp (°C)\t80m Pressure (hPa)",
}


@pytest.mark.parametrize("logger", LOGGERS)
def test_a_mast_or_lidar_gives_shear_turbulence_and_air(logger):
    reading = wind_in(
        log(LOGGERS[logger], lambda t, s, d: f"{t}\t{s / 2**0.2:.4f}\t0.1\t{s}\t{s / 8:.4f}\t9\t{d}\t35\t15\t1013.25")
    )
    assert_is_the_wind(reading)
    wind = reading.wind
    assert (wind.shear.exponent, wind.turbulence_intensity, wind.air_density_kg_m3) == (0.2, 0.125, 1.225)


def test_a_buoy_has_its_names_and_units_in_comments():
    header = "#YY  MM DD hh mm WDIR WSPD GST\n#yr  mo dy hr mn degT m/s  m/s"
    assert_is_the_wind(wind_in(log(header, lambda t, s, d: f"{t:%Y %m %d %H %M} {d} {s} 30.0"), height_m=4), 4)


def test_a_lower_height_can_be_chosen():
    text = log("Time,WS 80m,WS 120m,WD 80m,WD 120m", lambda t, s, d: f"{t},{s},{s * 1.1:.2f},{d},0")
    assert wind_in(text).wind.height_m == 120
    assert_is_the_wind(wind_in(text, height_m=80))
    assert asked(wind_in, text, height_m=100)["height_m"].choices == ("80", "120")


def rows_by_height(time, speed, direction_deg, pressures_hpa=(1018, 1013.25)):
    """The lower height lacks its first day."""
    low = f"{time},40,{speed / 2**0.2:.4f},0,15,{pressures_hpa[0]}\n" if time >= TIMES[24] else ""
    return f"{low}{time},80.0,{speed},{direction_deg},15,{pressures_hpa[1]}"


def test_a_table_with_a_row_for_each_height_gives_one_of_them_and_the_shear():
    header = "Time,Height (m),Speed (m/s),Direction,Temperature,Pressure"
    text = log(header, rows_by_height)
    top = wind_in(text)
    assert_is_the_wind(top)
    assert (top.heights_m, top.wind.shear.exponent, top.wind.air_density_kg_m3) == ((40, 80), 0.2, 1.225)
    assert wind_in(text, height_m=40).mean_speed_ms == pytest.approx(SPEEDS_MS[24:].mean() / 2**0.2, abs=1e-3)
    assert asked(wind_in, text, height_m=60)["height_m"].choices == ("40", "80")
    at_the_ground = log(header, lambda *record: rows_by_height(*record, (1013.25, 1013.25)))
    assert wind_in(at_the_ground).wind.air_density_kg_m3 == pytest.approx(1.215, abs=0.002)


@pytest.mark.parametrize("intensity", [0.12, 12])
def test_records_that_windpro_has_disabled_are_left_out(intensity):
    header = (
        "TimeStamp\tMeanWindSpeedUID_80.0m_A|Mean wind speed|L-1.00|U75.00\tDirectionUID_80.0m_A|Wind direction\t"
        "TurbIntUID_80.0m_A|Turbulence intensity\tSampleStatus_80.0m_A\tDataStatus_MeanWindSpeedUID_80.0m_A\t"
        "DataStatus_DirectionUID_80.0m_A\n\t[m/s]\t[Degrees]"
    )
    reading = wind_in(
        log(
            header,
            lambda t, s, d: f"{t}\t{s}\t{d}\t{intensity}\t" + "\t".join(str(int(t.hour == at)) for at in range(3)),
        )
    )
    assert reading.mean_speed_ms == pytest.approx(SPEEDS_MS[np.arange(144) % 24 > 1].mean())
    assert (reading.records.used, reading.records.without_direction) == (132, 6)
    assert reading.wind.turbulence_intensity == 0.12
    assert "marks 12 of the speeds as disabled" in notes(reading)


def test_a_workbook_may_have_dates_and_times_of_day_in_two_columns():
    rows = zip(TIMES, SPEEDS_MS.tolist(), DIRECTIONS_DEG.tolist(), strict=True)
    book = workbook(
        Mast=[["Date", "Time", "Speed 80 m (m/s)", "Dir"], *([t.date(), t.time(), *rest] for t, *rest in rows)]
    )
    assert wind_in(book, slot_count=2).wind.slots == wind_in(log(), slot_count=2).wind.slots


def test_daily_means_are_pointed_out():
    daily = log(row=lambda t, s, d: f"{TIMES[0] + (t - TIMES[0]) * 24:%Y-%m-%d},{s},{d}")
    assert "one record a day" in notes(wind_in(daily))
    assert "one record a day" not in notes(wind_in(log()))


def test_a_knmi_station_has_its_hourly_mean_in_tenths():
    header = "DD = Mean wind direction before the time of observation\n\n# STN,YYYYMMDD,   HH,   DD,   FH,   FF"
    text = log(header, lambda t, s, d: f"  260,{t:%Y%m%d},{t.hour + 1:5},{d:5},{s * 10:5.0f},   50")
    assert asked(wind_in, text)["height_m"].suggestion == "10"
    assert_is_the_wind(wind_in(text, height_m=10), 10)


def at_midnight_24(time):
    return f"{time:%d.%m.%Y %H:%M}" if time.hour else f"{time - timedelta(1):%d.%m.%Y} 24:00"


STAMPS = {
    "day first": "{:%d/%m/%Y %H:%M}".format,
    "month first": "{:%m/%d/%y %I:%M %p}".format,
    "dots": "{:%d.%m.%Y %H:%M:%S}".format,
    "month's name": "{:%d-%b-%Y %H:%M}".format,
    "compact": "{:%Y%m%d%H%M}".format,
    "compact, from a spreadsheet": "{:%Y%m%d%H}.0".format,
    "summer time": lambda t: f"{t:%Y-%m-%dT%H:%M}+0{1 + (t.day > 27)}:00",
    "Excel's serial": lambda t: f"{44280 + (t - TIMES[0]) / timedelta(1):.6f}",
    "24:00": at_midnight_24,
}


@pytest.mark.parametrize("stamp", STAMPS)
def test_times_of_day_are_read_in_any_spelling(stamp):
    reading = wind_in(log(row=lambda t, s, d: f"{STAMPS[stamp](t)},{s},{d}"), slot_count=4, fit="histogram")
    by_slot = SPEEDS_MS.reshape(6, 4, 6).transpose(1, 0, 2)
    expected_ms = (np.rint(by_slot * 2) / 2).mean(axis=(1, 2))
    assert [slot.mean_speed_ms for slot in reading.wind.slots] == pytest.approx(expected_ms)
    assert reading.records.last_day == "2021-03-30"


@pytest.mark.parametrize(("form", "order"), [("%d/%m/%Y", "day/month/year"), ("%m/%d/%Y", "month/day/year")])
def test_dates_that_fit_both_orders_are_read_as_consecutive_days_with_a_note(form, order):
    reading = wind_in(log(row=lambda t, s, d: f"{t + timedelta(8):{form} %H:%M},{s},{d}"))
    assert (reading.records.first_day, reading.records.last_day) == ("2021-04-02", "2021-04-07")
    assert order in notes(reading)


def test_the_clock_can_be_shifted():
    morning, evening = wind_in(log(), slot_count=2).wind.slots
    assert wind_in(log(), slot_count=2, clock_shift_h=12).wind.slots == (evening, morning)


def test_the_hour_that_repeats_in_autumn_is_kept_and_an_overlap_is_not():
    rows = log().splitlines()
    records = wind_in("\n".join([*rows, f"{TIMES[2]},5.55,90", *rows[:11]])).records
    assert (records.total, records.used, records.repeated) == (155, 145, 10)


def test_bad_records_are_counted():
    speeds = ["-999", "999", "9999", "99.9", "", "NaN", "#DIV/0!", "0", "7", "7", "7"]
    directions = ["90"] * 8 + ["999", "", "-999"]
    extra = [f"2021-04-01 {hour}:00,{s},{d}" for hour, (s, d) in enumerate(zip(speeds, directions, strict=True))]
    reading = wind_in(log(footer="\n".join(extra)))
    records = reading.records
    assert (records.out_of_range, records.without_speed, records.calms, records.without_direction) == (4, 3, 1, 3)
    assert reading.mean_speed_ms == pytest.approx((SPEEDS_MS.sum() + 21) / 148)
    assert "Dropped 7 of 155" in notes(reading)


def test_99_9_is_no_storm_in_km_h_either():
    text = log("Time,Speed 80m (km/h),Dir", lambda t, s, d: f"{t},{s * 3.6:.2f},{d}", "2021-04-01 0:00,99.9,0")
    assert wind_in(text).records.out_of_range == 1


def test_rows_that_sum_up_are_no_records():
    assert_is_the_wind(wind_in(log(footer="Mean,7.1,180\nMax,30,359")))


def test_a_short_row_between_spaces_is_dropped_rather_than_shifted():
    text = log("Time Spd80m Spd40m Dir T", lambda t, s, d: f"{t:%Y%m%d%H} {s} 1 {d} 5", "2021040100    1 20 5")
    assert wind_in(text).records.without_speed == 1


def test_a_sensor_that_starts_late_is_read():
    early = [f"{TIMES[0] - timedelta(hours=700 - hour)},NaN,NaN,3" for hour in range(700)]
    reading = wind_in(log("\n".join([f"{HEADER},Battery", *early])))
    assert (reading.mean_speed_ms, reading.records.without_speed) == (pytest.approx(MEAN_MS), 700)


def test_a_stuck_sensor_is_pointed_out():
    assert "stuck" not in notes(wind_in(log()))
    assert "In 48 records the speed stays" in notes(
        wind_in(log(row=lambda t, s, d: f"{t},{s if t.day > 26 else 0.35},{d}"))
    )


def test_a_number_without_a_unit_is_taken_as_the_height_only_with_a_note():
    assert "The 80 in 'WS80 (m/s)' is taken as its height" in notes(wind_in(log("Time,WS80 (m/s),WD")))


def test_points_of_the_compass_make_sixteen_sectors():
    frequency = wind_in(log(row=lambda t, s, d: f"{t},{s},{['N', 'NNO', 'W', 'W'][t.hour % 4]}")).wind.sectors.frequency
    assert (len(frequency), frequency[0], frequency[1], frequency[12]) == (16, 0.25, 0.25, 0.5)


def test_what_a_table_does_not_say_is_asked_and_nothing_else():
    text = log("when,a,b")
    questions = asked(wind_in, text)
    assert {key: each.suggestion for key, each in questions.items()} == {"speed_column": "a", "direction_column": "b"}
    columns = {"speed_column": "A", "direction_column": "3"}
    assert asked(wind_in, text, **columns).keys() == {"speed_unit", "height_m"}
    assert_is_the_wind(wind_in(text, **columns, speed_unit="m/s", height_m=80))


def test_speeds_too_high_for_m_s_are_asked_about():
    assert asked(wind_in, log("Time,Spd80m,Dir", lambda t, s, d: f"{t},{s * 3.6:.1f},{d}")).keys() == {"speed_unit"}


def test_a_dead_sensor_can_be_replaced_by_another():
    text = log("Time,Spd100m,Spd80m,Dir", lambda t, s, d: f"{t},0,{s},{d}")
    assert "'Spd100m' holds no wind" in asked(wind_in, text)["speed_column"].text
    assert_is_the_wind(wind_in(text, speed_column="Spd80m"))


def test_a_loggers_height_is_in_its_units_and_else_is_asked():
    channel = "[Channel01]\nDescription,NRG #40 Anemometer\nHeight,100\nUnits,m/s\nTime,Average Speed,Direction"
    assert wind_in(log(f"Units,English\n{channel}")).wind.height_m == 30.48
    assert asked(wind_in, log(channel)).keys() == {"height_m"}


def test_of_several_sheets_one_is_asked_for():
    rows = [HEADER.split(","), *zip(TIMES, SPEEDS_MS.tolist(), DIRECTIONS_DEG.tolist(), strict=True)]
    assert_is_the_wind(wind_in(workbook(About=[["Mast 7"]], Data=rows)))
    book = workbook(About=[["Mast 7"]], North=rows[:20], South=rows)
    assert asked(wind_in, book)["sheet"].choices == ("North", "South")
    assert_is_the_wind(wind_in(book, sheet="south"))


def test_a_dwd_archive_tells_the_height():
    records = log("STATIONS_ID;MESS_DATUM;QN_3;   F;   D;eor", lambda t, s, d: f" 3;{t:%Y%m%d%H}; 10; {s}; {d};eor")
    devices = "Stations_ID;Geberhoehe ueber Grund [m];Von_Datum;Bis_Datum;eor\n3;16;19500101;19991231;eor\n"
    devices += "3;12;20000101;20220101;eor\n"
    files = [as_file(devices, "Metadaten_Geraete_Windgeschwindigkeit_3.txt"), as_file(records, "produkt_ff_3.txt")]
    assert_is_the_wind(wind_in(bundle(files).content), 12)
    assert asked(wind_in, gzip.compress(records.encode()))["height_m"].suggestion == "10"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "the file is empty"),
        (HEADER, "no table was found"),
        (b"\xd0\xcf\x11\xe0 old", "Save it as .xlsx"),
        (log("Time,Speed 10m (Bft),Dir"), "speeds in bft are not read"),
        (log("Time,Speed 10m (cm/s),Dir"), "speeds in cm/s are not read"),
        (log(row=lambda t, s, d: f"{t},{s},{d // 10}"), "do not go round the compass"),
        (log(row=lambda t, s, d: f"{t},{s},999"), "holds no direction"),
        (log(row=lambda t, s, d: f"{t},{s},{d}".replace(".", ",")), "line 2 has 4 cells under 3 names"),
        (log() + log("Time,Direction,Speed 80 m (m/s)"), "line 146 starts another table"),
        (log("Time,Height,Speed (m/s),Dir", lambda t, s, d: f"{t},{d},{s},{d}"), "heights; the limit is 50"),
        (b"%PDF-1.7\n1 0 obj", "this is a PDF"),
        (b"\x89HDF\r\n\x1a\n\0\0", "this is a NetCDF"),
        ('{"hourly": {"wind_speed_10m": [1, 2, 3, 4]}}', "this is JSON"),
        (bundle([as_file("", "META-INF/manifest.xml"), as_file("", "content.xml")]).content, "office document"),
        (HEADER + "\n1,2,3" * 3_000_001, "limit of 3,000,000 rows"),
        ("\n".join(["1," * 1001] * 3), "limit of 1,000 columns"),
        ("1," * 600_000, "a line is longer than"),
    ],
    ids=lambda value: value[:30],
)
def test_what_cannot_be_read_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        wind_in(text)
