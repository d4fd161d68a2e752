"""XML without entities, outside references or runaway nesting."""

import io
import re
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from wakefield.errors import InputError
from wakefield.formats.files import MEGABYTE, decode_text

MAX_XML_MB = 50
MAX_XML_DEPTH = 60
MAX_XML_ELEMENTS = 1_000_000
_CODE_PAGE = re.compile(
    rb"\s*<\?xml[^>]*encoding=[\"']((?:iso-8859-|windows-|cp|gb)\d+|gbk|big5|shift_jis|euc-..|koi8-.)", re.IGNORECASE
)


def parse_xml(content: bytes) -> Element:
    """The root element. Tags and attribute names are in lower case and have no namespace."""
    if len(content) > MAX_XML_MB * MEGABYTE:
        raise InputError(f"the XML has {len(content) / MEGABYTE:,.0f} MB; the limit is {MAX_XML_MB} MB.")
    text = re.sub(r"\A\s*<\?xml\s[^>]*>", "", _decode(content))
    text = re.sub(r'\sxsi:schemaLocation="[^"<]*"', "", text)  # ArcGIS writes this without declaring its prefix.
    depth = 0
    try:
        for count, (event, element) in enumerate(iterparse(io.StringIO(text), events=("start", "end"))):
            depth += 1 if event == "start" else -1
            if depth > MAX_XML_DEPTH:
                raise InputError(f"the XML is nested more than {MAX_XML_DEPTH} levels deep.")
            if count > 2 * MAX_XML_ELEMENTS:
                raise InputError(f"the XML has more than the limit of {MAX_XML_ELEMENTS:,} elements.")
            if event == "end":
                element.tag = _plain(element.tag)
                element.attrib = {_plain(name): value for name, value in element.attrib.items()}
    except DefusedXmlException:
        raise InputError("the XML declares entities, which are not read. Remove its <!DOCTYPE> part.") from None
    except ParseError as error:
        raise InputError(f"this is not valid XML: {error}.") from None
    root: Element = element
    return root


def declared_code_page(content: bytes) -> str | None:
    declared = _CODE_PAGE.match(content[:200])
    return declared[1].decode() if declared else None


def _decode(content: bytes) -> str:
    """By the declared code page, if there is one. Editors often save another Unicode form than the declared one."""
    if declared := declared_code_page(content):
        try:
            return content.decode(declared)
        except (LookupError, UnicodeDecodeError):
            pass
    return decode_text(content)


def _plain(name: str) -> str:
    return name.rpartition("}")[2].lower()
