"""The cables between turbines and substations, as they are written in a study."""

from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from wakefield.study.cost_presets import with_preset
from wakefield.study.geometry import Position
from wakefield.study.values import NUMERIC, Name, NonNegative, Value

Heuristic = Literal["pos", "esau-williams", "hybrid"]
CableMethod = Literal["pos", "esau-williams", "hybrid", "best"]

MAX_KEPT_DESIGNS = 20


class CableType(Value):
    """A three-phase cable on offer."""

    name: Name | None = None
    capacity_mw: Annotated[float, Field(ge=0.001, le=1e6), NUMERIC]
    cost_per_m: NonNegative
    resistance_ohm_per_km: Annotated[float, Field(ge=0, le=100), NUMERIC] | None = Field(
        default=None, description="Of one core, warm. By default estimated from the capacity."
    )
    capacitance_uf_per_km: Annotated[float, Field(ge=0, le=100), NUMERIC] = 0.25

    @property
    def title(self) -> str:
        return self.name or f"{self.capacity_mw:g} MW"


class Pipeline(Value):
    """A pipeline or foreign cable, as a GeoJSON line in the study's coordinates."""

    type: Literal["LineString"]
    coordinates: tuple[Position, ...] = Field(min_length=2, max_length=1000)


class KeptDesign(Value):
    """A network that `best` found. It is used while its turbines and substations stand where they did."""

    fingerprint: Name
    to: tuple[Annotated[int, Field(ge=-10_000, le=10_000), NUMERIC], ...] = Field(
        max_length=10_000, description="Where the cable of each planned turbine leads."
    )


class Cables(Value):
    """The cables on offer, and the rules for laying them."""

    stand_ins = ("preset",)

    types: tuple[CableType, ...] = Field(min_length=1, max_length=20)
    method: Heuristic = "hybrid"
    max_feeders: Annotated[int, Field(ge=1, le=2000), NUMERIC] | None = Field(
        default=None, description="The most cables that may end at one substation."
    )
    max_connections: Annotated[int, Field(ge=2, le=20), NUMERIC] | None = Field(
        default=None, description="The most cables that may end at one turbine. 2 gives strings."
    )
    substation_count: Annotated[int, Field(ge=1, le=50), NUMERIC] | None = Field(
        default=None, description="How many to place where the site has none. By default as few as will do."
    )
    avoid_exclusions: bool = Field(default=True, description="Go round exclusions and the boundary's holes.")
    pipelines: tuple[Pipeline, ...] = Field(default=(), max_length=100)
    crossing_cost: NonNegative = Field(default=0, description="For each crossing of a pipeline.")
    voltage_kv: Annotated[float, Field(ge=0.1, le=1000), NUMERIC] = 33
    frequency_hz: Annotated[float, Field(ge=0, le=100), NUMERIC] = 50
    loss_tangent: Annotated[float, Field(ge=0, le=0.1), NUMERIC] = 0.004
    kept: tuple[KeptDesign, ...] = Field(default=(), max_length=MAX_KEPT_DESIGNS)

    @model_validator(mode="before")
    @classmethod
    def _from_preset(cls, given: Any) -> Any:
        return with_preset("cables", given)
