"""The turbine and the wind of a FUSED-Wake plant, the forerunner of windIO."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from wakefield.errors import InputError
from wakefield.formats.archives import File
from wakefield.formats.documents import parse_document
from wakefield.formats.files import decode_text
from wakefield.formats.questions import choose
from wakefield.formats.tables.rows import opening_text
from wakefield.study.values import Floats


def is_fused_wake(file: File) -> bool:
    text = opening_text(file.content)
    return bool(
        re.search(r"^(metmasts|turbine_types):", text, re.MULTILINE) and re.search("c_t_curve:|wind_rose:", text)
    )


def named_entry(file: File, key: str, member: str | None) -> Mapping[str, Any]:
    """The only entry of the list under `key`, or that which `member` names."""
    document = parse_document(decode_text(file.content))
    listed = document.get(key) if isinstance(document, Mapping) else None
    if not (listed and isinstance(listed, list) and all(isinstance(entry, Mapping) for entry in listed)):
        raise InputError(f"the file has no list of {key}.")
    entries = {str(entry.get("name", number)): entry for number, entry in enumerate(listed, start=1)}
    entry: Mapping[str, Any] = entries[choose("member", f"Which of the {key} is meant?", entries, member)]
    return entry


def columns_of(entry: Mapping[str, Any], key: str, count: int) -> Floats:
    """The columns of a list of rows, of which there must be at least `count`."""
    try:
        rows = np.array(entry.get(key), dtype=float)
    except (TypeError, ValueError, OverflowError):
        rows = np.empty(0)
    if rows.ndim != 2 or rows.shape[1] < count or not np.isfinite(rows).all():
        raise InputError(f"{key} must be a list of rows with {count} numbers each.")
    return rows.T
