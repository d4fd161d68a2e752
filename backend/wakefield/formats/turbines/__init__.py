"""Turbine files and the catalogue, and how a study refers to them."""

from pathlib import Path
from typing import Any

from wakefield.errors import InputError, naming
from wakefield.formats.archives import File
from wakefield.formats.turbines.answers import TurbineAnswers
from wakefield.formats.turbines.catalogue import catalogue_type
from wakefield.formats.turbines.reading import read_turbine
from wakefield.study.turbines import TurbineType
from wakefield.study.validation import validated


def resolve_turbine(section: dict[str, Any], path: Path, document: dict[str, Any]) -> dict[str, Any]:
    """A turbine type's `file`. The keys beside it answer the reader's questions, or replace what it read."""
    answers, own = TurbineAnswers.split(section)
    wind = document.get("wind")
    air = wind.get("air_density_kg_m3") if isinstance(wind, dict) else None
    file = File.read(path)
    with naming(path):
        reading = read_turbine(file, validated(TurbineAnswers, answers), air if isinstance(air, int | float) else None)
    return _overridden(reading.type, own | {key: answers[key] for key in answers.keys() & {"hub_height_m"}})


def resolve_catalogue(section: dict[str, Any], document: dict[str, Any]) -> dict[str, Any]:
    """A turbine type's `catalogue`. The keys beside it replace the entry's."""
    own = dict(section)
    name = own.pop("catalogue")
    if not isinstance(name, str):
        raise InputError("catalogue: the name of a turbine is needed here.")
    return _overridden(catalogue_type(name), own)


def _overridden(turbine_type: TurbineType, own: dict[str, Any]) -> dict[str, Any]:
    if {"curve", "cubic", "catalogue"} & own.keys():
        raise InputError("give exactly one of curve, cubic, file, catalogue.")
    read = turbine_type.document()
    if "hub_height_m" in own:  # The study has chosen its tower.
        read.pop("hub_heights_m", None)
    read["estimated"] = [key for key in turbine_type.estimated if key not in own]
    return {key: value for key, value in read.items() if value != []} | own
