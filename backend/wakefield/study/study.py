"""The study: a site, its wind, turbine types, a layout and assumptions, as one immutable value."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

import numpy as np
import shapely
from pydantic import BeforeValidator, Field, model_validator

from wakefield.errors import InputError
from wakefield.study.assumptions import Losses, Model, Spacing
from wakefield.study.cables import Cables
from wakefield.study.frame import LOCAL, Frame
from wakefield.study.geometry import MultiPolygon, Polygon, shape_of
from wakefield.study.impact import Impact
from wakefield.study.memo import memoized
from wakefield.study.money import Costs, Finance
from wakefield.study.site import Site
from wakefield.study.turbines import Turbine, TurbineType
from wakefield.study.values import PRINTABLE, Flags, Floats, Name, Text, Value, suggestion
from wakefield.study.wind import Wind

FORMAT = "wakefield-study/1"
MAX_TURBINES = 2000
MAX_EXTENT_M = 300_000
_MIN_EXTENT_M = 1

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
        self._require_near_site("turbine", [(turbine.x, turbine.y) for turbine in self.layout])
        self._require_near_site("substation", [(point.x, point.y) for point in self.site.substations])
        if self.impact and self.impact.homes:
            self._require_near_site("home", [(home.x, home.y) for home in self.impact.homes])
        for exclusion in self.site.exclusions:
            self._require_near_site("exclusion", np.reshape(shape_of(exclusion).bounds, (2, 2)).tolist())
        return self

    def _require_near_site(self, what: str, points: list[tuple[float, float]]) -> None:
        near = self.is_near_site(self.frame.to_metres(points))
        if not near.all():
            x, y = points[int(near.argmin())]
            raise ValueError(
                f"the {what} at ({x:.9g}, {y:.9g}) is more than {MAX_EXTENT_M // 1000} km from the site. "
                f"Check that it is in {self.crs[:80]}, with x before y"
            )

    @property
    def frame(self) -> Frame:
        """Conversions between this study's coordinates and true metres."""
        return frame_of(self.crs, self.site.boundary)

    def is_near_site(self, points_m: Floats) -> Flags:
        """For each point in metres, whether it is within `MAX_EXTENT_M` of the site's centre."""
        offsets_m = points_m - self.frame.centre_m
        return np.asarray(np.hypot(offsets_m[:, 0], offsets_m[:, 1]) <= MAX_EXTENT_M)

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


def _centre(boundary: Polygon | MultiPolygon) -> tuple[float, float]:
    west, south, east, north = shape_of(boundary).bounds
    return (west + east) / 2, (south + north) / 2


@memoized(size=64)
def frame_of(crs: str, boundary: Polygon | MultiPolygon) -> Frame:
    """The plane of a site with this boundary."""
    frame = Frame(crs, _centre(boundary))
    corners_m = frame.to_metres(shapely.get_coordinates(shape_of(boundary)))
    if not np.isfinite(corners_m).all() or np.ptp(corners_m, axis=0).max() > MAX_EXTENT_M:
        raise InputError(f"site.boundary is more than {MAX_EXTENT_M // 1000} km across in {crs[:80]}. Check the crs")
    if np.ptp(corners_m, axis=0).max() < _MIN_EXTENT_M:
        raise InputError(f"site.boundary is less than a metre across in {crs[:80]}. For degrees, use EPSG:4326")
    return frame
