"""Text that is not Unicode and does not say what it is.

It is read as Windows-1252. A few names are too little for a detector, which then misreads ordinary German and Danish,
so words that no Western language would write lead to a question instead.
"""

import codecs
import re
from contextlib import suppress
from itertools import islice

from wakefield.errors import InputError
from wakefield.formats.files import decode_text, is_unicode
from wakefield.formats.questions import Question, UnclearInputError, choose

_CODE_PAGES = {
    "windows-1252": "Western European",
    "windows-1250": "Central European",
    "windows-1251": "Cyrillic",
    "windows-1253": "Greek",
    "windows-1254": "Turkish",
    "windows-1257": "Baltic",
    "iso-8859-2": "Central European, Unix",
    "cp850": "Western European, DOS",
    "macintosh": "Western European, Mac",
    "cp932": "Japanese",
    "gb18030": "Chinese, simplified",
    "big5": "Chinese, traditional",
    "cp949": "Korean",
}
_ALPHABETS = [
    set(letters) for letters in ("äöüßé", "æøåäöé", "àâçéèêëîïôöùûü", "áéíóúñüàèòçï", "áâãàçéêíóôõú", "àèéìòù")
]
_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*")
_LETTER = "[A-Za-zÀ-ÖØ-öø-ÿŠšŽžŒœŸ]"
_SYMBOL = "[¡¢£¤¥¦¨¬¯±³¶¸¹»¼½¾¿‚ƒ„†‡ˆ‰•˜”]"  # noqa: RUF001
_ODD = re.compile(
    rf"\ufffd|{_LETTER}{_SYMBOL}{_LETTER}|^[£¥¯]{_LETTER}{{3}}|{_LETTER}{{2}}[³¹¿]|{_SYMBOL}{{2}}"
    r"|[Œœ](?![uidUID])|ñ(?![aeiouáéíóú])"
)
_MOST_WORDS, _LONGEST_WORD = 20_000, 40


def decode_as(content: bytes, encoding: str) -> str:
    """By the answer to the question `encoding`, in any of its spellings."""
    with suppress(LookupError, ValueError):
        named = codecs.lookup(encoding).name
        encoding = next((page for page in _CODE_PAGES if codecs.lookup(page).name == named), encoding)
    encoding = choose("encoding", "Which encoding is meant?", _CODE_PAGES, encoding)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        text = f"The text is not in {encoding}. Which encoding is it in?"
        raise UnclearInputError(Question("encoding", text, choices=tuple(_CODE_PAGES))) from None


def telling_word(content: bytes) -> bytes | None:
    """Of text that is taken for Windows-1252, the first word that seems garbled, or else the first beyond ASCII."""
    if is_unicode(content):
        return None
    words = dict.fromkeys(found[0][:_LONGEST_WORD] for found in islice(_WORD.finditer(content), _MOST_WORDS))
    return next(filter(is_garbled, words), next(iter(words), None))


def require_clear(word: bytes) -> str:
    """A note on what was assumed. For a garbled word it asks, and shows how each answer would read it."""
    if not is_garbled(word):
        return f"The file does not say its encoding. It is read as Windows-1252, as in '{_as_western(word)}'."
    tried = {page: word.decode(page, errors="replace") for page in _CODE_PAGES}
    readings = {page: read for page, read in tried.items() if not re.search("[\ufffd\x80-\x9f]", read)}
    text = f"The file does not say its encoding, and a word in it reads '{_as_western(word)}'. Which encoding is it in?"
    sample = [("Reads as", "Encoding"), *((read, f"{page}: {_CODE_PAGES[page]}") for page, read in readings.items())]
    raise UnclearInputError(Question("encoding", text, choices=tuple(readings)), sample=sample)


def decode_beyond_doubt(content: bytes) -> str:
    """For a file whose every word is kept, and about which nothing can be asked."""
    if (word := telling_word(content)) and is_garbled(word):
        line = len(content[: content.index(word) + 1].splitlines())
        raise InputError(f"line {line}: '{_as_western(word)}' seems to be garbled. Save the file as UTF-8.")
    return decode_text(content)


def _as_western(word: bytes) -> str:
    return word.decode("cp1252", errors="replace")


def is_garbled(raw: bytes) -> bool:
    word = _as_western(raw)
    for run in re.findall(f"{_LETTER}+", word.lower().replace("œ", "oe")):
        accented = [letter for letter in run if not letter.isascii()]
        if 1 < len(accented) == len(run) or not any(alphabet.issuperset(accented) for alphabet in _ALPHABETS):
            return True
    has_no_plain_letter = len(word) > 3 and min(word) > "z" and re.search(_LETTER, word)
    return bool(has_no_plain_letter or _ODD.search(word))
