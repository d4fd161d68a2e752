"""What the farm may do to its neighbours, as it is written in a study."""

from typing import Annotated, Literal

from pydantic import Field

from wakefield.study.values import NUMERIC, Coordinate, Name, Value

AreaKind = Literal["mixed", "residential", "quiet"]
Level = Annotated[float, Field(ge=20, le=80), NUMERIC]


class NoiseLimits(Value):
    """The most noise at a home at night, in dB(A), by kind of area. The defaults are those of Germany's TA Lärm."""

    mixed: Level = Field(default=45, description="Villages, mixed areas and lone homes.")
    residential: Level = Field(default=40, description="General residential areas.")
    quiet: Level = Field(default=35, description="Purely residential areas, hospitals, care homes and spas.")

    def of(self, area: AreaKind) -> float:
        return float(getattr(self, area))


class Home(Value):
    """A home that the map lacks. Within a few metres of a mapped home, it takes that one's place."""

    x: Coordinate
    y: Coordinate
    name: Name | None = None
    area: AreaKind = "residential"


class Impact(Value):
    """Homes, limits and assumptions for noise and shadow."""

    homes: tuple[Home, ...] = Field(default=(), max_length=5000)
    noise_limit_dba: Level | NoiseLimits | None = Field(
        default=None, description="One limit for all homes, or one for each kind of area."
    )
    keep_noise_limits: bool | None = Field(
        default=None,
        description="Whether a home above its limit is a violation, which optimisers avoid. "
        "By default it is one where noise_limit_dba is given.",
    )
    noise_margin_db: Annotated[float, Field(ge=0, le=10), NUMERIC] = Field(
        default=2, description="A safety margin, shown beside each level and never added to it."
    )
    household_kwh_per_year: Annotated[float, Field(ge=100, le=100_000), NUMERIC] = 3500
    municipal_payment_per_mwh: Annotated[float, Field(ge=0, le=1000), NUMERIC] = Field(
        default=2, description="In euros, for turbines above 1 MW on land. The default is that of Germany's EEG §6."
    )

    @property
    def limits_are_kept(self) -> bool:
        return self.noise_limit_dba is not None if self.keep_noise_limits is None else self.keep_noise_limits

    @property
    def limits(self) -> NoiseLimits:
        """The night limit in each kind of area."""
        given = self.noise_limit_dba or NoiseLimits()
        return given if isinstance(given, NoiseLimits) else NoiseLimits(mixed=given, residential=given, quiet=given)


_DEFAULTS = Impact()


def or_defaults(impact: Impact | None) -> Impact:
    """A study's `impact`, or what holds where it has none."""
    return impact or _DEFAULTS
