"""The places in a study document that may say `{file: path}`, and the readers behind them.

A resolver is `resolve(section, path, document)`. It gets the mapping that held `file`, without that key; the file; and
the document, with the places listed before its own already resolved. It returns what stands there instead.
"""

from collections.abc import Iterator
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from wakefield.errors import InputError, naming

_RESOLVERS = {
    "site.boundary": "geometry:resolve_area",
    "site.exclusions.*": "geometry:resolve_area",
    "site.exclusions": "geometry:resolve_areas",
    "site.water_depth_m": "rasters:resolve_depth",
    "site.elevation_m": "rasters:resolve_elevation",
    "wind": "wind:resolve_wind",
    "turbine_types.*": "turbines:resolve_turbine",
    "site.layers.*.geometry": "geometry:resolve_shapes",
    "site.wind_areas.*": "geometry:resolve_area",
    "site.wind_areas": "geometry:resolve_areas",
    "site.osm": "osm:resolve_osm",
}

Slot = tuple[str, Any, Any]
"""The name of a place in a document, the mapping or list that holds it, and its key there."""


def resolve_references(document: dict[str, Any], folder: Path | None) -> None:
    """Put the content of files and catalogue entries in place of their names. Without a folder, no file is opened."""
    for pattern, resolver in _RESOLVERS.items():
        for place, holder, key in list(_slots(document, pattern, "file")):
            section = dict(holder[key])
            name = section.pop("file")
            if folder is None:
                raise InputError(
                    f"{place}: the server opens no file that a study names. Make one file of the study and its data "
                    "with 'wakefield convert study.yaml whole.yaml', and send that."
                )
            if not isinstance(name, str):
                raise InputError(f"{place}.file: a path is needed here.")
            holder[key] = _resolve(place, resolver, section, folder / name, document)
    for place, holder, key in list(_slots(document, "turbine_types.*", "catalogue")):
        holder[key] = _resolve(place, "turbines:resolve_catalogue", holder[key], document)


def file_references(document: dict[str, Any]) -> list[dict[str, Any]]:
    """Every mapping of the document that names a file, once even where a YAML alias repeats it."""
    found = (holder[key] for pattern in _RESOLVERS for _, holder, key in _slots(document, pattern, "file"))
    return list({id(reference): reference for reference in found}.values())


def _resolve(place: str, resolver: str, *arguments: Any) -> Any:
    with naming(place):
        # Imported by name, since most studies need none of these readers and some load slowly.
        return resolve_name(f"wakefield.formats.{resolver}")(*arguments)


def _slots(holder: Any, pattern: str, marker: str, prefix: str = "") -> Iterator[Slot]:
    """The places that match a dotted pattern and hold a mapping with the key `marker`."""
    step, _, rest = pattern.partition(".")
    keys = holder if isinstance(holder, dict) else range(len(holder)) if isinstance(holder, list) else ()
    for key in keys:
        if step in ("*", key):
            place = f"{prefix}[{key}]" if isinstance(holder, list) else f"{prefix}.{key}".removeprefix(".")
            if rest:
                yield from _slots(holder[key], rest, marker, place)
            elif isinstance(holder[key], dict) and marker in holder[key]:
                yield place, holder, key
