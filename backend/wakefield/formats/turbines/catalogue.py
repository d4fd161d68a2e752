"""The turbine types that come with Wakefield."""

import logging
import re
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, partial

from wakefield.errors import InputError
from wakefield.formats.turbines.packaged import Record, package_folder, turbine_models_records, windpowerlib_records
from wakefield.formats.turbines.published import HERZOG_TYPES, herzog_type, v80
from wakefield.study.turbines import TurbineType

_LOG = logging.getLogger(__name__)


@dataclass(frozen=True)
class CatalogueEntry:
    name: str
    model: str
    """The name without its maker."""
    rated_power_kw: float
    type: TurbineType


@cache
def catalogue() -> tuple[CatalogueEntry, ...]:
    """Every entry, the most powerful first."""
    return build_catalogue(
        [
            ("Vestas", "V80", v80),
            *(("Herzog", name, partial(herzog_type, name)) for name in HERZOG_TYPES),
            *windpowerlib_records(package_folder("windpowerlib")),
            *turbine_models_records(package_folder("turbine_models")),
        ]
    )


def build_catalogue(records: Iterable[Record]) -> tuple[CatalogueEntry, ...]:
    """The entries of those records that can be read. A bad one is logged and left out."""
    entries = []
    for maker, model, build in records:
        name = f"{maker} {model}".strip()
        try:
            turbine_type = build()
        except (ValueError, LookupError, TypeError, OSError) as error:
            _LOG.info("The catalogue leaves out %s: %r", name, error)
        else:
            entries.append(CatalogueEntry(name, model, turbine_type.rated_power_kw, turbine_type))
    return tuple(sorted(entries, key=lambda entry: (-entry.rated_power_kw, entry.name)))


def search_catalogue(query: str) -> list[CatalogueEntry]:
    """The entries that have every word in their name or source. `3 MW` finds those within a tenth of that power."""
    power = re.search(r"(?<!\S)(\d{1,6}(?:[.,]\d+)?) ?([km])w\b", query, re.IGNORECASE)
    entries = list(catalogue())
    if power:
        wanted_kw = float(power[1].replace(",", ".")) * (1 if power[2] in "kK" else 1000)
        entries = [entry for entry in entries if abs(entry.rated_power_kw - wanted_kw) <= wanted_kw / 10]
        query = query.replace(power[0], " ")
    words = [_plain(word) for word in query.split()]
    by_name = [entry for entry in entries if all(word in _plain(entry.name) for word in words)]
    return by_name or [
        entry for entry in entries if all(word in _plain(f"{entry.name} {entry.type.source}") for word in words)
    ]


def catalogue_type(name: str) -> TurbineType:
    """The type of this name, with or without its maker. Letter case, spaces and punctuation do not matter."""
    if _plain(name) in ("v80", "vestasv80"):  # The usual choice needs no package read.
        return v80()
    for entry in catalogue():
        if _plain(name) in (_plain(entry.name), _plain(entry.model)):
            return entry.type
    names = [entry.name for entry in catalogue()]
    near = [entry.name for entry in search_catalogue(name)[:4]] or get_close_matches(name[:200], names, cutoff=0.5)
    hint = f"Did you mean {' or '.join(map(repr, near))}?" if near else "`wakefield turbines` lists them all."
    raise InputError(f"the catalogue has no turbine '{name:.80}'. {hint}")


def _plain(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())
