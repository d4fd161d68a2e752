import gzip
import io
import zipfile

import pytest

from wakefield.errors import InputError
from wakefield.formats import archives, markup
from wakefield.formats.archives import File, unpack
from wakefield.formats.files import decode_text


def zipped(members, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def test_an_archive_in_an_archive_is_read_and_what_a_mac_adds_is_not():
    content = zipped({"data\\a.csv.gz": gzip.compress(b"1,2"), "__MACOSX/._a": b"", ".DS_Store": b"", "data/": b""})
    assert unpack(File("all.zip", content)) == [File("data/a.csv", b"1,2")]


LARGE = bytes(2_000_000)
BEYOND_LIMITS = {
    "a large member": (zipped({"a": LARGE}), "limit of 1 MB"),
    "large together": (zipped({name: gzip.compress(bytes(400_000)) for name in "abc"}), "limit of 1 MB"),
    "gzip": (gzip.compress(LARGE), "limit of 1 MB"),
    "gzip that ends in a small part": (gzip.compress(LARGE) + gzip.compress(b"a"), "limit of 1 MB"),
    "a workbook": (zipped({"xl/workbook.xml": LARGE}), "limit of 1 MB"),
    "many members": (zipped(dict.fromkeys(map(str, range(1001)), b"")), "1,000 files"),
    "nesting": (zipped({"a.zip": zipped({"b.zip": zipped({"c": b"1"})})}), "nested more than 2 deep"),
    "another method": (zipped({"a": b"1"}, zipfile.ZIP_LZMA), "other than Deflate"),
    "cut off": (zipped({"a": b"1"})[:-10], "damaged or incomplete"),
    "only folders": (zipped({"a/": b""}), "empty"),
}


@pytest.mark.parametrize("case", BEYOND_LIMITS)
def test_an_archive_beyond_a_limit_is_refused_with_that_limit(case, monkeypatch):
    monkeypatch.setattr(archives, "MAX_UNPACKED_MB", 1)
    content, cause = BEYOND_LIMITS[case]
    with pytest.raises(InputError, match=cause):
        unpack(File("file", content))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<a>" * 100, "nested more than 60"),
        ("<a>" + "<b/>" * 200 + "</a>", "limit of 100 elements"),
        ('<!DOCTYPE a [<!ENTITY x "xx"><!ENTITY y "&x;&x;">]><a>&y;</a>', "entities"),
    ],
    ids=["depth", "elements", "entities"],
)
def test_xml_beyond_a_limit_is_refused(text, cause, monkeypatch):
    monkeypatch.setattr(markup, "MAX_XML_ELEMENTS", 100)
    with pytest.raises(InputError, match=cause):
        markup.parse_xml(text.encode())


def test_a_stray_byte_does_not_turn_utf_8_into_another_encoding():
    assert decode_text("Süd, Højer ".encode() + b"\xa0") == "Süd, Højer \ufffd"
    assert decode_text("Süd, Højer, 55°".encode("cp1252")) == "Süd, Højer, 55°"
