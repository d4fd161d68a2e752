"""What is asked about a turbine file, and what comes of reading one."""

from dataclasses import dataclass
from typing import Any, Literal

from pydantic import Field

from wakefield.formats.answers import Answers
from wakefield.formats.questions import Question
from wakefield.study.turbines import AirDensity, Diameter, Height, TurbineType
from wakefield.study.values import Name


class TurbineAnswers(Answers):
    """What a turbine file may leave open."""

    power_column: Name | None = None
    thrust_column: Name | None = Field(default=None, description="`none` to have the thrust estimated.")
    power_unit: Literal["W", "kW", "MW"] | None = None
    mode: Name | None = Field(default=None, description="The operating mode, in a .wtg file with several.")
    rotor_diameter_m: Diameter | None = None
    hub_height_m: Height | None = None
    air_density_kg_m3: AirDensity | None = Field(
        default=None, description="The air that a curve table holds for, or for which a .wtg file's table is chosen."
    )


@dataclass(frozen=True)
class TurbineReading:
    """A turbine type, and what its reader had to decide."""

    name: str
    format: str
    type: TurbineType
    notes: tuple[str, ...] = ()

    def facts(self) -> dict[str, Any]:
        """The figures that `wakefield inspect` gives."""
        return {
            "kind": "turbine",
            "format": self.format,
            "name": self.name,
            "rated_power_kw": self.type.rated_power_kw,
            **self.type.model_dump(mode="json", exclude={"curve", "cubic", "source"}),
            "notes": list(self.notes),
        }


def hub_height_question(rotor_diameter_m: float | None) -> Question:
    suggestion = f"{usual_hub_height_m(rotor_diameter_m):g}" if rotor_diameter_m else None
    return Question("hub_height_m", "How high is the hub?", "number", unit="m", suggestion=suggestion)


def usual_hub_height_m(rotor_diameter_m: float) -> float:
    """A tower on which the blades pass 30 m above the ground."""
    return round(rotor_diameter_m / 2 + 30)
