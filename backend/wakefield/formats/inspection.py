"""What any file holds: its kind is told from its content, and the reader of that kind is asked."""

import re
from collections.abc import Callable, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from wakefield.errors import InputError, naming
from wakefield.formats.answers import Answers, chosen_member
from wakefield.formats.archives import File, is_workbook, unpack
from wakefield.formats.bundles import YAML_SUFFIXES, gather
from wakefield.formats.questions import UnclearInputError
from wakefield.formats.study_file import load_study
from wakefield.formats.tables import Table, read_table
from wakefield.formats.tables.rows import opening_text
from wakefield.formats.turbines.answers import TurbineAnswers
from wakefield.formats.turbines.curve_columns import curve_table_in
from wakefield.formats.turbines.reading import is_turbine_document, read_turbine
from wakefield.formats.wind.answers import WindAnswers
from wakefield.formats.wind.columns import describe_columns
from wakefield.formats.wind.dialects import dialect_of
from wakefield.formats.wind.reading import read_wind
from wakefield.formats.wind.sector_table import sector_table_in
from wakefield.formats.wind.wasp import is_wasp
from wakefield.study.study import FORMAT
from wakefield.study.validation import validated

Facts = dict[str, Any]

_SPATIAL_SUFFIXES = (".shp", ".geojson", ".gpkg", ".kml", ".tif", ".tiff", ".nc", ".xyz")
_COORDINATE = re.compile(
    r"(^x|(?<![a-z])(x?lon(g|gitude)?|längengrad|easting|rechtswert|ostwert))(?![a-z])", re.IGNORECASE
)
_OSM_NAME = re.compile(r"\.(pbf|osm(\.gz|\.bz2)?)$", re.IGNORECASE)


def inspect_file(path: Path, answers: Mapping[str, str], kind: str | None = None) -> Facts:
    """Plain data with `kind`, `notes` and `questions`. `kind` settles a table as wind, turbine or geometry.

    Where the main figures do not depend on an open question, they are given, with None for what is asked.
    """
    file = gather(path)
    if _is_study(file):
        return _study(path)
    with naming(path):
        if _OSM_NAME.search(path.name):
            raise InputError("this is an OpenStreetMap extract. Name it under site.osm, and run `wakefield area`.")
        try:
            return _READERS[kind or _kind_of(file, answers)](file, answers) | {"questions": []}
        except UnclearInputError as error:
            if not error.understood:
                raise
            open_keys = dict.fromkeys(question.key for question in error.questions)
            return {"notes": [], **open_keys, **error.understood, "questions": list(map(asdict, error.questions))}


def _is_study(file: File) -> bool:
    return bool(re.search(rf"format\"?\s*:\s*[\"']?{FORMAT.partition('/')[0]}", opening_text(file.content)))


def _kind_of(file: File, answers: Mapping[str, str]) -> str:
    files = unpack(file)
    if not file.content or file.content.isspace():
        raise InputError("the file is empty.")
    if files[0].suffix in YAML_SUFFIXES:
        is_resource = re.search(r"^wind_resource\s*:", opening_text(files[0].content), re.MULTILINE)
        return "turbine" if is_turbine_document(files[0]) else "wind" if is_resource else "geometry"
    if any(member.suffix in _SPATIAL_SUFFIXES for member in files):
        return "geometry"
    member = chosen_member(files, answers.get("member"))
    if is_turbine_document(member):
        return "turbine"
    if is_wasp(member):
        return "wind"
    if not is_workbook(member) and opening_text(member.content).lstrip()[:1] in ("", "<", "{"):
        return "geometry"
    return _kind_of_table(read_table(member, answers.get("sheet"), answers.get("decimal")), answers)


def _kind_of_table(table: Table, answers: Mapping[str, str]) -> str:
    roles = {column.role for column in describe_columns(table, dialect_of(table, []).labels)}
    if answers.keys() & {"direction_column", "height_m"}:
        return "wind"
    if answers.keys() & {"power_column", "rotor_diameter_m"}:
        return "turbine"
    has_times, has_wind = bool(roles & {"time", "hour"}), bool(roles & {"speed", "east"})
    has_places = any(map(_COORDINATE.search, table.names))
    if answers.keys() & {"crs", "x_column"} or (has_places and not (has_times and has_wind)):
        return "geometry"
    if not has_times and curve_table_in(table):
        return "turbine"
    return "wind" if has_times or has_wind or sector_table_in(table) else "geometry"


def _own(model: type[Answers], answers: Mapping[str, str], kind: str) -> dict[str, Any]:
    own, others = model.split(answers)
    if others:
        raise InputError(f"this is a {kind} file, so --{next(iter(others)).replace('_', '-')} does not apply to it.")
    return own


def _wind(file: File, answers: Mapping[str, str]) -> Facts:
    return read_wind(file, validated(WindAnswers, _own(WindAnswers, answers, "wind"))).facts()


def _turbine(file: File, answers: Mapping[str, str]) -> Facts:
    return read_turbine(file, validated(TurbineAnswers, _own(TurbineAnswers, answers, "turbine"))).facts()


def _geometry(file: File, answers: Mapping[str, str]) -> Facts:
    from wakefield.formats.geodata import describe_geodata

    return describe_geodata(file, answers)


def _study(path: Path) -> Facts:
    study = load_study(path)
    return {
        "kind": "study",
        "name": study.name,
        "crs": study.crs,
        "turbines": len(study.layout),
        "turbine_types": list(study.turbine_types),
        "mean_speed_ms": study.wind.mean_speed_ms,
        "height_m": study.wind.height_m,
        "notes": list(study.wind.notes),
        "questions": [],
    }


_READERS: dict[str, Callable[[File, Mapping[str, str]], Facts]] = {
    "wind": _wind,
    "turbine": _turbine,
    "geometry": _geometry,
}
