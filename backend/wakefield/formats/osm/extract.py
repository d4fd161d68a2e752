"""From a file to a snapshot: what kind of file it is, whether it is whole, and how far it reaches."""

import bz2
import codecs
import datetime
import gzip
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedIOBase
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

import osmium

from wakefield.errors import InputError
from wakefield.formats.files import MEGABYTE
from wakefield.formats.osm.elements import Reading, read_elements
from wakefield.siting.coverage import Wanted
from wakefield.study.osm import Extent, Snapshot, pack

MAX_EXTRACT_MB = 200
MAX_XML_MB = 1000
_SMALLER = "Cut out a smaller region, for example with `osmium extract`."
_AGAIN = "Download it again."
_MOST_NAMED = 5
# So many ways reach to within a few per cent of an extract's edges. A handful, as drawn by hand, do not.
_ENOUGH_WAYS = 100


def read_extract(path: Path, wanted: Wanted, source: str) -> Snapshot:
    """The wanted objects of an extract. Its content, and not its name, tells its format."""
    with _plain(path) as (file, date):
        try:
            with osmium.io.Reader(file, osmium.osm.NOTHING) as reader:
                header = reader.header()
            reading = read_elements(file, wanted)
        except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
            if isinstance(error, InputError):
                raise
            raise InputError(f"the extract is truncated or damaged ({str(error)[:200]}). {_AGAIN}") from None
    if header.has_multiple_object_versions:
        raise InputError("this file holds changes or history. An extract of the present map is needed.")
    if not reading.has_ways:
        raise InputError(f"the extract holds no ways, so it is empty or truncated. {_AGAIN}")
    if reading.placeless_ways > reading.placed_ways:
        raise InputError("the extract's ways lack their nodes. In Overpass, end the query with `(._;>;); out;`.")
    held, notes = _coverage(header.box(), reading, wanted)
    if not (_overlap(held, wanted.site) and reading.objects):
        raise InputError(
            f"the extract has nothing at the site. It covers {_in_words(held)}; the site lies at "
            f"{_in_words(wanted.site)}."
        )
    date = date or date_in(header.get("osmosis_replication_timestamp") or header.get("timestamp"))
    return snapshot_of(reading, wanted, source, date, held, notes)


def _coverage(box: osmium.osm.Box, reading: Reading, wanted: Wanted) -> tuple[Extent, list[str]]:
    """The land that a file has data for, and a note where that is a guess."""
    if box.valid():
        return (box.bottom_left.lon, box.bottom_left.lat, box.top_right.lon, box.top_right.lat), []
    unsaid = "The extract does not say what it covers"
    if reading.objects and reading.placed_ways < _ENOUGH_WAYS:
        return wanted.far_extent, [f"{unsaid}, and has too few objects to tell. Check that none are missing."]
    return reading.bounds, [f"{unsaid}. It is taken to end where its objects do."]


def snapshot_of(
    reading: Reading, wanted: Wanted, source: str, date: datetime.date | None, held: Extent, notes: list[str]
) -> Snapshot:
    """Pack what was read from a source that covers `held`."""
    for names, what, consequence in (
        (reading.broken_relations, "Areas that could not be assembled", "Only their known outlines count"),
        (reading.broken_ways, "Ways with missing nodes", "Only their known parts count"),
    ):
        if names:
            more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
            notes = [*notes, f"{what}: {', '.join(names[:_MOST_NAMED])}{more}. {consequence}."]
    extent, far_extent = _overlap(held, wanted.extent), _overlap(held, wanted.far_extent)
    assert extent
    assert far_extent
    return Snapshot(
        date=date,
        source="".join(filter(str.isprintable, source))[:200],
        extent=extent,
        far_extent=far_extent,
        tags=wanted.tags,
        notes=tuple(notes),
        objects=pack(reading.objects),
    )


def _overlap(one: Extent, other: Extent) -> Extent | None:
    west, south, east, north = *map(max, one[:2], other[:2]), *map(min, one[2:], other[2:])
    return (west, south, east, north) if west < east and south < north else None


def _in_words(extent: Extent) -> str:
    west, south, east, north = extent
    return f"longitude {west:.3f} to {east:.3f}, latitude {south:.3f} to {north:.3f}"


def date_in(timestamp: str) -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(timestamp[:10])
    except ValueError:
        return None


@contextmanager
def _plain(path: Path) -> Iterator[tuple[osmium.io.File, datetime.date | None]]:
    """The file as PBF or as uncompressed XML, and the date that the XML gives."""
    try:
        if (size := path.stat().st_size) > MAX_EXTRACT_MB * MEGABYTE:
            raise InputError(f"the file has {size / MEGABYTE:,.0f} MB; the limit is {MAX_EXTRACT_MB} MB. {_SMALLER}")
        with path.open("rb") as raw:
            start = raw.read(20)
    except OSError as error:
        raise InputError(f"the file cannot be read: {error.strerror}.") from None
    if b"OSMHeader" in start:
        # An absolute path, since osmium would fetch one that looks like an address.
        yield osmium.io.File(str(path.resolve()), "pbf"), None
        return
    opener = gzip.open if start.startswith(b"\x1f\x8b") else bz2.open if start.startswith(b"BZh") else open
    with TemporaryDirectory() as folder:
        xml = Path(folder, "extract.osm")
        try:
            with opener(path, "rb") as packed, xml.open("wb") as unpacked:
                date = _copy_xml(packed, unpacked)
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"the extract is truncated or damaged ({error}). {_AGAIN}") from None
        yield osmium.io.File(str(xml), "osm"), date


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", errors="replace"), error.end


codecs.register_error("windows-1252", _as_windows_1252)


def _copy_xml(source: BufferedIOBase, target: BufferedIOBase) -> datetime.date | None:
    """As UTF-8, without the declaration, which editors leave as it was when they save in another encoding."""
    is_wide = source.read(2) in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    source.seek(0)
    blocks = iter(lambda: source.read(MEGABYTE), b"")
    chunks = codecs.iterdecode(blocks, "utf-16" if is_wide else "utf-8-sig", errors="windows-1252")
    head = re.sub(r"^\s*<\?xml.*?\?>", "", next(chunks, ""), count=1)
    if not re.search(r"<osm[\s>]", head[:20_000]):
        raise InputError("this is not an OpenStreetMap extract. Use an .osm, .osm.gz, .osm.bz2 or .osm.pbf file.")
    tail = ""
    for chunk in chain([head], chunks):
        target.write(chunk.encode())
        if target.tell() > MAX_XML_MB * MEGABYTE:
            raise InputError(f"the file unpacks to more than {MAX_XML_MB:,} MB. {_SMALLER}")
        tail = (tail + chunk[-4000:])[-4000:]
    if remark := re.search(r"<remark>(.*?)</remark>", tail, re.DOTALL):
        raise InputError(f'the extract is incomplete: Overpass ended it with "{remark[1].strip()[:200]}". {_AGAIN}')
    stamp = re.search(r'osm_base="([^"]+)"', head[:20_000])
    return date_in(stamp[1]) if stamp else None
