import base64
import zlib

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

from wakefield.errors import InputError
from wakefield.study.grid import Grid
from wakefield.study.validation import validated

SMALL = Grid.pack([[10, 20, np.nan], [30, 40, np.nan]], (0, 0), (100, 100), "test")


def test_samples_agree_with_scipy():
    random = np.random.default_rng(1)
    cells, points = random.uniform(5, 50, (7, 9)), random.uniform((100, 2000), (180, 2120), (200, 2))
    peer = RegularGridInterpolator((2000 + 20 * np.arange(7), 100 + 10 * np.arange(9)), cells)
    assert Grid.pack(cells, (100, 2000), (10, 20), "test").sample(points) == pytest.approx(
        peer(points[:, ::-1]), rel=1e-6
    )


def test_cells_reach_to_their_edges_and_gaps_get_no_weight():
    points = np.array([(-49, -49), (-51, 0), (150, 0), (200, 50), (np.inf, 0), (np.nan, 0)])
    assert SMALL.sample(points) == pytest.approx([10, np.nan, 20, np.nan, np.nan, np.nan], nan_ok=True)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"values": "AAAA"}, "damaged"),
        ({"rows": 3}, "do not fill"),
        ({"values": base64.b64encode(zlib.compress(bytes(10**7))).decode()}, "do not fill"),
        ({"rows": 10**6, "columns": 10**6}, "limit"),
    ],
)
def test_values_that_do_not_fit_are_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        validated(Grid, SMALL.document() | changes)
