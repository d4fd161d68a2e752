"""Edits to a study, checked as a study file is."""

from collections.abc import Iterable, Mapping
from typing import Any

from pydantic import BaseModel

from wakefield.errors import InputError
from wakefield.formats.references import resolve_references
from wakefield.study import Study, Turbine
from wakefield.study.validation import require_distinct_turbines, validated

FIXED_KEYS = ("format", "crs", "layout")


def changed(study: Study, changes: Mapping[str, Any]) -> Study:
    """The study with some keys replaced, and likewise some keys of its `site`. None resets a key to its default.

    Values are plain data or parts of a study. What stays is shared, with everything that was derived from it.
    """
    edits = dict(changes)
    for key in edits.keys() & FIXED_KEYS:
        raise InputError(f"{key}: this key of a site cannot be changed. Layouts are edited on their own.")
    resolve_references(edits, None)
    if isinstance(edits.get("site"), dict):
        edits["site"] = _merged(study.site, edits["site"])
    return validated(Study, _merged(study, edits))


def with_turbines(study: Study, turbines: Iterable[Turbine | Mapping[str, Any]]) -> Study:
    """The study with this layout, or an `InputError` that says why the two do not go together."""
    return validated(Study, _merged(study, {"layout": list(turbines)}))


def storable(study: Study) -> list[dict[str, Any]]:
    """The study's layout as it is stored. Each turbine names its type, so that it stays valid when types are added."""
    require_distinct_turbines(study)
    return [
        turbine.model_dump(mode="json", exclude_defaults=True) | {"type": study.type_name(turbine.type)}
        for turbine in study.layout
    ]


def _merged(value: BaseModel, edits: Mapping[str, Any]) -> dict[str, Any]:
    fields = type(value).model_fields
    given = {name: getattr(value, name) for name in fields if name in value.model_fields_set} | dict(edits)
    return {name: part for name, part in given.items() if part is not None or name not in fields}
