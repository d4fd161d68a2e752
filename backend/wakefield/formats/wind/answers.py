"""What is asked about a wind file, and what comes of reading one."""

from dataclasses import dataclass, field
from typing import Annotated, Any

from pydantic import Field, field_validator

from wakefield.energy.fitting import Fit
from wakefield.energy.rose import Rose, rose_of
from wakefield.formats.answers import Answers
from wakefield.formats.questions import Question, UnclearInputError
from wakefield.study.turbines import Height
from wakefield.study.validation import validated
from wakefield.study.values import NUMERIC, Name, Value
from wakefield.study.wind import Distribution, Wind


class Fitting(Value):
    """How records are summed up."""

    fit: Fit = "weibull"
    sector_count: Annotated[int, Field(ge=4, le=72), NUMERIC] | None = Field(
        default=None, description="12, or 16 where the directions are points of the compass."
    )
    slot_count: Annotated[int, Field(ge=1, le=24), NUMERIC] = Field(default=1, description="Equal parts of the day.")

    @field_validator("slot_count")
    @classmethod
    def _divides_the_day(cls, count: int) -> int:
        if 24 % count:
            raise ValueError("this must be 1, 2, 3, 4, 6, 8, 12 or 24")
        return count


class WindAnswers(Answers, Fitting):
    """What a wind file may leave open."""

    direction_column: Name | None = None
    time_column: Name | None = None
    height_m: Height | None = Field(default=None, description="The file's height, or the one to use of several.")
    roughness_m: Annotated[float, Field(ge=0, le=5), NUMERIC] | None = Field(
        default=None, description="The site's roughness length, for a wind atlas."
    )
    clock_shift_h: Annotated[float, Field(ge=-24, le=24), NUMERIC] = Field(
        default=0, description="Hours to add to the file's times, to reach the tariff's clock."
    )


@dataclass(frozen=True)
class RecordSummary:
    """What became of the rows of a time series. `used` includes calms and the records without a direction."""

    total: int
    used: int
    calms: int
    without_direction: int
    without_speed: int
    out_of_range: int
    repeated: int
    first_day: str | None
    last_day: str | None
    histogram_share: tuple[float, ...] = field(repr=False)
    """Of the speeds as they were recorded, in the bins of the rose's histogram."""


@dataclass(frozen=True)
class WindReading:
    """A wind, and what a person needs to judge it by."""

    format: str
    wind: Wind
    mean_speed_ms: float
    """Of the records, where there are any; the rose has that of the fit."""
    rose: Rose
    heights_m: tuple[float, ...]
    """All those in the file."""
    records: RecordSummary | None = None
    settled: tuple[Question, ...] = ()
    """What could be answered otherwise, each with the answer in force as its suggestion."""

    def facts(self) -> dict[str, Any]:
        """The figures that `wakefield inspect` gives."""
        records = self.records and {key: value for key, value in vars(self.records).items() if key != "histogram_share"}
        return {
            "kind": "wind",
            "format": self.format,
            "mean_speed_ms": self.mean_speed_ms,
            "height_m": self.wind.height_m,
            "heights_m": list(self.heights_m),
            "shear_exponent": self.wind.shear and self.wind.shear.exponent,
            "turbulence_intensity": self.wind.turbulence_intensity,
            "air_density_kg_m3": self.wind.air_density_kg_m3,
            "records": records,
            "notes": list(self.wind.notes),
            "wind": self.wind.document(),
        }


def height_question(suggestion_m: float | None = None) -> Question:
    suggestion = f"{suggestion_m:g}" if suggestion_m else None
    return Question("height_m", "How high above the ground is this wind?", "number", unit="m", suggestion=suggestion)


def settle_height(stated_m: float | None, answer_m: float | None, notes: list[str]) -> float | None:
    """The height of a file with one height. An answer wins over the file, with a note."""
    if stated_m and answer_m and abs(stated_m - answer_m) > 0.5:
        notes.append(f"The file gives a height of {stated_m:g} m; {answer_m:g} m is used, as was asked.")
    return answer_m or stated_m


def reading_of(
    format_name: str, source: str, distribution: Distribution, height_m: float | None, notes: list[str], **keys: Any
) -> WindReading:
    """The reading of a file that holds a distribution. Asks for the height if there is none."""
    mean_ms = distribution.mean_speed_ms
    if not height_m:
        known = {"kind": "wind", "format": format_name, "mean_speed_ms": mean_ms}
        raise UnclearInputError(height_question(), understood=known)
    wind = validated(Wind, {**distribution.document(), "height_m": height_m, "source": source, "notes": notes, **keys})
    return WindReading(format_name, wind, mean_ms, rose_of(wind), (height_m,))
