import math

import numpy as np
import pytest
from pyproj import Geod, Transformer

import wakefield
from tests.support.studies import LARGE, SMALL, WIND, box, layout, steady_wind, study

AS_GIVEN = {"wake": "park", "wake_decay": 0.06, "directions": "as_given"}


def test_losses_come_off_one_after_the_other():
    result = wakefield.evaluate(study(losses={"wind": 0.1, "availability": 0.05}))
    assert result.net_aep_gwh == pytest.approx(result.aep_gwh * 0.9 * 0.95)
    assert result.no_wake_aep_gwh - sum(step.gwh for step in result.losses) == pytest.approx(result.net_aep_gwh)


def test_existing_turbines_cast_and_suffer_wakes_and_are_reported_apart():
    row = layout((100, 500), (500, 500), (900, 500))
    together = wakefield.evaluate(study(wind=steady_wind(), model=AS_GIVEN, layout=row))
    row[0]["existing"] = row[2]["existing"] = True
    result = wakefield.evaluate(study(wind=steady_wind(), model=AS_GIVEN, layout=row))
    assert (result.turbine_count, result.aep_gwh) == (1, together.turbines[1].aep_gwh)
    assert result.existing.aep_gwh == pytest.approx(together.aep_gwh - result.aep_gwh)
    assert result.existing.loss_gwh > 0


def test_an_empty_layout_yields_nothing():
    result = wakefield.evaluate(study(layout=[]))
    assert (result.aep_gwh, result.wake_loss, result.turbines) == (0, 0, ())


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:25832", "EPSG:25833", "EPSG:31467", "EPSG:3035"])
def test_any_crs_gives_the_same_yield(crs):
    offsets_m = np.array([(0, 0), (400, 30), (800, -40), (420, 380)])
    azimuths, lengths = np.degrees(np.arctan2(*offsets_m.T)), np.hypot(*offsets_m.T)
    lon, lat, _ = Geod(ellps="GRS80").fwd([10.5] * 4, [54.0] * 4, azimuths, lengths)
    x, y = map(np.array, Transformer.from_crs(4326, crs, always_xy=True).transform(lon, lat))
    site = {"boundary": box(x.min(), y.min(), x.max(), y.max())}
    shared = {"wind": steady_wind(268), "model": AS_GIVEN}
    on_map = study(crs=crs, site=site, layout=layout(*zip(x, y, strict=True)), **shared)
    local = study(layout=layout(*offsets_m), **shared)
    assert wakefield.evaluate(on_map).aep_gwh == pytest.approx(wakefield.evaluate(local).aep_gwh, rel=1e-3)


def test_other_positions_are_evaluated_without_a_new_study():
    points = [(100, 100), (1900, 150), (300, 1800), (1700, 1600)]
    assert wakefield.evaluate(study(), np.array(points)) == wakefield.evaluate(study(layout=layout(*points)))


@pytest.mark.parametrize(
    ("positions", "cause"),
    [
        ([(0, 0)], r"needs \(4, 2\)"),
        ([(0, 0), (500, 0), (math.nan, 0), (0, 500)], "NaN or infinity for turbine T3"),
        ([(0, 0), (500, 0), (5e6, 0), (0, 500)], "T3 more than 300 km"),
        ("north", "array of numbers"),
    ],
)
def test_bad_positions_are_named(positions, cause):
    with pytest.raises(wakefield.InputError, match=cause):
        wakefield.evaluate(study(), positions)


def test_a_study_without_a_layout_takes_any_number_of_positions():
    points = [(100, 100), (500, 150), (300, 1800)]
    assert wakefield.evaluate(study(layout=[]), points) == wakefield.evaluate(study(layout=layout(*points)))
    assert wakefield.evaluate(study(layout=[]), []).aep_gwh == 0
    with pytest.raises(wakefield.InputError, match="which of the study's turbine types"):
        wakefield.evaluate(study(layout=[], turbine_types={"small": SMALL, "large": LARGE}), points)


IN_MEGAWATTS = SMALL | {"curve": SMALL["curve"] | {"power_kw": [0, 0.15, 0.7, 1.85, 2, 2]}}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"losses": {"availability": 0.97}}, "takes 97 % of the yield. If that is the share which is kept, write 0.03"),
        ({"turbine_types": {"small": IN_MEGAWATTS}}, "only 2 kW for a rotor of 80 m"),
        ({"wind": WIND | {"air_density_kg_m3": 1.05}}, "1.05 kg/m³ is not applied to 'small'"),
        ({"costs": {"turbine": 1e6}}, "has no finance"),
    ],
)
def test_input_that_is_probably_not_meant_so_is_warned_of(changes, words):
    [warning] = wakefield.evaluate(study(**changes)).warnings
    assert words in warning
