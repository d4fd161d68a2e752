import pytest

import wakefield
from tests.support.studies import SMALL, box, document, layout
from wakefield.study.validation import validated


def read(**changes):
    return validated(wakefield.Study, document(**changes))


def test_a_site_crosses_the_180th_meridian_by_counting_on():
    turbines = layout((179.995, -17), (180.005, -17))
    farm = read(crs="EPSG:4326", site={"boundary": box(179.99, -17.01, 180.01, -16.99)}, layout=turbines)
    assert wakefield.evaluate(farm).violations == ()
    with pytest.raises(wakefield.InputError, match=r"write 180\.5 for -179\.5"):
        read(crs="EPSG:4326", site={"boundary": box(-179.99, -17.01, 179.99, -16.99)}, layout=[])


def test_a_repeated_speed_in_a_curve_is_named_by_its_row():
    curve = SMALL["curve"] | {"speed_ms": [3, 5, 8, 8, 15, 25]}
    with pytest.raises(wakefield.InputError, match=r"turbine_types\.small\.curve: .*row 4 has 8 m/s after 8 m/s"):
        read(turbine_types={"small": SMALL | {"curve": curve}})


def test_a_loss_in_per_cent_is_refused_with_its_fraction():
    with pytest.raises(wakefield.InputError, match=r"losses\.availability: .*write 0\.03 for 3 %"):
        read(losses={"availability": 3})


def test_the_package_lists_its_surface():
    assert dir(wakefield) == ["InputError", "Study", "evaluate", "load_study", "optimize", "save_study"]
