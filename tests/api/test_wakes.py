import numpy as np
import pytest
import shapely
from pyproj import Geod, Transformer

from tests.support.api import ok, refusal
from tests.support.studies import WIND, box, document, layout

PLACE = (14.5, 62.0)
"""Where the north of UTM zone 32 is five degrees off."""


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:25832", "EPSG:3035"])
def test_wakes_line_up_with_the_turbines_in_any_crs_and_direction(api, crs):
    to_crs, earth = Transformer.from_crs("EPSG:4326", crs, always_xy=True), Geod(ellps="WGS84")

    def away(bearing_deg, distance_m):
        return to_crs.transform(*earth.fwd(*PLACE, bearing_deg, distance_m)[:2])

    boundary = box(*away(225, 3000), *away(45, 3000))
    site = api.create_site(document(crs, site={"boundary": boundary}, wind=WIND | {"north": "grid"}, layout=[]))
    for direction_deg in (0, 37, 90, 161, 270, 333):
        asked = {"turbines": layout(away(0, 0)), "direction_deg": direction_deg, "speed_ms": 8}
        zones = ok(api.post(f"/sites/{site['id']}/wakes", json=asked))["zones"]
        wake = shapely.geometry.shape(zones[0]["geometry"])
        # At 2 km the wake is 160 m wide on each side, which is 4.6°.
        spots = np.array([away(direction_deg + turn_deg, 2000) for turn_deg in (0, 174.5, 176, 184, 185.5)])
        assert shapely.contains_xy(wake, *spots.T).tolist() == [False, False, True, True, False]


def test_an_impossible_wind_is_refused(api):
    asked = {"turbines": [], "direction_deg": 400, "speed_ms": 8}
    assert "direction_deg" in refusal(api.post(f"/sites/{api.create_site()['id']}/wakes", json=asked))
