"""Shapefiles. GDAL gets a new archive with one checked layer in it, so it can be led to no other format or file."""

import io
import re
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain

import shapely

from wakefield.errors import InputError, naming
from wakefield.formats.archives import File
from wakefield.formats.bundles import bundle
from wakefield.formats.code_pages import decode_as, telling_word
from wakefield.formats.files import decode_text, is_unicode
from wakefield.formats.geometry.layers import FileLayer, require_within_limits
from wakefield.formats.placement import crs_name

MARK = b"\0\0\x27\x0a"
_HEADER_BYTES, _INDEX_BYTES, _VERTEX_BYTES = 100, 8, 16
_MAX_VALUES = 10_000_000
# The code pages that a .dbf names in its 30th byte. Western Windows is the default of most writers, so it says nothing.
_LANGUAGE_DRIVERS = {1: 437, 2: 850, 0x64: 852, 0x65: 866, 0x66: 865, 0xC8: 1250, 0xC9: 1251, 0xCA: 1254, 0xCB: 1253}


def read_shapefiles(files: Sequence[File], encoding: str | None) -> list[FileLayer]:
    """A layer for each `.shp` among the files. `encoding` is that of those which name none."""
    by_name = {file.name.lower(): file.content for file in files}
    mains = [file for file in files if file.suffix == ".shp"]
    require_within_limits(
        vertices=sum(len(file.content) for file in mains) // _VERTEX_BYTES,
        features=sum(len(file.content) - _HEADER_BYTES for file in files if file.suffix == ".shx") // _INDEX_BYTES,
        layers=len(mains),
    )
    layers = []
    for main in mains:
        base = main.name.lower().removesuffix("shp")
        parts = {part: by_name[base + part] for part in ("shp", "shx", "dbf", "prj", "cpg") if base + part in by_name}
        with naming(main.name):
            layers.append(_layer(main.stem, parts, encoding))
    return layers


def _layer(name: str, parts: dict[str, bytes], encoding: str | None) -> FileLayer:
    import pyogrio.raw
    from pyogrio.errors import DataLayerError, DataSourceError

    if "shx" not in parts:
        raise InputError("a Shapefile is several files. Give its .shx, .dbf and .prj with it, or a zip of them all.")
    damaged = InputError("the Shapefile is damaged or incomplete. Export it again.")
    if not all(_is_whole(parts[part]) for part in ("shp", "shx")):
        raise damaged
    if len(parts.get("dbf", b"")) > 5 * _MAX_VALUES:
        raise InputError("the Shapefile's table of attributes is larger than the limit of 50 MB.")
    projection = decode_text(parts.pop("prj", b"")).strip()
    # Latin-1 keeps every byte, so that text is decoded here, like that of any other file.
    code_page = _code_page(decode_text(parts.pop("cpg", b"")).strip(), parts.get("dbf", b""))
    archive = bundle([File(f"layer.{part}", content) for part, content in parts.items()])
    try:
        with warnings.catch_warnings(action="ignore"):
            facts, _, shapes, columns = pyogrio.raw.read(io.BytesIO(archive.content), encoding="ISO-8859-1")
    except (DataSourceError, DataLayerError, ValueError):
        raise damaged from None
    keys, cells = facts["fields"].tolist(), [column.tolist() for column in columns]
    texts, doubted = _decoded(chain(keys, *cells), code_page, encoding)
    keys, *cells = ([texts.get(it, it) if isinstance(it, str) else it for it in column] for column in (keys, *cells))
    attributes = [dict(zip(keys, row, strict=True)) for row in zip(*cells, strict=True)] if keys else [{}] * len(shapes)
    features = zip(shapely.from_wkb(shapes, on_invalid="fix"), attributes, strict=True)
    return replace(FileLayer.of(name, crs_name(projection) if projection else None, features), doubted=doubted)


def _is_whole(content: bytes) -> bool:
    return content.startswith(MARK) and len(content) >= max(2 * int.from_bytes(content[24:28], "big"), _HEADER_BYTES)


def _code_page(named: str, table: bytes) -> str:
    """Python's name for what a .cpg calls `ANSI 1250`, `OEM 852` or `88592`. Empty where nothing names one."""
    if iso := re.fullmatch(r"(?i)(?:iso)?[ _-]*8859[ _-]*(\d+)", named):
        return f"iso8859-{iso[1]}"
    if numbered := re.fullmatch(r"(?i)(?:ansi|oem|cp|windows)?[ _-]*(\d+)", named):
        return f"cp{numbered[1]}"
    driver = _LANGUAGE_DRIVERS.get(int.from_bytes(table[29:30]))
    return named or (f"cp{driver}" if driver else "")


def _decoded(cells: Iterable[object], code_page: str, encoding: str | None) -> tuple[dict[str, str], bytes | None]:
    """What each text in Latin-1 stands for, and the `telling_word` of those whose encoding is assumed."""
    decoded, unnamed = {}, []
    for text in dict.fromkeys(cell for cell in cells if isinstance(cell, str) and not cell.isascii()):
        raw = text.encode("latin-1", errors="replace")
        try:
            decoded[text] = raw.decode(code_page)
        except (LookupError, ValueError):
            decoded[text] = decode_as(raw, encoding) if encoding and not is_unicode(raw) else decode_text(raw)
            unnamed.append(raw)
    return decoded, None if encoding else telling_word(b"\n".join(unnamed))
