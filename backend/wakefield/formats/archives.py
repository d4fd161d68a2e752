"""Zip and gzip files, unpacked in memory within limits. Nothing is written to disk."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import IO, Self

from wakefield.errors import InputError
from wakefield.formats.files import MEGABYTE, read_bytes

MAX_FILE_MB = 300
MAX_UNPACKED_MB = 300
MAX_MEMBERS = 1000
MAX_NESTING = 2
_ZIP, _GZIP = b"PK\x03\x04", b"\x1f\x8b"


@dataclass(frozen=True)
class File:
    """A file's name and bytes. The name is a label, which may come from a client: never open it."""

    name: str
    content: bytes = field(repr=False)

    @classmethod
    def read(cls, path: Path) -> Self:
        return cls(path.name, read_bytes(path, MAX_FILE_MB))

    @property
    def suffix(self) -> str:
        """The name's ending, such as `.csv`, in lower case."""
        return PurePosixPath(self.name).suffix.lower()

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name).stem


def unpack(file: File) -> list[File]:
    """The files in an archive, and in the archives in it. Any other file, a workbook too, comes back as it is."""
    files = [file]
    for _ in range(MAX_NESTING):
        room = MAX_UNPACKED_MB * MEGABYTE
        found: list[File] = []
        for packed in files:
            members = _members(packed, room) if _is_archive(packed) else [packed]
            room -= sum(len(member.content) for member in members)
            found += members
            _require_few(len(found))
        files = found
    if any(map(_is_archive, files)):
        raise InputError(f"archives are nested more than {MAX_NESTING} deep. Unpack the file that you need.")
    if not files:
        raise InputError("the archive is empty.")
    return files


def is_workbook(file: File) -> bool:
    """Whether this is an Excel workbook. One that would unpack beyond the limits is refused."""
    if not file.content.startswith(_ZIP):
        return False
    with _reporting_damage(), _open_zip(file, MAX_UNPACKED_MB * MEGABYTE) as archive:
        return "xl/workbook.xml" in archive.namelist()


def _is_archive(file: File) -> bool:
    return file.content.startswith((_ZIP, _GZIP)) and not is_workbook(file)


def _members(file: File, room: int) -> list[File]:
    with _reporting_damage():
        if file.content.startswith(_GZIP):
            _require_room(int.from_bytes(file.content[-4:], "little") if len(file.content) > room / 1100 else 0, room)
            with gzip.open(io.BytesIO(file.content)) as stream:
                return [File(file.name[:-3] if file.suffix == ".gz" else file.name, _drain(stream, room))]
        with _open_zip(file, room) as archive:
            if {"[Content_Types].xml", "META-INF/manifest.xml"} & set(archive.namelist()):
                raise InputError("this is an office document other than .xlsx. Save its table as .xlsx or CSV.")
            members = []
            for entry in archive.infolist():
                name = entry.filename.replace("\\", "/")
                if not (entry.is_dir() or "__MACOSX/" in name or PurePosixPath(name).name.startswith(".")):
                    with archive.open(entry) as member:
                        members.append(File(name, _drain(member, entry.file_size)))
            return members


def _open_zip(file: File, room: int) -> zipfile.ZipFile:
    _require_few(file.content.count(b"PK\x01\x02") // 2)  # Before the directory is parsed, which takes long.
    archive = zipfile.ZipFile(io.BytesIO(file.content))
    entries = archive.infolist()
    _require_few(len(entries))
    _require_room(sum(entry.file_size for entry in entries), room)
    if any(entry.flag_bits & 1 for entry in entries):
        raise InputError("the archive has a password. Unpack it first.")
    # Python unpacks the other methods without a bound on memory.
    if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
        raise InputError("the archive is packed by a method other than Deflate. Unpack it first.")
    return archive


def _drain(stream: IO[bytes] | gzip.GzipFile, room: int) -> bytes:
    content = io.BytesIO()
    while block := stream.read(4 * MEGABYTE):
        content.write(block)
        _require_room(content.tell(), room)
    return content.getvalue()


def _require_room(size: int, room: int) -> None:
    if size > room:
        raise InputError(f"the archive unpacks to more than the limit of {MAX_UNPACKED_MB} MB, or is damaged.")


def _require_few(count: int) -> None:
    if count > MAX_MEMBERS:
        raise InputError(f"the archive holds more than the limit of {MAX_MEMBERS:,} files.")


@contextmanager
def _reporting_damage() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, ValueError, NotImplementedError):
        raise InputError("the archive is damaged or incomplete. Pack or download it again.") from None
