"""Costs and finance, as they are written in a study. Amounts are in the currency and the prices that it states."""

from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Discriminator,
    Field,
    Tag,
    ValidationInfo,
    field_validator,
    model_validator,
)

from wakefield.study.cost_presets import with_preset
from wakefield.study.geometry import Point
from wakefield.study.turbines import Height
from wakefield.study.values import NOT_PER_CENT, NUMERIC, PRINTABLE, Fraction, Name, NonNegative, Number, Text, Value

Distance = Annotated[float, Field(ge=0, le=5e6), NUMERIC]
Index = Annotated[float, Field(gt=0, le=1e6), NUMERIC]
Currency = Annotated[str, Field(min_length=1, max_length=10), PRINTABLE]
Year = Annotated[int, Field(ge=1900, le=2200), NUMERIC]
Weather = Annotated[float, Field(ge=0.01, le=1), NUMERIC]


class TurbinePrice(Value):
    """A quoted price for a turbine with its tower."""

    type: Name
    hub_height_m: Height | None = Field(default=None, description="By default the price holds for every height.")
    price: NonNegative


class _Prices(Value):
    stand_ins = ("preset",)

    currency: Currency = "EUR"
    price_year: Year | None = None
    source: Text | None = None
    assumed: bool = Field(default=False, description="The prices are placeholders, not quotes for this project.")
    turbine_prices: tuple[TurbinePrice, ...] = Field(
        default=(), max_length=500, description="Each replaces the model's own price for the turbines that it names."
    )


class ItemisedCosts(_Prices):
    """A list of prices (Lo 2020, section 2.4; Herzog 2022, section 3.4). An item left out is 0."""

    model: Literal["itemised"]
    project: NonNegative = 0
    project_per_mw: NonNegative = 0
    substation: NonNegative = 0
    grid_connection_per_mw: NonNegative = 0
    turbine: NonNegative = 0
    turbine_per_mw: NonNegative = 0
    tower_per_m: NonNegative = Field(default=0, description="For each metre of hub height.")
    foundation: NonNegative = 0
    foundation_per_mw: NonNegative = 0
    foundation_per_mw_m: NonNegative = Field(default=0, description="For each MW and metre of water depth.")
    cable_laying_per_m: NonNegative = 0
    cable_connection: NonNegative = Field(default=0, description="For each turbine.")
    operation_per_mw_year: NonNegative = 0
    operation_per_mwh: NonNegative = 0
    decommissioning_per_mw: NonNegative = 0


class NrelCosts(_Prices):
    """NREL's offshore scaling model, with the inputs of Wade 2018, table B-4."""

    model: Literal["nrel"]
    currency: Currency = "USD"
    price_year: Year | None = 2018
    price_index_2002: Index = Field(default=1.393, description="What a dollar of 2002 is worth in these prices.")
    price_index_2003: Index = 1.37
    price_index_2006: Index = 1.25
    fixed_charge_rate: Annotated[float, Field(gt=0, le=1), NUMERIC] = 0.1158
    cable_laying_per_m: NonNegative = 117.5
    export_length_m: Distance = 13_000


class Vessel(Value):
    """A vessel with its crew, for one job at every turbine."""

    day_rate: NonNegative
    mobilisation: NonNegative
    capacity: Annotated[int, Field(ge=1, le=2000), NUMERIC] = Field(description="Turbines served on one trip.")
    speed_kmh: Annotated[float, Field(ge=0.1, le=200), NUMERIC]
    days_per_turbine: Annotated[float, Field(ge=0, le=365), NUMERIC] = Field(description="Loading included.")
    weather_share: Weather = Field(description="The share of the time in which it can work.")


def _vessel(day_rate: float, capacity: int, days_per_turbine: float, weather_share: float) -> Vessel:
    return Vessel(
        day_rate=day_rate,
        mobilisation=5 * day_rate,
        capacity=capacity,
        speed_kmh=18,
        days_per_turbine=days_per_turbine,
        weather_share=weather_share,
    )


class _Table(Value):
    """Rows with defaults of their own, so that a study need give only the figures that it changes."""

    @field_validator("*", mode="before")
    @classmethod
    def _complete(cls, given: Any, info: ValidationInfo) -> Any:
        default = cls.model_fields[info.field_name or ""].default
        return default.document() | given if isinstance(given, dict) else given


