"""Telling turbine files apart by their content, and reading them."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from wakefield.errors import InputError
from wakefield.formats.answers import chosen_member
from wakefield.formats.archives import File, unpack
from wakefield.formats.documents import parse_document
from wakefield.formats.files import MEGABYTE, decode_text
from wakefield.formats.fused_wake import columns_of, is_fused_wake, named_entry
from wakefield.formats.tables import read_table
from wakefield.formats.tables.rows import opening_text
from wakefield.formats.turbines.answers import TurbineAnswers, TurbineReading
from wakefield.formats.turbines.curve_columns import curve_table_in
from wakefield.formats.turbines.curve_table import read_curve_table
from wakefield.formats.turbines.windio import windio_turbine
from wakefield.formats.turbines.wtg import read_wtg
from wakefield.study.turbines import TurbineType
from wakefield.study.validation import validated

MAX_TURBINE_MB = 10


def is_turbine_document(file: File) -> bool:
    """Whether this is a .wtg file or a windIO turbine, as opposed to a table or another kind of document."""
    text = opening_text(file.content)
    windio = re.search(r"^performance\s*:|\A\s*\{.*\"performance\"\s*:", text, re.MULTILINE | re.DOTALL)
    return "<windturbinegenerator" in text.lower() or file.suffix == ".wtg" or (bool(windio) and "layouts" not in text)


def read_turbine(file: File, answers: TurbineAnswers, site_air_kg_m3: float | None = None) -> TurbineReading:
    """A WAsP .wtg file, a windIO turbine or a curve table, which may be packed."""
    file = chosen_member(unpack(file), answers.member)
    if len(file.content) > MAX_TURBINE_MB * MEGABYTE:
        raise InputError(f"the file is larger than the limit of {MAX_TURBINE_MB} MB for a turbine.")
    if opening_text(file.content).lstrip().startswith("<") or file.suffix == ".wtg":
        return read_wtg(file, answers, site_air_kg_m3)
    if is_fused_wake(file):
        return _read_fused_wake(file, answers)
    if is_turbine_document(file) or file.suffix in (".yaml", ".yml", ".json"):
        return _windio_reading(parse_document(decode_text(file.content)), file, answers)
    table = read_table(file, answers.sheet, answers.decimal)
    return read_curve_table(file, curve_table_in(table) or table, answers)


def _read_fused_wake(file: File, answers: TurbineAnswers) -> TurbineReading:
    entry = named_entry(file, "turbine_types", answers.member)
    power, thrust = columns_of(entry, "power_curve", 2), columns_of(entry, "c_t_curve", 2)
    performance = {
        "power_curve": {"power_wind_speeds": power[0], "power_values": power[1] * 1000},
        "Ct_curve": {"Ct_wind_speeds": thrust[0], "Ct_values": thrust[1]},
    }
    reading = _windio_reading({**entry, "performance": performance}, file, answers)
    return replace(reading, format="FUSED-Wake plant", type=reading.type.replace(source=file.name))


def _windio_reading(document: Any, file: File, answers: TurbineAnswers) -> TurbineReading:
    if isinstance(document, Mapping):
        sizes = {"rotor_diameter": answers.rotor_diameter_m, "hub_height": answers.hub_height_m}
        document = {**document, **{key: size for key, size in sizes.items() if size}}
    turbine_type = windio_turbine(document)
    if answers.air_density_kg_m3:
        turbine_type = validated(
            TurbineType, turbine_type.document() | {"air_density_kg_m3": answers.air_density_kg_m3}
        )
    name = " ".join(str(document.get("name") or file.stem).split())[:150]
    return TurbineReading(name, "windIO turbine", turbine_type)
