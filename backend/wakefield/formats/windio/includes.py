"""A windIO document with its `!include`s filled in, from the files that came with it and from nowhere else."""

import posixpath
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import yaml

from wakefield.errors import InputError, naming
from wakefield.formats.archives import File, unpack
from wakefield.formats.bundles import MAX_INCLUDED_FILES, YAML_SUFFIXES, included_names
from wakefield.formats.documents import MAX_VALUES, Loader, parse_document
from wakefield.formats.files import MEGABYTE, decode_text
from wakefield.formats.questions import choose
from wakefield.formats.rasters import netcdf
from wakefield.study.values import Floats

MAX_YAML_MB = 30
MAX_INCLUDE_DEPTH = 8
_TOP_KEY = re.compile(r"""^["']?(wind_farm|wind_resource|energy_resource|layouts)["']? *:""", re.MULTILINE)


def is_windio(file: File) -> bool:
    """Whether this is, or holds, a plant, a farm, a site or a wind resource."""
    return any(_top_keys(member) for member in unpack(file))


def read_windio(file: File, member: str | None) -> dict[str, Any]:
    """The document that no other one includes."""
    files = {posixpath.normpath(each.name): each for each in unpack(file)}
    documents = {name: each for name, each in files.items() if each.suffix in YAML_SUFFIXES} or files
    if sum(len(each.content) for each in documents.values()) > MAX_YAML_MB * MEGABYTE:
        raise InputError(f"the YAML is larger than the limit of {MAX_YAML_MB} MB.")
    included = {posixpath.basename(name) for each in documents.values() for name in included_names(each)}
    plants = [name for name, each in documents.items() if "wind_farm" in _top_keys(each)]
    tops = plants or [name for name in documents if posixpath.basename(name) not in included] or list(documents)
    document = _Includes(files).load(choose("member", "Which file describes the plant?", tops, member), ())
    if _count_values(document, {}) > 2 * MAX_VALUES:
        raise InputError(f"the files hold more than {2 * MAX_VALUES:,} values, counting each time one is included.")
    return document


def section(holder: Any, *path: str) -> Mapping[str, Any]:
    """The keys and values under some keys, or none."""
    for key in path:
        holder = holder.get(key) if isinstance(holder, Mapping) else None
    return holder if isinstance(holder, Mapping) else {}


def numbers(holder: Mapping[str, Any], key: str) -> Floats:
    """An array that stands under a key, bare or under `data`."""
    given = holder.get(key)
    given = given.get("data") if isinstance(given, Mapping) else given
    if given is None:
        raise InputError(f"{key} is missing.")
    try:
        return np.array(given, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{key} must hold numbers, in rows of equal length.") from None


def number(holder: Mapping[str, Any], key: str) -> float:
    found = numbers(holder, key)
    if found.size != 1 or not np.isfinite(found).all():
        raise InputError(f"{key} must be one number.")
    return float(found.item())


def _count_values(item: Any, counted: dict[int, int]) -> int:
    """With every repeat of a part, though each is walked only once."""
    if not isinstance(item, dict | list):
        return 1
    if id(item) not in counted:
        parts = item.values() if isinstance(item, dict) else item
        counted[id(item)] = sum(_count_values(part, counted) for part in parts)
    return counted[id(item)]


def _top_keys(file: File) -> list[str]:
    is_yaml = file.suffix in YAML_SUFFIXES
    return _TOP_KEY.findall(decode_text(file.content)) if is_yaml else []


class _Includes:
    def __init__(self, files: Mapping[str, File]) -> None:
        self._files = files
        self._loaded: dict[str, dict[str, Any]] = {}
        self._count = 0

    def load(self, name: str, above: tuple[str, ...]) -> dict[str, Any]:
        if name in above or len(above) > MAX_INCLUDE_DEPTH:
            raise InputError(f"{name} includes itself, or includes are nested more than {MAX_INCLUDE_DEPTH} deep.")
        if name not in self._loaded:
            content = self._files[name].content
            is_arrays = content.startswith(netcdf.MARKS)
            self._loaded[name] = _arrays(content) if is_arrays else self._parse(content, (*above, name))
        return self._loaded[name]

    def _parse(self, content: bytes, chain: tuple[str, ...]) -> dict[str, Any]:
        class IncludingLoader(Loader):
            pass

        IncludingLoader.add_constructor("!include", lambda _, node: self._include(node, chain))
        document = parse_document(decode_text(content), IncludingLoader)
        if not isinstance(document, dict):
            raise InputError("this is no windIO file: it must hold keys and values.")
        return document

    def _include(self, node: yaml.Node, chain: tuple[str, ...]) -> dict[str, Any]:
        self._count += 1
        if self._count > MAX_INCLUDED_FILES or not isinstance(node.value, str):
            raise InputError(f"!include needs a file's name, and may stand at most {MAX_INCLUDED_FILES} times.")
        wanted = posixpath.normpath(posixpath.join(posixpath.dirname(chain[-1]), node.value.replace("\\", "/")))
        # Files that are dropped together lose their folders.
        name = wanted if wanted in self._files else posixpath.basename(wanted)
        if name not in self._files:
            raise InputError(
                f"line {node.start_mark.line + 1} includes '{node.value:.200}', which did not come with it. "
                "Give all the plant's files together, or a zip of them."
            )
        with naming(name):
            return self.load(name, chain)


def _arrays(content: bytes) -> dict[str, Any]:
    """A NetCDF file's numbers as windIO sees them: each variable with its `data` and `dims`."""
    with netcdf.opened(content) as dataset:
        if sum(int(variable.size) for variable in dataset.variables.values()) > MAX_VALUES:
            raise InputError(f"the file holds more than the limit of {MAX_VALUES:,} values.")
        return {
            name: {"data": netcdf.values_of(variable), "dims": list(variable.dimensions)}
            for name, variable in dataset.variables.items()
            if np.dtype(variable.dtype).kind in "iuf"
        }
