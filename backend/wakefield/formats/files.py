"""Reading bytes and text as people save them, and writing files without ever leaving half of one."""

import codecs
import os
from pathlib import Path

from wakefield.errors import InputError

MEGABYTE = 1_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit_mb: int) -> bytes:
    """A file's content. One that is too large is refused before it is read."""
    try:
        size = path.stat().st_size
        if size > limit_mb * MEGABYTE:
            raise InputError(f"{path}: the file has {size / MEGABYTE:,.0f} MB; the limit is {limit_mb} MB.")
        with path.open("rb") as file:
            return file.read(limit_mb * MEGABYTE)
    except OSError as error:
        raise InputError(f"{path}: the file cannot be read: {error.strerror}.") from None


def decode_text(content: bytes) -> str:
    """Text in UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark, with \\n for line ends."""
    content = content.removeprefix(codecs.BOM_UTF8)
    encoding = _wide_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is not None:
            raise InputError(f"the file is not text, or is damaged at byte {error.start}.") from None
        text = content.decode("utf-8" if is_unicode(content) else "cp1252", errors="replace")
    if "\0" in text:
        raise InputError("the file is not text.")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def is_unicode(content: bytes) -> bool:
    """Whether `decode_text` reads it as something other than Windows-1252."""
    content = content.removeprefix(codecs.BOM_UTF8)
    if content.isascii() or _wide_encoding(content):
        return True
    text = content.decode(errors="replace")
    # UTF-8 with a stray byte has more whole letters beyond ASCII than broken ones.
    broken = text.count("\ufffd") - content.count("\ufffd".encode())
    return len(text) - len(text.encode("ascii", errors="ignore")) - broken > broken


def _wide_encoding(content: bytes) -> str | None:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    head = content[:2000]
    if encoding is None and head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return encoding


def require_writable(path: Path) -> None:
    """Raise if a result could not be written here, before the work for it is done."""
    if path.is_dir():
        raise InputError(f"{path}: this is a folder. Name a file.")
    if not path.parent.is_dir():
        raise InputError(f"{path}: the folder {path.parent} does not exist.")
    if not os.access(path.parent, os.W_OK):
        raise InputError(f"{path}: the folder {path.parent} cannot be written to.")


def write_whole(path: Path, content: bytes) -> None:
    """Replace a file in one step, so that a failure leaves the old one as it was."""
    require_writable(path)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    except OSError as error:
        raise InputError(f"{path}: the file cannot be written: {error.strerror}.") from None
    finally:
        partial.unlink(missing_ok=True)
