"""Finding a text file's encoding: UTF-8, UTF-16, UTF-32, Windows-1251 or Windows-1252."""

from __future__ import annotations

import codecs
import io
import re
from itertools import islice

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_PAGES = ["windows-1251", "windows-1252"]
_LETTER = rb"\xc0-\xff\xa5\xa8\xaa\xaf\xb2-\xb4\xb8\xba\xbf"
"""Bytes that are Russian or Ukrainian letters in Windows-1251."""
_CYRILLIC = re.compile(
    # A word of such bytes alone; a mark like В30 or К-1; Мx with a Latin x; the sign №.
    rb"(?<![A-Za-z%b])(?:[%b]{2,}(?![A-Za-z%b])|[\xc0-\xc2\xca\xd1]-?\d|\xcc[xy]\b|(?<![\d-])\xb9)"
    % (_LETTER, _LETTER, _LETTER)
)
_WESTERN = re.compile(
    # Such a byte among Latin letters; Ø16; 300 × 300.
    rb"[A-Za-z]{2}[%b]|[%b][A-Za-z]{2}|[A-Za-z][%b]+[A-Za-z]|\xd8 ?\d\d|\d ?\xd7 ?\d"
    % (_LETTER, _LETTER, _LETTER)
)


def lines(data: bytes, encoding: str) -> io.TextIOWrapper:
    """The text, decoded as it is read, with its line ends as they are."""
    stream = io.TextIOWrapper(io.BytesIO(data), encoding, newline="")
    if stream.read(1) != "\ufeff":
        stream.seek(0)
    return stream


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        stream = lines(data, encoding)
        while text := stream.read(1 << 20):
            if "\0" in text:
                return False
    except UnicodeError:
        return False
    return True


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), min(len(data), 4096) / 20):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def encodings_of(data: bytes, given: str | None) -> list[str]:
    """The file's encoding, or both code pages if its text does not tell them apart.

    Unicode shows itself, so the given encoding is used only for a file that is not Unicode.
    """
    try:
        lines(b"", given or "utf-8")
    except LookupError:
        raise ValueError(
            f"the encoding {given!r} is unknown; try windows-1251 or windows-1252."
        ) from None
    marked = _marked(data)
    if not marked and _decodes(data, "utf-8"):
        return ["utf-8"]
    if known := marked or given:
        if not _decodes(data, known):
            raise ValueError(f"the file is damaged, or is not text in {known}.")
        return [known]
    if b"\0" in data or not (pages := [page for page in _PAGES if _decodes(data, page)]):
        raise ValueError("the file is not text in UTF-8, UTF-16, Windows-1251 or Windows-1252.")
    foreign = (line for line in lines(data, "latin-1") if not line.isascii())
    sample = "".join(line[:10_000] for line in islice(foreign, 1000)).encode("latin-1")
    # Pairs that make a Cyrillic or accented letter in UTF-8, and nonsense in either code page.
    if re.search(rb"(?:[\xd0\xd1][\x80-\xbf]){3}|[a-z]\xc3[\x9f-\xbf]", sample):
        raise ValueError("the file mixes UTF-8 with another encoding; save it again as UTF-8.")
    if len(pages) == 1:
        return pages
    cyrillic, western = len(_CYRILLIC.findall(sample)), len(_WESTERN.findall(sample))
    if cyrillic > 2 * western:
        return pages[:1]
    return pages[1:] if western > 2 * cyrillic else pages


def undecided(place: str, first: object, second: object) -> ValueError:
    """The error for text that matters, and differs between the two code pages."""
    return ValueError(
        f"{place} reads {first!r} in Windows-1251 but {second!r} in Windows-1252. "
        "Save the file as UTF-8, or give its encoding (--encoding)."
    )
