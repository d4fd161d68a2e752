"""The fields that methods' settings are made of. The browser shows each with its title and description."""

from typing import Any

from pydantic import Field

from wakefield.study.values import NUMERIC


def setting(default: Any, title: str, description: str, low: float | None = None, high: float | None = None) -> Any:
    """A field of a settings class, with its least and greatest value if it is a number."""
    field = Field(default=default, title=title, description=description, ge=low, le=high)
    if low is not None:
        field.metadata.append(NUMERIC)
    return field
