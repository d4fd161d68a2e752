"""The comparisons of the manual's validation page."""

import pytest

from scripts import measured_wakes
from tests.support.requirements import ROOT, reference


@pytest.fixture(autouse=True)
def _measurements():
    reference("data/validation/wakes")


def test_park_at_horns_rev_gives_the_known_second_row():
    found = measured_wakes.horns_rev()
    assert (found.measured[1], found.sharp["park"][1]) == pytest.approx((0.70, 0.45), abs=0.015)


def test_every_model_dips_where_lillgrund_does_and_as_the_manual_says():
    found, page = measured_wakes.lillgrund(), (ROOT / "docs/validation.md").read_text(encoding="utf-8")
    for wake, model in found.blurred.items():
        assert found.at[model.argmin()] % 180 == found.at[found.measured.argmin()] == 120
        assert f"| `{wake}` | {model.mean():.3f} | {model.min():.2f} |" in page, "run python -m scripts.validation"
