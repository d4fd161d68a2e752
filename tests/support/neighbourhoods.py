"""Turbines at a place on earth, with hills and homes around them."""

import numpy as np

from tests.support.api import ok
from tests.support.studies import LARGE, box, layout, study
from wakefield.impact.scene import Scene
from wakefield.siting import whole_farm
from wakefield.study.grid import Grid

AACHEN = (6.10, 50.87)


def metres_around(longitude, latitude):
    """A crs whose coordinates are metres east and north of a place."""
    return f"+proj=tmerc +lon_0={longitude} +lat_0={latitude} +datum=WGS84"


def farm_at(place=AACHEN, turbines=((0, 0),), turbine_type=LARGE, site=None, **changes):
    """A study in a square of 2 km around a place."""
    site = {"boundary": box(-1000, -1000, 1000, 1000), **(site or {})}
    changes = {"layout": layout(*turbines, type="large")} | changes
    return study(crs=metres_around(*place), site=site, turbine_types={"large": turbine_type}, **changes)


def scene_of(study):
    return Scene.of(study, whole_farm(study))


def hills(height_at, reach_m=3000, step_m=20):
    """An elevation grid around the origin, from a function of x and y."""
    x, y = np.meshgrid(*[np.arange(-reach_m, reach_m + 1, step_m)] * 2)
    return Grid.pack(height_at(x, y), (-reach_m, -reach_m), (step_m, step_m), "made up")


def draft(client, site, **keys):
    """Draft the site's latest layout through any client of the API, and give the draft's address."""
    body = {"title": "Windy Hill", "layouts": [{"layout_id": site["layout_id"]}]} | keys
    address = f"/sites/{site['id']}/publications"
    return f"{address}/{ok(client.post(address, json=body))['id']}"


def publish(client, address):
    """Publish a draft, and give its token."""
    return ok(client.post(f"{address}/publish"))["path"].removeprefix("/r/")
