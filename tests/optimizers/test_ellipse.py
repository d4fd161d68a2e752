import numpy as np
import pytest
from scipy.spatial.distance import pdist

from tests.support.requirements import reference
from tests.support.searching import broken_rules, positions, quick_study, site
from wakefield import load_study, optimize

RULE = {"along_d": 5, "across_d": 3, "direction_deg": 270}


@pytest.mark.parametrize(("size_m", "count"), [((1700, 15), 5), ((15, 1700), 7)])
def test_a_strip_takes_five_diameters_along_the_wind_and_three_across(size_m, count):
    study = quick_study(site=site(*size_m), spacing=RULE, layout=[])
    result = optimize(study, "ellipse", evaluations=100)
    assert result.evaluation.turbine_count == count
    assert broken_rules(result.study) == []


def test_widening_keeps_the_count_and_uses_the_whole_strip():
    study = quick_study(site=site(1900, 15), spacing=RULE, layout=[])
    tight, wide = (optimize(study, "ellipse", settings={"widen": widen, "cell_m": 2}) for widen in (False, True))
    assert tight.evaluation.turbine_count == wide.evaluation.turbine_count == 5
    assert pdist(positions(tight.study)).min() == pytest.approx(400, abs=3)
    assert pdist(positions(wide.study)).min() == pytest.approx(1900 / 4, abs=7)
    assert wide.value > tight.value


def test_a_patch_smaller_than_a_cell_gets_its_turbine():
    patches = [[[[x, 0], [x + 4, 0], [x + 4, 4], [x, 4], [x, 0]]] for x in (0, 1003, 2006)]
    study = quick_study(site={"boundary": {"type": "MultiPolygon", "coordinates": patches}}, layout=[])
    result = optimize(study, "ellipse", evaluations=100)
    assert np.sort(positions(result.study)[:, 0]) == pytest.approx([2, 1005, 2008], abs=2)


def test_north_bayreuth_is_filled_lawfully_and_auto_does_better():
    study = load_study(reference("cases/north-bayreuth.yaml"))
    swept = optimize(study, "ellipse", evaluations=100)
    count = swept.evaluation.turbine_count
    assert count > 35
    assert swept.evaluation.violations == ()
    assert optimize(study, evaluations=10).evaluation.turbine_count >= count
    assert optimize(study, evaluations=200, turbines=count).value > swept.value
