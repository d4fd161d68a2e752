"""Telling turbine files apart by their content, and reading them."""

import re
from collections.abc import Mapping

from wakefield.errors import InputError
from wakefield.formats.answers import chosen_member
from wakefield.formats.archives import File, unpack
from wakefield.formats.documents import parse_document
from wakefield.formats.files import MEGABYTE, decode_text
from wakefield.formats.tables import read_table
from wakefield.formats.tables.rows import opening_text
from wakefield.formats.turbines.answers import TurbineAnswers, TurbineReading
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
    if is_turbine_document(file) or file.suffix in (".yaml", ".yml", ".json"):
        return _read_windio(file, answers)
    return read_curve_table(file, read_table(file, answers.sheet, answers.decimal), answers)


def _read_windio(file: File, answers: TurbineAnswers) -> TurbineReading:
    document = parse_document(decode_text(file.content))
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