class Vessels(_Table):
    """The fleet that builds the farm and removes it."""

    seabed_preparation: Vessel = _vessel(50_000, 20, 1, 0.75)
    foundation_installation: Vessel = _vessel(200_000, 4, 2, 0.7)
    scour_protection: Vessel = _vessel(80_000, 6, 1, 0.75)
    turbine_installation: Vessel = _vessel(180_000, 5, 2, 0.65)
    turbine_removal: Vessel = _vessel(180_000, 5, 1.5, 0.65)
    foundation_removal: Vessel = _vessel(200_000, 4, 1.5, 0.7)


class FoundationPrice(Value):
    """The supply price for each MW, as a polynomial in the water depth."""

    per_mw: NonNegative
    per_mw_m: NonNegative
    per_mw_m2: NonNegative


class Foundations(_Table):
    """By default gravity bases are cheapest to about 10 m, monopiles to about 45 m, and jackets beyond."""

    gravity: FoundationPrice = FoundationPrice(per_mw=100_000, per_mw_m=8000, per_mw_m2=500)
    monopile: FoundationPrice = FoundationPrice(per_mw=180_000, per_mw_m=3500, per_mw_m2=130)
    jacket: FoundationPrice = FoundationPrice(per_mw=380_000, per_mw_m=4000, per_mw_m2=20)


class LifecycleCosts(_Prices):
    """The offshore model of Pillai et al. 2017, section 2.3. The paper withholds its rates: these are assumptions."""

    model: Literal["lifecycle"]
    price_year: Year | None = 2025
    assumed: bool = True
    port: Point | None = None
    port_distance_m: Distance = Field(default=50_000, description="Used where no port is given.")
    turbine_per_mw: NonNegative = 1_200_000
    tower_per_m: NonNegative = Field(default=8000, description="For each metre of hub height.")
    foundation_type: Literal["cheapest", "gravity", "monopile", "jacket"] = "cheapest"
    foundations: Foundations = Foundations()
    scour_material: NonNegative = Field(default=150_000, description="For each turbine.")
    vessels: Vessels = Vessels()
    spare_cable_share: Fraction = 0.05
    cable_vessel_day_rate: NonNegative = 120_000
    cable_laid_m_per_day: Annotated[float, Field(ge=1, le=1e6), NUMERIC] = 1000
    cable_days_per_turbine: Annotated[float, Field(ge=0, le=365), NUMERIC] = 0.75
    cable_weather_share: Weather = 0.7
    substation: NonNegative = 20_000_000
    transmission_per_mw: NonNegative = 250_000
    export_length_m: Distance = 50_000
    export_cable_per_m: NonNegative = 2000
    transmission_upkeep_share: Fraction = Field(default=0.01, description="Of its price, each year.")
    operation_per_mw_year: NonNegative = 65_000
    operation_per_mw_year_km: NonNegative = Field(default=200, description="For each km from the port.")
    management_share: Fraction = 0.06
    contingency_share: Fraction = 0.1

    @property
    def cable_laying_per_m(self) -> float:
        return self.cable_vessel_day_rate / (self.cable_laid_m_per_day * self.cable_weather_share)


def _name_the_model(given: Any) -> Any:
    given = with_preset("costs", given)
    if isinstance(given, dict) and given.get("model") in (None, "itemized"):
        return given | {"model": "itemised"}
    return given


Costs = Annotated[
    ItemisedCosts | NrelCosts | LifecycleCosts, Field(discriminator="model"), BeforeValidator(_name_the_model)
]


def _divide_the_day(tariffs: tuple[float, ...]) -> tuple[float, ...]:
    if not tariffs or 24 % len(tariffs):
        raise ValueError(f"{len(tariffs)} tariffs do not divide the day into whole hours. Give 2, 3, 4, 6, 8, 12 or 24")
    return tariffs


Tariff = Annotated[
    Annotated[Number, Tag("flat")] | Annotated[tuple[Number, ...], AfterValidator(_divide_the_day), Tag("timed")],
    Discriminator(lambda given: "timed" if isinstance(given, list | tuple) else "flat"),
]


class Finance(Value):
    """What money and energy are worth over time, in real terms and before tax."""

    stand_ins = ("preset",)

    discount_rate: Annotated[float, Field(ge=0, lt=1), NUMERIC, NOT_PER_CENT]
    lifetime_years: Annotated[int, Field(ge=1, le=100), NUMERIC]
    tariff_per_mwh: Tariff | None = Field(
        default=None, description="One price, or one for each equal part of the day, from midnight."
    )

    @model_validator(mode="before")
    @classmethod
    def _from_preset(cls, given: Any) -> Any:
        return with_preset("finance", given)
