"""What a study says and windIO has no keys for. It is kept under `wind_farm.wakefield`, which other tools pass over."""

from typing import Annotated, Literal

from pydantic import Field

from wakefield.study.assumptions import Losses, Model, Spacing
from wakefield.study.cables import Cables
from wakefield.study.values import NonNegative, Text, Value

KEY = "wakefield"
ASSUMPTIONS = ("spacing", "losses", "cables")


class Extension(Value):
    """With it, a study that is written and read again has the same yield."""

    crs: Text | None = None
    kind: Literal["onshore", "offshore"] | None = None
    water_depth_m: NonNegative | None = None
    north: Literal["geographic", "grid"] = "grid"
    calm_share: Annotated[float, Field(ge=0, lt=1)] = 0
    is_wind_assumed: bool = False
    model: Model | None = None
    spacing: Spacing | None = None
    losses: Losses | None = None
    cables: Cables | None = None
    existing: tuple[int, ...] = Field(default=(), description="Places in the layout, from 0.")
    locked: tuple[int, ...] = ()
