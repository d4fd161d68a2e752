"""What every part of a study is made of: immutable models, checked numbers and array types."""

from difflib import get_close_matches
from functools import cache
from typing import Annotated, Any, ClassVar, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]


def _refuse_truth_value(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("a number is needed here, not true or false")
    return value


def _refuse_per_cent(share: Any) -> Any:
    if type(share) in (int, float) and 1 <= share <= 100:
        raise ValueError(f"a fraction is needed here: write {share / 100:g} for {share:g} %")
    return share


def _refuse_unprintable(text: str) -> str:
    if any((ord(letter) < 32 and letter not in "\t\r\n") or 0xD800 <= ord(letter) <= 0xDFFF for letter in text):
        raise ValueError("the text holds a control character")
    return text


NUMERIC = BeforeValidator(_refuse_truth_value)
NOT_PER_CENT = BeforeValidator(_refuse_per_cent)
PRINTABLE = AfterValidator(_refuse_unprintable)

Number = Annotated[float, Field(ge=-1e15, le=1e15), NUMERIC]
Positive = Annotated[float, Field(gt=0, le=1e15), NUMERIC]
NonNegative = Annotated[float, Field(ge=0, le=1e15), NUMERIC]
Fraction = Annotated[float, Field(ge=0, le=1), NUMERIC]
Coordinate = Annotated[float, Field(ge=-1e9, le=1e9), NUMERIC]
Name = Annotated[str, Field(min_length=1, max_length=200, coerce_numbers_to_str=True), PRINTABLE]
Text = Annotated[str, Field(max_length=10_000), PRINTABLE]


def suggestion(word: str, known: list[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or else all of them."""
    nearest = get_close_matches(word.lower(), known, n=1, cutoff=0.55)
    return f"Did you mean '{nearest[0]}'?" if nearest else f"Use one of: {', '.join(known)}."


class Value(BaseModel):
    """An immutable, validated part of a study. An unknown key is an error that suggests the nearest known one."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)
    stand_ins: ClassVar[tuple[str, ...]] = ()
    """Keys such as `file`, which are replaced by what they name before the value is made."""

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        if isinstance(given, dict):
            known = _keys_of(cls)
            for key in given:
                if key not in known:
                    shown = str(key)[:80].encode(errors="backslashreplace").decode()
                    stand_ins = [other for other in cls.stand_ins if other != key]
                    raise ValueError(f"unknown key '{shown}'. {suggestion(shown, [*known, *stand_ins])}")
        return given

    def replace(self, **changes: Any) -> Self:
        """A validated copy with some keys changed. Parts that stay are shared, and so is what was derived from them."""
        kept = {name: getattr(self, name) for name in self.model_fields_set}
        return self.model_validate(kept | changes)

    def document(self) -> dict[str, Any]:
        """The value as it is written in a study file: plain data, with only the keys that were given."""
        return self.model_dump(mode="json", exclude_unset=True, exclude_none=True, by_alias=True)


@cache
def _keys_of(model: type[Value]) -> list[str]:
    return [field.alias or name for name, field in model.model_fields.items()]


def require_one_of(value: Value, *keys: str) -> None:
    """Raise unless exactly one of the keys is set."""
    if sum(getattr(value, key) is not None for key in keys) != 1:
        raise ValueError(f"give exactly one of {', '.join(keys)}")
