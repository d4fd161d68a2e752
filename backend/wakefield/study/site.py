"""Where the farm may stand."""

from typing import Annotated, Literal

from pydantic import Field

from wakefield.study.geometry import Area, Point
from wakefield.study.grid import Grid
from wakefield.study.onshore import OnshoreSite
from wakefield.study.values import NUMERIC


class Site(OnshoreSite):
    """The land or sea of a study."""

    kind: Literal["onshore", "offshore"] = "onshore"
    boundary: Area
    exclusions: tuple[Area, ...] = Field(default=(), max_length=5000)
    substations: tuple[Point, ...] = Field(default=(), max_length=50)
    water_depth_m: Annotated[float, Field(ge=0, le=11_000), NUMERIC] | Grid | None = None
    elevation_m: Grid | None = None
