"""What an onshore site adds to its boundary: OpenStreetMap objects and distance rules."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from wakefield.study.geometry import Area
from wakefield.study.layers import Layer
from wakefield.study.osm import Snapshot
from wakefield.study.rules import ObjectClass, PresetChoice, Rule, rule_presets
from wakefield.study.values import NUMERIC, Value, suggestion


def _names_an_object(name: str) -> str:
    if not re.fullmatch(r"(node|way|relation)/-?[0-9]{1,17}", name):
        raise ValueError("name an OpenStreetMap object here, such as way/123")
    return name


def _form_of_rules(given: Any) -> str:
    return "by name" if isinstance(given, dict | PresetChoice) else "listed"


Rules = Annotated[
    Annotated[tuple[Rule, ...], Field(max_length=60), Tag("listed")] | Annotated[PresetChoice, Tag("by name")],
    Discriminator(_form_of_rules),
]


class OnshoreSite(Value):
    """The keys of `site` that decide the potential area."""

    osm: Snapshot | None = None
    rules: Rules = ()
    layers: tuple[Layer, ...] = Field(default=(), max_length=50)
    overruled: dict[Annotated[str, AfterValidator(_names_an_object)], ObjectClass | Literal["ignored"]] = Field(
        default={}, max_length=10_000, description="The class that an object, such as way/123, really has."
    )
    wind_areas: tuple[Area, ...] = Field(default=(), max_length=1000, description="Designated for wind energy.")
    wind_areas_only: bool = Field(default=False, description="Land outside the designated areas is closed.")
    rotor_inside: bool = Field(default=False, description="The whole rotor keeps the boundary and every setback.")
    min_patch_ha: Annotated[float, Field(ge=0, le=100_000), NUMERIC] = 0
    max_tip_height_m: Annotated[float, Field(gt=0, le=2000), NUMERIC] | None = None
    min_mean_speed_ms: Annotated[float, Field(gt=0, le=30), NUMERIC] | None = Field(
        default=None, description="At hub height."
    )
    grid_m: Annotated[float, Field(ge=2, le=500), NUMERIC] = Field(
        default=20, description="Cell size of the distance fields."
    )

    @model_validator(mode="after")
    def _names_fit_together(self) -> Self:
        layers = [layer.name for layer in self.layers]
        for name in layers:
            if layers.count(name) > 1:
                raise ValueError(f"two layers are called '{name}'. Rename one")
        for rule in self.listed_rules:
            if rule.layer is not None and rule.layer not in layers:
                way_out = suggestion(rule.layer, layers) if layers else "Add it under layers."
                raise ValueError(f"the rule '{rule.name}' names the layer '{rule.layer}', which is missing. {way_out}")
        if self.wind_areas_only and not self.wind_areas:
            raise ValueError("wind_areas_only is set, but there are no wind_areas")
        return self

    @property
    def listed_rules(self) -> tuple[Rule, ...]:
        """The rules, whether they were listed or come from a preset."""
        return rule_presets()[self.rules.preset].rules if isinstance(self.rules, PresetChoice) else self.rules
