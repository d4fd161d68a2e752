"""Distance rules, and the presets that bundle them."""

from functools import cache
from importlib.resources import files
from typing import Annotated, Literal, Self

import yaml
from pydantic import Field, field_validator, model_validator

from wakefield.study.osm import TagChoice
from wakefield.study.values import NUMERIC, Name, Text, Value, require_one_of, suggestion

MAX_SETBACK_M = 20_000

ObjectClass = Literal[
    "dwellings",
    "other_buildings",
    "settlements",
    "care",
    "leisure",
    "industry",
    "motorways",
    "main_roads",
    "minor_roads",
    "railways",
    "power_lines",
    "airfields",
    "beacons",
    "doppler_beacons",
    "radars",
    "military",
    "water",
    "water_protection",
    "forest",
    "protected_areas",
    "protected_landscapes",
    "monuments",
    "turbines",
]
Effect = Literal["exclude", "check"]
Multiple = Annotated[float, Field(ge=0, le=30), NUMERIC]


class Rule(Value):
    """A distance to keep from a class of objects, from objects with certain tags, or from one of the site's layers."""

    name: Name
    objects: ObjectClass | None = None
    tags: Annotated[TagChoice, Field(min_length=1, max_length=20)] | None = None
    layer: Name | None = None
    distance_m: Annotated[float, Field(ge=0, le=MAX_SETBACK_M), NUMERIC] = 0
    times_h: Multiple = Field(default=0, description="Tip heights, added to the distance.")
    times_d: Multiple = Field(default=0, description="Rotor diameters, added to the distance.")
    effect: Effect = Field(default="exclude", description="A zone to check excludes nothing.")
    waived_in_wind_areas: bool = False
    source: Text | None = None
    assumption: bool = Field(default=False, description="A planning assumption, and not law.")

    @model_validator(mode="after")
    def _has_one_subject(self) -> Self:
        require_one_of(self, "objects", "tags", "layer")
        return self

    def setback_m(self, tip_height_m: float, rotor_diameter_m: float) -> float:
        """The distance from the tower's centre."""
        return self.distance_m + self.times_h * tip_height_m + self.times_d * rotor_diameter_m


class RulePreset(Value):
    """The rules of a country or state."""

    title: Name
    country: Name
    as_of: Name = Field(description="The year and month for which the rules were compiled.")
    note: Text
    rules: tuple[Rule, ...]


@cache
def rule_presets() -> dict[str, RulePreset]:
    """Every preset by its key. In the data files, a preset's own rules come before its country's `shared` ones."""
    presets = {}
    for file in sorted(files("wakefield.study").joinpath("presets").iterdir(), key=lambda file: file.name):
        country = yaml.load(file.read_text(encoding="utf-8"), yaml.CSafeLoader)
        for key, own in country["presets"].items():
            presets[key] = RulePreset(
                title=own["title"],
                country=country["country"],
                as_of=country["as_of"],
                note=f"{own.get('note', '')} {country['note']}".strip(),
                rules=(*own.get("rules", ()), *country["shared"]),
            )
    return presets


class PresetChoice(Value):
    """The rules of a preset, unchanged."""

    preset: Name

    @field_validator("preset")
    @classmethod
    def _is_known(cls, key: str) -> str:
        if key not in rule_presets():
            raise ValueError(f"there is no preset '{key}'. {suggestion(key, list(rule_presets()))}")
        return key
