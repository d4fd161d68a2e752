"""Wind files, and how a study refers to one."""

from pathlib import Path
from typing import Any

from wakefield.errors import InputError, naming
from wakefield.formats.bundles import gather
from wakefield.formats.wind.answers import WindAnswers
from wakefield.formats.wind.reading import read_wind
from wakefield.study.validation import validated


def resolve_wind(section: dict[str, Any], path: Path, document: dict[str, Any]) -> dict[str, Any]:
    """The wind's `file`. The keys beside it answer the reader's questions, or replace what it read."""
    answers, own = WindAnswers.split(section)
    if {"sectors", "table"} & own.keys():
        raise InputError("give exactly one of sectors, table, file.")
    file = gather(path)
    with naming(path):
        return read_wind(file, validated(WindAnswers, answers)).wind.document() | own
