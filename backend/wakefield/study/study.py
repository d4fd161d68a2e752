"""The study: a site, its wind, turbine types, a layout and assumptions, as one immutable value."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from wakefield.errors import InputError
from wakefield.study.assumptions import Losses, Model, Spacing
from wakefield.study.cables import Cables
from wakefield.study.extent import frame_of, require_near, require_parts_near
from wakefield.study.frame import LOCAL, Frame
from wakefield.study.impact import Impact
from wakefield.study.money import Costs, Finance
from wakefield.study.site import Site
from wakefield.study.turbines import Turbine, TurbineType
from wakefield.study.values import PRINTABLE, Name, Text, Value, suggestion
from wakefield.study.wind import Wind

FORMAT = "wakefield-study/1"
MAX_TURBINES = 2000

Layout = Annotated[tuple[Turbine, ...], Field(max_length=MAX_TURBINES)]


def _spell_crs(value: Any) -> Any:
    if type(value) is int:
        return f"EPSG:{value}"
    return LOCAL if isinstance(value, str) and value.strip().lower() == LOCAL else value


Crs = Annotated[str, Field(min_length=1, max_length=5000), BeforeValidator(_spell_crs), PRINTABLE]


class Study(Value):
    """Everything that a result depends on."""

    format: Literal["wakefield-study/1"]
    name: Name = "Untitled"
    description: Text | None = None
    crs: Crs
    site: Site
    turbine_types: dict[Name, TurbineType] = Field(min_length=1, max_length=50)
    wind: Wind
    model: Model = Model()
    spacing: Spacing = Spacing()
    losses: Losses = Losses()
    cables: Cables | None = None
    costs: Costs | None = None
    finance: Finance | None = None
    impact: Impact | None = None
    layout: Layout = ()

    @model_validator(mode="after")
    def _parts_fit_together(self) -> Self:
        for index, turbine in enumerate(self.layout):
            try:
                turbine_type = self.turbine_types[self.type_name(turbine.type)]
                turbine_type.require_clearance(turbine.hub_height_m or turbine_type.hub_height_m)
            except ValueError as error:
                raise ValueError(f"layout, turbine {self.turbine_name(index)}: {error}") from None
        require_near(self.frame, "turbine", [(turbine.x, turbine.y) for turbine in self.layout])
        if self.impact and self.impact.homes:
            require_near(self.frame, "home", [(home.x, home.y) for home in self.impact.homes])
        require_parts_near(self.frame, self.site)
        return self

    @property
    def frame(self) -> Frame:
        """Conversions between this study's coordinates and true metres."""
        return frame_of(self.crs, self.site.boundary)

    def type_name(self, name: str | None) -> str:
        """The key in `turbine_types` that a turbine with this `type` has."""
        known = list(self.turbine_types)
        if name is None and len(known) > 1:
            raise InputError(f"a type is needed, because the study has several: {', '.join(known)}.")
        if name is not None and name not in known:
            raise InputError(f"there is no turbine type '{name}'. {suggestion(name, known)}")
        return name or known[0]

    def turbine_name(self, index: int) -> str:
        """What a turbine is called in messages: its own name, or T1, T2, … by its place in the layout."""
        return self.layout[index].name or f"T{index + 1}"

    def with_layout(self, layout: Iterable[Turbine]) -> Self:
        """The same study with other turbines."""
        return self.replace(layout=tuple(layout))
