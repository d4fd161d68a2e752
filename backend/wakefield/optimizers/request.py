"""What a caller asks of an optimiser."""

from typing import Annotated, Any, Literal

from pydantic import Field

from wakefield.optimizers.objectives import ObjectiveName
from wakefield.study.values import NUMERIC, Name, Value

DEFAULT_SECONDS = 60.0
MAX_SECONDS = 86_400


class OptimizeRequest(Value):
    """A method, an objective and a budget. With neither `seconds` nor `evaluations`, the budget is a minute."""

    method: Name = "auto"
    objective: ObjectiveName = "aep"
    seconds: Annotated[float, Field(gt=0, le=MAX_SECONDS), NUMERIC] | None = None
    evaluations: Annotated[int, Field(ge=1, le=10**9), NUMERIC] | None = Field(
        default=None, description="A budget of work. Without `seconds`, one seed then always gives one result."
    )
    seed: Annotated[int, Field(ge=0, lt=2**32), NUMERIC] = 1
    turbines: Annotated[int, Field(ge=1, le=10**9), NUMERIC] | Literal["most"] | None = Field(
        default=None, description="How many to plan, locked ones included. By default those of the layout, or the most."
    )
    type: Name | None = Field(default=None, description="The type of turbines that are added.")
    settings: dict[str, Any] = Field(default={}, description="The method's own settings.")
